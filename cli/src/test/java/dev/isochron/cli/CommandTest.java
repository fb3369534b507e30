package dev.isochron.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.isochron.testkit.Program;
import dev.isochron.testkit.Providers;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandTest {
  @TempDir Path folder;

  private Program.Result isochron(String kernels, String... arguments) throws Exception {
    return Program.run(
        folder,
        Isochron.command("-Disochron.kernels=" + kernels, "-Disochron.legacy=true"),
        List.of(arguments));
  }

  @Test
  void theDemoShowsWhoServedAConnection() throws Exception {
    String out = isochron("auto", "demo").succeeded().out();
    assertTrue(out.contains("TLSv1.3") && out.contains("14 bytes: Hello over TLS"), out);
    for (String service :
        List.of(
            "Cipher AES/GCM/NoPadding",
            "Signature Ed25519",
            "KeyAgreement XDH",
            "Mac HmacSHA384")) {
      assertTrue(Pattern.compile(service + " +Isochron\n").matcher(out).find(), out);
    }
  }

  @Test
  void infoSaysWhyThereAreNoKernels() throws Exception {
    assertTrue(
        isochron("off", "info").succeeded().out().contains("Kernels: off (isochron.kernels=off)"));
    Program.Result typo = isochron("of", "info");
    assertEquals(1, typo.exitCode());
    assertEquals("isochron: isochron.kernels is \"of\"; use auto, off or require\n", typo.err());
  }

  @Test
  void listHasEveryService() throws Exception {
    assertEquals(
        Providers.ISOCHRON.getServices().size(),
        isochron("auto", "list").succeeded().out().lines().count());
  }
}
