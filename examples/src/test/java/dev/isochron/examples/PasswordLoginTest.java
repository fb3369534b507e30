package dev.isochron.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.isochron.testkit.FreshJvm;
import dev.isochron.testkit.Program;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PasswordLoginTest {
  @TempDir Path folder;

  @Test
  void thePasswordLoginRunsOverHttp() throws Exception {
    List<String> lines =
        Program.run(folder, FreshJvm.running(PasswordLogin.class))
            .succeeded()
            .out()
            .lines()
            .toList();
    assertEquals("Welcome, ann. We share a key of 64 bytes.", lines.get(0));
    assertTrue(lines.get(1).startsWith("Refused: The password is wrong"), lines.get(1));
    assertEquals(lines.get(1), lines.get(2));
  }
}
