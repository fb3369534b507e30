package dev.isochron.openpgp.ring;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.isochron.openpgp.bc.Bcpg;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Date;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntPredicate;
import org.bouncycastle.openpgp.PGPException;
import org.bouncycastle.openpgp.PGPPublicKey;
import org.bouncycastle.openpgp.PGPPublicKeyRing;
import org.bouncycastle.openpgp.PGPSignature;
import org.bouncycastle.openpgp.api.OpenPGPCertificate;

/**
 * The parts of a certificate that bcpg should judge, each where it belongs. Anyone can append
 * packets to a certificate, and bcpg would let a key's signature bind a user ID, let a stranger's
 * signature unbind the subkeys, and miss a revocation that comes last.
 *
 * @param revocations the primary key with its own revocations alone, so that they do not reach back
 *     and unbind the subkeys of earlier times
 */
record SelfSignatures(OpenPGPCertificate bindings, OpenPGPCertificate revocations) {
  static SelfSignatures of(List<PGPPublicKey> keys) throws PGPException {
    PGPPublicKey given = keys.get(0);
    PGPPublicKey primary = bare(given);
    for (PGPSignature signature :
        own(given, given.getKeySignatures(), type -> type == PGPSignature.DIRECT_KEY)) {
      primary = PGPPublicKey.addCertification(primary, signature);
    }
    for (Iterator<byte[]> ids = given.getRawUserIDs(); ids.hasNext(); ) {
      byte[] id = ids.next();
      boolean isUtf8 = Arrays.equals(id, new String(id, UTF_8).getBytes(UTF_8));
      for (PGPSignature signature :
          own(given, given.getSignaturesForID(id), type -> isUtf8 && isForUserId(type))) {
        primary = PGPPublicKey.addCertification(primary, id, signature);
      }
    }
    List<PGPPublicKey> bound = new ArrayList<>(keys);
    bound.set(0, primary);
    PGPPublicKey revoked = bare(given);
    for (PGPPublicKey key : keys) {
      for (PGPSignature signature :
          own(given, key.getSignatures(), type -> type == PGPSignature.KEY_REVOCATION)) {
        revoked = PGPPublicKey.addCertification(revoked, signature);
      }
    }
    return new SelfSignatures(verify(bound), verify(List.of(revoked)));
  }

  private static boolean isForUserId(int type) {
    return PGPSignature.isCertification(type) || type == PGPSignature.CERTIFICATION_REVOCATION;
  }

  private static PGPPublicKey bare(PGPPublicKey key) throws PGPException {
    return new PGPPublicKey(key.getPublicKeyPacket(), Bcpg.FINGERPRINTS);
  }

  private static List<PGPSignature> own(
      PGPPublicKey primary, Iterator<PGPSignature> signatures, IntPredicate types) {
    List<PGPSignature> own = new ArrayList<>();
    signatures.forEachRemaining(own::add);
    own.removeIf(
        signature ->
            !types.test(signature.getSignatureType())
                || !signature.hasKeyIdentifier(primary.getKeyIdentifier()));
    return own;
  }

  private static OpenPGPCertificate verify(List<PGPPublicKey> keys) {
    return new OpenPGPCertificate(new PGPPublicKeyRing(keys), Bcpg.OPERATORS);
  }

  boolean isRevokedAt(Date date) {
    return revocations.getPrimaryKey().getLatestKeyRevocationSelfSignature(date) != null;
  }
}
