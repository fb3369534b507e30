package dev.isochron.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * Published test vectors, fetched by git from pinned commits. A commit's hash fixes the contents,
 * so the server need not be trusted. This file imports the JDK alone, and runs as a script.
 *
 * @param origin what comes before a repository's name in its URL
 */
public record VectorCache(Path folder, String origin, List<Pin> pins) {
  private static final int PATIENCE_MINUTES = 5;

  /** A file or folder of a commit, and its place in the cache, which begins with its set's name. */
  public record Pin(String repository, String commit, String there, String here) {}

  private static final List<Pin> PINS =
      List.of(
          new Pin(
              "C2SP/wycheproof",
              "dac1dd4729fd1f8dd9e1e9f3dce51d783da6c166",
              "testvectors_v1",
              "wycheproof/testvectors_v1"),
          new Pin(
              "BLAKE3-team/BLAKE3",
              "77b257eee7da5cd608eaf6be8343d3a4c9776af2",
              "test_vectors/test_vectors.json",
              "blake3/vectors.json"),
          new Pin(
              "cfrg/draft-irtf-cfrg-voprf",
              "43da59f797c92248c0362e4c74cc10a8bd2b7b7d",
              "poc/vectors/allVectors.json",
              "oprf/vectors.json"),
          new Pin(
              "cfrg/draft-irtf-cfrg-opaque",
              "78597fc81b7947470eccadedbd5469f8350e52d1",
              "poc/vectors/vectors.json",
              "opaque/vectors.json"),
          new Pin(
              "cfrg/draft-irtf-cfrg-hash-to-curve",
              "664b13592116cecc9e52fb192dcde0ade36f904e",
              "poc/vectors",
              "hash-to-curve"));

  /** The user's cache. The origin is GitHub, unless ISOCHRON_VECTORS_ORIGIN names a mirror. */
  public static VectorCache standard() {
    String cache = variable("XDG_CACHE_HOME", System.getProperty("user.home") + "/.cache");
    return new VectorCache(
        Path.of(cache, "isochron/vectors").toAbsolutePath(),
        variable("ISOCHRON_VECTORS_ORIGIN", "https://github.com"),
        PINS);
  }

  /** As in the shell's convention, an empty variable counts as unset. */
  private static String variable(String name, String otherwise) {
    String value = System.getenv(name);
    return value == null || value.isEmpty() ? otherwise : value;
  }

  /** Fills the user's cache. */
  public static void main(String[] args) throws IOException {
    VectorCache cache = standard();
    for (Pin pin : cache.pins) {
      cache.ensure(pin);
    }
    System.out.println("The vectors are in " + cache.folder);
  }

  public boolean has(String set) {
    return Files.exists(folder.resolve(pin(set).here));
  }

  /** Fetches a set, such as "wycheproof", unless it is here. */
  public void ensure(String set) throws IOException {
    ensure(pin(set));
  }

  private Pin pin(String set) {
    return pins.stream().filter(pin -> Path.of(pin.here).startsWith(set)).findFirst().orElseThrow();
  }

  /** The set appears whole or not at all, even if builds race or one is killed. */
  private void ensure(Pin pin) throws IOException {
    Path target = folder.resolve(pin.here);
    if (Files.exists(target)) {
      return;
    }
    String url = origin + "/" + pin.repository;
    System.err.println("Fetching test vectors from " + url + " into " + target);
    Path work = Files.createTempDirectory(Files.createDirectories(folder), ".fetching");
    try {
      git(work, "init", "-q");
      git(work, "fetch", "-q", "--depth", "1", "--", url, pin.commit);
      git(work, "-c", "core.autocrlf=false", "checkout", "-q", pin.commit, "--", pin.there);
      Files.createDirectories(target.getParent());
      Files.move(work.resolve(pin.there), target, ATOMIC_MOVE);
    } catch (IOException e) {
      if (!Files.exists(target)) {
        throw e;
      }
    } finally {
      delete(work);
    }
  }

  private static void git(Path work, String... arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of("git"));
    command.addAll(List.of(arguments));
    Path log = work.resolve(".git.log");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(work.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    // A git hook that runs the build sets these for the user's own repository.
    builder.environment().keySet().removeAll(List.of("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE"));
    builder.environment().put("GIT_TERMINAL_PROMPT", "0");
    Process git = builder.start();
    try {
      if (!git.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES)) {
        throw new IOException("git did not end in " + PATIENCE_MINUTES + " minutes");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("git was interrupted", e);
    } finally {
      git.descendants().forEach(ProcessHandle::destroyForcibly);
      git.destroyForcibly();
    }
    if (git.exitValue() != 0) {
      throw new IOException(
          new String(Files.readAllBytes(log), UTF_8).lines().findFirst().orElse("git failed"));
    }
  }

  private static void delete(Path tree) throws IOException {
    try (Stream<Path> files = Files.walk(tree)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        file.toFile().setWritable(true); // Windows keeps git's read-only objects otherwise.
        Files.delete(file);
      }
    }
  }
}
