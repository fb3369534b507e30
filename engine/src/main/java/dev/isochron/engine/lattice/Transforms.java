package dev.isochron.engine.lattice;

/** The number-theoretic transform of one {@link Ring}, which states the bounds. In place. */
public interface Transforms {
  void forward(int[] f);

  void backward(int[] f);
}
