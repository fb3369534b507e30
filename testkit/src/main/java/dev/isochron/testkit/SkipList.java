package dev.isochron.testkit;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeSet;

/** What one build's tests had to skip. Every module adds to one file, and the last prints it. */
public final class SkipList {
  private SkipList() {}

  static void note(String lack) {
    String file = System.getProperty("isochron.test.skips");
    if (file != null) { // An IDE runs tests without it, and shows their skips itself.
      note(Path.of(file), lack);
    }
  }

  static synchronized void note(Path file, String lack) {
    try {
      Files.createDirectories(file.getParent());
      Files.write(file, List.of(lack.replaceAll("\\s+", " ")), CREATE, APPEND);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String report(Path file, boolean ranSlowTests) throws IOException {
    StringBuilder report = new StringBuilder();
    if (Files.exists(file)) {
      report.append("Some tests were skipped:\n");
      new TreeSet<>(Files.readAllLines(file)).forEach(lack -> report.append("  - " + lack + "\n"));
    } else {
      report.append("No test had to be skipped.\n");
    }
    if (!ranSlowTests) {
      report.append("The slow tests were left out. To run them too: mvn -Pthorough verify\n");
    }
    return report.toString();
  }

  /** Takes the file, and the tag that the build excluded. */
  public static void main(String[] args) throws IOException {
    Path file = Path.of(args[0]);
    System.out.println("\n" + report(file, !args[1].equals("slow")));
    Files.deleteIfExists(file);
  }
}
