package dev.isochron.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The fetching, from a local repository that has moved on since the pinned commit. */
class VectorCacheTest {
  @TempDir Path folder;
  private Path repository;
  private String pinned;

  private String commit(String contents) throws Exception {
    Files.writeString(repository.resolve("v1/a_test.json"), contents);
    Program.shell(repository, "git add .");
    Program.shell(
        repository,
        "git -c user.name=t -c user.email=t@example.org -c commit.gpgsign=false commit -qm t");
    return Program.shell(repository, "git rev-parse HEAD").out().strip();
  }

  @BeforeEach
  void publish() throws Exception {
    repository = folder.resolve("the origin/owner/name");
    Files.createDirectories(repository.resolve("v1"));
    Program.shell(repository, "git init -q");
    pinned = commit("pinned\n");
    commit("later\n");
  }

  private VectorCache cache(String commit) {
    return new VectorCache(
        folder.resolve("the cache"),
        folder.resolve("the origin").toUri().toString(),
        List.of(
            new VectorCache.Pin("owner/name", commit, "v1", "whole/v1"),
            new VectorCache.Pin("owner/name", commit, "v1/a_test.json", "one/vectors.json")));
  }

  private List<String> cached() throws IOException {
    try (Stream<Path> files = Files.list(folder.resolve("the cache"))) {
      return files.map(file -> file.getFileName().toString()).toList();
    }
  }

  @Test
  void anAbsentSetIsFetchedAtItsPinAndOnlyOnce() throws Exception {
    Path root = VectorFolder.cached(cache(pinned), "whole", false);
    assertEquals("pinned\n", Files.readString(root.resolve("whole/v1/a_test.json")));
    assertEquals(List.of("whole"), cached());
    VectorFolder.cached(cache(pinned), "one", false);
    assertEquals("pinned\n", Files.readString(root.resolve("one/vectors.json")));

    Files.move(repository, folder.resolve("gone"));
    assertEquals(root, VectorFolder.cached(cache(pinned), "whole", false));
    assertEquals(root, VectorFolder.cached(cache(pinned), "whole", true));
  }

  @Test
  void aFailureNamesItsCauseAndLeavesNothing() throws Exception {
    VectorCache cache = cache("1".repeat(40));
    Refusals.assertRefused(
        IOException.class, "1".repeat(40), () -> VectorFolder.cached(cache, "whole", false));
    assertEquals(List.of(), cached());
  }

  @Test
  void anOfflineBuildFetchesNothing() {
    Refusals.assertRefused(
        IOException.class, "offline", () -> VectorFolder.cached(cache(pinned), "whole", true));
    assertFalse(Files.exists(folder.resolve("the cache")));
  }
}
