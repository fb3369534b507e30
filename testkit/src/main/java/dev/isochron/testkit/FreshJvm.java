package dev.isochron.testkit;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The pieces of a command line for a new JVM. */
public final class FreshJvm {
  public static final List<String> JAVA =
      List.of(
          tool("java"),
          "-XX:TieredStopAtLevel=1",
          "-XX:+UseSerialGC",
          "-Disochron.kernels=" + System.getProperty("isochron.kernels", "auto"));

  private FreshJvm() {}

  public static String tool(String name) {
    return Path.of(System.getProperty("java.home"), "bin", name).toString();
  }

  /** The command that runs a class of this JVM's class path. Its arguments come next. */
  public static List<String> running(Class<?> main, String... options) {
    return Program.words(
        JAVA, List.of(options), "-cp", System.getProperty("java.class.path"), main.getName());
  }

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
}
