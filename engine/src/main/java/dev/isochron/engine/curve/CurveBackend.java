package dev.isochron.engine.curve;

import dev.isochron.engine.core.Public;
import dev.isochron.engine.kernel.Replaceable;

/** Makes the Weierstrass curves' arithmetic, in Java. The kernels' subclass makes faster twins. */
public class CurveBackend {
  @Public
  public static final Replaceable<CurveBackend> IN_USE =
      new Replaceable<>(CurveBackend.class, new CurveBackend());

  protected CurveBackend() {}

  @Public
  public PointRoutines points(Curve curve) {
    return curve.arithmetic();
  }
}
