package dev.isochron.conformance.install;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.isochron.conformance.support.Installed;
import dev.isochron.provider.IsochronProvider;
import dev.isochron.testkit.FreshJvm;
import dev.isochron.testkit.Program;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.Provider;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A JIT that fails on our code writes to the application's standard output. */
class QuietTest {
  static final class HotDigests {
    private HotDigests() {}

    public static void main(String[] names) throws Exception {
      Provider provider = new IsochronProvider();
      for (String name : names) {
        MessageDigest digest = MessageDigest.getInstance(name, provider);
        for (int i = 0; i < 10_000; i++) {
          digest.digest(new byte[300]);
        }
      }
    }
  }

  @Test
  void compilingTheDigestsPrintsNothing(@TempDir Path folder) throws Exception {
    List<String> names = List.of("BLAKE2B-512", "BLAKE2S-256", "BLAKE3-256", "SHA-512", "SHA3-256");
    String path = FreshJvm.path(Installed.LIBRARIES.subList(0, 3), Installed.TESTS);
    assertEquals(
        "",
        Program.run(
                folder,
                FreshJvm.tool("java"),
                "-Xbatch",
                "-cp",
                path,
                HotDigests.class.getName(),
                names)
            .succeeded()
            .out());
  }
}
