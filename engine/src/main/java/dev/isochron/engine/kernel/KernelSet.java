package dev.isochron.engine.kernel;

import dev.isochron.engine.core.Public;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/** The kernels that run on this CPU. This class is the empty set, which leaves all to Java. */
public class KernelSet {
  protected KernelSet() {}

  /**
   * A family's fastest backend: the Java one that is given, or an instance of a subclass whose
   * routines produce the same bytes.
   */
  @Public
  public Object fastest(@Public Object javaBackend) {
    return javaBackend;
  }

  /** The instructions that each of {@link KernelSource#algorithms} runs on, unless it is Java. */
  public Map<String, String> paths() {
    return Map.of();
  }

  /** The CPU features that the kernels looked for and found. */
  public List<String> cpuFeatures() {
    return List.of();
  }

  /** How many bytes after one direct buffer's position another's lies, if that can be known. */
  public OptionalLong lead(ByteBuffer in, ByteBuffer out) {
    return OptionalLong.empty();
  }
}
