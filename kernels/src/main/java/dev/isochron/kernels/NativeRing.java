package dev.isochron.kernels;

import dev.isochron.engine.core.Public;
import dev.isochron.engine.hash.ParallelShake;
import dev.isochron.engine.lattice.Butterflies;
import dev.isochron.engine.lattice.RingRoutines;
import java.util.Arrays;
import java.util.Objects;

/** The kernels for a lattice's ring. Sampling and packing have one for AVX-512 alone. */
final class NativeRing implements RingRoutines {
  private static final int N = 256;
  private static final int HEADER = 4;
  private static final int NARROWEST_PACKED = 3;
  private static final int WIDEST_FIELD = 20;

  private final boolean avx512;
  @Public private final Butterflies java;

  /** struct ring. */
  @Public private final int[] ring;

  NativeRing(boolean avx512, @Public Butterflies java) {
    this.avx512 = avx512;
    this.java = java;
    ring =
        Arrays.copyOf(
            new int[] {java.q(), java.qInverse(), java.inverseScale(), java.piece()},
            HEADER + N + 16);
    System.arraycopy(java.zetas(), 0, ring, HEADER, java.zetas().length);
  }

  @Override
  public void forward(int[] vector) {
    Native.ntt(avx512, false, vector, vector.length / N, ring);
  }

  @Override
  public void backward(int[] vector) {
    Native.ntt(avx512, true, vector, vector.length / N, ring);
  }

  @Override
  public int[] multiply(int[] matrix, int[] vector) {
    int rows = matrix.length / vector.length;
    int[] product = new int[Math.multiplyExact(N, rows)];
    Native.matrixProduct(avx512, product, matrix, vector, rows, vector.length / N, ring);
    return product;
  }

  @Override
  public void sampleVarTime(int[] matrix, int[] counts, byte[] blocks) {
    if (!avx512) {
      java.sampleVarTime(matrix, counts, blocks);
      return;
    }
    Objects.checkFromIndexSize(0, counts.length, matrix.length / N);
    Objects.checkFromIndexSize(0, ParallelShake.offset(counts.length), blocks.length);
    for (int count : counts) {
      Objects.checkIndex(count, N + 1);
    }
    Native.sampleVarTime(matrix, counts, blocks, counts.length, ring);
  }

  @Override
  public void pack(int[] vector, @Public int width, byte[] out, @Public int offset) {
    if (avx512 && width >= NARROWEST_PACKED) {
      Native.pack(vector, checkedCount(vector, width, out, offset), width, out, offset);
    } else {
      java.pack(vector, width, out, offset);
    }
  }

  @Override
  public void unpack(int[] vector, @Public int width, byte[] in, @Public int offset) {
    if (avx512) {
      Native.unpack(vector, checkedCount(vector, width, in, offset), width, in, offset);
    } else {
      java.unpack(vector, width, in, offset);
    }
  }

  /** The number of polynomials, once their fields are known to fit. */
  @Public
  private static int checkedCount(
      int[] vector, @Public int width, byte[] packed, @Public int offset) {
    int count = vector.length / N;
    Objects.checkFromToIndex(1, width, WIDEST_FIELD);
    Objects.checkFromIndexSize(offset, (long) count * (N / Byte.SIZE) * width, packed.length);
    return count;
  }
}
