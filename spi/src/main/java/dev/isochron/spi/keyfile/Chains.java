package dev.isochron.spi.keyfile;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.spi.key.BasePrivateKey;
import java.security.PublicKey;
import java.security.cert.X509Certificate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import javax.security.auth.x500.X500Principal;

/** Puts certificates in order by their names. Nothing here verifies them. */
public final class Chains {
  private Chains() {}

  /** The first that issued none of the others. */
  static X509Certificate leaf(List<X509Certificate> certificates) {
    Set<X500Principal> issuers =
        certificates.stream()
            .filter(certificate -> !isRoot(certificate))
            .map(X509Certificate::getIssuerX500Principal)
            .collect(Collectors.toSet());
    return certificates.stream()
        .filter(certificate -> !issuers.contains(certificate.getSubjectX500Principal()))
        .findFirst()
        .orElse(certificates.get(0));
  }

  /** The key's own certificate, then each issuer's. Those outside that chain are left out. */
  public static List<X509Certificate> of(PublicKey key, List<X509Certificate> certificates)
      throws BadInputException {
    Optional<X509Certificate> next =
        certificates.stream().filter(certificate -> certifies(certificate, key)).findFirst();
    if (next.isEmpty() && !certificates.isEmpty()) {
      throw new BadInputException("No certificate in the file is for its private key");
    }
    // A file may hold thousands that all name each other, so each is looked at once.
    Map<String, Deque<X509Certificate>> unused = new HashMap<>();
    for (X509Certificate each : new LinkedHashSet<>(certificates)) {
      if (!next.equals(Optional.of(each))) {
        unused
            .computeIfAbsent(canonical(each.getSubjectX500Principal()), first -> new ArrayDeque<>())
            .add(each);
      }
    }
    List<X509Certificate> chain = new ArrayList<>();
    while (next.isPresent()) {
      X509Certificate last = next.get();
      chain.add(last);
      next =
          Optional.ofNullable(
                  isRoot(last) ? null : unused.get(canonical(last.getIssuerX500Principal())))
              .map(Deque::poll);
    }
    return chain;
  }

  private static String canonical(X500Principal name) {
    return name.getName(X500Principal.CANONICAL);
  }

  /** As {@link #of(PublicKey, List)}, for the other half. */
  public static List<X509Certificate> of(BasePrivateKey key, List<X509Certificate> certificates)
      throws BadInputException {
    return certificates.isEmpty() ? List.of() : of(DerKeys.publicHalf(key), certificates);
  }

  private static boolean isRoot(X509Certificate certificate) {
    return certificate.getSubjectX500Principal().equals(certificate.getIssuerX500Principal());
  }

  private static boolean certifies(X509Certificate certificate, PublicKey key) {
    try {
      return DerKeys.publicKey(certificate.getPublicKey().getEncoded()).equals(key);
    } catch (BadInputException ofAnotherAlgorithm) {
      return false;
    }
  }
}
