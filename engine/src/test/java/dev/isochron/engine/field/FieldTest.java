package dev.isochron.engine.field;

import static dev.isochron.testkit.BigIntegers.extreme;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.isochron.engine.edwards.Field25519;
import dev.isochron.testkit.BigIntegers;
import dev.isochron.testkit.Seeded;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Field arithmetic against BigInteger, at the limits that the representations allow. */
class FieldTest {
  private static final BigInteger P25519 = BigInteger.TWO.pow(255).subtract(BigInteger.valueOf(19));

  private static long[] limbs(Seeded random, long bound) {
    long[] limbs = new long[5];
    Arrays.setAll(
        limbs,
        i ->
            random.pick(
                List.of(
                    0L,
                    bound - 1,
                    bound - 1,
                    (1L << 51) - 1,
                    (1L << 51) - 19,
                    random.nextLong(bound))));
    return limbs;
  }

  private static BigInteger value(long[] limbs) {
    BigInteger value = BigInteger.ZERO;
    for (int i = 4; i >= 0; i--) {
      assertTrue(limbs[i] >= 0);
      value = value.shiftLeft(51).add(BigInteger.valueOf(limbs[i]));
    }
    return value;
  }

  private static void assertTight(BigInteger expected, long[] actual) {
    assertTrue(Arrays.stream(actual).allMatch(limb -> limb < (1L << 51) + (1 << 18)));
    assertEquals(expected.mod(P25519), value(actual).mod(P25519));
  }

  @Test
  void field25519() {
    Seeded random = new Seeded(25519);
    long[] r = new long[5];
    for (int i = 0; i < 5000; i++) {
      long[] a = limbs(random, 1L << 54);
      long[] b = limbs(random, 1L << 54);
      Field25519.multiply(r, a, b);
      assertTight(value(a).multiply(value(b)), r);
      Field25519.square(r, a);
      assertTight(value(a).pow(2), r);
      Field25519.scale(r, a, 0xffffffffL);
      assertTight(value(a).multiply(BigInteger.valueOf(0xffffffffL)), r);
      long[] subtrahend = limbs(random, 3 * ((1L << 51) + (1 << 18)));
      assertTight(value(subtrahend).negate(), Field25519.negative(subtrahend));
      long[] nearP = limbs(random, i % 2 == 0 ? 1L << 51 : 1L << 54);
      assertEquals(
          value(nearP).mod(P25519), BigIntegers.fromLittleEndian(Field25519.encode(nearP)));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 56, 57, 58, 114, 253, 521, 1024, 1026, 1710, 1767, 4096, 16384})
  void anyOddModulus(int bits) {
    Seeded random = new Seeded(bits);
    int length = (bits + 7) / 8;
    for (int i = 0; i < (bits > 2000 ? 6 : 100); i++) {
      BigInteger m = extreme(random, bits).setBit(bits - 1).setBit(0);
      Modulus modulus = new Modulus(BigIntegers.littleEndian(m, length), bits);
      BigInteger a = extreme(random, 3 * bits);
      // An operand whose Montgomery form, not its value, is extreme.
      BigInteger b =
          extreme(random, bits)
              .mod(m)
              .multiply(BigInteger.TWO.modPow(BigInteger.valueOf(-57L * ((bits + 56) / 57)), m))
              .mod(m);
      long[] x = modulus.decode(BigIntegers.littleEndian(a, 3 * length));
      long[] y = modulus.decode(BigIntegers.littleEndian(b, length));
      assertEquals(
          a.compareTo(m) < 0, modulus.exceeds(BigIntegers.littleEndian(a, 3 * length)) != 0);
      assertEquals(0, modulus.exceeds(BigIntegers.littleEndian(m, length)));
      if (b.gcd(m).equals(BigInteger.ONE)) {
        long[] inverse = modulus.element();
        modulus.invert(inverse, y);
        assertEquals(b.modInverse(m), BigIntegers.fromLittleEndian(modulus.encode(inverse)));
      }
      BigInteger e = extreme(random, 40);
      assertEquals(
          b.modPow(e, m),
          BigIntegers.fromLittleEndian(
              modulus.encode(modulus.power(y, BigIntegers.littleEndian(e, 5)))));
      modulus.multiply(x, x, y);
      modulus.square(y, y);
      modulus.subtract(x, x, y);
      modulus.add(x, x, x);
      assertEquals(
          a.subtract(b).multiply(b).shiftLeft(1).mod(m),
          BigIntegers.fromLittleEndian(modulus.encode(x)));
    }
  }
}
