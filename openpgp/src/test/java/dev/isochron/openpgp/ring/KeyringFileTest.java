package dev.isochron.openpgp.ring;

import static dev.isochron.openpgp.rig.WireKey.OTHER;
import static dev.isochron.openpgp.rig.WireKey.PRIMARY;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.isochron.openpgp.Keyring;
import dev.isochron.openpgp.rig.Pgp;
import dev.isochron.testkit.Concurrent;
import dev.isochron.testkit.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a change leaves as it was. */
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
}
