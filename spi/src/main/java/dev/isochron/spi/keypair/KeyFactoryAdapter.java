package dev.isochron.spi.keypair;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Secrets;
import dev.isochron.spi.platform.NextProvider;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.Key;
import java.security.KeyFactory;
import java.security.KeyFactorySpi;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.KeySpec;
import java.security.spec.PKCS8EncodedKeySpec;
import java.security.spec.X509EncodedKeySpec;
import org.jspecify.annotations.Nullable;

/** KeyFactory for any {@link KeyFamily}. */
public final class KeyFactoryAdapter extends KeyFactorySpi {
  private final KeyFamily<?, ?> family;

  public KeyFactoryAdapter(KeyFamily<?, ?> family) {
    this.family = family;
  }

  @Override
  protected PublicKey engineGeneratePublic(@Nullable KeySpec spec) throws InvalidKeySpecException {
    return generate(spec, PublicKey.class);
  }

  @Override
  protected PrivateKey engineGeneratePrivate(@Nullable KeySpec spec)
      throws InvalidKeySpecException {
    return generate(spec, PrivateKey.class);
  }

  private <K extends Key> K generate(@Nullable KeySpec spec, Class<K> kind)
      throws InvalidKeySpecException {
    try {
      Key key = spec == null ? null : build(spec);
      if (key != null && kind.isInstance(key)) {
        return kind.cast(key);
      }
    } catch (BadInputException e) {
      return kind.cast(
          passOn(
              e,
              next ->
                  kind == PublicKey.class
                      ? next.generatePublic(spec)
                      : next.generatePrivate(spec)));
    }
    throw new InvalidKeySpecException(
        family.name()
            + " cannot make a "
            + kind.getSimpleName()
            + " from "
            + (spec == null ? null : spec.getClass().getName()));
  }

  private @Nullable Key build(KeySpec spec) throws BadInputException {
    if (spec instanceof X509EncodedKeySpec x509) {
      return family.decodePublic(x509.getEncoded());
    }
    if (spec instanceof PKCS8EncodedKeySpec pkcs8) {
      byte[] encoded = pkcs8.getEncoded();
      try {
        return family.decodePrivate(encoded);
      } finally {
        Secrets.wipe(encoded);
      }
    }
    return family.fromSpec(spec);
  }

  @Override
  protected <T extends KeySpec> T engineGetKeySpec(Key key, Class<T> type)
      throws InvalidKeySpecException {
    Key ours;
    try {
      ours = family.translate(key);
    } catch (InvalidKeyException e) {
      return passOn(e, next -> next.getKeySpec(key, type));
    }
    KeySpec spec = family.toSpec(ours);
    if (!type.isInstance(spec)) {
      byte[] encoded = ours.getEncoded();
      spec =
          ours instanceof PublicKey
              ? new X509EncodedKeySpec(encoded)
              : new PKCS8EncodedKeySpec(encoded);
      Secrets.wipe(encoded);
    }
    if (!type.isInstance(spec)) {
      throw new InvalidKeySpecException(
          "This " + family.name() + " key has no form as " + type.getName());
    }
    return type.cast(spec);
  }

  @Override
  protected Key engineTranslateKey(Key key) throws InvalidKeyException {
    try {
      return family.translate(key);
    } catch (InvalidKeyException e) {
      try {
        return passOn(e, next -> next.translateKey(key));
      } catch (InvalidKeySpecException refusedToo) {
        throw e;
      }
    }
  }

  private interface Request<T> {
    T ask(KeyFactory next) throws GeneralSecurityException;
  }

  /** Asks the {@link NextProvider} if the cause is something that we lack; else refuses. */
  private <T> T passOn(Exception refusal, Request<T> request) throws InvalidKeySpecException {
    InvalidKeySpecException ours = new InvalidKeySpecException(refusal.getMessage(), refusal);
    Throwable cause = refusal instanceof InvalidKeyException ? refusal.getCause() : refusal;
    if (cause instanceof BadInputException bad
        && bad.kind() == BadInputException.Kind.UNSUPPORTED) {
      try {
        return request.ask(
            KeyFactory.getInstance(family.name(), NextProvider.of("KeyFactory", family.name())));
      } catch (GeneralSecurityException | RuntimeException e) {
        ours.addSuppressed(e);
      }
    }
    throw ours;
  }
}
