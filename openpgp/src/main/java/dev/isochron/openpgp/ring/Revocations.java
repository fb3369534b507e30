package dev.isochron.openpgp.ring;

import dev.isochron.openpgp.packet.KeyName;
import dev.isochron.openpgp.packet.KeyPacket;
import dev.isochron.openpgp.packet.Packet;
import dev.isochron.openpgp.packet.SignaturePacket;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Finds the certificate that a revocation is meant for. Files are often joined end to end, so it
 * may stand in another, and it may be by a designated revoker (RFC 9580 §5.2.3.23).
 */
final class Revocations {
  private final Collection<Cert> certs;

  /** By the ID of a key, the certificates that it may revoke. */
  private final Map<Long, List<Cert>> revocable = new HashMap<>();

  Revocations(Collection<Cert> certs) {
    this.certs = List.copyOf(certs);
    for (Cert cert : certs) {
      Stream.concat(cert.outline().keys().stream().limit(1), cert.outline().revokers().stream())
          .forEach(key -> revocable.computeIfAbsent(key.id(), id -> new ArrayList<>()).add(cert));
    }
  }

  /** Gives each certificate the keys of its revokers, so far as the others have them. */
  static void introduce(Map<String, Cert> certs) {
    Map<KeyName, List<KeyPacket>> named = new HashMap<>();
    for (Cert cert : certs.values()) {
      cert.outline().revokers().forEach(name -> named.put(name, new ArrayList<>()));
    }
    for (Cert cert : certs.values()) {
      if (cert.outline().keys().stream().anyMatch(named::containsKey)) {
        cert.keyPackets()
            .forEach(key -> named.getOrDefault(key.name(), new ArrayList<>()).add(key));
      }
    }
    certs.replaceAll(
        (fingerprint, cert) ->
            cert.outline().revokers().isEmpty()
                ? cert
                : cert.knowing(
                    cert.outline().revokers().stream()
                        .flatMap(name -> named.getOrDefault(name, List.of()).stream().limit(1))
                        .toList()));
  }

  /** The certificates that it revokes a part of, but for the one with that fingerprint. */
  List<Cert> targets(SignaturePacket revocation, String except) {
    Stream<Cert> candidates =
        revocation.issuers().isEmpty()
            ? certs.stream()
            : revocation.issuers().stream()
                .flatMap(issuer -> revocable.getOrDefault(issuer.id(), List.of()).stream());
    return candidates
        .distinct()
        .filter(cert -> !cert.fingerprint().equals(except) && cert.isRevokedBy(revocation))
        .toList();
  }

  /** By fingerprint, the revocations of each certificate that stand in other ones. */
  Map<String, List<Packet>> strays() {
    Map<String, List<Packet>> strays = new HashMap<>();
    for (Cert holder : certs) {
      for (SignaturePacket revocation : holder.outline().revocations()) {
        for (Cert target : targets(revocation, holder.fingerprint())) {
          strays
              .computeIfAbsent(target.fingerprint(), first -> new ArrayList<>())
              .add(revocation.packet());
        }
      }
    }
    return strays;
  }
}
