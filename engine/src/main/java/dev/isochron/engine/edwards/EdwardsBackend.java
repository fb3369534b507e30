package dev.isochron.engine.edwards;

import dev.isochron.engine.core.Public;
import dev.isochron.engine.kernel.Replaceable;

/** Makes Curve25519's arithmetic, in Java. The kernels' subclass makes faster twins. */
public class EdwardsBackend {
  @Public
  public static final Replaceable<EdwardsBackend> IN_USE =
      new Replaceable<>(EdwardsBackend.class, new EdwardsBackend());

  protected EdwardsBackend() {}

  @Public
  public CurveRoutines curve25519() {
    return new Curve25519();
  }
}
