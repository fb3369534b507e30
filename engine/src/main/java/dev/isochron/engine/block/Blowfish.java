package dev.isochron.engine.block;

import dev.isochron.engine.core.Public;
import dev.isochron.engine.core.Secrets;
import java.math.BigInteger;
import java.util.Arrays;

/** Blowfish, for keys of 4 to 56 bytes. Every S-box look-up scans the box. */
public final class Blowfish extends NarrowCipher {
  private static final int P_WORDS = 18;
  private static final int[] PI = fractionOfPi(P_WORDS + 4 * 256);

  private final int[] p = Arrays.copyOf(PI, P_WORDS);
  private final int[] s = Arrays.copyOfRange(PI, P_WORDS, PI.length);

  public Blowfish(byte[] key) {
    for (int i = 0; i < 4 * P_WORDS; i++) {
      p[i / 4] ^= (key[i % key.length] & 0xff) << (24 - 8 * (i % 4));
    }
    long block = 0;
    for (int[] words : new int[][] {p, s}) {
      for (int i = 0; i < words.length; i += 2) {
        block = crypt(block, true);
        words[i] = (int) (block >>> 32);
        words[i + 1] = (int) block;
      }
    }
  }

  /** Machin's formula, π = 16 atan(1/5) - 4 atan(1/239), with a word to spare for rounding. */
  private static int[] fractionOfPi(@Public int words) {
    int bits = 32 * (words + 1);
    BigInteger pi =
        arctanOfInverse(5, bits).shiftLeft(4).subtract(arctanOfInverse(239, bits).shiftLeft(2));
    int[] fraction = new int[words];
    for (int i = 0; i < words; i++) {
      fraction[i] = pi.shiftRight(bits - 32 * (i + 1)).intValue();
    }
    return fraction;
  }

  private static BigInteger arctanOfInverse(@Public long x, @Public int bits) {
    BigInteger sum = BigInteger.ZERO;
    BigInteger power = BigInteger.ONE.shiftLeft(bits).divide(BigInteger.valueOf(x));
    for (long n = 1; power.signum() != 0; n += 2) {
      sum = sum.add(power.divide(BigInteger.valueOf(n)));
      power = power.divide(BigInteger.valueOf(-x * x));
    }
    return sum;
  }

  @Override
  long crypt(long block, boolean forward) {
    int left = (int) (block >>> 32);
    int right = (int) block;
    for (int i = 0; i < 16; i++) {
      int x = left ^ p[forward ? i : 17 - i];
      left =
          right
              ^ (((scan(s, 0, x >>> 24) + scan(s, 1, x >>> 16)) ^ scan(s, 2, x >>> 8))
                  + scan(s, 3, x));
      right = x;
    }
    return join(right ^ p[forward ? 17 : 0], left ^ p[forward ? 16 : 1]);
  }

  @Override
  public void wipe() {
    Secrets.wipe(p, s);
  }
}
