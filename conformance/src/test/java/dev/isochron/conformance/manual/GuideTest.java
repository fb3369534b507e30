package dev.isochron.conformance.manual;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.isochron.conformance.support.Packages;
import dev.isochron.testkit.FreshJvm;
import dev.isochron.testkit.Guides;
import dev.isochron.testkit.Program;
import dev.isochron.testkit.Slow;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the examples in docs/openpgp.md. */
@Slow
class GuideTest {
  @TempDir Path folder;

  @Test
  void theExamplesRun() throws Exception {
    String page = Files.readString(Path.of("docs/openpgp.md"));
    Files.writeString(folder.resolve("report.txt"), "A report");
    Files.writeString(folder.resolve("password.txt"), "secret\n");
    Map<String, String> environment =
        Map.of("PATH", FreshJvm.path(Packages.command(folder).getParent(), System.getenv("PATH")));
    try (Program shell =
        new Program(folder, environment, List.of("sh", "-ec", Guides.blocks(page, "sh").get(0)))) {
      assertTrue(shell.finish("").succeeded().out().contains("Good signature"));
    }
    assertEquals(
        "A report", Guides.runJava(folder, page, "dev.isochron.openpgp", "dev.isochron.provider"));
  }
}
