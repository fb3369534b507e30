package dev.isochron.conformance.protocols;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.isochron.conformance.example.PasswordLogin;
import dev.isochron.testkit.Concurrent;
import dev.isochron.testkit.FreshJvm;
import dev.isochron.testkit.Guides;
import dev.isochron.testkit.Program;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the example program, and the lines in docs/protocols.md. */
@Concurrent
class ExamplesTest {
  @TempDir Path folder;

  @Test
  void thePasswordLoginRunsOverHttp() throws Exception {
    List<String> lines =
        Program.run(
                folder,
                FreshJvm.JAVA,
                "-cp",
                System.getProperty("java.class.path"),
                PasswordLogin.class.getName())
            .succeeded()
            .out()
            .lines()
            .toList();
    assertEquals("Welcome, ann. We share a key of 64 bytes.", lines.get(0));
    assertTrue(lines.get(1).startsWith("Refused: The password is wrong"), lines.get(1));
    assertEquals(lines.get(1), lines.get(2));
  }

  @Test
  void theGuideRuns() throws Exception {
    String checks =
        "\n"
            + "```java\n"
            + "System.out.print(Arrays.equals(sessionKey, done.sessionKey()) + \" \" +"
            + " Arrays.equals(bobsKey, finished.sessionKey()) + \" \" + good);\n"
            + "```\n";
    assertEquals(
        "true true true",
        Guides.runJava(
            folder,
            Files.readString(Path.of("docs/protocols.md")) + checks,
            "dev.isochron.protocols",
            "dev.isochron.provider"));
  }
}
