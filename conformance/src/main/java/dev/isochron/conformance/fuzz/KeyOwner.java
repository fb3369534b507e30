package dev.isochron.conformance.fuzz;

import dev.isochron.engine.core.Bytes;
import dev.isochron.openpgp.base.SecretSource;
import dev.isochron.openpgp.packet.KeyPacket;
import dev.isochron.openpgp.packet.Packet;
import dev.isochron.openpgp.packet.SignaturePacket;
import dev.isochron.openpgp.packet.Use;
import dev.isochron.openpgp.ring.KeyView;
import dev.isochron.openpgp.ring.Ring;
import dev.isochron.openpgp.ring.Unlocker;
import dev.isochron.testkit.Providers;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.Signature;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bouncycastle.bcpg.PacketTags;

/**
 * The owner of one Ed25519 key among the seeds, who signs whatever the fuzzer writes. Nothing in a
 * signature is looked at until it verifies, and anyone can make a key and sign nonsense with it.
 */
final class KeyOwner {
  private static final byte[] BITS = {1, 0};

  private final byte[] primary;
  private final Signature signer = Signature.getInstance("Ed25519", Providers.ISOCHRON);

  KeyOwner(Ring ring, String id) throws IOException, GeneralSecurityException {
    KeyView key = ring.find(id).named();
    primary = key.packet().hashed();
    signer.initSign(new Unlocker(SecretSource.NONE).first(List.of(key), Use.CERTIFY).secret());
  }

  /**
   * In this key's certificate, signs each signature afresh, but for those with an odd last byte.
   */
  byte[] signAgain(byte[] input) throws GeneralSecurityException {
    List<Packet> packets = Packets.in(input);
    int framed = Packet.join(packets).length;
    boolean ours = false;
    byte[] component = Bytes.EMPTY;
    for (int i = 0; i < packets.size(); i++) {
      Packet packet = packets.get(i);
      byte[] body = packet.body();
      if (KeyPacket.isPrimary(packet.tag())) {
        ours = Arrays.equals(new KeyPacket(packet).hashed(), primary);
        component = Bytes.EMPTY;
      } else if (KeyPacket.isKey(packet.tag())) {
        component = new KeyPacket(packet).hashed();
      } else if (packet.tag() == PacketTags.USER_ID) {
        component =
            ByteBuffer.allocate(5 + body.length)
                .put((byte) 0xb4)
                .putInt(body.length)
                .put(body)
                .array();
      } else if (ours && body.length > 0 && body[body.length - 1] % 2 == 0) {
        packets.set(i, signed(packet, Bytes.concat(primary, component)));
      }
    }
    return Bytes.concat(Packet.join(packets), Arrays.copyOfRange(input, framed, input.length));
  }

  private Packet signed(Packet packet, byte[] subject) throws GeneralSecurityException {
    Optional<SignaturePacket> read =
        SignaturePacket.parse(packet).filter(each -> each.version() == 4);
    Optional<byte[]> digest = read.flatMap(each -> each.digest(subject));
    if (digest.isEmpty()) {
      return packet;
    }
    signer.update(digest.get());
    byte[] value = signer.sign();
    return Packet.of(
        PacketTags.SIGNATURE,
        Bytes.concat(
            Arrays.copyOf(packet.body(), packet.body().length - read.get().value().length - 2),
            Arrays.copyOf(digest.get(), 2),
            BITS,
            Arrays.copyOf(value, 32),
            BITS,
            Arrays.copyOfRange(value, 32, 64)));
  }
}
