package dev.isochron.spi.keyfile;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Secrets;
import dev.isochron.spi.der.KeyInfo;
import dev.isochron.spi.key.BasePrivateKey;
import dev.isochron.spi.key.BasePublicKey;
import dev.isochron.spi.key.KeyBytes;
import dev.isochron.spi.text.Pem;
import java.security.Key;
import java.security.PrivateKey;
import java.security.PublicKey;

/** Any provider's keys, in the forms of key files. */
public final class KeyWriter {
  private KeyWriter() {}

  /** As text. Wipes the block. */
  public static byte[] text(Pem block) {
    byte[] text = block.encode(block.label().equals(OpenSsh.LABEL) ? 70 : 64);
    Secrets.wipe(block.contents());
    return text;
  }

  public static Pem pkcs8(Key key) throws BadInputException {
    return withCopy(key, copy -> new Pem("PRIVATE KEY", copy.getEncoded()));
  }

  public static Pem encryptedPkcs8(Key key, char[] password) throws BadInputException {
    if (password.length == 0) {
      throw new BadInputException("An empty password protects nothing");
    }
    byte[] pkcs8 = pkcs8(key).contents();
    try {
      return new Pem("ENCRYPTED PRIVATE KEY", EncryptedKey.encrypt(pkcs8, password));
    } finally {
      Secrets.wipe(pkcs8);
    }
  }

  public static Pem spki(Key key) throws BadInputException {
    return new Pem("PUBLIC KEY", publicHalf(key).getEncoded());
  }

  public static Pem pkcs1(Key key) throws BadInputException {
    if (!key.getAlgorithm().equals("RSA")) {
      throw new BadInputException("That format holds only RSA keys, not " + key.getAlgorithm());
    }
    if (!(key instanceof PrivateKey)) {
      return new Pem("RSA PUBLIC KEY", publicHalf(key).info().key());
    }
    return withCopy(key, copy -> new Pem("RSA PRIVATE KEY", inner(copy)));
  }

  /** As text. */
  public static byte[] openSsh(Key key) throws BadInputException {
    if (!(key instanceof PrivateKey)) {
      return OpenSsh.writePublic(publicHalf(key));
    }
    return withCopy(
        key,
        copy -> {
          byte[] inner = inner(copy);
          try {
            return text(OpenSsh.writePrivate(inner, DerKeys.publicHalf(copy)));
          } finally {
            Secrets.wipe(inner);
          }
        });
  }

  public static BasePublicKey publicHalf(Key key) throws BadInputException {
    if (key instanceof PrivateKey) {
      return withCopy(key, DerKeys::publicHalf);
    }
    byte[] encoded = KeyBytes.encoding(key, "X.509");
    if (encoded == null) {
      throw lacksEncoding("X.509");
    }
    return DerKeys.publicKey(encoded);
  }

  private static byte[] inner(BasePrivateKey key) throws BadInputException {
    byte[] pkcs8 = key.getEncoded();
    byte[] inner = KeyInfo.decodePrivate(pkcs8).key();
    Secrets.wipe(pkcs8);
    return inner;
  }

  private interface Form<T> {
    T of(BasePrivateKey copy) throws BadInputException;
  }

  /** Works on our own copy of a private key, which is destroyed afterwards. */
  private static <T> T withCopy(Key key, Form<T> form) throws BadInputException {
    if (key instanceof PublicKey) {
      throw new BadInputException("That form needs a private key, and this is a public key");
    }
    BasePrivateKey copy =
        KeyBytes.readPkcs8(key, pkcs8 -> DerKeys.privateKey(pkcs8, Bytes.EMPTY))
            .orElseThrow(() -> lacksEncoding("PKCS#8"));
    try {
      return form.of(copy);
    } finally {
      copy.destroy();
    }
  }

  private static BadInputException lacksEncoding(String format) {
    return new BadInputException(
        "The key has no " + format + " encoding: it may be in hardware, or destroyed");
  }
}
