package dev.isochron.engine.kernel;

import dev.isochron.engine.core.Public;
import org.jspecify.annotations.Nullable;

/**
 * One family's backend: the object that makes its replaceable routines. The family gives the Java
 * one, and the kernels may put a subclass in its place. Making this loads nothing, so it is safe in
 * a static initializer.
 */
public final class Replaceable<B> {
  @Public private final Class<B> type;
  @Public private final B java;
  @Public private volatile @Nullable B chosen;

  public Replaceable(@Public Class<B> type, @Public B java) {
    this.type = type;
    this.java = java;
  }

  @Public
  public B java() {
    return java;
  }

  /** The backend in use. It throws as {@link Kernels#inUse} does. */
  @Public
  public B get() {
    B known = chosen;
    return known != null ? known : orJava(Kernels.choose(true));
  }

  /**
   * As {@link #get}, but Java while another thread loads the kernels. Digests use this: the JDK
   * computes them while it holds the lock of a signed jar, which that thread may need.
   */
  @Public
  public B withoutWaiting() {
    B known = chosen;
    return known != null ? known : orJava(Kernels.choose(false));
  }

  /**
   * As {@link #withoutWaiting}, for work on so many bytes. Null means that Java should take them,
   * and that the choice is still to be made.
   */
  @Public
  public @Nullable B ifWorthLoading(@Public long length) {
    B known = chosen;
    if (known != null) {
      return known;
    }
    KernelSet kernels = Kernels.chooseIfWorthLoading(length);
    return kernels == null ? null : orJava(kernels);
  }

  /** Java's turn during the loading is not remembered. */
  @Public
  private B orJava(@Public @Nullable KernelSet kernels) {
    if (kernels == null) {
      return java;
    }
    B fastest = type.cast(kernels.fastest(java));
    chosen = fastest;
    return fastest;
  }
}
