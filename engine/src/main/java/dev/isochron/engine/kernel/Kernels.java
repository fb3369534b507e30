package dev.isochron.engine.kernel;

import dev.isochron.engine.core.Public;
import java.io.IOException;
import java.security.ProviderException;
import java.util.Iterator;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** Chooses between the kernels and Java, once, on first use, as {@code isochron.kernels} says. */
public final class Kernels {
  public static final String PROPERTY = "isochron.kernels";

  /** Java hashes this much, even before it is compiled, in less time than the kernels load in. */
  private static final int BYTES_BEFORE_LOADING = 8192;

  private static final ReentrantLock LOADING = new ReentrantLock();

  private record Choice(Routines routines, String reason) {}

  @Public private static volatile @Nullable Choice choice;

  /** Not exact when threads race, which only puts the loading off a little. */
  @Public private static long bytesHashed;

  private Kernels() {}

  /**
   * The routines in use.
   *
   * @throws ProviderException if the property has no known value, or requires missing kernels
   */
  public static Routines routines() {
    return choose(true).routines();
  }

  /**
   * As {@link #routines}, but Java while another thread loads the kernels. Digests use this: the
   * JDK computes them while it holds the lock of a signed jar, which that thread may need.
   */
  public static Routines routinesWithoutWaiting() {
    return choose(false).routines();
  }

  /**
   * As {@link #routinesWithoutWaiting}, for a hash that is about to take so many bytes. Null means
   * that Java should take them, and that the choice is still to be made.
   */
  public static @Nullable Routines routinesIfWorthLoading(@Public long length) {
    if (choice == null) {
      bytesHashed += length;
      if (bytesHashed > BYTES_BEFORE_LOADING || !setting().equals("auto")) {
        choose(false);
      }
    }
    Choice made = choice;
    return made == null ? null : made.routines();
  }

  /** Says whether the kernels are in use, and why not. */
  public static String status() {
    return choose(true).reason();
  }

  private static Choice choose(boolean wait) {
    Choice made = choice;
    if (made != null) {
      return made;
    }
    if (LOADING.isHeldByCurrentThread() || (!wait && !LOADING.tryLock())) {
      return new Choice(new Routines(), "loading");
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
      return made;
    } finally {
      LOADING.unlock();
    }
  }

  private static String setting() {
    return System.getProperty(PROPERTY, "auto");
  }

  private static Choice load(String setting) {
    if (setting.equals("off")) {
      return new Choice(new Routines(), "off (" + PROPERTY + "=off)");
    }
    if (!setting.equals("auto") && !setting.equals("require")) {
      throw new ProviderException(PROPERTY + " is \"" + setting + "\"; use auto, off or require");
    }
    String why = "the kernels jar is not on the class path or module path";
    try {
      Iterator<KernelSource> sources =
          ServiceLoader.load(KernelSource.class, Kernels.class.getClassLoader()).iterator();
      if (sources.hasNext()) {
        return new Choice(sources.next().load(), "on");
      }
    } catch (IOException | ServiceConfigurationError e) {
      why = "" + e.getMessage();
    }
    if (setting.equals("require")) {
      throw new ProviderException(PROPERTY + " is require, but " + why);
    }
    return new Choice(new Routines(), "off (" + why + ")");
  }
}
