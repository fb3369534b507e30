package dev.isochron.conformance.support;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.isochron.cli.demo.ProviderTrace;
import dev.isochron.engine.core.Mask;
import dev.isochron.kernels.NativeSource;
import dev.isochron.provider.IsochronProvider;
import dev.isochron.spi.der.Der;
import dev.isochron.testkit.FreshJvm;
import dev.isochron.testkit.Program;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A new JVM that has Isochron as its users install it. */
public final class Installed {
  /** The engine first, the kernels last. */
  public static final List<Path> LIBRARIES =
      Stream.of(Mask.class, Der.class, IsochronProvider.class, NativeSource.class)
          .map(FreshJvm::home)
          .toList();

  public static final Path TESTS = FreshJvm.home(Installed.class);

  private Installed() {}

  /** A JVM with Isochron first, which reports who serves what; a main class comes next. */
  public static List<String> traced(Path folder) throws IOException {
    return Program.words(
        FreshJvm.JAVA,
        FreshJvm.first(folder, "Isochron"),
        ProviderTrace.OPTION,
        "-cp",
        System.getProperty("java.class.path"));
  }

  /** Asserts that each pattern matches a service that was used, and none served by another. */
  public static void assertServed(Program.Result result, String provider, String... patterns) {
    Map<String, Set<String>> served = ProviderTrace.parse(result.err());
    for (String pattern : patterns) {
      Set<String> providers =
          served.entrySet().stream()
              .filter(entry -> entry.getKey().matches("(?i)" + pattern))
              .flatMap(entry -> entry.getValue().stream())
              .collect(Collectors.toSet());
      assertEquals(Set.of(provider), providers, () -> pattern + " in " + served);
    }
  }
}
