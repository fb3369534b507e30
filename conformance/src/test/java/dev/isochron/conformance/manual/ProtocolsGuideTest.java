package dev.isochron.conformance.manual;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.isochron.testkit.Guides;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the lines in docs/password-login.md and docs/protocols.md. */
class ProtocolsGuideTest {
  @TempDir Path folder;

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
            Files.readString(Path.of("docs/password-login.md"))
                + Files.readString(Path.of("docs/protocols.md"))
                + checks,
            "dev.isochron.protocols",
            "dev.isochron.provider"));
  }
}
