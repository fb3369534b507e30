package dev.isochron.engine.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.isochron.testkit.Needs;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The choice of a backend. It is made once, so each case has a class loader of its own. */
class ReplaceableTest {
  @TempDir Path services;

  /** Kernels that replace any backend with a word, and that use one while they load. */
  public static final class Fake extends KernelSet implements KernelSource {
    @Override
    public KernelSet load() {
      Story.SEEN.add("loading with " + Story.OTHER.get());
      return this;
    }

    @Override
    public Object fastest(Object javaBackend) {
      return "kernel";
    }

    @Override
    public List<String> algorithms() {
      return List.of("AES");
    }
  }

  /** Asks for 8 KiB of work and then a byte more, and tells what it saw. */
  public static final class Story implements Supplier<List<String>> {
    static final Replaceable<String> BACKEND = new Replaceable<>(String.class, "java");
    static final Replaceable<String> OTHER = new Replaceable<>(String.class, "java");
    static final List<String> SEEN = new ArrayList<>();

    @Override
    public List<String> get() {
      SEEN.add("offers " + Kernels.algorithms());
      SEEN.add("short: " + BACKEND.ifWorthLoading(8192));
      SEEN.add("long: " + BACKEND.ifWorthLoading(1));
      SEEN.add("then: " + OTHER.get() + ", " + BACKEND.withoutWaiting() + ", " + BACKEND.java());
      SEEN.add(Kernels.status());
      return SEEN;
    }
  }

  @Test
  void kernelsLoadOnceWhenTheyPay() throws Exception {
    Path folder = Files.createDirectories(services.resolve("META-INF/services"));
    Files.writeString(folder.resolve(KernelSource.class.getName()), Fake.class.getName());
    assertEquals(
        List.of(
            "offers [AES]",
            "short: null",
            "loading with java",
            "long: kernel",
            "then: kernel, kernel, java",
            "on"),
        story());
  }

  @Test
  void withoutKernelsJavaServesAndTheStatusSaysWhy() throws Exception {
    assertEquals(
        List.of(
            "offers []",
            "short: null",
            "long: java",
            "then: java, java, java",
            "off (the kernels jar is not on the class path or module path)"),
        story());
  }

  private Object story() throws Exception {
    Needs.wherePossible(
        System.getProperty(Kernels.PROPERTY, "auto").equals("auto"),
        "The choice of kernels is tested only without -Disochron.kernels.");
    URL[] path = {home(Kernels.class), home(Story.class), services.toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(path, ClassLoader.getPlatformClassLoader())) {
      return ((Supplier<?>) loader.loadClass(Story.class.getName()).getConstructor().newInstance())
          .get();
    }
  }

  private static URL home(Class<?> type) {
    return type.getProtectionDomain().getCodeSource().getLocation();
  }
}
