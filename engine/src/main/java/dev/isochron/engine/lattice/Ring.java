package dev.isochron.engine.lattice;

import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Mask;
import dev.isochron.engine.core.Public;
import dev.isochron.engine.hash.ParallelShake128;
import dev.isochron.engine.kernel.Kernels;

/**
 * Polynomials modulo X²⁵⁶ + 1 and a prime q under 2²³, and their number-theoretic transform (FIPS
 * 203 §4.3, FIPS 204 §7.5). Coefficients are signed, and reduced only as far as each method says.
 */
final class Ring {
  static final int N = Packing.N;

  @Public private final int q;
  @Public private final int piece;
  @Public private final int rModQ;
  @Public private final Butterflies arithmetic;
  @Public private final Transforms transforms;

  Ring(@Public int q, @Public int zeta, @Public int piece) {
    this.q = q;
    this.piece = piece;
    rModQ = (int) ((1L << 32) % q);
    arithmetic = Butterflies.of(q, zeta, piece);
    transforms = Kernels.routines().transforms(arithmetic);
  }

  private int reduce(long x) {
    return arithmetic.reduce(x);
  }

  /** The residue from 0 to q - 1, of any int. */
  int canonical(int x) {
    int r = reduce((long) x * rModQ);
    return r + (q & Mask.isNegative(r));
  }

  /** In place. Magnitudes grow by less than 8q. */
  int[] transform(int[] f) {
    transforms.forward(f);
    return f;
  }

  /**
   * In place, for the result of {@link #dot}: it restores that method's factor R. Magnitudes start
   * and end under q, and in between stay under 256q &lt; 2³¹.
   */
  int[] invert(int[] f) {
    transforms.backward(f);
    return f;
  }

  /**
   * The inner product of two vectors of transforms, over R, with magnitudes under q. The sum of the
   * products' magnitudes must be under 2³¹q, or 256q² for the larger q.
   */
  int[] dot(int[][] a, int[][] b) {
    int[] r = new int[N];
    if (piece == 1) {
      for (int j = 0; j < N; j++) {
        long sum = 0;
        for (int i = 0; i < a.length; i++) {
          sum += (long) a[i][j] * b[i][j];
        }
        r[j] = reduce(sum);
      }
      return r;
    }
    // Each piece is modulo X² - γ, and the γ of neighbouring pieces are each other's negatives.
    for (int j = 0; j < N; j += 2) {
      long constant = 0;
      long linear = 0;
      long quadratic = 0;
      for (int i = 0; i < a.length; i++) {
        constant += (long) a[i][j] * b[i][j];
        linear += (long) a[i][j] * b[i][j + 1] + (long) a[i][j + 1] * b[i][j];
        quadratic += (long) a[i][j + 1] * b[i][j + 1];
      }
      long gamma = arithmetic.zetas()[(N + j) >> 2] * (1L - (j & 2));
      r[j] = reduce(constant + reduce(quadratic) * gamma);
      r[j + 1] = reduce(linear);
    }
    return r;
  }

  /** In place, restores the factor R of a {@link #dot} that is to stay a transform. */
  int[] rescale(int[] f) {
    long rSquared = (long) rModQ * rModQ % q;
    for (int j = 0; j < N; j++) {
      f[j] = reduce(f[j] * rSquared);
    }
    return f;
  }

  /** f = f + sign · g, each coefficient from 0 to q - 1. */
  int[] addCanonical(int[] f, int sign, int[] g) {
    for (int j = 0; j < N; j++) {
      f[j] = canonical(f[j] + sign * g[j]);
    }
    return f;
  }

  /**
   * A matrix of transforms with uniform coefficients, by rejection from SHAKE128 of a public seed,
   * the column and the row (FIPS 203 algorithm 7, FIPS 204 algorithm 30).
   */
  int[][][] matrixVarTime(byte[] seed, int rows, int columns) {
    byte[][] messages = new byte[rows * columns][];
    for (int i = 0; i < messages.length; i++) {
      messages[i] = Bytes.concat(seed, new byte[] {(byte) (i % columns), (byte) (i / columns)});
    }
    ParallelShake128 streams = new ParallelShake128(messages);
    int[][][] matrix = new int[rows][columns][N];
    int[] counts = new int[messages.length];
    boolean full = false;
    while (!full) {
      byte[] blocks = streams.next();
      full = true;
      for (int i = 0; i < counts.length; i++) {
        counts[i] =
            sampleVarTime(
                matrix[i / columns][i % columns], counts[i], blocks, ParallelShake128.offset(i));
        full &= counts[i] == N;
      }
    }
    return matrix;
  }

  /** Goes on from so many coefficients, with one block. Returns how many there are now. */
  private int sampleVarTime(int[] f, int filled, byte[] blocks, int offset) {
    int count = filled;
    for (int at = offset; at < offset + ParallelShake128.RATE && count < N; at += 3) {
      int bits = Bytes.intLe(blocks, at);
      int candidate = bits & (piece == 1 ? 0x7fffff : 0xfff);
      f[count] = candidate;
      count -= Mask.less(candidate, q);
      if (piece == 2 && count < N) {
        candidate = (bits >> 12) & 0xfff;
        f[count] = candidate;
        count -= Mask.less(candidate, q);
      }
    }
    return count;
  }
}
