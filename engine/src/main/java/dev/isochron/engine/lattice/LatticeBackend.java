package dev.isochron.engine.lattice;

import dev.isochron.engine.core.Public;
import dev.isochron.engine.kernel.Replaceable;

/** Makes the rings' arithmetic, in Java. The kernels' subclass makes faster twins. */
public class LatticeBackend {
  @Public
  public static final Replaceable<LatticeBackend> IN_USE =
      new Replaceable<>(LatticeBackend.class, new LatticeBackend());

  protected LatticeBackend() {}

  @Public
  public RingRoutines ring(@Public Butterflies ring) {
    return ring;
  }
}
