package dev.isochron.engine.lattice;

import dev.isochron.engine.core.Public;

/**
 * The work on one {@link Ring} that a kernel may replace; that class states the bounds. An array
 * holds any number of polynomials end to end, so that one call serves a vector or a matrix.
 */
public interface RingRoutines {
  /** The number-theoretic transform, in place. */
  void forward(int[] vector);

  /** Its inverse, times R, in place. */
  void backward(int[] vector);

  /** The product of transforms, over R. The matrix lies by rows, each as long as the vector. */
  int[] multiply(int[] matrix, int[] vector);

  /**
   * Goes on filling each polynomial by rejection, from one block of its own stream of SHAKE128. The
   * counts say how many coefficients each has so far.
   */
  void sampleVarTime(int[] matrix, int[] counts, byte[] blocks);

  /** Writes the low 1 to 20 bits of each coefficient, least bit first. */
  void pack(int[] vector, @Public int width, byte[] out, @Public int offset);

  /** Fills the vector with such fields. */
  void unpack(int[] vector, @Public int width, byte[] in, @Public int offset);
}
