package dev.isochron.openpgp.ring;

import dev.isochron.openpgp.packet.Packet;
import dev.isochron.openpgp.packet.SignaturePacket;
import org.bouncycastle.bcpg.SignatureSubpacketTags;

/** A user ID, with the self-signature that counts. */
record UserId(Packet packet, SignaturePacket binding) {
  String text() {
    return Component.text(packet);
  }

  boolean isMarkedPrimary() {
    return binding.octet(SignatureSubpacketTags.PRIMARY_USER_ID) != 0;
  }
}
