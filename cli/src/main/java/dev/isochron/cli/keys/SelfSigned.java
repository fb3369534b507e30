package dev.isochron.cli.keys;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.isochron.spi.der.AlgorithmId;
import dev.isochron.spi.der.Der;
import java.io.ByteArrayInputStream;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.security.Signature;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import javax.security.auth.x500.X500Principal;

/** Makes a version 1 certificate (RFC 5280 §4.1) that does no more than carry a public key. */
public final class SelfSigned {
  private SelfSigned() {}

  /** Takes a Signature for Ed25519, Ed448, SHA256withECDSA or SHA256withRSA. */
  public static X509Certificate certificate(
      KeyPair keys, X500Principal subject, Duration lifetime, Signature signer)
      throws GeneralSecurityException {
    AlgorithmId algorithm =
        switch (signer.getAlgorithm()) {
          case "Ed25519" -> new AlgorithmId("1.3.101.112");
          case "Ed448" -> new AlgorithmId("1.3.101.113");
          case "SHA256withECDSA" -> new AlgorithmId("1.2.840.10045.4.3.2");
          case "SHA256withRSA" -> AlgorithmId.withNull("1.2.840.113549.1.1.11");
          default ->
              throw new NoSuchAlgorithmException(
                  "Cannot sign a certificate with " + signer.getAlgorithm());
        };
    Instant now = Instant.now();
    byte[] signed =
        Der.sequence(
            Der.integer((new SecureRandom().nextLong() >>> 2) + 1),
            algorithm.encode(),
            subject.getEncoded(),
            Der.sequence(time(now), time(now.plus(lifetime))),
            subject.getEncoded(),
            keys.getPublic().getEncoded());
    signer.initSign(keys.getPrivate());
    signer.update(signed);
    byte[] encoded = Der.sequence(signed, algorithm.encode(), Der.bitString(signer.sign()));
    return (X509Certificate)
        CertificateFactory.getInstance("X.509")
            .generateCertificate(new ByteArrayInputStream(encoded));
  }

  /** §4.1.2.5: two digits of the year until 2050. */
  private static byte[] time(Instant instant) {
    ZonedDateTime utc = instant.atZone(ZoneOffset.UTC);
    boolean early = utc.getYear() < 2050;
    String text =
        utc.format(
            DateTimeFormatter.ofPattern((early ? "yy" : "yyyy") + "MMddHHmmss'Z'", Locale.ROOT));
    return Der.value(early ? Der.UTC_TIME : Der.GENERALIZED_TIME, text.getBytes(US_ASCII));
  }
}
