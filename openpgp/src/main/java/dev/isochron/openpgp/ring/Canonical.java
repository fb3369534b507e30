package dev.isochron.openpgp.ring;

import dev.isochron.openpgp.bc.ParsedKey;
import dev.isochron.openpgp.packet.KeyName;
import dev.isochron.openpgp.packet.KeyPacket;
import dev.isochron.openpgp.packet.Packet;
import dev.isochron.openpgp.packet.SignaturePacket;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.bouncycastle.bcpg.PacketTags;
import org.bouncycastle.bcpg.SignatureSubpacketTags;
import org.bouncycastle.openpgp.PGPSignature;
import org.jspecify.annotations.Nullable;

/**
 * A certificate in the one form that is judged. Anyone can reorder, repeat and add to a
 * certificate's packets, so their places mean nothing: here each component stands once, in the
 * order of RFC 9580 §10.1, and each self-signature stands with what it is found to sign.
 */
final class Canonical {
  /** A signature, and the component that it came after, or the only one that it can be over. */
  private record Placed(SignaturePacket signature, Component place) {}

  private final ParsedKey primaryKey;
  private final List<Component> components;
  private final Map<String, Packet> unknown = new LinkedHashMap<>();
  private final Set<String> verified = new HashSet<>();

  /** Each revoker, by its fingerprint and by its ID alone. */
  private final Set<KeyName> designated = new HashSet<>();

  private final boolean settled;

  /**
   * @param packets a primary key first; it may come again, as when two copies are merged
   * @param revokers keys that the certificate may have designated
   */
  Canonical(List<Packet> packets, List<KeyPacket> revokers) {
    primaryKey = new ParsedKey(new KeyPacket(packets.get(0)));
    List<Placed> signatures = new ArrayList<>();
    components = gather(packets, signatures);
    Search search =
        new Search(components, packets.stream().mapToLong(each -> each.body().length).sum());
    // The bindings come first, as they say which components matter, and who may revoke them.
    List<Placed> revocations = new ArrayList<>();
    for (Placed each : signatures) {
      if (each.signature.isRevocation()) {
        revocations.add(each);
      } else if (!hasVerified(each.signature)) {
        place(
            each,
            mayBeOwn(each.signature)
                ? search.forBinding(each.signature, each.place, primaryKey)
                : null);
      }
    }
    noteRevokers();
    placeRevocations(revocations, revokers, search);
    settled = search.isComplete();
  }

  /** A revoker stays one for good, or a thief could dismiss it with a newer self-signature. */
  private void noteRevokers() {
    components.stream()
        .filter(component -> !component.isSubkey())
        .flatMap(component -> component.bindings.stream())
        .flatMap(binding -> binding.revokers().stream())
        .forEach(revoker -> designated.addAll(List.of(revoker, KeyName.of(revoker.id()))));
  }

  private void placeRevocations(List<Placed> revocations, List<KeyPacket> revokers, Search search) {
    List<ParsedKey> entitled =
        Stream.concat(
                Stream.of(primaryKey),
                revokers.stream().filter(key -> designates(key.name())).map(ParsedKey::new))
            .toList();
    Map<Long, ParsedKey> byId = new HashMap<>();
    entitled.forEach(key -> byId.putIfAbsent(key.packet().name().id(), key));
    List<Component> bound =
        components.stream()
            .filter(each -> each.equals(primary()) || !each.bindings.isEmpty())
            .toList();
    for (Placed each : revocations) {
      SignaturePacket signature = each.signature;
      // A revoker that withdraws a certification means its own, and not the owner's.
      boolean ofCertification = signature.revokesCertification();
      List<ParsedKey> issuers = ofCertification ? List.of(primaryKey) : entitled;
      ParsedKey named =
          ofCertification
              ? primaryKey
              : signature.issuers().stream()
                  .flatMap(issuer -> Stream.ofNullable(byId.get(issuer.id())))
                  .findFirst()
                  .orElse(primaryKey);
      if (!hasVerified(signature)) {
        place(
            each,
            search.forRevocation(
                signature, each.place, bound, named, issuers, mayBeOwn(signature)));
      }
    }
  }

