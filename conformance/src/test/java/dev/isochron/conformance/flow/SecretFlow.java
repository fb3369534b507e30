package dev.isochron.conformance.flow;

import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.isochron.testkit.FreshJvm;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.objectweb.asm.tree.analysis.AnalyzerException;

/**
 * The secret-flow analysis. Each method is checked with every undeclared parameter taken for
 * secret. It is also summarized, so that a helper given public values gives back public ones. The
 * passes repeat until no summary grows.
 */
final class SecretFlow {
  final Code code;
  final Map<Code.Routine, Map<Node, Heap.Effect>> summaries = new HashMap<>();

  /** The fields through which some method may write a secret. */
  final Set<Object> writtenFields = new HashSet<>();

  /** Each as "Class.method:line: a secret ...". */
  final SortedSet<String> findings = new TreeSet<>();

  /** The reasons given to {@code declassify}. */
  final SortedSet<String> reasons = new TreeSet<>();

  SecretFlow(List<byte[]> classFiles) throws AnalyzerException {
    code = new Code(classFiles);
    List<Code.Routine> routines = code.routines();
    boolean grew = true;
    while (grew) {
      int fields = writtenFields.size();
      grew = false;
      for (Code.Routine routine : routines) {
        Map<Node, Heap.Effect> summary = new FlowInterpreter(this, routine).run();
        grew |= !summary.equals(summaries.put(routine, summary));
      }
      grew |= writtenFields.size() != fields;
    }
  }

  /** The class files that lie beside a class, under a path that matches. */
  static List<byte[]> classesBeside(Class<?> anchor, String pattern) throws IOException {
    Path home = FreshJvm.home(anchor);
    List<byte[]> found = new ArrayList<>();
    try (FileSystem jar = Files.isDirectory(home) ? null : FileSystems.newFileSystem(home);
        Stream<Path> files = Files.walk(jar == null ? home : jar.getPath("/"))) {
      for (Path file :
          files
              .filter(path -> path.toString().matches(".*/dev/isochron/" + pattern + "\\.class"))
              .toList()) {
        found.add(Files.readAllBytes(file));
      }
    }
    assertFalse(found.isEmpty(), pattern);
    return found;
  }
}
