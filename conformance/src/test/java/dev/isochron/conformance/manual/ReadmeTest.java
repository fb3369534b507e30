package dev.isochron.conformance.manual;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.isochron.cli.demo.ProviderTrace;
import dev.isochron.conformance.support.Installed;
import dev.isochron.conformance.support.Packages;
import dev.isochron.testkit.FreshJvm;
import dev.isochron.testkit.Guides;
import dev.isochron.testkit.Program;
import dev.isochron.testkit.Providers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the README's examples. Its Maven lines are built by packaging/check. */
class ReadmeTest {
  @TempDir Path folder;

  @Test
  void theExamplesRun() throws Exception {
    String readme = Files.readString(Path.of("README.md"));
    String commands =
        Guides.blocks(readme, "sh").stream()
            .filter(block -> block.startsWith("isochron "))
            .collect(Collectors.joining());
    Files.writeString(folder.resolve("report.txt"), "A report");
    assertTrue(new Page(readme, folder).run(commands).endsWith("OK\n"));

    Files.writeString(
        folder.resolve("Example.java"),
        "import dev.isochron.provider.*; import java.nio.file.*; import java.security.*;"
            + " class Example { public static void main(String[] args) throws Exception {\n"
            + String.join("", Guides.blocks(readme, "java"))
            + "System.out.write(signature); System.out.flush(); } }");
    Program.Result example =
        Program.run(
                folder,
                FreshJvm.JAVA,
                ProviderTrace.OPTION,
                "-cp",
                Packages.dropInJar(),
                "Example.java")
            .succeeded();
    Installed.assertServed(example, "Isochron", "Signature Ed25519");
    assertArrayEquals(
        Program.shell(folder, "openssl pkeyutl -sign -rawin -inkey key.pem -in report.txt").bytes(),
        example.bytes());

    String line = Guides.blocks(readme, "properties").get(0).lines().findFirst().orElseThrow();
    FreshJvm.first(folder, "Isochron");
    assertEquals(line, Files.readAllLines(folder.resolve("first.security")).get(0));
    assertTrue(
        Guides.blocks(readme, "kotlin")
            .get(0)
            .contains("isochron-bom:" + Providers.ISOCHRON.getVersionStr()));
  }
}
