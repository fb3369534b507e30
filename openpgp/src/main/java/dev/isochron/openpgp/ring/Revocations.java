package dev.isochron.openpgp.ring;

import dev.isochron.openpgp.packet.KeyName;
import dev.isochron.openpgp.packet.KeyPacket;
import dev.isochron.openpgp.packet.SignaturePacket;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds the certificate that a revocation is meant for. Files are often joined end to end, so it
 * may stand in another, and it may be by a designated revoker (RFC 9580 §5.2.3.23).
 */
final class Revocations {
  /** A signature has one issuer, which it names once or twice. */
  private static final int MOST_ISSUERS = 4;

  /** More than any key that Isochron has. A revoker is read again for each certificate. */
  private static final int LONGEST_REVOKER = 1 << 15;

  /** A revocation, and the fingerprint of the certificate that it stands in, if any. */
  private record Held(SignaturePacket revocation, String holder) {}

  /** By the ID of the issuer. */
  private final Map<Long, List<Held>> named = new HashMap<>();

  /** Likewise, but without those that seem to be where they belong. No issuer counts as zero. */
  private final Map<Long, List<Held>> homeless = new HashMap<>();

  private final Effort effort;
  private boolean complete = true;

  /**
   * Takes those that stand alone, and those within the holders.
   *
   * @param keyring all the certificates that they will be offered to
   */
  Revocations(List<SignaturePacket> alone, Collection<Cert> holders, Collection<Cert> keyring) {
    effort = Effort.across(keyring.stream().mapToLong(cert -> cert.encoded().length).sum());
    alone.forEach(each -> add(new Held(each, ""), false));
    for (Cert holder : holders) {
      List<SignaturePacket> revocations = holder.outline().revocations();
      List<Component> components = revocations.isEmpty() ? List.of() : holder.components();
      Effort own = Effort.paidBy(holder.encoded().length);
      for (SignaturePacket each : revocations) {
        add(new Held(each, holder.fingerprint()), own.seemsToCoverAny(each, components));
      }
    }
  }

  /** False if there were so many that {@link #of} may have missed one. */
  boolean isComplete() {
    return complete && !effort.isSpent();
  }

  private void add(Held held, boolean atHome) {
    List<Long> ids =
        held.revocation.issuers().stream().map(KeyName::id).distinct().limit(MOST_ISSUERS).toList();
    ids.forEach(id -> named.computeIfAbsent(id, first -> new ArrayList<>()).add(held));
    if (!atHome) {
      for (long id : ids.isEmpty() ? List.of(KeyName.HIDDEN.id()) : ids) {
        homeless.computeIfAbsent(id, first -> new ArrayList<>()).add(held);
      }
    }
  }

  /** Gives each certificate the keys of its revokers, so far as the others have them. */
  static void introduce(Map<String, Cert> certs) {
    Map<KeyName, List<KeyPacket>> keys = new HashMap<>();
    for (Cert cert : certs.values()) {
      cert.outline().revokers().forEach(name -> keys.put(name, new ArrayList<>()));
    }
    for (Cert cert : certs.values()) {
      if (cert.outline().keys().stream().anyMatch(keys::containsKey)) {
        cert.keyPackets()
            .filter(key -> key.packet().body().length <= LONGEST_REVOKER)
            .forEach(key -> keys.getOrDefault(key.name(), new ArrayList<>()).add(key));
      }
    }
    certs.replaceAll(
        (fingerprint, cert) ->
            cert.outline().revokers().isEmpty()
                ? cert
                : cert.knowing(
                    cert.outline().revokers().stream()
                        .flatMap(name -> keys.getOrDefault(name, List.of()).stream().limit(1))
                        .toList()));
  }

  /** Those that revoke a part of the certificate, and do not stand in it. */
  List<SignaturePacket> of(Cert target) {
    Outline outline = target.outline();
    // Before version 4, any number of keys can be given one ID. None of them is valid.
    List<Held> own =
        outline.version() < 4
            ? List.of()
            : named.getOrDefault(outline.keys().get(0).id(), List.of());
    List<List<Held>> others =
        Stream.concat(outline.revokers().stream(), Stream.of(KeyName.HIDDEN))
            .map(issuer -> homeless.getOrDefault(issuer.id(), List.of()))
            .toList();
    if (others.stream().allMatch(List::isEmpty) && elsewhere(own, target).findAny().isEmpty()) {
      return List.of();
    }
    List<Component> components = target.components();
    Set<SignaturePacket> likely = new LinkedHashSet<>();
    // Most certification revocations withdraw what was said of another's user ID.
    Effort sifting = Effort.paidBy(target.encoded().length);
    elsewhere(own, target)
        .filter(
            each ->
                !each.revokesCertification()
                    || sifting.seemsToCoverAny(each, components)
                    || sifting.isSpent())
        .forEach(likely::add);
    for (List<Held> group : others) {
      group.stream()
          .takeWhile(each -> effort.affordsGlance())
          .filter(each -> !each.holder.equals(target.fingerprint()))
          .map(Held::revocation)
          .filter(each -> effort.seemsToCoverAny(each, components) && effort.affordsTaking(each))
          .forEach(likely::add);
    }
    return likely.isEmpty() ? List.of() : confirmed(likely, target);
  }

  private List<SignaturePacket> confirmed(Set<SignaturePacket> likely, Cert target) {
    Canonical form = target.with(likely);
    complete &= form.isSettled() || !target.canonical().isSettled();
    Set<Long> known = target.knownRevokers().map(KeyName::id).collect(Collectors.toSet());
    // A revoker's key may be imported after its revocation, which must then be here.
    Predicate<SignaturePacket> awaitsItsKey =
        each ->
            !each.revokesCertification()
                && each.issuers().stream()
                    .filter(form::designates)
                    .limit(1)
                    .anyMatch(revoker -> !known.contains(revoker.id()))
                && effort.seemsToCoverAny(each, form.components());
    return likely.stream()
        .filter(each -> form.hasVerified(each) || awaitsItsKey.test(each))
        .toList();
  }

  private static Stream<SignaturePacket> elsewhere(List<Held> all, Cert target) {
    return all.stream()
        .filter(each -> !each.holder.equals(target.fingerprint()))
        .map(Held::revocation);
  }
}
