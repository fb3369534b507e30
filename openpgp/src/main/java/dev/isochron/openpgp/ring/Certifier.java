package dev.isochron.openpgp.ring;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.isochron.openpgp.OpenPgpException;
import dev.isochron.openpgp.bc.Bcpg;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.bouncycastle.bcpg.SignatureSubpacketTags;
import org.bouncycastle.openpgp.PGPException;
import org.bouncycastle.openpgp.PGPPublicKey;
import org.bouncycastle.openpgp.PGPSignature;
import org.bouncycastle.openpgp.PGPSignatureGenerator;
import org.bouncycastle.openpgp.PGPSignatureSubpacketGenerator;

/**
 * A primary key, making signatures over keys and user IDs. Each method returns the key it signed.
 */
record Certifier(Unlocker.Pair owner, Instant when) {
  /** GnuPG reads none longer. */
  private static final int LONGEST_USER_ID = 2048;

  static void checkUserId(String userId) throws OpenPgpException {
    if (userId.isBlank()
        || userId.getBytes(UTF_8).length > LONGEST_USER_ID
        || userId.chars().anyMatch(Character::isISOControl)) {
      throw new OpenPgpException(
          "A user ID is one line of text, of 1 to " + LONGEST_USER_ID + " bytes");
    }
  }

  static PGPSignatureSubpacketGenerator expiring(
      PGPSignatureSubpacketGenerator stated, PGPPublicKey key, Optional<Instant> expires)
      throws OpenPgpException {
    stated.removePacketsOfType(SignatureSubpacketTags.KEY_EXPIRE_TIME);
    if (expires.isPresent()) {
      if (!expires.get().isAfter(Instant.now()) || expires.get().getEpochSecond() >= 1L << 32) {
        throw new OpenPgpException("A key must expire in the future, and before February 2106");
      }
      stated.setKeyExpirationTime(
          false, Duration.between(key.getCreationTime().toInstant(), expires.get()).toSeconds());
    }
    return stated;
  }

  PGPPublicKey sign(
      int type, PGPPublicKey key, String userId, PGPSignatureSubpacketGenerator stated)
      throws PGPException {

    return PGPPublicKey.addCertification(
        key, userId, signer(type, stated).generateCertification(userId, key));
  }

  PGPPublicKey signDirectly(PGPPublicKey key, PGPSignatureSubpacketGenerator stated)
      throws PGPException {
    return PGPPublicKey.addCertification(
        key, signer(PGPSignature.DIRECT_KEY, stated).generateCertification(key));
  }

  PGPPublicKey bind(PGPPublicKey subkey, PGPSignatureSubpacketGenerator stated)
      throws PGPException {
    return PGPPublicKey.addCertification(
        subkey,
        signer(PGPSignature.SUBKEY_BINDING, stated).generateCertification(owner.key(), subkey));
  }

  private PGPSignatureGenerator signer(int type, PGPSignatureSubpacketGenerator stated)
      throws PGPException {
    return Bcpg.signer(type, owner.key(), owner.secret(), when, stated);
  }
}
