package dev.isochron.conformance.structure;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Imports go down: no shipped package is on a cycle, as jdeps reads the class files. */
class FloorsTest {
  private static final Pattern EDGE = Pattern.compile("(?m)^ +(\\S+) +-> (\\S+)");

  private static String tool(String name, String... arguments) {
    StringWriter text = new StringWriter();
    PrintWriter out = new PrintWriter(text, true);
    assertEquals(
        0, ToolProvider.findFirst(name).orElseThrow().run(out, out, arguments), text::toString);
    return text.toString();
  }

  private static Set<String> packagesOnCycles(Path classes) throws IOException {
    List<String> arguments = new ArrayList<>(List.of("-verbose:package", "-filter:none"));
    // File by file, since for a module jdeps would want all that it requires.
    try (Stream<Path> files = Files.walk(classes)) {
      files
          .map(Path::toString)
          .filter(name -> name.endsWith(".class") && !name.endsWith("module-info.class"))
          .forEach(arguments::add);
    }
    Map<String, Set<String>> imports = new HashMap<>();
    EDGE.matcher(tool("jdeps", arguments.toArray(String[]::new)))
        .results()
        .filter(edge -> !edge.group(1).equals(edge.group(2)))
        .forEach(
            edge ->
                imports.computeIfAbsent(edge.group(1), from -> new TreeSet<>()).add(edge.group(2)));
    assertFalse(imports.isEmpty());
    Set<String> onCycles = new TreeSet<>();
    for (String start : imports.keySet()) {
      Set<String> reached = new TreeSet<>();
      Deque<String> next = new ArrayDeque<>(imports.get(start));
      while (!next.isEmpty()) {
        String name = next.pop();
        if (reached.add(name)) {
          next.addAll(imports.getOrDefault(name, Set.of()));
        }
      }
      if (reached.contains(start)) {
        onCycles.add(start);
      }
    }
    return onCycles;
  }

  /** Maven allows no cycle between modules, so each can be judged alone. */
  static Stream<String> shippedModules() throws IOException {
    try (Stream<Path> folders = Files.list(Path.of("."))) {
      return folders
          .filter(folder -> Files.exists(folder.resolve("src/main/java/module-info.java")))
          .map(folder -> folder.getFileName().toString())
          .sorted()
          .toList()
          .stream();
    }
  }

  @ParameterizedTest
  @MethodSource("shippedModules")
  void noPackageIsOnACycle(String module) throws IOException {
    assertEquals(Set.of(), packagesOnCycles(Path.of(module, "target/classes")));
  }

  @Test
  void aPlantedCycleIsFound(@TempDir Path folder) throws IOException {
    List<String> javac = new ArrayList<>(List.of("-proc:none", "-d", folder.toString()));
    for (String edge : List.of("ab", "bc", "ca", "da")) {
      Path file = Files.createDirectory(folder.resolve(edge.substring(0, 1))).resolve("T.java");
      Files.writeString(
          file,
          "package %c; public class T { %c.T next; }".formatted(edge.charAt(0), edge.charAt(1)));
      javac.add(file.toString());
    }
    tool("javac", javac.toArray(String[]::new));
    assertEquals(Set.of("a", "b", "c"), packagesOnCycles(folder));
  }
}
