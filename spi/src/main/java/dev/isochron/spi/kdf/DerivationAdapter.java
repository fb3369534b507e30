package dev.isochron.spi.kdf;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Secrets;
import dev.isochron.engine.core.Utf8;
import dev.isochron.engine.hash.HashAlgorithm;
import dev.isochron.engine.kdf.Argon2;
import dev.isochron.engine.kdf.CostLimit;
import dev.isochron.engine.kdf.Hkdf;
import dev.isochron.engine.kdf.Scrypt;
import dev.isochron.engine.kdf.StringToKey;
import dev.isochron.spec.Argon2KeySpec;
import dev.isochron.spec.HkdfKeySpec;
import dev.isochron.spec.PasswordKeySpec;
import dev.isochron.spec.ScryptKeySpec;
import dev.isochron.spec.StringToKeySpec;
import dev.isochron.spi.key.RawSecretKey;
import dev.isochron.spi.params.Lengths;
import dev.isochron.spi.secretkey.SecretKeyRule;
import java.security.InvalidKeyException;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.KeySpec;
import java.util.List;
import java.util.Map;
import javax.crypto.SecretKey;
import javax.crypto.SecretKeyFactorySpi;
import org.jspecify.annotations.Nullable;

/** SecretKeyFactory for a derivation that takes one of our own specs. */
public final class DerivationAdapter<S extends KeySpec> extends SecretKeyFactorySpi {
  private interface Derivation<S> {
    byte[] derive(S spec) throws BadInputException, InvalidKeyException;
  }

  private interface PasswordDerivation<S> {
    byte[] derive(S spec, byte[] password) throws BadInputException;
  }

  /** RFC 9580 §9.5: the hashes by their identifiers. */
  private static final Map<Integer, HashAlgorithm> OPENPGP_HASHES =
      Map.of(
          1,
          HashAlgorithm.MD5,
          2,
          HashAlgorithm.SHA_1,
          3,
          HashAlgorithm.RIPEMD160,
          8,
          HashAlgorithm.SHA_256,
          9,
          HashAlgorithm.SHA_384,
          10,
          HashAlgorithm.SHA_512,
          11,
          HashAlgorithm.SHA_224,
          12,
          HashAlgorithm.SHA3_256,
          14,
          HashAlgorithm.SHA3_512);

  private final String name;
  private final Class<S> type;
  private final Derivation<S> derivation;

  private DerivationAdapter(String name, Class<S> type, Derivation<S> derivation) {
    this.name = name;
    this.type = type;
    this.derivation = derivation;
  }

  public static SecretKeyFactorySpi hkdf(String name, HashAlgorithm hash) {
    return new DerivationAdapter<>(
        name,
        HkdfKeySpec.class,
        spec -> {
          byte[] keyMaterial = SecretKeyRule.HMAC.bytesOf(spec.keyMaterial());
          try {
            return new Hkdf(hash).derive(spec.salt(), keyMaterial, spec.info(), spec.length());
          } finally {
            Secrets.wipe(keyMaterial);
          }
        });
  }

  public static SecretKeyFactorySpi scrypt(String name) {
    return fromPassword(
        name,
        ScryptKeySpec.class,
        (spec, password) ->
            new Scrypt(spec.cost(), spec.blockSize(), spec.parallelism())
                .derive(password, spec.salt(), spec.length()));
  }

  public static SecretKeyFactorySpi argon2(String name, Argon2.Type type) {
    return fromPassword(
        name,
        Argon2KeySpec.class,
        (spec, password) -> {
          byte[] secret = spec.secret();
          try {
            return new Argon2(type, spec.kibibytes(), spec.passes(), spec.lanes())
                .derive(password, spec.salt(), secret, spec.associatedData(), spec.length());
          } finally {
            Secrets.wipe(secret);
          }
        });
  }

  public static SecretKeyFactorySpi stringToKey(String name) {
    return fromPassword(name, StringToKeySpec.class, DerivationAdapter::stringToKey);
  }

  /** RFC 9580 §3.7.1. */
  private static byte[] stringToKey(StringToKeySpec spec, byte[] password)
      throws BadInputException {
    byte[] s = spec.specifier();
    if (s.length == 0
        || s.length != Map.of(0, 2, 1, 10, 3, 11, 4, 20).getOrDefault((int) s[0], 0)
        || spec.length() < 1
        || spec.length() > 1024) {
      throw new BadInputException(
          "An S2K specifier is type 0 in 2 bytes, 1 in 10, 3 in 11 or 4 in 20, and gives 1 to 1024"
              + " bytes");
    }
    if (s[0] == 4) {
      int exponent = s[19] & 0xff;
      CostLimit.MEMORY.check(1024, 1L << Math.min(exponent, 62));
      return new Argon2(
              Argon2.Type.ID, exponent > 30 ? 0 : 1 << exponent, s[17] & 0xff, s[18] & 0xff)
          .derive(password, spec.salt(), Bytes.EMPTY, Bytes.EMPTY, spec.length());
    }
    HashAlgorithm hash = OPENPGP_HASHES.get(s[1] & 0xff);
    if (hash == null) {
      throw new BadInputException("OpenPGP has no hash number " + (s[1] & 0xff));
    }
    return StringToKey.derive(
        hash,
        password,
        spec.salt(),
        s[0] == 3 ? StringToKey.decodeCount(s[10] & 0xff) : 0,
        spec.length());
  }

  private static <S extends PasswordKeySpec> SecretKeyFactorySpi fromPassword(
      String name, Class<S> type, PasswordDerivation<S> derivation) {
    return new DerivationAdapter<>(
        name,
        type,
        spec -> {
          char[] password = spec.password();
          byte[] encoded = Utf8.encode(password);
          try {
            return derivation.derive(spec, encoded);
          } finally {
            Secrets.wipe(password);
            Secrets.wipe(encoded);
          }
        });
  }

  @Override
  protected SecretKey engineGenerateSecret(@Nullable KeySpec spec) throws InvalidKeySpecException {
    if (spec == null || !type.isInstance(spec)) {
      throw new InvalidKeySpecException(name + " takes a " + type.getName());
    }
    try {
      return new RawSecretKey(derivation.derive(type.cast(spec)), name);
    } catch (BadInputException | InvalidKeyException | IllegalStateException e) {
      throw new InvalidKeySpecException(e.getMessage(), e);
    }
  }

  @Override
  protected KeySpec engineGetKeySpec(SecretKey key, Class<?> wanted)
      throws InvalidKeySpecException {
    throw new InvalidKeySpecException("A key derived by " + name + " does not keep its inputs");
  }

  @Override
  protected SecretKey engineTranslateKey(@Nullable SecretKey key) throws InvalidKeyException {
    return new RawSecretKey(
        new SecretKeyRule(name, Lengths.atLeast(1), List.of(name)).bytesOf(key), name);
  }
}
