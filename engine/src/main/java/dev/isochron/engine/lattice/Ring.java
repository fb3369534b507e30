package dev.isochron.engine.lattice;

import dev.isochron.engine.core.Mask;
import dev.isochron.engine.core.Public;
import dev.isochron.engine.hash.ParallelShake;

/**
 * Polynomials modulo X²⁵⁶ + 1 and a prime q under 2²³, and their number-theoretic transform (FIPS
 * 203 §4.3, FIPS 204 §7.5). Coefficients are signed, and reduced only as far as each method says.
 *
 * <p>A vector is its polynomials end to end, and a matrix is its rows. Loops over coefficients,
 * here and in the schemes, keep to {@code int} arithmetic, which the JIT turns into vector
 * instructions.
 */
final class Ring {
  static final int N = Packing.N;

  @Public private final int q;
  @Public private final RingRoutines routines;

  /** A number loses so many low bits, which leaves ten of q, before it is divided by q. */
  @Public private final int dropped;

  /** 2²⁴ over what is left of q. */
  @Public private final int reciprocal;

  /** The transform of the constant R². */
  @Public private final int[] rSquared = new int[N];

  Ring(@Public int q, @Public int zeta, @Public int piece) {
    this.q = q;
    routines = LatticeBackend.IN_USE.get().ring(Butterflies.of(q, zeta, piece));
    dropped = Integer.SIZE - Integer.numberOfLeadingZeros(q) - 10;
    reciprocal = (int) ((1L << (dropped + 24)) / q);
    long r = (1L << 32) % q;
    for (int j = 0; j < N; j += piece) {
      rSquared[j] = (int) (r * r % q);
    }
  }

  /** In place. Magnitudes grow by less than 8q. */
  int[] transform(int[] vector) {
    routines.forward(vector);
    return vector;
  }

  /**
   * In place, for the result of {@link #multiply}: it restores that method's factor R. Magnitudes
   * start and end under q, and in between stay under 256q &lt; 2³¹.
   */
  int[] invert(int[] vector) {
    routines.backward(vector);
    return vector;
  }

  /**
   * A matrix of transforms times a vector of them, over R, with magnitudes under q. In each row the
   * sum of the products' magnitudes must be under 2³¹q, which is over 256q².
   */
  int[] multiply(int[] matrix, int[] vector) {
    return routines.multiply(matrix, vector);
  }

  /** Restores the factor R of a product that is to stay a transform. */
  int[] rescaled(int[] vector) {
    return multiply(vector, rSquared);
  }

  /** f = f + sign · g, each coefficient from 0 to q - 1. The sum's magnitude is under 16q. */
  int[] addCanonical(int[] f, int sign, int[] g) {
    for (int j = 0; j < f.length; j++) {
      f[j] += sign * g[j];
    }
    return canonical(f);
  }

  /** In place, from magnitudes under 16q. The rounded quotient is off by less than 0.51. */
  int[] canonical(int[] f) {
    for (int j = 0; j < f.length; j++) {
      int rest = f[j] - (((f[j] >> dropped) * reciprocal + (1 << 23)) >> 24) * q;
      f[j] = rest + (q & Mask.isNegative(rest));
    }
    return f;
  }

  /** Writes the low bits of each coefficient, in 32 · width bytes for each polynomial. */
  void pack(int[] vector, @Public int width, byte[] out, @Public int offset) {
    routines.pack(vector, width, out, offset);
  }

  int[] unpack(@Public int polynomials, @Public int width, byte[] in, @Public int offset) {
    int[] vector = new int[N * polynomials];
    routines.unpack(vector, width, in, offset);
    return vector;
  }

  /**
   * A matrix of transforms with uniform coefficients, by rejection from SHAKE128 of a public seed,
   * the column and the row (FIPS 203 algorithm 7, FIPS 204 algorithm 30).
   */
  int[] matrixVarTime(byte[] seed, int rows, int columns, boolean transposed) {
    int[] counts = new int[rows * columns];
    byte[] places = new byte[2 * counts.length];
    for (int i = 0; i < counts.length; i++) {
      places[2 * i + (transposed ? 1 : 0)] = (byte) (i % columns);
      places[2 * i + (transposed ? 0 : 1)] = (byte) (i / columns);
    }
    ParallelShake streams = ParallelShake.shake128(seed, places, 2);
    int[] matrix = new int[N * counts.length];
    for (int i = 0; i < counts.length; i++) {
      while (counts[i] < N) {
        routines.sampleVarTime(matrix, counts, streams.next());
      }
    }
    return matrix;
  }
}
