package dev.isochron.spi.kdf;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Secrets;
import dev.isochron.engine.core.Utf8;
import dev.isochron.engine.hash.HashAlgorithm;
import dev.isochron.engine.kdf.Pbkdf2;
import dev.isochron.spi.digest.HashNames;
import dev.isochron.spi.key.KeyBytes;
import dev.isochron.spi.key.RawSecretKey;
import dev.isochron.spi.secretkey.SecretKeyRule;
import java.security.InvalidKeyException;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.KeySpec;
import javax.crypto.SecretKey;
import javax.crypto.SecretKeyFactorySpi;
import javax.crypto.interfaces.PBEKey;
import javax.crypto.spec.PBEKeySpec;
import org.jspecify.annotations.Nullable;

/** SecretKeyFactory for PBKDF2. Passwords are encoded as UTF-8. */
public final class Pbkdf2Adapter extends SecretKeyFactorySpi {
  private final HashAlgorithm hash;
  private final String name;

  public Pbkdf2Adapter(HashAlgorithm hash) {
    this.hash = hash;
    name = name(hash);
  }

  public static String name(HashAlgorithm hash) {
    return "PBKDF2With" + HashNames.of(hash).hmac();
  }

  @Override
  protected SecretKey engineGenerateSecret(@Nullable KeySpec spec) throws InvalidKeySpecException {
    if (!(spec instanceof PBEKeySpec pbe)) {
      throw new InvalidKeySpecException(
          name + " takes a PBEKeySpec, not " + (spec == null ? null : spec.getClass().getName()));
    }
    byte[] salt = pbe.getSalt();
    int iterations = pbe.getIterationCount();
    if (salt == null || iterations < 1 || pbe.getKeyLength() < 8) {
      throw new InvalidKeySpecException(
          name + " needs a salt, an iteration count, and a key length of 8 bits or more");
    }
    char[] password;
    try {
      password = pbe.getPassword();
    } catch (IllegalStateException e) {
      throw new InvalidKeySpecException("The password has been cleared", e);
    }
    byte[] encoded = Utf8.encode(password);
    try {
      return new Pbkdf2Key(
          Pbkdf2.derive(hash, encoded, salt, iterations, pbe.getKeyLength() / 8),
          name,
          password,
          salt,
          iterations);
    } catch (BadInputException e) {
      Secrets.wipe(password);
      throw new InvalidKeySpecException(e.getMessage(), e);
    } finally {
      Secrets.wipe(encoded);
    }
  }

  @Override
  protected KeySpec engineGetKeySpec(SecretKey key, Class<?> type) throws InvalidKeySpecException {
    if (!(key instanceof PBEKey pbe) || type == null || !type.isAssignableFrom(PBEKeySpec.class)) {
      throw new InvalidKeySpecException(
          name + " turns a PBEKey into a PBEKeySpec, and nothing else");
    }
    byte[] encoded = KeyBytes.encoding(key, "RAW");
    if (encoded == null || pbe.getSalt() == null) {
      throw new InvalidKeySpecException("The key has no salt, or does not give out its contents");
    }
    Secrets.wipe(encoded);
    char[] password = pbe.getPassword();
    PBEKeySpec spec =
        new PBEKeySpec(password, pbe.getSalt(), pbe.getIterationCount(), 8 * encoded.length);
    Secrets.wipe(password);
    return spec;
  }

  @Override
  protected SecretKey engineTranslateKey(@Nullable SecretKey key) throws InvalidKeyException {
    if (key == null || !name.equalsIgnoreCase(key.getAlgorithm())) {
      throw new InvalidKeyException("Expected a " + name + " key");
    }
    if (key instanceof Pbkdf2Key) {
      return key;
    }
    if (key instanceof PBEKey pbe && pbe.getSalt() != null) {
      return new Pbkdf2Key(
          SecretKeyRule.HMAC.bytesOf(key),
          name,
          pbe.getPassword(),
          pbe.getSalt(),
          pbe.getIterationCount());
    }
    return new RawSecretKey(SecretKeyRule.HMAC.bytesOf(key), name);
  }
}
