package dev.isochron.engine.curve;

import static dev.isochron.testkit.BigIntegers.littleEndian;
import static dev.isochron.testkit.BigIntegers.ragged;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.isochron.engine.core.Bytes;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import org.bouncycastle.asn1.x9.ECNamedCurveTable;
import org.bouncycastle.asn1.x9.X9ECParameters;
import org.bouncycastle.math.ec.ECPoint;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Scalar multiplication at its extremes, against BigInteger and Bouncy Castle. */
@Tag("kernels")
class PointRoutinesTest {
  private final Random random = new Random(8);

  private static byte[] bytes(ECPoint point, int length) {
    return point.isInfinity()
        ? new byte[2 * length]
        : Bytes.concat(
            littleEndian(point.normalize().getXCoord().toBigInteger(), length),
            littleEndian(point.normalize().getYCoord().toBigInteger(), length));
  }

  @ParameterizedTest
  @EnumSource(names = {"P224", "P256", "P384", "P521", "K256"})
  void multiples(Curve curve) {
    X9ECParameters oracle = ECNamedCurveTable.getByName(curve.standardName());
    BigInteger n = oracle.getN();
    int length = curve.length();
    BigInteger d = ragged(random, 8 * length).mod(n);
    ECPoint q = oracle.getG().multiply(d);
    PointRoutines.Verifier reused = curve.routines().verifierVarTime(bytes(q, length));
    for (int i = 1; i <= 40; i++) {
      BigInteger small = BigInteger.valueOf(i);
      for (BigInteger k :
          List.of(small, n.subtract(small), ragged(random, 8 * length).mod(n).max(small))) {
        assertArrayEquals(
            bytes(oracle.getG().multiply(k), length),
            curve.routines().multiplyBase(littleEndian(k, length)));
        assertArrayEquals(
            bytes(q.multiply(k), length),
            curve.routines().multiply(littleEndian(k, length), bytes(q, length)));
        // The two terms are equal, or opposite, or one is absent.
        BigInteger same = k.multiply(d).mod(n);
        BigInteger a = List.of(same, n.subtract(same), BigInteger.ZERO).get(i % 3);
        assertArrayEquals(
            bytes(oracle.getG().multiply(a.add(same)), length),
            reused.combineVarTime(littleEndian(a, length), littleEndian(k, length)));
      }
    }
  }

  /** With this scalar, the last two sums that a table in four lanes joins are the same point. */
  @Test
  void aMultipleThatEndsInADoubling() {
    BigInteger k =
        new BigInteger("fffffffeffffffff00000000000000004319055258e8617b0c46353d039cdaaf", 16);
    assertArrayEquals(
        bytes(ECNamedCurveTable.getByName("secp256r1").getG().multiply(k), 32),
        Curve.P256.routines().multiplyBase(littleEndian(k, 32)));
  }

  /** Scalars with whole stretches of zero digits, which leave some of a table's sums empty. */
  @ParameterizedTest
  @EnumSource(names = {"P224", "P256", "P384", "P521", "K256"})
  void sparseMultiples(Curve curve) {
    X9ECParameters oracle = ECNamedCurveTable.getByName(curve.standardName());
    int length = curve.length();
    ECPoint power = oracle.getG();
    for (int bit = 0; bit < oracle.getN().bitLength(); bit++, power = power.twice()) {
      BigInteger k = BigInteger.ONE.shiftLeft(bit);
      assertArrayEquals(
          bytes(power, length), curve.routines().multiplyBase(littleEndian(k, length)));
      assertArrayEquals(
          bytes(power.subtract(oracle.getG()), length),
          curve.routines().multiplyBase(littleEndian(k.subtract(BigInteger.ONE), length)));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"P224", "P256", "P384", "P521", "K256"})
  void inverses(Curve curve) {
    BigInteger n = ECNamedCurveTable.getByName(curve.standardName()).getN();
    int length = curve.length();
    assertArrayEquals(new byte[length], curve.routines().invertScalar(new byte[length]));
    for (int i = 0; i < 3000; i++) {
      BigInteger power = BigInteger.ONE.shiftLeft(i % n.bitLength());
      for (BigInteger x :
          List.of(power, n.subtract(power), ragged(random, n.bitLength() - 1).max(power))) {
        assertArrayEquals(
            littleEndian(x.modInverse(n), length),
            curve.routines().invertScalar(littleEndian(x, length)));
      }
    }
  }
}
