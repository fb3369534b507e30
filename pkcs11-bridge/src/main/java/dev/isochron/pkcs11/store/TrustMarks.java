package dev.isochron.pkcs11.store;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_ISSUER;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_LABEL;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_PRIVATE;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_SERIAL_NUMBER;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_TOKEN;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_TRUSTED;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_VALUE;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKO_DATA;

import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.hash.HashAlgorithm;
import dev.isochron.pkcs11.store.StoredCertificate.Trust;
import dev.isochron.pkcs11.token.Failures;
import dev.isochron.pkcs11.token.Session;
import dev.isochron.pkcs11.token.Template;
import dev.isochron.pkcs11.token.Token;
import iaik.pkcs.pkcs11.wrapper.PKCS11Exception;
import java.security.GeneralSecurityException;
import java.security.KeyStoreException;
import java.security.MessageDigest;
import java.security.PublicKey;
import java.security.cert.CertificateEncodingException;
import java.security.cert.X509Certificate;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a token says about the trust of its certificates. Anyone can write a certificate to a token
 * with no PIN, so trust needs a mark: CKA_TRUSTED, an NSS trust object, or ours. Ours is a private
 * data object, which only a user who is logged in can make. Distrust, wherever it stands, wins.
 */
final class TrustMarks {
  // Vendors' codes, as p11-kit's pkcs11x.h numbers them.
  private static final long CKA_X_DISTRUSTED = 0xd8444764L;
  private static final long CKA_NSS_SERVER_DISTRUST_AFTER = 0xce534373L;
  private static final long CKO_NSS_TRUST = 0xce534353L;
  private static final long CKA_CERT_SHA1_HASH = 0xce5363b4L;
  private static final long CKA_CERT_MD5_HASH = 0xce5363b5L;
  private static final long CKA_TRUST_SERVER_AUTH = 0xce536358L;
  private static final long CKT_NSS_TRUSTED_DELEGATOR = 0xce534352L;
  private static final long CKT_NSS_NOT_TRUSTED = 0xce53435aL;

  /** Servers, clients, code and mail. */
  private static final List<Long> NSS_PURPOSES =
      List.of(CKA_TRUST_SERVER_AUTH, 0xce536359L, 0xce53635aL, 0xce53635bL);

  private static final String LABEL = "Isochron trusted certificate";
  private static final HexFormat HEX = HexFormat.of();

  private final Session session;

  /** The objects that grant trust, by the digest that each holds, in hex. */
  private final Map<String, List<Long>> grants = new HashMap<>();

  /** Issuers with serial numbers, and SHA-1 digests, in hex. */
  private final Set<String> distrustedNames = new HashSet<>();

  private final Set<PublicKey> distrustedKeys = new HashSet<>();

  /** Certificate objects that could not say whether they are distrusted. */
  private final Set<Long> unknown = new HashSet<>();

  TrustMarks(Session session, boolean guardsNssTrust) throws PKCS11Exception {
    this.session = session;
    for (long handle : find(new Template(CKO_DATA).with(CKA_LABEL, LABEL.getBytes(UTF_8)))) {
      if (session.flag(handle, CKA_PRIVATE)) {
        grant(session.bytes(handle, CKA_VALUE), handle);
      }
    }
    for (long handle : find(new Template(CKO_NSS_TRUST))) {
      byte[] digest = session.bytes(handle, CKA_CERT_SHA1_HASH);
      for (long purpose : NSS_PURPOSES) {
        List<Long> level = session.numbers(handle, purpose);
        if (level.contains(CKT_NSS_NOT_TRUSTED)) {
          distrustedNames.addAll(List.of(HEX.formatHex(digest), issuerAndSerial(handle)));
        } else if (purpose == CKA_TRUST_SERVER_AUTH
            && level.contains(CKT_NSS_TRUSTED_DELEGATOR)
            && (guardsNssTrust || session.flag(handle, CKA_PRIVATE))) {
          // A KeyStore knows no purposes, so a CA that is trusted for mail alone stays out.
          grant(digest, handle);
        }
      }
    }
  }

  /** A token may refuse to search for a class that it does not have. */
  private long[] find(Template template) throws PKCS11Exception {
    try {
      return session.find(template.allowing(CKA_TOKEN));
    } catch (PKCS11Exception e) {
      if (Failures.meansDeclined(e.getErrorCode())) {
        return new long[0];
      }
      throw e;
    }
  }

  private void grant(byte[] digest, long handle) {
    grants.computeIfAbsent(HEX.formatHex(digest), any -> new ArrayList<>()).add(handle);
  }

  private String issuerAndSerial(long handle) throws PKCS11Exception {
    return HEX.formatHex(
        Bytes.concat(session.bytes(handle, CKA_ISSUER), session.bytes(handle, CKA_SERIAL_NUMBER)));
  }

