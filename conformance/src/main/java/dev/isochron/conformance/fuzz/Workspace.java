package dev.isochron.conformance.fuzz;

import dev.isochron.engine.hash.HashAlgorithm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/** The files of one target. They last from run to run, so each goes on where the last stopped. */
record Workspace(Path root, Target target) {
  /** Takes what {@link #toString} gave. */
  static Workspace at(String folder) {
    Path path = Path.of(folder);
    return new Workspace(
        path.getParent(),
        Stream.of(Target.values())
            .filter(target -> path.endsWith(target.toString()))
            .findFirst()
            .orElseThrow());
  }

  /** A file that {@code fuzz-seeds} wrote, and that is no input. */
  Path fixture(String name) {
    return root.resolve("fixtures").resolve(name);
  }

  Path seeds() throws IOException {
    return folder("seeds");
  }

  /** The inputs that reached something new. */
  Path corpus() throws IOException {
    return folder("corpus");
  }

  Path findings() throws IOException {
    return folder("findings");
  }

  Path file(String name) throws IOException {
    return folder("").resolve(name);
  }

  private Path folder(String name) throws IOException {
    return Files.createDirectories(root.resolve(target.toString()).resolve(name));
  }

  static List<Path> filesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    }
  }

  /** Names the file by its contents, so that an input is kept once. */
  static Path keep(Path folder, String kind, byte[] input) throws IOException {
    String digest = HexFormat.of().formatHex(HashAlgorithm.SHA_256.hash(input), 0, 8);
    return Files.write(folder.resolve(kind + "-" + digest), input);
  }

  @Override
  public String toString() {
    return root.resolve(target.toString()).toString();
  }
}
