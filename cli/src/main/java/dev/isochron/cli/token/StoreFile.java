package dev.isochron.cli.token;

import dev.isochron.cli.io.Input;
import dev.isochron.cli.keys.KeyInput;
import dev.isochron.engine.core.BadInputException;
import dev.isochron.spi.key.BasePrivateKey;
import dev.isochron.spi.keyfile.Chains;
import dev.isochron.spi.keyfile.KeyFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.X509Certificate;
import java.util.HexFormat;
import java.util.List;

/** A key file or a key store, as a source of one entry. */
final class StoreFile {
  private StoreFile() {}

  static KeyStore.Entry onlyEntry(Path file, KeyInput keys)
      throws IOException, GeneralSecurityException {
    String name = file.toString();
    if (!isStore(file)) {
      return KeyInput.read(name, contents -> entry(contents, keys, name));
    }
    char[] password = keys.password(name);
    KeyStore store = KeyStore.getInstance(file.toFile(), password);
    if (store.size() != 1) {
      throw new IOException(file + " has " + store.size() + " entries, not one");
    }
    String alias = store.aliases().nextElement();
    return store.getEntry(
        alias, store.isKeyEntry(alias) ? new KeyStore.PasswordProtection(password) : null);
  }

  /** By JKS's magic number, or PKCS #12's version after a length of any form. */
  private static boolean isStore(Path file) throws IOException {
    try (InputStream in = Input.open(file.toString())) {
      return HexFormat.of()
          .formatHex(in.readNBytes(10))
          .matches("feedfeed.*|30(80|81..|82.{4}|83.{6})020103.*");
    }
  }

  private static KeyStore.Entry entry(KeyFile file, KeyInput keys, String name)
      throws IOException, BadInputException {
    List<X509Certificate> certificates = file.certificates();
    if (certificates.isEmpty()) {
      throw file.lacks("certificate");
    }
    if (file.hasPrivateKey()) {
      BasePrivateKey key = keys.privateKey(file, name);
      return new KeyStore.PrivateKeyEntry(
          key, Chains.of(key, certificates).toArray(new Certificate[0]));
    }
    if (certificates.size() > 1) {
      throw new BadInputException("The file has " + certificates.size() + " certificates, not one");
    }
    return new KeyStore.TrustedCertificateEntry(certificates.get(0));
  }
}
