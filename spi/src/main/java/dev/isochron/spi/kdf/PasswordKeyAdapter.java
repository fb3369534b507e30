package dev.isochron.spi.kdf;

import dev.isochron.engine.core.Secrets;
import dev.isochron.engine.core.Utf8;
import dev.isochron.spi.key.RawSecretKey;
import dev.isochron.spi.password.Passwords;
import dev.isochron.spi.secretkey.SecretKeyRule;
import java.nio.charset.CharacterCodingException;
import java.security.InvalidKeyException;
import java.security.Key;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.KeySpec;
import java.util.Locale;
import javax.crypto.SecretKey;
import javax.crypto.SecretKeyFactorySpi;
import javax.crypto.interfaces.PBEKey;
import javax.crypto.spec.PBEKeySpec;
import org.jspecify.annotations.Nullable;

/** SecretKeyFactory for the PBES2 ciphers, whose "key" is the password in UTF-8. */
public final class PasswordKeyAdapter extends SecretKeyFactorySpi {
  private final String name;

  public PasswordKeyAdapter(String name) {
    this.name = name;
  }

  /** The password of any provider's PBE key, for the caller to wipe. */
  static byte[] passwordOf(@Nullable Key key) throws InvalidKeyException {
    if (key != null && !key.getAlgorithm().toUpperCase(Locale.ROOT).startsWith("PB")) {
      throw new InvalidKeyException(
          "The key is for " + key.getAlgorithm() + ", not for password-based encryption");
    }
    byte[] encoded = SecretKeyRule.HMAC.bytesOf(key);
    if (key instanceof PBEKey pbe) {
      Secrets.wipe(encoded);
      return encode(pbe.getPassword());
    }
    return encoded;
  }

  /** Wipes the password. */
  private static byte[] encode(char[] password) {
    byte[] encoded = Utf8.encode(password);
    Secrets.wipe(password);
    return encoded;
  }

  @Override
  protected SecretKey engineGenerateSecret(@Nullable KeySpec spec) throws InvalidKeySpecException {
    if (!(spec instanceof PBEKeySpec pbe)) {
      throw new InvalidKeySpecException(name + " takes a PBEKeySpec");
    }
    try {
      return new RawSecretKey(encode(pbe.getPassword()), name);
    } catch (IllegalStateException e) {
      throw new InvalidKeySpecException("The password has been cleared", e);
    }
  }

  @Override
  protected KeySpec engineGetKeySpec(SecretKey key, Class<?> type) throws InvalidKeySpecException {
    if (type == null || !type.isAssignableFrom(PBEKeySpec.class)) {
      throw new InvalidKeySpecException(name + " gives a PBEKeySpec, and nothing else");
    }
    try {
      char[] password = Passwords.decode(passwordOf(key));
      PBEKeySpec spec = new PBEKeySpec(password);
      Secrets.wipe(password);
      return spec;
    } catch (InvalidKeyException | CharacterCodingException e) {
      throw new InvalidKeySpecException(e.getMessage(), e);
    }
  }

  @Override
  protected SecretKey engineTranslateKey(@Nullable SecretKey key) throws InvalidKeyException {
    return new RawSecretKey(passwordOf(key), name);
  }
}
