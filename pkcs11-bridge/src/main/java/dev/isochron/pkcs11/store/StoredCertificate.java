package dev.isochron.pkcs11.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_CERTIFICATE_TYPE;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_ISSUER;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_PRIVATE;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_SERIAL_NUMBER;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_SUBJECT;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_VALUE;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKC_X_509;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKO_CERTIFICATE;

import dev.isochron.engine.core.Bytes;
import dev.isochron.pkcs11.token.Template;
import dev.isochron.spi.der.Der;
import java.security.cert.CertificateEncodingException;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.regex.Pattern;
import javax.security.auth.x500.X500Principal;

/**
 * A certificate object on the token.
 *
 * @param marks the other objects that say it is trusted, and go when it goes
 */
record StoredCertificate(
    long handle, TokenObject name, X509Certificate certificate, Trust trust, List<Long> marks) {
  private static final String LINK = "/issuer";

  /** What the token says of a certificate. */
  enum Trust {
    UNMARKED,
    /** By an object of {@link #marks}. */
    MARKED,
    /** By its own CKA_TRUSTED, which only the security officer can change. */
    INHERENT,
    DISTRUSTED,
    /** The token failed when it was asked. */
    UNKNOWN
  }

  /** The ID that shows a certificate to be a link in one key's chain. */
  static byte[] linkId(byte[] keyId, int position) {
    return Bytes.concat(keyId, (LINK + position).getBytes(US_ASCII));
  }

  static Template template(X509Certificate certificate, String label, byte[] id)
      throws CertificateEncodingException {
    return new Template(CKO_CERTIFICATE)
        .named(label, id)
        .with(CKA_PRIVATE, false)
        .with(CKA_CERTIFICATE_TYPE, CKC_X_509)
        .with(CKA_SUBJECT, certificate.getSubjectX500Principal().getEncoded())
        .with(CKA_ISSUER, certificate.getIssuerX500Principal().getEncoded())
        .with(CKA_SERIAL_NUMBER, serialNumber(certificate))
        .with(CKA_VALUE, certificate.getEncoded());
  }

  static byte[] serialNumber(X509Certificate certificate) {
    return Der.value(Der.INTEGER, certificate.getSerialNumber().toByteArray());
  }

  boolean isTrusted() {
    return trust == Trust.MARKED || trust == Trust.INHERENT;
  }

  boolean isDistrusted() {
    return trust == Trust.DISTRUSTED;
  }

  boolean isLink() {
    return text(name).matches("(?s).*" + LINK + "\\d+");
  }

  boolean isLinkOf(TokenObject key) {
    return text(name).matches(Pattern.quote(text(key)) + LINK + "\\d+");
  }

  /** SunPKCS11 gives the issuers of a chain no label, and such an ID. */
  boolean isSunLink() {
    String subject = certificate.getSubjectX500Principal().getName(X500Principal.CANONICAL);
    return name.label().isEmpty() && new String(name.idBytes(), UTF_8).equals(sunName(subject));
  }

  /** How SunPKCS11 makes a name unique. */
  String sunName(String stem) {
    return String.join(
        "/",
        stem,
        certificate.getIssuerX500Principal().getName(X500Principal.CANONICAL),
        certificate.getSerialNumber().toString());
  }

  private static String text(TokenObject object) {
    return new String(object.idBytes(), ISO_8859_1);
  }
}
