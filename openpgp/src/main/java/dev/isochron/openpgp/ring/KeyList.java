package dev.isochron.openpgp.ring;

import dev.isochron.openpgp.base.RefusedException;
import dev.isochron.openpgp.bc.Bcpg;
import dev.isochron.openpgp.packet.Header;
import dev.isochron.openpgp.packet.KeyPacket;
import dev.isochron.openpgp.packet.Packet;
import dev.isochron.openpgp.packet.SignaturePacket;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.bouncycastle.bcpg.PacketTags;

/**
 * What a file of keys holds, RFC 9580 §3.6. Only the packets' framing must be sound.
 *
 * @param revocations those that come before any certificate
 */
public record KeyList(List<Cert> certs, List<SignaturePacket> revocations) {
  private static final Set<Integer> OF_MESSAGES =
      Set.of(
          PacketTags.PUBLIC_KEY_ENC_SESSION,
          PacketTags.SYMMETRIC_KEY_ENC_SESSION,
          PacketTags.ONE_PASS_SIGNATURE,
          PacketTags.COMPRESSED_DATA,
          PacketTags.SYMMETRIC_KEY_ENC,
          PacketTags.LITERAL_DATA,
          PacketTags.SYM_ENC_INTEGRITY_PRO,
          PacketTags.AEAD_ENC_DATA);

  public static KeyList of(Cert cert) {
    return new KeyList(List.of(cert), List.of());
  }

  /** A certificate that {@code known} has, byte for byte, is shared and not held twice. */
  public static KeyList read(InputStream packets, Ring known) throws IOException {
    return Bcpg.attempt("read the keys", () -> readAll(packets, known));
  }

  private static KeyList readAll(InputStream in, Ring known) throws IOException {
    KeyList found = new KeyList(new ArrayList<>(), new ArrayList<>());
    List<Packet> current = new ArrayList<>();
    long room = Ring.LIMIT;
    for (Header header = Header.read(in); header != null; header = Header.read(in)) {
      int tag = header.tag();
      if (OF_MESSAGES.contains(tag)) {
        throw notKeys();
      }
      Packet packet = header.readBody(in, Ring.LIMIT);
      room -= header.encoded().length + packet.body().length;
      if (room < 0) {
        throw new RefusedException("The keys are over the limit of " + Ring.LIMIT + " bytes");
      }
      if (KeyPacket.isPrimary(tag)) {
        found.finish(current, known);
      }
      if (KeyPacket.isPrimary(tag) || !current.isEmpty()) {
        current.add(packet);
      } else if (tag == PacketTags.SIGNATURE) {
        found.revocations.add(
            SignaturePacket.parse(packet)
                .filter(SignaturePacket::isRevocation)
                .orElseThrow(
                    () ->
                        new RefusedException(
                            "The data is a signature, not a key or a revocation")));
      } else if (!Header.isFiller(tag) && tag != PacketTags.TRUST) {
        throw notKeys();
      }
    }
    found.finish(current, known);
    return found;
  }

  private void finish(List<Packet> packets, Ring known) {
    if (!packets.isEmpty()) {
      certs.add(known.shared(Cert.of(packets)));
      packets.clear();
    }
  }

  private static RefusedException notKeys() {
    return new RefusedException(
        "The data is an OpenPGP message, or has packets out of order: it is not a list of keys");
  }
}
