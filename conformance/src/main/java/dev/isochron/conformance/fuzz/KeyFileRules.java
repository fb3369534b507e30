package dev.isochron.conformance.fuzz;

import dev.isochron.provider.KeyFiles;
import dev.isochron.spi.keyfile.KeyFile;
import dev.isochron.testkit.Providers;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.Key;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.util.Optional;

/** Reads a key file in every way. A key that is accepted must survive each form that holds it. */
final class KeyFileRules {
  /** That of the seeds. */
  static final char[] PASSWORD = "password".toCharArray();

  private KeyFileRules() {}

  static boolean read(byte[] file) throws Exception {
    if (file.length > KeyFile.LIMIT) {
      return false;
    }
    Optional<Key> key = Rules.attempt(GeneralSecurityException.class, () -> privateKey(file));
    if (key.isEmpty()) {
      key = Rules.attempt(GeneralSecurityException.class, () -> publicKey(file));
    }
    if (key.isPresent()) {
      survivesWriting(key.get());
    }
    return Rules.attempt(IOException.class, () -> store(file)).isPresent() || key.isPresent();
  }

  private static void survivesWriting(Key key) throws Exception {
    for (KeyFiles.Format format : KeyFiles.Format.values()) {
      Optional<byte[]> written =
          Rules.attempt(InvalidKeyException.class, () -> KeyFiles.encode(key, format));
      if (written.isPresent()) {
        Key back =
            key instanceof PublicKey || format == KeyFiles.Format.SPKI
                ? publicKey(written.get())
                : privateKey(written.get());
        Rules.requireSame(
            written.get(), KeyFiles.encode(back, format), format + " reads back as it was written");
      }
    }
  }

  private static PrivateKey privateKey(byte[] file) throws IOException, GeneralSecurityException {
    return KeyFiles.readPrivateKey(new ByteArrayInputStream(file), PASSWORD);
  }

  private static PublicKey publicKey(byte[] file) throws IOException, GeneralSecurityException {
    return KeyFiles.readPublicKey(new ByteArrayInputStream(file));
  }

  private static KeyStore store(byte[] file) throws IOException, GeneralSecurityException {
    KeyStore store = KeyStore.getInstance("PEM", Providers.ISOCHRON);
    store.load(new ByteArrayInputStream(file), PASSWORD);
    return store;
  }
}
