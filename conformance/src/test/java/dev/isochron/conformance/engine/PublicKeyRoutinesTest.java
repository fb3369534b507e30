package dev.isochron.conformance.engine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.curve.Curve;
import dev.isochron.engine.curve.PointRoutines;
import dev.isochron.engine.edwards.EdwardsBackend;
import dev.isochron.engine.rsa.Exponentiation;
import dev.isochron.engine.rsa.RsaBackend;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.bouncycastle.asn1.x9.ECNamedCurveTable;
import org.bouncycastle.asn1.x9.X9ECParameters;
import org.bouncycastle.math.ec.ECPoint;
import org.bouncycastle.math.ec.rfc7748.X25519;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The routines that kernels replace, at their extremes, against BigInteger and Bouncy Castle. */
@Tag("engine")
@Tag("kernels")
class PublicKeyRoutinesTest {
  private final Random random = new Random(8);

  private static byte[] bytes(BigInteger number, int length) {
    return Arrays.copyOf(Bytes.reversed(number.toByteArray()), length);
  }

  /** Long runs of ones and zeros, which is where carries go wrong. */
  private BigInteger ragged(int bits) {
    BigInteger number = BigInteger.ZERO;
    for (int at = 0; at < bits; at += 32) {
      long word =
          new long[] {0, 0xffffffffL, 0xffffffffL, 1, random.nextLong() >>> 32}[random.nextInt(5)];
      number = number.shiftLeft(32).or(BigInteger.valueOf(word));
    }
    return number.shiftRight(-bits & 31);
  }

  @ParameterizedTest
  @ValueSource(ints = {511, 512, 1023, 1024, 1025, 1536, 1537, 2048, 2049, 3072, 4096, 4097})
  void powers(int bits) {
    int length = (bits + 7) / 8;
    for (int i = 0; i < 12; i++) {
      BigInteger m =
          (i == 0
                  ? BigInteger.ONE.shiftLeft(bits).subtract(BigInteger.ONE)
                  : i == 1 ? BigInteger.ZERO : ragged(bits))
              .setBit(bits - 1)
              .setBit(0);
      Exponentiation powers = RsaBackend.IN_USE.get().exponentiation(bytes(m, length), bits);
      for (BigInteger base :
          List.of(BigInteger.ZERO, m.subtract(BigInteger.ONE), ragged(bits).mod(m))) {
        int exponentLength = i == 2 ? length : 9;
        BigInteger e = ragged(8 * exponentLength).setBit(0).setBit(1);
        byte[] expected = bytes(base.modPow(e, m), length);
        assertArrayEquals(expected, powers.power(bytes(base, length), bytes(e, exponentLength)));
        assertArrayEquals(
            expected, powers.powerByPublic(bytes(base, length), bytes(e, exponentLength)));
      }
    }
  }

  /** A kernel may pad both moduli to one length, or have no room for two. */
  @ParameterizedTest
  @CsvSource({
    "512,1024",
    "1024,1024",
    "1024,1025",
    "1100,1536",
    "2048,2047",
    "3072,3072",
    "511,512"
  })
  void powersSideBySide(int firstBits, int secondBits) {
    for (int i = 0; i < 9; i++) {
      Exponentiation[] powers = new Exponentiation[2];
      byte[][] bases = new byte[2][];
      byte[][] exponents = new byte[2][];
      byte[][] expected = new byte[2][];
      for (int side = 0; side < 2; side++) {
        int bits = side == 0 ? firstBits : secondBits;
        int length = (bits + 7) / 8;
        // With all ones on one side alone, a carry must not leak into the other.
        BigInteger ones = BigInteger.ONE.shiftLeft(bits).subtract(BigInteger.ONE);
        BigInteger m = (i % 3 == side ? ones : ragged(bits)).setBit(bits - 1).setBit(0);
        BigInteger base = i / 3 == side ? m.subtract(BigInteger.ONE) : ragged(bits).mod(m);
        int exponentLength = i == 8 ? length : 3 + random.nextInt(9);
        BigInteger e = ragged(8 * exponentLength);
        powers[side] = RsaBackend.IN_USE.get().exponentiation(bytes(m, length), bits);
        bases[side] = bytes(base, length);
        exponents[side] = bytes(e, exponentLength);
        expected[side] = bytes(base.modPow(e, m), length);
      }
      assertArrayEquals(
          expected,
          powers[0].powerBeside(bases[0], exponents[0], powers[1], bases[1], exponents[1]));
    }
  }

  private static byte[] bytes(ECPoint point, int length) {
    return point.isInfinity()
        ? new byte[2 * length]
        : Bytes.concat(
            bytes(point.normalize().getXCoord().toBigInteger(), length),
            bytes(point.normalize().getYCoord().toBigInteger(), length));
  }

  @ParameterizedTest
  @EnumSource(names = {"P224", "P256", "P384", "P521", "K256"})
  void multiples(Curve curve) {
    X9ECParameters oracle = ECNamedCurveTable.getByName(curve.standardName());
    BigInteger n = oracle.getN();
    int length = curve.length();
    BigInteger d = ragged(8 * length).mod(n);
    ECPoint q = oracle.getG().multiply(d);
    PointRoutines.Verifier reused = curve.routines().verifierVarTime(bytes(q, length));
    for (int i = 1; i <= 40; i++) {
      BigInteger small = BigInteger.valueOf(i);
      for (BigInteger k : List.of(small, n.subtract(small), ragged(8 * length).mod(n).max(small))) {
        assertArrayEquals(
            bytes(oracle.getG().multiply(k), length),
            curve.routines().multiplyBase(bytes(k, length)));
        assertArrayEquals(
            bytes(q.multiply(k), length),
            curve.routines().multiply(bytes(k, length), bytes(q, length)));
        // The two terms are equal, or opposite, or one is absent.
        BigInteger same = k.multiply(d).mod(n);
        BigInteger a = List.of(same, n.subtract(same), BigInteger.ZERO).get(i % 3);
        assertArrayEquals(
            bytes(oracle.getG().multiply(a.add(same)), length),
            reused.combineVarTime(bytes(a, length), bytes(k, length)));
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
        Curve.P256.routines().multiplyBase(bytes(k, 32)));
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
      assertArrayEquals(bytes(power, length), curve.routines().multiplyBase(bytes(k, length)));
      assertArrayEquals(
          bytes(power.subtract(oracle.getG()), length),
          curve.routines().multiplyBase(bytes(k.subtract(BigInteger.ONE), length)));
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
      for (BigInteger x : List.of(power, n.subtract(power), ragged(n.bitLength() - 1).max(power))) {
        assertArrayEquals(
            bytes(x.modInverse(n), length), curve.routines().invertScalar(bytes(x, length)));
      }
    }
  }

  @Test
  void ladder() {
    for (int i = 0; i < 500; i++) {
      byte[] scalar = bytes(ragged(254).setBit(254).shiftRight(3).shiftLeft(3), 32);
      byte[] u = bytes(ragged(256), 32);
      byte[] expected = new byte[32];
      X25519.scalarMult(scalar, 0, u, 0, expected, 0);
      assertArrayEquals(expected, EdwardsBackend.IN_USE.get().curve25519().ladder(scalar, u));
      X25519.scalarMultBase(scalar, 0, expected, 0);
      assertArrayEquals(expected, EdwardsBackend.IN_USE.get().curve25519().ladderBase(scalar));
    }
  }
}
