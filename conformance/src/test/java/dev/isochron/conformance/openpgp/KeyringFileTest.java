package dev.isochron.conformance.openpgp;

import static dev.isochron.conformance.openpgp.Wire.packet;
import static dev.isochron.conformance.openpgp.Wire.word;
import static dev.isochron.conformance.openpgp.WireKey.OTHER;
import static dev.isochron.conformance.openpgp.WireKey.PRIMARY;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.isochron.openpgp.Keyring;
import dev.isochron.testkit.Concurrent;
import dev.isochron.testkit.Needs;
import dev.isochron.testkit.Program;
import dev.isochron.testkit.Slow;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a change leaves as it was, and what a large keyring costs. */
@Concurrent
class KeyringFileTest {
  @TempDir Path folder;

  private static String mode(Path file) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(file));
  }

  @Test
  void theModeStaysButForTheFirstSecret() throws Exception {
    Path file = Files.write(folder.resolve("ring"), PRIMARY.cert("ann@example.org"));
    Keyring keyring = Keyring.open(file);
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-rw-r--"));
    keyring.importKeys(Pgp.input(OTHER.cert("bob@example.org")));
    assertEquals("rw-rw-r--", mode(file));
    Pgp.generate(keyring, "cat");
    assertEquals("rw-------", mode(file));
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("r--r-----"));
    Pgp.generate(keyring, "dan");
    assertEquals("r--r-----", mode(file));
  }

  @Test
  void theOwnerKeepsTheKeyringAndItsLock() throws Exception {
    Needs.wherePossible(
        "root".equals(System.getProperty("user.name")), "Only root can give a file away.");
    Path file = folder.resolve("ring");
    Keyring keyring = Keyring.open(file);
    Pgp.generate(keyring, "ann");
    Files.setAttribute(file, "unix:uid", 4321);
    Files.setAttribute(file, "unix:gid", 8765);
    Pgp.generate(keyring, "bob");
    for (Path each : List.of(file, folder.resolve("ring.isochron-lock"))) {
      assertEquals(Map.of("uid", 4321, "gid", 8765), Files.readAttributes(each, "unix:uid,gid"));
      assertEquals("rw-------", mode(each));
    }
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
    List<String> command = new ArrayList<>(Pgp.command());
    command.add(1, "-Xmx64m");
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
