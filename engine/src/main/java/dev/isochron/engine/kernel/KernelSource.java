package dev.isochron.engine.kernel;

import java.io.IOException;
import java.util.List;
import java.util.ServiceLoader;

/** What the optional kernels module registers with {@link ServiceLoader}. */
public interface KernelSource {
  /**
   * Loads the native code.
   *
   * @throws IOException with a message that tells a user why there are no kernels
   */
  KernelSet load() throws IOException;

  /** The groups of algorithms that have a kernel on some CPU, in words. This loads nothing. */
  List<String> algorithms();
}
