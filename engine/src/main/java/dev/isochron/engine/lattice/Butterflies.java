package dev.isochron.engine.lattice;

import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Mask;
import dev.isochron.engine.core.Public;
import dev.isochron.engine.field.Limbs;
import dev.isochron.engine.hash.ParallelShake;

/**
 * {@link RingRoutines} in Java (FIPS 203 §4.3, FIPS 204 §7.5), and the constants that a twin needs.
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
    implements RingRoutines {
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
  private int reduce(long x) {
    int multiple = (int) x * qInverse; // Modulo R.
    return (int) ((x - (long) multiple * q) >> 32);
  }

  @Override
  public void forward(int[] vector) {
    for (int at = 0; at < vector.length; at += N) {
      forward(vector, at);
    }
  }

  private void forward(int[] f, @Public int at) {
    int k = 1;
    for (int half = N / 2; half >= piece; half >>= 1) {
      for (int start = at; start < at + N; start += 2 * half) {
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
  public void backward(int[] vector) {
    for (int at = 0; at < vector.length; at += N) {
      backward(vector, at);
    }
  }

  private void backward(int[] f, @Public int at) {
    int k = zetas.length - 1;
    for (int half = piece; half < N; half <<= 1) {
      for (int start = at; start < at + N; start += 2 * half) {
        long zeta = zetas[k--];
        for (int j = start; j < start + half; j++) {
          int t = f[j];
          f[j] = t + f[j + half];
          f[j + half] = reduce(zeta * (f[j + half] - t));
        }
      }
    }
    for (int j = at; j < at + N; j++) {
      f[j] = reduce((long) f[j] * inverseScale);
    }
  }

  @Override
  public int[] multiply(int[] matrix, int[] vector) {
    int[] product = new int[matrix.length / vector.length * N];
    for (int row = 0; row < product.length / N; row++) {
      if (piece == 1) {
        dotOfSingles(product, N * row, matrix, vector.length * row, vector);
      } else {
        dotOfPairs(product, N * row, matrix, vector.length * row, vector);
      }
    }
    return product;
  }

  private void dotOfSingles(int[] r, @Public int at, int[] a, @Public int row, int[] b) {
    for (int j = 0; j < N; j++) {
      long sum = 0;
      for (int i = j; i < b.length; i += N) {
        sum += (long) a[row + i] * b[i];
      }
      r[at + j] = reduce(sum);
    }
  }

  /** Each piece is modulo X² - γ, and the γ of neighbouring pieces are each other's negatives. */
  private void dotOfPairs(int[] r, @Public int at, int[] a, @Public int row, int[] b) {
    for (int j = 0; j < N; j += 2) {
      long constant = 0;
      long linear = 0;
      long quadratic = 0;
      for (int i = j; i < b.length; i += N) {
        constant += (long) a[row + i] * b[i];
        linear += (long) a[row + i] * b[i + 1] + (long) a[row + i + 1] * b[i];
        quadratic += (long) a[row + i + 1] * b[i + 1];
      }
      long gamma = zetas[(N + j) >> 2] * (1L - (j & 2));
      r[at + j] = reduce(constant + reduce(quadratic) * gamma);
      r[at + j + 1] = reduce(linear);
    }
  }

  @Override
  public void sampleVarTime(int[] matrix, int[] counts, byte[] blocks) {
    for (int i = 0; i < counts.length; i++) {
      int next = N * i + counts[i];
      int end = N * (i + 1);
      int offset = ParallelShake.offset(i);
      for (int at = offset; at < offset + ParallelShake.RATE_128 && next < end; at += 3) {
        int bits = Bytes.intLe(blocks, at);
        int candidate = bits & (piece == 1 ? 0x7fffff : 0xfff);
        matrix[next] = candidate;
        next -= Mask.less(candidate, q);
        if (piece == 2 && next < end) {
          candidate = (bits >> 12) & 0xfff;
          matrix[next] = candidate;
          next -= Mask.less(candidate, q);
        }
      }
      counts[i] = next - N * i;
    }
  }

  @Override
  public void pack(int[] vector, @Public int width, byte[] out, @Public int offset) {
    Packing.pack(vector, width, out, offset);
  }

  @Override
  public void unpack(int[] vector, @Public int width, byte[] in, @Public int offset) {
    Packing.unpack(vector, width, in, offset);
  }
}
