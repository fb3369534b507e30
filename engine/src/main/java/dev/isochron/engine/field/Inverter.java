package dev.isochron.engine.field;

import dev.isochron.engine.core.Mask;
import dev.isochron.engine.core.Public;
import dev.isochron.engine.core.Secrets;

/**
 * Inversion modulo any odd number, secret or not, by the division steps of Bernstein and Yang
 * ("Fast constant-time gcd computation and modular inversion"), 30 at a time.
 *
 * <p>Numbers are 30-bit limbs with a signed top one. Throughout, f = dx and g = ex modulo m, and d
 * and e lie between -2m and m. When g reaches zero, f is ±1.
 *
 * <p>δ starts at ½, and is held as ζ = -(δ + ½). Then any n steps with 4096n ≥ 9437b + 1 are enough
 * for 0 ≤ g ≤ f ≤ 2ᵇ, as s2n-bignum's DIVSTEP_ENDTOEND_BITS_SIMPLE proves in HOL Light.
 */
public final class Inverter {
  private static final int WIDTH = 30;
  private static final long LIMB = (1L << WIDTH) - 1;

  @Public private final int bits;
  private final long[] m;
  private final long reciprocal;

  public Inverter(byte[] modulus, @Public int bits) {
    this.bits = bits;
    m = new long[(bits + 1) / WIDTH + 1];
    Limbs.unpack(m, m.length, WIDTH, modulus, 0);
    reciprocal = Limbs.reciprocal(m[0]);
  }

  /** Takes a reduced little-endian number that is coprime to the modulus, or zero for zero. */
  public byte[] invert(byte[] x) {
    long[] f = m.clone();
    long[] g = new long[m.length];
    long[] d = new long[m.length];
    long[] e = new long[m.length];
    long[] matrix = new long[4];
    Limbs.unpack(g, g.length, WIDTH, x, 0);
    e[0] = 1;
    long zeta = -1;
    for (int steps = (9437 * bits + 4096) / 4096; steps > 0; steps -= WIDTH) {
      zeta = divide(zeta, f[0], g[0], matrix);
      transform(matrix, f, g, 0, 0);
      transform(
          matrix,
          d,
          e,
          multipleToAdd(matrix[0], matrix[1], d, e),
          multipleToAdd(matrix[2], matrix[3], d, e));
    }
    addModulusIfNegative(d, sign(f));
    addModulusIfNegative(d, 0);
    byte[] inverse = Limbs.pack(d, d.length, WIDTH, (bits + 7) >> 3);
    Secrets.wipe(f, g, d, e, matrix);
    return inverse;
  }

  void wipe() {
    Secrets.wipe(m);
  }

  /** Thirty steps on the low limbs. Gives the new ζ, and their matrix times 2³⁰. */
  private static long divide(long startZeta, long lowF, long lowG, long[] matrix) {
    long zeta = startZeta;
    long f = lowF;
    long g = lowG;
    long u = 1;
    long v = 0;
    long q = 0;
    long r = 1;
    for (int i = 0; i < WIDTH; i++) {
      // If g is odd it gains f, or with δ > 0 loses f, and then f becomes the old g.
      long positive = Mask.isNegative(zeta);
      long odd = Mask.ofLowBit(g);
      long swap = positive & odd;
      g += ((f ^ positive) - positive) & odd;
      q += ((u ^ positive) - positive) & odd;
      r += ((v ^ positive) - positive) & odd;
      f += g & swap;
      u = (u + (q & swap)) << 1;
      v = (v + (r & swap)) << 1;
      g >>= 1;
      zeta = (zeta ^ swap) - 1;
    }
    matrix[0] = u;
    matrix[1] = v;
    matrix[2] = q;
    matrix[3] = r;
    return zeta;
  }

  /** The k for which ud + ve + km ends in 30 zeros, and stays in range once they are dropped. */
  private long multipleToAdd(long u, long v, long[] d, long[] e) {
    long k = (u & sign(d)) + (v & sign(e));
    return k - ((reciprocal * (u * d[0] + v * e[0]) + k) & LIMB);
  }

  /** (x, y) = (matrix · (x, y) + (kx, ky) · m) / 2³⁰, exactly. */
  private void transform(long[] matrix, long[] x, long[] y, long kx, long ky) {
    long sumX = 0;
    long sumY = 0;
    for (int i = 0; i < m.length; i++) {
      sumX += matrix[0] * x[i] + matrix[1] * y[i] + kx * m[i];
      sumY += matrix[2] * x[i] + matrix[3] * y[i] + ky * m[i];
      if (i > 0) {
        x[i - 1] = sumX & LIMB;
        y[i - 1] = sumY & LIMB;
      }
      sumX >>= WIDTH;
      sumY >>= WIDTH;
    }
    x[m.length - 1] = sumX;
    y[m.length - 1] = sumY;
  }

  /** Then negates, under the mask. */
  private void addModulusIfNegative(long[] x, long negate) {
    long negative = sign(x);
    long sum = 0;
    for (int i = 0; i < m.length; i++) {
      sum += ((x[i] + (m[i] & negative)) ^ negate) - negate;
      x[i] = i < m.length - 1 ? sum & LIMB : sum;
      sum >>= WIDTH;
    }
  }

  private static long sign(long[] x) {
    return Mask.isNegative(x[x.length - 1]);
  }
}
