package dev.isochron.engine.curve;

import static dev.isochron.engine.Inputs.flipped;
import static dev.isochron.testkit.BigIntegers.littleEndian;
import static org.bouncycastle.util.BigIntegers.asUnsignedByteArray;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.hash.HashAlgorithm;
import dev.isochron.testkit.Seeded;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.bouncycastle.asn1.x9.ECNamedCurveTable;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.params.ECDomainParameters;
import org.bouncycastle.crypto.params.ECPrivateKeyParameters;
import org.bouncycastle.crypto.signers.ECDSASigner;
import org.bouncycastle.crypto.signers.HMacDSAKCalculator;
import org.bouncycastle.math.ec.ECPoint;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** ECDSA on every curve, against Bouncy Castle's RFC 6979. */
@Tag("kernels")
class EcdsaTest {
  private final Seeded random = new Seeded("ecdsa");

  @ParameterizedTest
  @EnumSource
  void signsAndVerifies(Curve curve) {
    ECDomainParameters domain =
        new ECDomainParameters(ECNamedCurveTable.getByName(curve.standardName()));
    BigInteger n = domain.getN();
    int length = curve.length();
    BigInteger d = new BigInteger(n.bitLength() - 1, random);
    byte[] privateKey = littleEndian(d, length);
    ECPoint q = domain.getG().multiply(d).normalize();
    PointRoutines.Verifier verifier =
        curve
            .routines()
            .verifierVarTime(
                Bytes.concat(
                    littleEndian(q.getXCoord().toBigInteger(), length),
                    littleEndian(q.getYCoord().toBigInteger(), length)));
    ECDSASigner oracle = new ECDSASigner(new HMacDSAKCalculator(new SHA256Digest()));
    oracle.init(true, new ECPrivateKeyParameters(d, domain));

    // Digests shorter and longer than the order, and one that is greater than it.
    for (byte[] digest :
        List.of(random.bytes(20), random.bytes(67), Bytes.hex("ff".repeat(length)))) {
      BigInteger[] rs = oracle.generateSignature(digest);
      byte[] signature =
          Bytes.concat(asUnsignedByteArray(length, rs[0]), asUnsignedByteArray(length, rs[1]));
      assertArrayEquals(
          signature, Ecdsa.sign(curve, privateKey, digest, HashAlgorithm.SHA_256, Bytes.EMPTY));
      byte[] hedged =
          Ecdsa.sign(curve, privateKey, digest, HashAlgorithm.SHA_256, random.bytes(32));
      assertFalse(Arrays.equals(signature, hedged));

      // The key earns its table along the way.
      assertFalse(Ecdsa.verifyVarTime(curve, verifier, flipped(digest, 0), signature));
      assertTrue(Ecdsa.verifyVarTime(curve, verifier, digest, signature));
      assertTrue(Ecdsa.verifyVarTime(curve, verifier, digest, hedged));
      assertFalse(Ecdsa.verifyVarTime(curve, verifier, digest, new byte[2 * length]));
    }
  }
}
