package dev.isochron.engine.kernel;

import dev.isochron.engine.core.Public;
import java.io.IOException;
import java.security.ProviderException;
import java.util.Iterator;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Chooses between the kernels and Java, once, on first use, as {@code isochron.kernels} says. It
 * knows no algorithm: each family asks through its own {@link Replaceable}.
 */
public final class Kernels {
  public static final String PROPERTY = "isochron.kernels";

  /** Java hashes this much, even before it is compiled, in less time than the kernels load in. */
  private static final int BYTES_BEFORE_LOADING = 8192;

  private static final ReentrantLock LOADING = new ReentrantLock();

  private record Choice(KernelSet kernels, String reason) {}

  @Public private static volatile @Nullable Choice choice;

  /** Not exact when threads race, which only puts the loading off a little. */
  @Public private static long bytesInJava;

  private Kernels() {}

  /**
   * The kernels in use, which may be none.
   *
   * @throws ProviderException if the property has no known value, or requires missing kernels
   */
  public static KernelSet inUse() {
    KernelSet kernels = choose(true);
    return kernels != null ? kernels : new KernelSet();
  }

  /** Says whether the kernels are in use, and why not. */
  public static String status() {
    choose(true);
    Choice made = choice;
    return made != null ? made.reason() : "loading";
  }

  /** As {@link KernelSource#algorithms}; none, without the kernels module. */
  public static List<String> algorithms() {
    try {
      KernelSource source = source();
      return source != null ? source.algorithms() : List.of();
    } catch (ServiceConfigurationError e) { // The status tells of it.
      return List.of();
    }
  }

  /** Null until Java has taken enough bytes for the loading to pay. */
  static @Nullable KernelSet chooseIfWorthLoading(@Public long length) {
    if (choice == null) {
      bytesInJava += length;
      if (bytesInJava <= BYTES_BEFORE_LOADING && setting().equals("auto")) {
        return null;
      }
    }
    return choose(false);
  }

  /** Null while this thread is loading the kernels, or another is and this one does not wait. */
  static @Nullable KernelSet choose(boolean wait) {
    Choice made = choice;
    if (made != null) {
      return made.kernels();
    }
    if (LOADING.isHeldByCurrentThread() || (!wait && !LOADING.tryLock())) {
      return null;
    }
    if (wait) {
      LOADING.lock();
    }
    try {
      made = choice;
      if (made == null) {
        made = load(setting());
        choice = made;
      }
      return made.kernels();
    } finally {
      LOADING.unlock();
    }
  }

  private static @Nullable KernelSource source() {
    Iterator<KernelSource> sources =
        ServiceLoader.load(KernelSource.class, Kernels.class.getClassLoader()).iterator();
    return sources.hasNext() ? sources.next() : null;
  }

  private static String setting() {
    return System.getProperty(PROPERTY, "auto");
  }

  private static Choice load(String setting) {
    if (setting.equals("off")) {
      return new Choice(new KernelSet(), "off (" + PROPERTY + "=off)");
    }
    if (!setting.equals("auto") && !setting.equals("require")) {
      throw new ProviderException(PROPERTY + " is \"" + setting + "\"; use auto, off or require");
    }
    String why = "the kernels jar is not on the class path or module path";
    try {
      KernelSource source = source();
      if (source != null) {
        return new Choice(source.load(), "on");
      }
    } catch (IOException | ServiceConfigurationError e) {
      why = "" + e.getMessage();
    }
    if (setting.equals("require")) {
      throw new ProviderException(PROPERTY + " is require, but " + why);
    }
    return new Choice(new KernelSet(), "off (" + why + ")");
  }
}
