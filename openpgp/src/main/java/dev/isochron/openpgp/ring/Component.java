package dev.isochron.openpgp.ring;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.isochron.engine.core.Bytes;
import dev.isochron.openpgp.packet.KeyPacket;
import dev.isochron.openpgp.packet.Packet;
import dev.isochron.openpgp.packet.SignaturePacket;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bouncycastle.bcpg.PacketTags;
import org.bouncycastle.openpgp.PGPSignature;
import org.jspecify.annotations.Nullable;

/**
 * A primary key, user ID, user attribute or subkey, with its signatures: RFC 9580 §10.1. Only
 * {@link Canonical} changes it, while that is being made.
 */
final class Component {
  /** Every signature that stands here, once, whoever made it. */
  final Map<String, Packet> signatures = new LinkedHashMap<>();

  /** The primary key's signatures that are mathematically good, but for revocations. */
  final List<SignaturePacket> bindings = new ArrayList<>();

  /** Those that are mathematically good, by the primary key or a revoker that it designates. */
  final List<SignaturePacket> revocations = new ArrayList<>();

  private final byte[] primary;
  private Packet packet;
  private @Nullable KeyPacket key;

  /**
   * Takes the primary key as it is hashed, which comes before every other component in a
   * signature's subject.
   */
  Component(byte[] primary, Packet packet) {
    this.primary = KeyPacket.isPrimary(packet.tag()) ? Bytes.EMPTY : primary;
    this.packet = packet;
    key = KeyPacket.isKey(packet.tag()) ? new KeyPacket(packet) : null;
  }

  static boolean startsAt(int tag) {
    return KeyPacket.isKey(tag) || tag == PacketTags.USER_ID || tag == PacketTags.USER_ATTRIBUTE;
  }

  /** Old user IDs are often in Latin-1. */
  static String text(Packet userId) {
    String text = new String(userId.body(), UTF_8);
    return Arrays.equals(text.getBytes(UTF_8), userId.body())
        ? text
        : new String(userId.body(), ISO_8859_1);
  }

  Packet packet() {
    return packet;
  }

  @Nullable KeyPacket key() {
    return key;
  }

  boolean isSubkey() {
    return key != null && !key.isPrimary();
  }

  /** The same for each copy of it, public or secret. */
  String identity() {
    return (key == null
            ? packet
            : Packet.of(
                key.isPrimary() ? PacketTags.PUBLIC_KEY : PacketTags.PUBLIC_SUBKEY, key.hashed()))
        .identity();
  }

  /** About how much a signature hashes. */
  long subjectLength() {
    return (long) primary.length + packet.body().length;
  }

  /** A secret that is here is never replaced: another could be a forgery. */
  void takeSecretOf(Component copy) {
    if (key != null
        && copy.key != null
        && !key.hasSecret()
        && (copy.key.hasSecret() || (copy.key.isSecret() && !key.isSecret()))) {
      packet = copy.packet;
      key = copy.key;
    }
  }

  /** Whether a signature of its type can be over this: §5.2.1. */
  boolean admits(SignaturePacket signature) {
    return switch (signature.type()) {
      case PGPSignature.DIRECT_KEY, PGPSignature.KEY_REVOCATION -> key != null && !isSubkey();
      case PGPSignature.SUBKEY_BINDING, PGPSignature.SUBKEY_REVOCATION -> isSubkey();
      case PGPSignature.CERTIFICATION_REVOCATION -> !isSubkey();
      default -> key == null && PGPSignature.isCertification(signature.type());
    };
  }

  /** Whether a signature that it {@link #admits} also fits by the unsigned start of its digest. */
  boolean seemsCoveredBy(SignaturePacket signature) {
    return signature.seemsToCover(subject(signature.version()));
  }

  /** What a signature of that version hashes, §5.2.4. */
  byte[] subject(int version) {
    if (key != null) {
      return Bytes.concat(primary, key.hashed());
    }
    byte[] header =
        ByteBuffer.allocate(5)
            .put((byte) (packet.tag() == PacketTags.USER_ID ? 0xb4 : 0xd1))
            .putInt(packet.body().length)
            .array();
    return Bytes.concat(primary, version < 4 ? Bytes.EMPTY : header, packet.body());
  }
}
