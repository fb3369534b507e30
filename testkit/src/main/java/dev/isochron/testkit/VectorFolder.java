package dev.isochron.testkit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Finds the published vectors: by a setting, else beside the checkout, else in the cache. */
public final class VectorFolder {
  /** So that a machine with no network waits for each set only once. */
  private static final Map<String, IOException> FAILED = new HashMap<>();

  private VectorFolder() {}

  /** The folder that holds a set, such as "wycheproof". The cache fetches one that it lacks. */
  public static Path with(String set) throws IOException {
    String setting = System.getProperty("isochron.vectors", System.getenv("ISOCHRON_VECTORS"));
    if (setting != null) {
      return Path.of(setting);
    }
    Path beside = Path.of(System.getProperty("isochron.checkout", "."), "../shared/vectors");
    return Files.isDirectory(beside.resolve(set))
        ? beside
        : cached(VectorCache.standard(), set, Boolean.getBoolean("isochron.test.offline"));
  }

  static synchronized Path cached(VectorCache cache, String set, boolean offline)
      throws IOException {
    if (cache.has(set)) {
      return cache.folder();
    }
    if (offline) {
      throw new IOException(
          "The test vectors are not fetched while Maven is offline. Build once without -o.");
    }
    String key = cache.folder() + "/" + set;
    if (!FAILED.containsKey(key)) {
      try {
        cache.ensure(set);
        return cache.folder();
      } catch (IOException e) {
        FAILED.put(
            key,
            new IOException(
                "The "
                    + set
                    + " vectors could not be fetched ("
                    + e.getMessage()
                    + "). Try again with git and a network, or name a copy in ISOCHRON_VECTORS.",
                e));
      }
    }
    throw FAILED.get(key);
  }

  /** The Wycheproof files under the vectors folder, a Wycheproof checkout, or their own folder. */
  public static List<Path> wycheproofFiles(Path root) throws IOException {
    Path folder =
        Stream.of("wycheproof/testvectors_v1", "testvectors_v1")
            .map(root::resolve)
            .filter(Files::isDirectory)
            .findFirst()
            .orElse(root);
    try (Stream<Path> files = Files.list(folder)) {
      List<Path> found =
          files.filter(file -> file.toString().endsWith("_test.json")).sorted().toList();
      if (found.isEmpty()) {
        throw new IOException("There is no *_test.json file in " + folder);
      }
      return found;
    }
  }
}
