package dev.isochron.conformance.support;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.isochron.cli.demo.ProviderTrace;
import dev.isochron.cli.launch.Jvm;
import dev.isochron.conformance.Providers;
import dev.isochron.engine.core.Mask;
import dev.isochron.kernels.NativeSource;
import dev.isochron.provider.IsochronProvider;
import dev.isochron.spi.der.Der;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The pieces of a command line for a new JVM that has Isochron and little else. */
public final class FreshJvm {
  public static final List<String> JAVA =
      List.of(
          Jvm.tool("java"),
          "-XX:TieredStopAtLevel=1",
          "-XX:+UseSerialGC",
          "-Disochron.kernels=" + System.getProperty("isochron.kernels", "auto"));

  /** The engine first, the kernels last. */
  public static final List<Path> LIBRARIES =
      Stream.of(Mask.class, Der.class, IsochronProvider.class, NativeSource.class)
          .map(FreshJvm::home)
          .toList();

  public static final Path TESTS = home(FreshJvm.class);

  private FreshJvm() {}

  /** The jar or folder that a class came from. */
  public static Path home(Class<?> type) {
    return Path.of(URI.create(type.getProtectionDomain().getCodeSource().getLocation().toString()));
  }

  public static String path(Object... entries) {
    return String.join(File.pathSeparator, Program.words(entries));
  }

  /** Writes a java.security file that puts a provider before the JDK's, and returns its option. */
  public static String first(Path folder, String nameOrClass) throws IOException {
    List<String> lines = Providers.linesPuttingFirst(nameOrClass);
    return "-Djava.security.properties=" + Files.write(folder.resolve("first.security"), lines);
  }

  /** A JVM with Isochron first, which reports who serves what; a main class comes next. */
  public static List<String> traced(Path folder) throws IOException {
    return Program.words(
        JAVA,
        first(folder, "Isochron"),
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
