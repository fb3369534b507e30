package dev.isochron.conformance.manual;

import dev.isochron.cli.launch.Jvm;
import dev.isochron.conformance.support.Packages;
import dev.isochron.testkit.FreshJvm;
import dev.isochron.testkit.Guides;
import dev.isochron.testkit.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A page of the manual, and the folder in which a reader follows it. */
record Page(String text, Path folder) {
  static Page read(String name, Path folder) throws IOException {
    return new Page(Files.readString(Path.of("docs", name)), folder);
  }

  List<String> blocks(String language) {
    return Guides.blocks(text, language);
  }

  /** Starts a script, with the archive's command and this JDK's tools on the path. */
  Program start(String script) throws IOException, InterruptedException {
    String path =
        FreshJvm.path(
            Packages.command(folder).getParent(),
            Path.of(Jvm.tool("java")).getParent(),
            System.getenv("PATH"));
    return new Program(folder, Map.of("PATH", path), List.of("sh", "-ec", script));
  }

  /** Runs a script, and returns what it prints. */
  String run(String script) throws IOException, InterruptedException {
    try (Program shell = start(script)) {
      return shell.finish("").succeeded().out();
    }
  }

  /**
   * Runs the Java blocks with Isochron first, and returns the value of an expression after them.
   */
  String evaluate(String expression) throws IOException, InterruptedException {
    return Guides.runJava(
        folder,
        "```java\nSecurity.insertProviderAt(new IsochronProvider(), 1);\n```\n"
            + text
            + "```java\nSystem.out.print("
            + expression
            + ");\n```\n",
        "javax.crypto",
        "javax.crypto.spec",
        "javax.net.ssl",
        "dev.isochron.provider",
        "dev.isochron.spec");
  }
}
