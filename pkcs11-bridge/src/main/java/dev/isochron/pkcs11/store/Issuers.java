package dev.isochron.pkcs11.store;

import java.security.GeneralSecurityException;
import java.security.NoSuchAlgorithmException;
import java.security.ProviderException;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Builds a key's chain from a token's certificates. A name only nominates; a signature decides. */
final class Issuers {
  private Issuers() {}

  static List<StoredCertificate> chain(
      TokenObject key, StoredCertificate leaf, List<StoredCertificate> all) {
    List<StoredCertificate> chain = new ArrayList<>();
    for (Optional<StoredCertificate> link = Optional.of(leaf);
        link.isPresent();
        link = next(key, chain, all)) {
      chain.add(link.get());
    }
    return chain;
  }

  /** Of several that signed: the one stored with the key, else the best of the rest. */
  private static Optional<StoredCertificate> next(
      TokenObject key, List<StoredCertificate> chain, List<StoredCertificate> all) {
    X509Certificate last = chain.get(chain.size() - 1).certificate();
    List<StoredCertificate> named =
        all.stream()
            .filter(
                issuer ->
                    issuer
                            .certificate()
                            .getSubjectX500Principal()
                            .equals(last.getIssuerX500Principal())
                        && chain.stream()
                            .noneMatch(link -> link.certificate().equals(issuer.certificate())))
            .sorted(
                Comparator.comparing((StoredCertificate issuer) -> issuer.isLinkOf(key))
                    .thenComparing(issuer -> !issuer.isDistrusted())
                    .thenComparing(StoredCertificate::isTrusted)
                    .thenComparing(issuer -> isCurrentRoot(issuer.certificate()))
                    .thenComparing(issuer -> issuer.certificate().getNotAfter())
                    .reversed())
            .toList();
    // A CA that changes its key signs the new one under the same name (RFC 5280 §3.2).
    if (named.isEmpty()
        || (last.getSubjectX500Principal().equals(last.getIssuerX500Principal())
            && signed(last, last, true))) {
      return Optional.empty();
    }
    return named.stream()
        .filter(issuer -> signed(issuer.certificate(), last, issuer.isLinkOf(key)))
        .findFirst();
  }

  /** A root is preferred to a cross-certificate for its key, which only makes the chain longer. */
  private static boolean isCurrentRoot(X509Certificate certificate) {
    return certificate.getSubjectX500Principal().equals(certificate.getIssuerX500Principal())
        && certificate.getNotAfter().toInstant().isAfter(Instant.now());
  }

  /** Where no provider has the algorithm, only the caller's other knowledge can decide. */
  private static boolean signed(
      X509Certificate issuer, X509Certificate subject, boolean ifUnknown) {
    try {
      subject.verify(issuer.getPublicKey());
      return true;
    } catch (NoSuchAlgorithmException e) {
      return ifUnknown;
    } catch (GeneralSecurityException | ProviderException e) {
      // The JDK says so in this way of brainpool and secp256k1.
      return ifUnknown && String.valueOf(e.getMessage()).contains("not supported");
    }
  }
}
