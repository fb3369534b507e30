package dev.isochron.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SkipListTest {
  @Test
  void eachLackIsListedOnceOnOneLine(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("target/skips");
    assertEquals("No test had to be skipped.\n", SkipList.report(file, true));
    SkipList.note(file, "No b.\nGet it.");
    SkipList.note(file, "No a.");
    SkipList.note(file, "No a.");
    assertEquals(
        """
        Some tests were skipped:
          - No a.
          - No b. Get it.
        The slow tests were left out. To run them too: mvn -Pthorough verify
        """,
        SkipList.report(file, false));
  }
}
