package dev.isochron.engine.mac;

import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Public;

/** {@link Polyval.Routine} in Java, with no table. */
public final class PolyvalBlocks implements Polyval.Routine {
  @Override
  public void absorb(
      long[] state, boolean reversed, byte[] data, @Public int offset, @Public int length) {
    for (int done = 0; done < length; done += Polyval.BLOCK_LENGTH) {
      absorbBlock(state, reversed, data, offset + done);
    }
  }

  /** s = (s + block) · h · x⁻¹²⁸ modulo x¹²⁸ + x¹²⁷ + x¹²⁶ + x¹²¹ + 1. */
  private static void absorbBlock(long[] state, boolean reversed, byte[] data, @Public int offset) {
    long a0 = state[2] ^ (reversed ? Bytes.longBe(data, offset + 8) : Bytes.longLe(data, offset));
    long a1 = state[3] ^ (reversed ? Bytes.longBe(data, offset) : Bytes.longLe(data, offset + 8));
    long b0 = state[0];
    long b1 = state[1];

    // Karatsuba, into the four words z0 to z3.
    long z0 = productLow(a0, b0);
    long z3 = productHigh(a1, b1);
    long shared = productHigh(a0, b0) ^ productLow(a1, b1);
    long z1 = shared ^ z0 ^ productLow(a0 ^ a1, b0 ^ b1);
    long z2 = shared ^ z3 ^ productHigh(a0 ^ a1, b0 ^ b1);

    // Montgomery reduction: add the multiples of the modulus that clear z0, then z1.
    z1 ^= (z0 << 63) ^ (z0 << 62) ^ (z0 << 57);
    z2 ^= z0 ^ (z0 >>> 1) ^ (z0 >>> 2) ^ (z0 >>> 7);
    state[2] = z2 ^ (z1 << 63) ^ (z1 << 62) ^ (z1 << 57);
    state[3] = z3 ^ z1 ^ (z1 >>> 1) ^ (z1 >>> 2) ^ (z1 >>> 7);
  }

  private static long productHigh(long x, long y) {
    return Long.reverse(productLow(Long.reverse(x), Long.reverse(y))) >>> 1;
  }

  /**
   * The low word of a carry-less product, from integer products of every fourth bit. A column sums
   * at most 15 terms, or 16 in the top four bits, so no carry reaches the next bit that is kept.
   */
  private static long productLow(long x, long y) {
    long m0 = 0x1111111111111111L;
    long m1 = m0 << 1;
    long m2 = m0 << 2;
    long m3 = m0 << 3;
    long x0 = x & m0;
    long x1 = x & m1;
    long x2 = x & m2;
    long x3 = x & m3;
    long y0 = y & m0;
    long y1 = y & m1;
    long y2 = y & m2;
    long y3 = y & m3;
    return (((x0 * y0) ^ (x1 * y3) ^ (x2 * y2) ^ (x3 * y1)) & m0)
        | (((x0 * y1) ^ (x1 * y0) ^ (x2 * y3) ^ (x3 * y2)) & m1)
        | (((x0 * y2) ^ (x1 * y1) ^ (x2 * y0) ^ (x3 * y3)) & m2)
        | (((x0 * y3) ^ (x1 * y2) ^ (x2 * y1) ^ (x3 * y0)) & m3);
  }
}
