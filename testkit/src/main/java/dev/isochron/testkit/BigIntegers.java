package dev.isochron.testkit;

import java.math.BigInteger;
import java.util.Random;
import org.bouncycastle.util.Arrays;

/** Numbers for the tests of arithmetic. */
public final class BigIntegers {
  private BigIntegers() {}

  /** A number under 2^bits with long runs of ones and zeros, which carry furthest. */
  public static BigInteger extreme(Seeded random, int bits) {
    BigInteger number = random.nextInt(4) == 0 ? new BigInteger(bits, random) : BigInteger.ZERO;
    for (int i = random.nextInt(4); i > 0; i--) {
      number =
          number.xor(
              BigInteger.ONE
                  .shiftLeft(random.nextBoolean() ? bits : random.nextInt(bits))
                  .subtract(BigInteger.ONE));
    }
    return number;
  }

  /** Long runs of ones and zeros, which is where carries go wrong. */
  public static BigInteger ragged(Random random, int bits) {
    BigInteger number = BigInteger.ZERO;
    for (int at = 0; at < bits; at += 32) {
      long word =
          new long[] {0, 0xffffffffL, 0xffffffffL, 1, random.nextLong() >>> 32}[random.nextInt(5)];
      number = number.shiftLeft(32).or(BigInteger.valueOf(word));
    }
    return number.shiftRight(-bits & 31);
  }

  /** Takes a number that is not negative and fits. */
  public static byte[] littleEndian(BigInteger number, int length) {
    return Arrays.reverse(org.bouncycastle.util.BigIntegers.asUnsignedByteArray(length, number));
  }

  public static BigInteger fromLittleEndian(byte[] number) {
    return new BigInteger(1, Arrays.reverse(number));
  }
}
