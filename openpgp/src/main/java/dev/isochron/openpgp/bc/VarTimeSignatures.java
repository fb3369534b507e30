package dev.isochron.openpgp.bc;

import dev.isochron.engine.core.Bytes;
import dev.isochron.openpgp.packet.SignatureHash;
import dev.isochron.openpgp.packet.SignaturePacket;
import dev.isochron.spi.der.AlgorithmId;
import dev.isochron.spi.der.Der;
import dev.isochron.spi.digest.HashNames;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.PublicKey;
import java.security.Signature;
import java.security.interfaces.ECKey;
import java.security.interfaces.EdECKey;
import java.security.interfaces.RSAKey;
import java.util.Arrays;
import java.util.List;
import org.bouncycastle.bcpg.DSAPublicBCPGKey;
import org.bouncycastle.bcpg.PublicKeyAlgorithmTags;
import org.bouncycastle.util.BigIntegers;

/** Checks a signature against a digest, RFC 9580 §5.2.3.1 to §5.2.3.5. All of it is public. */
final class VarTimeSignatures {
  /** A larger key could only be meant to waste time. */
  private static final int LARGEST_DSA_BITS = 4096;

  private static final int LARGEST_DSA_ORDER_BITS = 512;

  /** A genuine number has more leading zero bytes once in 2⁶⁴. A short one is cheap to send. */
  private static final int MOST_ZEROS_DROPPED = 8;

  private VarTimeSignatures() {}

  @SuppressWarnings("deprecation") // EDDSA_LEGACY
  static boolean verify(PublicKey key, SignaturePacket signature, byte[] digest) {
    try {
      if (key instanceof RSAKey rsa) {
        String hash = HashNames.of(SignatureHash.numbered(signature.hash()).orElseThrow()).oid();
        return check(
            "NONEwithRSA",
            key,
            Der.sequence(AlgorithmId.withNull(hash).encode(), Der.octetString(digest)),
            widened(signature.numbers(1), rsa.getModulus().bitLength()));
      }
      if (key instanceof ECKey ec && signature.algorithm() == PublicKeyAlgorithmTags.ECDSA) {
        return check(
            "NONEwithECDSAinP1363Format",
            key,
            digest,
            widened(signature.numbers(2), ec.getParams().getOrder().bitLength()));
      }
      if (key instanceof EdECKey edwards) {
        String curve = edwards.getParams().getName();
        return check(
            curve,
            key,
            digest,
            signature.algorithm() == PublicKeyAlgorithmTags.EDDSA_LEGACY
                ? widened(signature.numbers(2), curve.equals("Ed448") ? 456 : 256)
                : signature.value());
      }
      return false;
    } catch (GeneralSecurityException | IllegalArgumentException malformed) {
      return false;
    }
  }

  private static boolean check(String algorithm, PublicKey key, byte[] data, byte[] value)
      throws GeneralSecurityException {
    Signature verifier = Signature.getInstance(algorithm, BcNames.ISOCHRON);
    verifier.initVerify(key);
    verifier.update(data);
    return verifier.verify(value);
  }

  /** OpenPGP drops leading zeros. A number that is too long or too short throws. */
  private static byte[] widened(List<byte[]> numbers, int bits) {
    if (numbers.isEmpty()
        || numbers.stream().anyMatch(each -> each.length < bits / 8 - MOST_ZEROS_DROPPED)) {
      throw new IllegalArgumentException("A signature's number is too short");
    }
    return Bytes.concat(
        numbers.stream()
            .map(each -> BigIntegers.asUnsignedByteArray((bits + 7) / 8, new BigInteger(1, each)))
            .toArray(byte[][]::new));
  }

  /** FIPS 186-4 §4.7. DSA grants nothing here, but an old key may be a new one's revoker. */
  static boolean verifyDsa(DSAPublicBCPGKey key, SignaturePacket signature, byte[] digest) {
    BigInteger p = key.getP();
    BigInteger q = key.getQ();
    List<BigInteger> pair =
        signature.numbers(2).stream()
            .map(each -> new BigInteger(1, each))
            .filter(each -> each.signum() > 0 && each.compareTo(q) < 0)
            .toList();
    if (pair.size() != 2
        || p.bitLength() > LARGEST_DSA_BITS
        || q.bitLength() > LARGEST_DSA_ORDER_BITS
        || q.compareTo(p) >= 0
        || !pair.get(1).gcd(q).equals(BigInteger.ONE)) {
      return false;
    }
    BigInteger w = pair.get(1).modInverse(q);
    BigInteger z =
        new BigInteger(1, Arrays.copyOf(digest, Math.min(digest.length, q.bitLength() / 8)));
    BigInteger u1 = z.multiply(w).mod(q);
    BigInteger u2 = pair.get(0).multiply(w).mod(q);
    BigInteger v = key.getG().modPow(u1, p).multiply(key.getY().modPow(u2, p)).mod(p).mod(q);
    return v.equals(pair.get(0));
  }
}
