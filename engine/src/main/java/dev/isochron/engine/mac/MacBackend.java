package dev.isochron.engine.mac;

import dev.isochron.engine.core.Public;
import dev.isochron.engine.kernel.Replaceable;

/** Makes the MACs' arithmetic, in Java. The kernels' subclass makes faster twins. */
public class MacBackend {
  @Public
  public static final Replaceable<MacBackend> IN_USE =
      new Replaceable<>(MacBackend.class, new MacBackend());

  protected MacBackend() {}

  public Polyval.Routine polyval() {
    return new PolyvalBlocks();
  }
}
