package dev.isochron.conformance.manual;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.isochron.testkit.Guides;
import dev.isochron.testkit.Slow;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the examples in docs/openpgp.md. */
@Slow
class GuideTest {
  @TempDir Path folder;

  @Test
  void theExamplesRun() throws Exception {
    Page page = Page.read("openpgp.md", folder);
    Files.writeString(folder.resolve("report.txt"), "A report");
    Files.writeString(folder.resolve("password.txt"), "secret\n");
    assertTrue(page.run(page.blocks("sh").get(0)).contains("Good signature"));
    assertEquals(
        "A report",
        Guides.runJava(folder, page.text(), "dev.isochron.openpgp", "dev.isochron.provider"));
  }
}
