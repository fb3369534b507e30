package dev.isochron.cli.launch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Starts another JVM like this one. */
public final class Jvm {
  private Jvm() {}

  public static String tool(String name) {
    return Path.of(System.getProperty("java.home"), "bin", name).toString();
  }

  /** The command up to the main class: {@link #options}, and this class path. */
  public static List<String> command() {
    List<String> command = options();
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    return command;
  }

  /** The java command, with native access and our properties. */
  static List<String> options() {
    List<String> command =
        new ArrayList<>(List.of(tool("java"), "--enable-native-access=ALL-UNNAMED"));
    for (String name : System.getProperties().stringPropertyNames()) {
      if (name.startsWith("isochron.")) {
        command.add("-D" + name + "=" + System.getProperty(name));
      }
    }
    return command;
  }
}
