package dev.isochron.kernels;

import dev.isochron.engine.core.Public;
import dev.isochron.engine.lattice.Butterflies;
import dev.isochron.engine.lattice.Transforms;
import java.util.Arrays;
import java.util.Objects;

/** The kernel for the number-theoretic transform. */
final class NativeTransforms implements Transforms {
  private static final int N = 256;
  private static final int HEADER = 4;

  /** struct ring. */
  @Public private final int[] ring;

  NativeTransforms(@Public Butterflies constants) {
    ring =
        Arrays.copyOf(
            new int[] {
              constants.q(), constants.qInverse(), constants.inverseScale(), constants.piece()
            },
            HEADER + N + 8);
    System.arraycopy(constants.zetas(), 0, ring, HEADER, constants.zetas().length);
  }

  @Override
  public void forward(int[] f) {
    Objects.checkFromIndexSize(0, N, f.length);
    Native.ntt(false, f, ring);
  }

  @Override
  public void backward(int[] f) {
    Objects.checkFromIndexSize(0, N, f.length);
    Native.ntt(true, f, ring);
  }
}
