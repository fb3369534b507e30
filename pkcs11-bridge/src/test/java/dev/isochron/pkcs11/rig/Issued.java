package dev.isochron.pkcs11.rig;

import dev.isochron.testkit.Program;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import java.util.stream.Stream;

/** A P-256 key and its certificate from OpenSSL, in NAME.key and NAME.pem. */
public record Issued(Path folder, String name, X509Certificate certificate) {
  private static final String NEW_KEY = "-newkey ec -pkeyopt group:P-256 -nodes -keyout %s.key";

  public static Issued root(Path folder, String name, String subject) throws Exception {
    return request(folder, name, subject, NEW_KEY.formatted(name));
  }

  public Issued issue(String child, String subject) throws Exception {
    return request(folder, child, subject, NEW_KEY.formatted(child) + asIssuer());
  }

  /** Another certificate for a key that already has one. It outlasts the first. */
  public Issued reissue(String child, String subject, Issued same) throws Exception {
    Files.copy(folder.resolve(same.name + ".key"), folder.resolve(child + ".key"));
    return request(folder, child, subject, "-days 90 -key " + child + ".key" + asIssuer());
  }

  private String asIssuer() {
    return " -CA %1$s.pem -CAkey %1$s.key".formatted(name);
  }

  private static Issued request(Path folder, String name, String subject, String options)
      throws Exception {
    Program.shell(
        folder, "openssl req -x509 -subj /CN=%s -out %s.pem %s".formatted(subject, name, options));
    try (InputStream in = Files.newInputStream(folder.resolve(name + ".pem"))) {
      return new Issued(
          folder,
          name,
          (X509Certificate) CertificateFactory.getInstance("X.509").generateCertificate(in));
    }
  }

  PrivateKey key() throws Exception {
    String text = Files.readString(folder.resolve(name + ".key")).replaceAll("-----.*-----", "");
    return KeyFactory.getInstance("EC")
        .generatePrivate(new PKCS8EncodedKeySpec(Base64.getMimeDecoder().decode(text)));
  }

  /** Stores the key under its name, and returns the chain that went with it. */
  public X509Certificate[] storeIn(KeyStore store, Issued... issuers) throws Exception {
    X509Certificate[] chain =
        Stream.concat(Stream.of(this), Stream.of(issuers))
            .map(Issued::certificate)
            .toArray(X509Certificate[]::new);
    store.setKeyEntry(name, key(), null, chain);
    return chain;
  }
}
