package dev.isochron.cli;

import dev.isochron.testkit.FreshJvm;
import dev.isochron.testkit.Program;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The command, in a new JVM. */
public final class Isochron {
  private Isochron() {}

  /** Takes options for the JVM. The command's own words come next. */
  public static List<String> command(String... options) {
    return Program.words(
        FreshJvm.JAVA,
        "--enable-native-access=ALL-UNNAMED",
        List.of(options),
        "-cp",
        System.getProperty("java.class.path"),
        Main.class.getName());
  }

  /** Takes a command line that needs no quoting. */
  public static Program.Result run(Path folder, String line)
      throws IOException, InterruptedException {
    return Program.run(folder, command(), List.of(line.split(" ", -1)));
  }
}
