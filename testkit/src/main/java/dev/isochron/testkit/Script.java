package dev.isochron.testkit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A test that is written in the shell, as a user of the command would. */
public final class Script {
  /** "refused CODE TEXT COMMAND..." expects that exit code and that text, and no stack trace. */
  private static final String PRELUDE =
      """
      set -euxo pipefail
      refused() {
        local code=0
        "${@:3}" >said 2>&1 || code=$?
        cat said; [[ $code == "$1" ]]; grep -qF -- "$2" said; [[ $(cat said) != *$'\\tat '* ]]
      }
      """;

  private Script() {}

  /** Expects success. The folder {@code bin} holds the command. */
  public static void run(Path folder, Path bin, Map<String, String> more, String lines)
      throws IOException, InterruptedException {
    Map<String, String> environment = new HashMap<>(more);
    environment.put("PATH", FreshJvm.path(bin, System.getenv("PATH")));
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.put("JAVA_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
    environment.put("LC_ALL", "C");
    Files.writeString(folder.resolve("script"), PRELUDE + lines);
    try (Program shell = new Program(folder, environment, List.of("bash", "script"))) {
      shell.finish("").succeeded();
    }
  }
}
