package dev.isochron.conformance.support;

import dev.isochron.testkit.Needs;
import dev.isochron.testkit.Program;
import dev.isochron.testkit.Providers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** What the build packages for users. */
public final class Packages {
  private static final String VERSION = Providers.ISOCHRON.getVersionStr();

  private Packages() {}

  public static Path dropInJar() {
    return built("all/target/isochron-all-" + VERSION + ".jar");
  }

  /** Unpacks the command's archive, and returns its script. */
  public static Path command(Path folder) throws IOException, InterruptedException {
    Program.run(folder, "tar", "-xzf", built("archive/target/isochron-" + VERSION + ".tar.gz"))
        .succeeded();
    return folder.resolve("isochron-" + VERSION + "/bin/isochron");
  }

  private static Path built(String name) {
    Path file = Path.of("packaging", name).toAbsolutePath();
    Needs.that(Files.exists(file), file + " is not built; run mvn verify.");
    return file;
  }
}
