package dev.isochron.cli.pgp;

import static dev.isochron.openpgp.rig.Wire.packet;
import static dev.isochron.openpgp.rig.Wire.word;
import static dev.isochron.openpgp.rig.WireKey.OTHER;
import static dev.isochron.openpgp.rig.WireKey.PRIMARY;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.isochron.cli.Isochron;
import dev.isochron.cli.Main;
import dev.isochron.engine.kernel.Kernels;
import dev.isochron.openpgp.Keyring;
import dev.isochron.openpgp.rig.Pgp;
import dev.isochron.openpgp.rig.Wire;
import dev.isochron.openpgp.rig.WireKey;
import dev.isochron.testkit.Concurrent;
import dev.isochron.testkit.FreshJvm;
import dev.isochron.testkit.Needs;
import dev.isochron.testkit.Program;
import dev.isochron.testkit.Slow;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Concurrent
class PgpCommandTest {
  @TempDir Path folder;

  private Program.Result run(String words) throws Exception {
    return Isochron.run(folder, "pgp --store ring " + words);
  }

  @Test
  @Slow
  void theCommandDoesTheDailyWorkAndLeavesNoFileWhenACheckFails() throws Exception {
    Pgp.generate(Keyring.open(folder.resolve("ring")), "ann");
    Files.writeString(folder.resolve("password"), Pgp.PASSWORD + "\n");
    Files.write(folder.resolve("big"), new byte[9 << 20]);
    String bob =
        run("generate bob@example.org --expires 2y --password-file password")
            .succeeded()
            .out()
            .strip();
    assertTrue(
        run("list").succeeded().out().contains("sec  " + bob + "  v4 Ed25519  [certify, sign]"));
    run("sign big -o signature --key bob@example.org --password-file password").succeeded();
    assertTrue(
        run("verify signature big").succeeded().out().startsWith("Good signature from " + bob));
    assertEquals(1, run("verify signature password").exitCode());
    run("encrypt --to bob@example.org big -o sealed").succeeded();
    run("decrypt sealed -o opened --password-file password").succeeded();
    assertEquals(-1, Files.mismatch(folder.resolve("big"), folder.resolve("opened")));
    byte[] sealed = Files.readAllBytes(folder.resolve("sealed"));
    sealed[sealed.length - 100] ^= 1;
    Files.write(folder.resolve("sealed"), sealed);
    Program.Result failed = run("decrypt sealed -o forged --password-file password");
    assertTrue(
        failed.exitCode() == 1 && failed.err().contains("integrity check failed"), failed.err());
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(
          List.of(),
          files.filter(path -> path.getFileName().toString().matches("forged|\\..*")).toList());
    }
    assertTrue(run("delete " + bob).err().contains("--force"));
  }

  @Test
  @Slow
  void twoGibibytesPassThroughSmallHeaps() throws Exception {
    Needs.that(Kernels.status().equals("on"), "Without the kernels this takes too long.");
    Pgp.generate(Keyring.open(folder.resolve("ring")), "ann");
    String script =
        "head -c 2G /dev/zero | \"$@\" encrypt --to ann@example.org | \"$@\" decrypt | cmp - <(head"
            + " -c 2G /dev/zero)";
    Program.run(
            folder,
            "bash",
            "-o",
            "pipefail",
            "-c",
            script,
            "-",
            FreshJvm.tool("java"),
            "-Xmx128m",
            "-XX:+UseSerialGC",
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName(),
            "pgp",
            "--store",
            "ring")
        .succeeded();
  }

  /** As in Debian's keyring, nearly all of its 30 MB is others' certifications. */
  @Test
  @Slow
  void aLargeKeyringIsListedAndChangedInASmallHeap() throws Exception {
    byte[] certification = OTHER.sign(0x10, 9, Pgp.TEXT);
    try (OutputStream out = Files.newOutputStream(folder.resolve("ring"))) {
      for (int i = 0; i < 1000; i++) {
        byte[] body = PRIMARY.body.clone();
        System.arraycopy(word(WireKey.BORN - i), 0, body, 1, 4);
        List<byte[]> packets =
            new ArrayList<>(
                List.of(i == 0 ? PRIMARY.cert("ann@example.org") : packet(Wire.KEY, body)));
        for (int j = 0; j < 104; j++) {
          packets.add(certification.clone());
          packets.get(j + 1)[certification.length - 1] = (byte) j;
        }
        out.write(Wire.join(packets));
      }
    }
    List<String> command = Isochron.command("-Xmx64m");
    Program.run(folder, command, "pgp", "--store", "ring", "delete", "ann@example.org").succeeded();
    assertEquals(
        999,
        Program.run(folder, command, "pgp", "--store", "ring", "list")
            .succeeded()
            .out()
            .lines()
            .filter(line -> line.startsWith("pub"))
            .count());
  }
}
