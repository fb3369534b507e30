package dev.isochron.pkcs11.rig;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.isochron.pkcs11.NewTokenKey;
import dev.isochron.pkcs11.TokenPrivateKey;
import dev.isochron.pkcs11.token.Cryptoki;
import dev.isochron.pkcs11.uri.Pkcs11Uri;
import dev.isochron.testkit.Needs;
import dev.isochron.testkit.Program;
import dev.isochron.testkit.Providers;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.Provider;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.interfaces.ECKey;
import java.security.interfaces.RSAKey;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.concurrent.atomic.AtomicLong;
import javax.security.auth.x500.X500Principal;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.DERBitString;
import org.bouncycastle.asn1.DERNull;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x509.Certificate;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.asn1.x509.TBSCertificate;
import org.bouncycastle.asn1.x509.Time;
import org.bouncycastle.asn1.x509.V1TBSCertificateGenerator;
import org.bouncycastle.asn1.x9.X9ObjectIdentifiers;

/** SoftHSM's tokens. The library reads its folder once, so all are made before it is loaded. */
public final class SoftHsm {
  public static final Path LIBRARY = Path.of("/usr/lib/softhsm/libsofthsm2.so");
  public static final String PIN = "123456";

  private static final int TOKENS = 60;
  private static final AtomicLong SERIALS = new AtomicLong();

  private static int used = -1;

  private SoftHsm() {}

  /** The label of an empty token that no other test has. */
  public static synchronized String fresh() throws Exception {
    Needs.installed(LIBRARY, "softhsm2");
    if (used < 0) {
      Path configuration = Path.of(System.getenv("SOFTHSM2_CONF"));
      Path folder = Files.createTempDirectory(configuration.getParent(), "tokens");
      Files.writeString(
          configuration, "directories.tokendir = " + folder + "\nlog.level = ERROR\n");
      for (int i = 0; i < TOKENS; i++) {
        Program.shell(
            folder,
            "softhsm2-util --init-token --free --so-pin 12345678 --pin " + PIN + " --label t" + i);
      }
    }
    assertTrue(++used < TOKENS, "Raise TOKENS.");
    return "t" + used;
  }

  public static String uri(String label) {
    return "pkcs11:token=" + label + "?module-path=" + LIBRARY;
  }

  public static KeyStore open(String uri, String pin) throws Exception {
    KeyStore store = KeyStore.getInstance("Isochron-PKCS11", Providers.ISOCHRON);
    store.load(
        new ByteArrayInputStream(uri.getBytes(UTF_8)), pin == null ? null : pin.toCharArray());
    return store;
  }

  public static Provider throughSunPkcs11(String uri) throws IOException {
    Pkcs11Uri parsed = Pkcs11Uri.ofSetting(uri);
    Cryptoki library = Cryptoki.of(parsed);
    return Providers.sunPkcs11(
        LIBRARY.toString(), library.matching(parsed, library.tokens()).get(0).slot());
  }

  public static KeyStore openFresh() throws Exception {
    return open(uri(fresh()), PIN);
  }

  public static KeyPair generate(KeyStore store, String alias, String type) throws Exception {
    store.setEntry(alias, new NewTokenKey(type), null);
    return pair(store, alias);
  }

  public static KeyPair pair(KeyStore store, String alias) throws Exception {
    TokenPrivateKey key = (TokenPrivateKey) store.getKey(alias, null);
    return new KeyPair(key.publicKey().orElseThrow(), key);
  }

  /** Signs on the token, and has the JDK verify. */
  public static void assertSigns(String algorithm, KeyPair pair) throws GeneralSecurityException {
    Signature signer = Signature.getInstance(algorithm, Providers.ISOCHRON);
    signer.initSign(pair.getPrivate());
    signer.update((byte) 7);
    Signature verifier = Signature.getInstance(algorithm, Providers.JDK);
    verifier.initVerify(pair.getPublic());
    verifier.update((byte) 7);
    assertTrue(verifier.verify(signer.sign()), algorithm);
  }

  /** KeyStore takes no private key without a chain. This one is signed by a throw-away key. */
  public static X509Certificate[] anyChain(KeyPair pair) throws GeneralSecurityException {
    Signature signer = Signature.getInstance("SHA256withECDSA");
    signer.initSign(KeyPairGenerator.getInstance("EC").generateKeyPair().getPrivate());
    return chain(pair.getPublic(), "CN=" + pair.getPublic().hashCode(), signer);
  }

  public static X509Certificate[] selfSigned(KeyPair pair, String name)
      throws GeneralSecurityException {
    String algorithm =
        pair.getPublic() instanceof RSAKey
            ? "SHA256withRSA"
            : pair.getPublic() instanceof ECKey ? "SHA256withECDSA" : "Ed25519";
    Signature signer = Signature.getInstance(algorithm, Providers.ISOCHRON);
    signer.initSign(pair.getPrivate());
    return chain(pair.getPublic(), name, signer);
  }

  /** One version 1 certificate that is its own issuer, good for a day. */
  private static X509Certificate[] chain(PublicKey key, String name, Signature signer)
      throws GeneralSecurityException {
    AlgorithmIdentifier algorithm =
        switch (signer.getAlgorithm()) {
          case "SHA256withRSA" ->
              new AlgorithmIdentifier(
                  PKCSObjectIdentifiers.sha256WithRSAEncryption, DERNull.INSTANCE);
          case "SHA256withECDSA" -> new AlgorithmIdentifier(X9ObjectIdentifiers.ecdsa_with_SHA256);
          default -> new AlgorithmIdentifier(new ASN1ObjectIdentifier("1.3.101.112"));
        };
    X500Name subject = X500Name.getInstance(new X500Principal(name).getEncoded());
    V1TBSCertificateGenerator fields = new V1TBSCertificateGenerator();
    fields.setSerialNumber(new ASN1Integer(SERIALS.incrementAndGet()));
    fields.setSignature(algorithm);
    fields.setIssuer(subject);
    fields.setSubject(subject);
    fields.setStartDate(new Time(Date.from(Instant.now())));
    fields.setEndDate(new Time(Date.from(Instant.now().plus(Duration.ofDays(1)))));
    fields.setSubjectPublicKeyInfo(SubjectPublicKeyInfo.getInstance(key.getEncoded()));
    try {
      TBSCertificate signed = fields.generateTBSCertificate();
      signer.update(signed.getEncoded());
      byte[] encoded =
          new Certificate(signed, algorithm, new DERBitString(signer.sign())).getEncoded();
      return new X509Certificate[] {
        (X509Certificate)
            CertificateFactory.getInstance("X.509")
                .generateCertificate(new ByteArrayInputStream(encoded))
      };
    } catch (IOException e) {
      throw new CertificateException(e);
    }
  }
}
