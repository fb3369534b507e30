package dev.isochron.openpgp;

import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.isochron.openpgp.rig.Pgp;
import dev.isochron.openpgp.rig.Sweep;
import dev.isochron.testkit.Providers;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.UnrecoverableKeyException;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

/** What crosses between the exported package and the floors below it. */
class BorderTest {
  @TempDir Path folder;

  @Test
  void theUsersOwnRefusalComesBackAsItself() throws Exception {
    Keyring keyring = Keyring.open(folder.resolve("ring"));
    String id =
        keyring.generate("ann", KeyType.CURVE_25519, 4, Optional.empty(), "secret".toCharArray());
    OpenPgpException cancelled =
        new OpenPgpException("Cancelled", new OpenPgpException("By the user"));
    PasswordSource refusing =
        subject -> {
          throw cancelled;
        };
    assertSame(
        cancelled, assertThrows(IOException.class, () -> keyring.addUserId(id, "bob", refusing)));
    InputStream failing =
        new InputStream() {
          @Override
          public int read() throws IOException {
            throw cancelled;
          }

          @Override
          public int read(byte[] bytes, int offset, int length) throws IOException {
            throw cancelled;
          }
        };
    Messages messages = new Messages(keyring, refusing);
    assertSame(
        cancelled,
        assertThrows(
            IOException.class,
            () ->
                messages.encrypt(
                    List.of(id),
                    Optional.empty(),
                    failing,
                    OutputStream.nullOutputStream(),
                    false)));
    assertInstanceOf(
        UnrecoverableKeyException.class,
        assertThrows(
                OpenPgpException.class, () -> keyring.addUserId(id, "bob", Pgp.giving("wrong")))
            .getCause());
  }

  @Test
  void filesAndKeyStoresRefuseWithTheExportedException() throws Exception {
    Path damaged = Files.writeString(folder.resolve("damaged"), "Not a keyring");
    Sweep.assertShown(assertThrows(IOException.class, () -> Keyring.open(damaged)), "open");
    Sweep.assertShown(assertThrows(IOException.class, () -> OpenPgpCard.named("x")), "named");
    KeyStore store = KeyStore.getInstance("Isochron-OpenPGP", Providers.ISOCHRON);
    Sweep.assertShown(
        assertThrows(IOException.class, () -> store.load(Pgp.input(Pgp.TEXT), null)), "load");
    store.load(null, null);
    for (Executable shortId :
        List.<Executable>of(
            () -> store.getKey("12345678", null),
            () -> store.getCertificate("12345678"),
            () -> store.deleteEntry("12345678"))) {
      Sweep.assertShown(assertThrows(Exception.class, shortId).getCause(), "a short ID");
    }
  }
}
