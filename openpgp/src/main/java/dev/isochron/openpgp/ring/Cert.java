package dev.isochron.openpgp.ring;

import dev.isochron.openpgp.packet.KeyName;
import dev.isochron.openpgp.packet.KeyPacket;
import dev.isochron.openpgp.packet.Packet;
import dev.isochron.openpgp.packet.SignaturePacket;
import java.lang.ref.SoftReference;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * One certificate, with any secret keys. So that a large keyring fits in little memory, it holds
 * only its bytes and an outline; signatures are verified when it is judged. Immutable.
 */
public final class Cert {
  private final byte[] encoded;
  private final Outline outline;
  private final List<KeyPacket> revokers;
  private SoftReference<Canonical> cached = new SoftReference<>(null);

  private Cert(byte[] encoded, Outline outline, List<KeyPacket> revokers) {
    this.encoded = encoded;
    this.outline = outline;
    this.revokers = revokers;
  }

  /** A primary key, and what follows it. */
  static Cert of(List<Packet> packets) {
    return new Cert(Packet.join(packets), Outline.of(packets), List.of());
  }

  Outline outline() {
    return outline;
  }

  public String fingerprint() {
    return outline.keys().get(0).fingerprint();
  }

  /** With any secrets, as they are protected. Not a copy. */
  public byte[] encoded() {
    return encoded;
  }

  /** In canonical form, without secrets or local signatures. */
  public byte[] encodePublic() {
    return Packet.join(canonical(List.of()).publicPackets());
  }

  /** Whether it is in the form of a secret key, even if only with stubs. */
  public boolean isSecret() {
    return outline.isSecret();
  }

  public boolean hasSecrets() {
    return outline.hasSecrets();
  }

  /** Whether some user ID, good or not, has the text in it. */
  boolean mentions(String lowerCase) {
    return outline.userIds().stream()
        .anyMatch(id -> id.toLowerCase(Locale.ROOT).contains(lowerCase));
  }

  Stream<KeyPacket> keyPackets() {
    return Packet.split(encoded).stream()
        .filter(packet -> KeyPacket.isKey(packet.tag()))
        .map(KeyPacket::new);
  }

  /** The same, judged with these keys of the revokers that it names. */
  Cert knowing(List<KeyPacket> revokers) {
    return new Cert(encoded, outline, revokers);
  }

  public View now() {
    return at(Instant.now());
  }

  public View at(Instant when) {
    return View.of(this, canonical(), when);
  }

  /** As it stands now. This keeps nothing, since a listing looks at each certificate once. */
  public View glance() {
    return View.of(this, canonical(List.of()), Instant.now());
  }

  synchronized Canonical canonical() {
    Canonical form = cached.get();
    if (form == null) {
      form = canonical(List.of());
      cached = new SoftReference<>(form);
    }
    return form;
  }

  private Canonical canonical(List<Packet> more) {
    List<Packet> packets = Packet.split(encoded);
    packets.addAll(more);
    return new Canonical(packets, revokers);
  }

  /** All that any of the copies has. */
  Cert merge(List<Cert> copies) {
    List<Packet> more = new ArrayList<>();
    for (Cert copy : copies) {
      if (!Arrays.equals(encoded, copy.encoded)) {
        more.addAll(Packet.split(copy.encoded));
      }
    }
    return plus(more);
  }

  Cert plus(List<Packet> more) {
    return more.isEmpty() ? this : of(canonical(more).packets()).knowing(revokers);
  }

  /** As it would be with those revocations in it. */
  Canonical with(Collection<SignaturePacket> revocations) {
    return canonical(revocations.stream().map(SignaturePacket::packet).toList());
  }

  /** Those of its revokers whose keys are in the keyring. */
  Stream<KeyName> knownRevokers() {
    return revokers.stream().map(KeyPacket::name);
  }

  /** As they come, without their signatures. */
  List<Component> components() {
    List<Packet> packets = Packet.split(encoded);
    byte[] primary = new KeyPacket(packets.get(0)).hashed();
    return packets.stream()
        .filter(packet -> Component.startsAt(packet.tag()))
        .map(each -> new Component(primary, each))
        .toList();
  }
}
