package dev.isochron.openpgp.ring;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.isochron.openpgp.base.RefusedException;
import dev.isochron.openpgp.bc.Bcpg;
import dev.isochron.openpgp.bc.KeyHalves;
import dev.isochron.openpgp.packet.KeyPacket;
import dev.isochron.openpgp.packet.Packet;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.bouncycastle.bcpg.PacketTags;
import org.bouncycastle.bcpg.SignatureSubpacketTags;
import org.bouncycastle.openpgp.PGPException;
import org.bouncycastle.openpgp.PGPSignatureGenerator;
import org.bouncycastle.openpgp.PGPSignatureSubpacketGenerator;

/** A primary key, making signatures over the components of the certificate of {@code primary}. */
record Certifier(KeyHalves owner, KeyPacket primary, Instant when) {
  /** GnuPG reads none longer. */
  private static final int LONGEST_USER_ID = 2048;

  /** GnuPG reads no signature with over 10,000 bytes of subpackets. */
  private static final int LONGEST_REASON = 8192;

  static Packet userId(String text) throws RefusedException {
    if (text.isBlank()
        || text.getBytes(UTF_8).length > LONGEST_USER_ID
        || text.chars().anyMatch(Character::isISOControl)) {
      throw new RefusedException(
          "A user ID is one line of text, of 1 to " + LONGEST_USER_ID + " bytes");
    }
    return Packet.of(PacketTags.USER_ID, text.getBytes(UTF_8));
  }

  static void checkReason(String reason) throws RefusedException {
    if (reason.getBytes(UTF_8).length > LONGEST_REASON) {
      throw new RefusedException("A reason is of up to " + LONGEST_REASON + " bytes");
    }
  }

  static PGPSignatureSubpacketGenerator expiring(
      PGPSignatureSubpacketGenerator stated, KeyPacket key, Optional<Instant> expires)
      throws RefusedException {
    stated.removePacketsOfType(SignatureSubpacketTags.KEY_EXPIRE_TIME);
    if (expires.isPresent()) {
      long seconds = Duration.between(key.created(), expires.get()).toSeconds();
      if (!expires.get().isAfter(Instant.now())
          || expires.get().getEpochSecond() >= 1L << 32
          || seconds < 1) { // Zero would be read as never.
        throw new RefusedException("A key must expire in the future, and before February 2106");
      }
      stated.setKeyExpirationTime(false, seconds);
    }
    return stated;
  }

  /** Returns the component, and then its new signature. */
  List<Packet> sign(int type, Packet component, PGPSignatureSubpacketGenerator stated)
      throws IOException, PGPException {
    PGPSignatureGenerator signer = Bcpg.signer(type, owner.key(), owner.secret(), when, stated);
    signer.update(new Component(primary.hashed(), component).subject(owner.key().getVersion()));
    return List.of(component, Packet.split(signer.generate().getEncoded()).get(0));
  }
}
