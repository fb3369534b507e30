package dev.isochron.engine.lattice;

import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Public;

/** Polynomials of 256 coefficients as strings of fixed-width fields, least bit first. */
final class Packing {
  static final int N = 256;

  private Packing() {}

  /** Writes the low bits of each coefficient, in 32 · width bytes for a polynomial. */
  static void pack(int[] coefficients, @Public int width, byte[] out, @Public int offset) {
    long pending = 0;
    int count = 0;
    int at = offset;
    for (int coefficient : coefficients) {
      pending |= (coefficient & ((1L << width) - 1)) << count;
      count += width;
      if (count >= Integer.SIZE) {
        Bytes.putIntLe(out, at, (int) pending);
        at += Integer.BYTES;
        pending >>>= Integer.SIZE;
        count -= Integer.SIZE;
      }
    }
  }

  static void unpack(int[] coefficients, @Public int width, byte[] in, @Public int offset) {
    long pending = 0;
    int count = 0;
    int at = offset;
    for (int i = 0; i < coefficients.length; i++) {
      if (count < width) {
        pending |= Integer.toUnsignedLong(Bytes.intLe(in, at)) << count;
        at += Integer.BYTES;
        count += Integer.SIZE;
      }
      coefficients[i] = (int) pending & ((1 << width) - 1);
      pending >>>= width;
      count -= width;
    }
  }
}