  private List<Component> gather(List<Packet> packets, List<Placed> signatures) {
    byte[] primary = primaryKey.packet().hashed();
    Map<String, Component> found = new LinkedHashMap<>();
    Component current = new Component(primary, packets.get(0));
    for (Packet packet : packets) {
      int tag = packet.tag();
      if (Component.startsAt(tag)) {
        Component copy = new Component(primary, packet);
        current = found.computeIfAbsent(copy.identity(), first -> copy);
        current.takeSecretOf(copy);
      } else if (tag == PacketTags.SIGNATURE) {
        SignaturePacket signature = SignaturePacket.parse(packet).orElse(null);
        if (signature == null) {
          current.signatures.putIfAbsent(packet.identity(), packet);
        } else {
          signatures.add(
              new Placed(
                  signature,
                  isOverKeyAlone(signature) ? found.values().iterator().next() : current));
        }
      } else if (tag != PacketTags.MARKER && tag != PacketTags.PADDING && tag != PacketTags.TRUST) {
        unknown.putIfAbsent(packet.identity(), packet);
      }
    }
    return found.values().stream().sorted(Comparator.comparing(Component::isSubkey)).toList();
  }

  private boolean mayBeOwn(SignaturePacket signature) {
    return signature.issuers().isEmpty() || signature.names(primaryKey.packet().name());
  }

  /** Whatever covers nothing stays where it stood, and counts for nothing. */
  private void place(Placed placed, @Nullable Component covered) {
    SignaturePacket signature = placed.signature;
    Packet packet = signature.packet();
    if (covered != null) {
      verified.add(packet.identity());
      (signature.isRevocation() ? covered.revocations : covered.bindings).add(signature);
    }
    Objects.requireNonNullElse(covered, placed.place)
        .signatures
        .putIfAbsent(packet.identity(), packet);
  }

  private static boolean isOverKeyAlone(SignaturePacket signature) {
    return signature.type() == PGPSignature.KEY_REVOCATION
        || signature.type() == PGPSignature.DIRECT_KEY;
  }

  boolean designates(KeyName revoker) {
    return designated.contains(revoker);
  }

  /** False if it has so many false revocations that a true one among them cannot be ruled out. */
  boolean isSettled() {
    return settled;
  }

  boolean hasVerified(SignaturePacket signature) {
    return verified.contains(signature.packet().identity());
  }

  ParsedKey primaryKey() {
    return primaryKey;
  }

  Component primary() {
    return components.get(0);
  }

  /** The primary key, then the user IDs and attributes, then the subkeys. */
  List<Component> components() {
    return components;
  }

  /** All but markers, padding and GnuPG's trust packets, which say nothing of the certificate. */
  List<Packet> packets() {
    List<Packet> packets = new ArrayList<>();
    for (Component component : components) {
      packets.add(component.packet());
      packets.addAll(signaturesOf(component));
    }
    packets.addAll(unknown.values());
    return packets;
  }

  /** Without secrets or local signatures, or unknown packets, which could be either. */
  List<Packet> publicPackets() {
    List<Packet> packets = new ArrayList<>();
    for (Component component : components) {
      KeyPacket key = component.key();
      Packet packet = key == null ? component.packet() : key.publicPacket().orElse(null);
      if (packet != null) {
        packets.add(packet);
        signaturesOf(component).stream().filter(each -> !isLocal(each)).forEach(packets::add);
      } else if (component.equals(primary())) {
        break;
      }
    }
    return packets;
  }

  /** §10.1.1 has the primary key's revocations before its other signatures. */
  private List<Packet> signaturesOf(Component component) {
    List<Packet> signatures = new ArrayList<>(component.signatures.values());
    if (component.equals(primary())) {
      signatures.sort(
          Comparator.comparing(
              each -> SignaturePacket.parse(each).filter(SignaturePacket::isRevocation).isEmpty()));
    }
    return signatures;
  }

  /** §5.2.3.19. A revocation that counts is never held back. */
  private boolean isLocal(Packet packet) {
    return SignaturePacket.parse(packet)
        .filter(each -> each.stated(SignatureSubpacketTags.EXPORTABLE).isPresent())
        .filter(each -> each.octet(SignatureSubpacketTags.EXPORTABLE) == 0)
        .filter(each -> !each.isRevocation() || !hasVerified(each))
        .isPresent();
  }
}
