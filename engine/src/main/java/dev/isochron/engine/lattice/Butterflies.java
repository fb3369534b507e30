package dev.isochron.engine.lattice;

import dev.isochron.engine.core.Public;
import dev.isochron.engine.field.Limbs;

/**
 * {@link Transforms} in Java (FIPS 203 §4.3, FIPS 204 §7.5), and the constants that a twin needs.
 *
 * @param qInverse modulo R = 2³²
 * @param piece the transform stops at pieces of this many coefficients: 2 for ML-KEM, 1 for ML-DSA
 * @param zetas powers of ζ in bit-reversed order, times R
 * @param inverseScale R² over the number of pieces: it undoes the inverse transform's gain and a
 *     product's 1/R
 */
public record Butterflies(
    @Public int q,
    @Public int qInverse,
    @Public int piece,
    @Public int[] zetas,
    @Public int inverseScale)
    implements Transforms {
  private static final int N = Packing.N;

  static Butterflies of(@Public int q, @Public int zeta, @Public int piece) {
    long r = (1L << 32) % q;
    int[] zetas = new int[N / piece];
    long power = r;
    for (int i = 0; i < zetas.length; i++) {
      zetas[Integer.reverse(i) >>> (Integer.numberOfLeadingZeros(zetas.length) + 1)] = (int) power;
      power = power * zeta % q;
    }
    int piecesInverse = q - (q - 1) / zetas.length;
    return new Butterflies(
        q, (int) Limbs.reciprocal(q), piece, zetas, (int) (r * r % q * piecesInverse % q));
  }

  /** x/R modulo q, of magnitude under q, for |x| &lt; 2³¹q. */
  int reduce(long x) {
    int multiple = (int) x * qInverse; // Modulo R.
    return (int) ((x - (long) multiple * q) >> 32);
  }

  @Override
  public void forward(int[] f) {
    int k = 1;
    for (int half = N / 2; half >= piece; half >>= 1) {
      for (int start = 0; start < N; start += 2 * half) {
        long zeta = zetas[k++];
        for (int j = start; j < start + half; j++) {
          int t = reduce(zeta * f[j + half]);
          f[j + half] = f[j] - t;
          f[j] += t;
        }
      }
    }
  }

  @Override
  public void backward(int[] f) {
    int k = zetas.length - 1;
    for (int half = piece; half < N; half <<= 1) {
      for (int start = 0; start < N; start += 2 * half) {
        long zeta = zetas[k--];
        for (int j = start; j < start + half; j++) {
          int t = f[j];
          f[j] = t + f[j + half];
          f[j + half] = reduce(zeta * (f[j + half] - t));
        }
      }
    }
    for (int j = 0; j < N; j++) {
      f[j] = reduce((long) f[j] * inverseScale);
    }
  }
}
