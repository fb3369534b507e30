package dev.isochron.conformance.bench;

import dev.isochron.pkcs11.store.Pkcs11Source;
import dev.isochron.pkcs11.token.Cryptoki;
import dev.isochron.pkcs11.uri.Pkcs11Uri;
import dev.isochron.testkit.Providers;
import java.io.IOException;
import java.security.KeyStore;
import java.security.KeyStoreException;
import java.security.NoSuchAlgorithmException;
import java.security.PrivateKey;
import java.security.Provider;
import java.security.Signature;
import java.util.List;

/** Signing on the token that isochron.pkcs11.uri names, by its keys "rsa" and "ec". */
final class TokenRows {
  private TokenRows() {}

  static List<Row> all() {
    String uri = System.getProperty(Pkcs11Source.PROPERTY);
    return uri == null
        ? List.of()
        : List.of(
            sign("Token RSA-2048 sign", "SHA256withRSA", "rsa", uri),
            sign("Token ECDSA P-256 sign", "SHA256withECDSA", "ec", uri));
  }

  private static Row sign(String name, String algorithm, String alias, String setting) {
    return new Row(
        name,
        0,
        given -> {
          if (!given.getName().matches("JDK|Isochron")) {
            throw new NoSuchAlgorithmException("no tokens");
          }
          try {
            Pkcs11Uri uri = Pkcs11Uri.ofSetting(setting);
            Provider provider = given.getName().equals("JDK") ? sunPkcs11(uri) : given;
            KeyStore store = KeyStore.getInstance("PKCS11", provider);
            store.load(null, uri.text("pin-value").orElseThrow().toCharArray());
            PrivateKey key = (PrivateKey) store.getKey(alias, null);
            Signature signer = Signature.getInstance(algorithm, provider);
            byte[] message = Row.randomBytes(64);
            return () -> AsymmetricRows.sign(signer, key, Row.vary(message));
          } catch (IOException e) {
            throw new KeyStoreException(e);
          }
        });
  }

  private static Provider sunPkcs11(Pkcs11Uri uri) throws IOException {
    Cryptoki library = Cryptoki.of(uri);
    return Providers.sunPkcs11(
        uri.text("module-path").orElseThrow(),
        library.matching(uri, library.tokens()).get(0).slot());
  }
}
