package dev.isochron.testkit;

import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The examples in the manual. */
public final class Guides {
  private Guides() {}

  /**
   * Runs a page's Java blocks as one method, with some packages imported. Returns what it prints.
   */
  public static String runJava(Path folder, String page, String... packages)
      throws IOException, InterruptedException {
    String imports =
        Stream.concat(
                Stream.of("java.io", "java.nio.file", "java.security", "java.time", "java.util"),
                Stream.of(packages))
            .map(name -> "import " + name + ".*;")
            .collect(Collectors.joining());
    Files.writeString(
        folder.resolve("Example.java"),
        imports
            + " class Example { public static void main(String[] args) throws Exception {\n"
            + String.join("", blocks(page, "java"))
            + "}}");
    return Program.run(
            folder, FreshJvm.JAVA, "-cp", System.getProperty("java.class.path"), "Example.java")
        .succeeded()
        .out();
  }

  /** The contents of a page's fenced blocks in one language. */
  public static List<String> blocks(String page, String language) {
    List<String> blocks =
        Pattern.compile("(?ms)^```" + language + "\n(.*?)^```")
            .matcher(page)
            .results()
            .map(block -> block.group(1))
            .toList();
    assertFalse(blocks.isEmpty(), language);
    return blocks;
  }
}
