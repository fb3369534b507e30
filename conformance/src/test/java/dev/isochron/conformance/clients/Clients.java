package dev.isochron.conformance.clients;

import dev.isochron.cli.demo.ProviderTrace;
import dev.isochron.testkit.FreshJvm;
import dev.isochron.testkit.Program;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** JVMs for other people's libraries. */
final class Clients {
  /**
   * Without the rival providers, which some libraries would pick up and prefer. That leaves the
   * OpenPGP module without bcpg, which must not break the loading of other key stores.
   */
  private static final String CLASS_PATH =
      FreshJvm.path(
          Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
              .filter(entry -> !entry.matches(".*(bouncycastle|conscrypt|Corretto).*"))
              .toList());

  private Clients() {}

  static List<String> withIsochron(Path folder, Class<?> main) throws IOException {
    return Program.words(
        FreshJvm.JAVA,
        FreshJvm.first(folder, "Isochron"),
        ProviderTrace.OPTION,
        "-cp",
        CLASS_PATH,
        main.getName());
  }

  static List<String> stock(Class<?> main) {
    return Program.words(FreshJvm.JAVA, "-cp", CLASS_PATH, main.getName());
  }

  static Program start(Path folder, Object... command) throws IOException {
    return new Program(folder, Map.of(), Program.words(command));
  }
}