  /**
   * Takes note of a certificate object's own distrust, which then counts for every copy of it, and
   * for every certificate of the same key. A blocklist may name a certificate and lack its value.
   */
  void note(long handle, @Nullable X509Certificate certificate) throws PKCS11Exception {
    Optional<Boolean> distrusted =
        Failures.unlessRefused(
            () ->
                session.flag(handle, CKA_X_DISTRUSTED)
                    || hasPassed(session.bytes(handle, CKA_NSS_SERVER_DISTRUST_AFTER)));
    if (distrusted.isEmpty()) {
      unknown.add(handle);
    } else if (distrusted.get()) {
      distrustedNames.add(issuerAndSerial(handle));
      if (certificate != null) {
        distrustedKeys.add(certificate.getPublicKey());
      }
    }
  }

  /** The value is CK_FALSE, or a UTCTime of this century. One of another form counts as past. */
  private static boolean hasPassed(byte[] time) {
    String text = new String(time, US_ASCII);
    String now =
        ZonedDateTime.now(ZoneOffset.UTC)
            .format(DateTimeFormatter.ofPattern("yyMMddHHmmss'Z'", Locale.ROOT));
    return time.length > 1 && !(text.matches("[0-4]\\d{11}Z") && text.compareTo(now) > 0);
  }

  boolean distrusts(X509Certificate certificate) throws CertificateEncodingException {
    return distrustedKeys.contains(certificate.getPublicKey())
        || distrustedNames.contains(HEX.formatHex(nssDigest(certificate)))
        || distrustedNames.contains(
            HEX.formatHex(
                Bytes.concat(
                    certificate.getIssuerX500Principal().getEncoded(),
                    StoredCertificate.serialNumber(certificate))));
  }

  /** Call this once every certificate has been {@linkplain #note noted}. */
  StoredCertificate judge(long handle, TokenObject name, X509Certificate certificate)
      throws PKCS11Exception, CertificateEncodingException {
    List<Long> marks = new ArrayList<>();
    for (byte[] digest : List.of(ourDigest(name, certificate), nssDigest(certificate))) {
      marks.addAll(grants.getOrDefault(HEX.formatHex(digest), List.of()));
    }
    Trust trust =
        distrusts(certificate)
            ? Trust.DISTRUSTED
            : unknown.contains(handle)
                ? Trust.UNKNOWN
                : Failures.unlessRefused(() -> session.flag(handle, CKA_TRUSTED)).orElse(false)
                    ? Trust.INHERENT
                    : marks.isEmpty() ? Trust.UNMARKED : Trust.MARKED;
    return new StoredCertificate(handle, name, certificate, trust, marks);
  }

  /** Our mark is for one object: a copy under another label or ID gains nothing by it. */
  private static byte[] ourDigest(TokenObject name, X509Certificate certificate)
      throws CertificateEncodingException {
    return HashAlgorithm.SHA_256.hash(
        Bytes.concat(
            HashAlgorithm.SHA_256.hash(certificate.getEncoded()),
            HashAlgorithm.SHA_256.hash(name.label().getBytes(UTF_8)),
            name.idBytes()));
  }

  private static byte[] nssDigest(X509Certificate certificate) throws CertificateEncodingException {
    return HashAlgorithm.SHA_1.hash(certificate.getEncoded());
  }

  /** Marks a certificate object as trusted, and returns the mark's handle. */
  static long write(Token token, Session session, TokenObject name, X509Certificate certificate)
      throws PKCS11Exception, GeneralSecurityException {
    if (token.isNss()) { // It keeps no data objects, and authenticates its own marks by the PIN.
      Template mark =
          new Template(CKO_NSS_TRUST)
              .allowing(CKA_TOKEN)
              .with(CKA_ISSUER, certificate.getIssuerX500Principal().getEncoded())
              .with(CKA_SERIAL_NUMBER, StoredCertificate.serialNumber(certificate))
              .with(CKA_CERT_SHA1_HASH, nssDigest(certificate))
              .with(
                  CKA_CERT_MD5_HASH,
                  MessageDigest.getInstance("MD5").digest(certificate.getEncoded()));
      NSS_PURPOSES.forEach(purpose -> mark.with(purpose, CKT_NSS_TRUSTED_DELEGATOR));
      return session.create(mark);
    }
    try {
      long mark =
          session.create(
              new Template(CKO_DATA)
                  .allowing(CKA_TOKEN, CKA_PRIVATE)
                  .with(CKA_LABEL, LABEL.getBytes(UTF_8))
                  .with(CKA_VALUE, ourDigest(name, certificate)));
      if (session.flag(mark, CKA_PRIVATE)) {
        return mark;
      }
      session.discard(mark);
    } catch (PKCS11Exception e) {
      if (!Failures.meansDeclined(e.getErrorCode())) {
        throw e;
      }
    }
    throw new KeyStoreException(
        "The token keeps no private data object, which the mark of trust is. Set CKA_TRUSTED with"
            + " its maker's tool, or add x-trust=all to the URI.");
  }
}
