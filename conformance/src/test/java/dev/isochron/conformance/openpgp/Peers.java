package dev.isochron.conformance.openpgp;

import dev.isochron.openpgp.Keyring;
import dev.isochron.openpgp.Messages;
import dev.isochron.openpgp.OpenPgpException;
import dev.isochron.openpgp.PasswordSource;
import dev.isochron.testkit.Needs;
import dev.isochron.testkit.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** What GnuPG, sqop and Isochron make of one keyring, and a signature over {@link Pgp#TEXT}. */
final class Peers implements AutoCloseable {
  private final Path folder;
  private final GnuPg gpg;
  private int count;
  private String ring = "";

  Peers(Path folder) throws IOException {
    Needs.command("sqop");
    this.folder = folder;
    gpg = new GnuPg(folder, "none");
    Files.write(folder.resolve("text"), Pgp.TEXT);
  }

  static Keyring keyring(Path folder, byte[] packets) throws IOException {
    return Keyring.open(Files.write(Files.createTempFile(folder, "ring", ""), packets));
  }

  static boolean isGood(Keyring keyring, byte[] signature) throws IOException {
    try {
      new Messages(keyring, PasswordSource.NONE)
          .verifyDetached(Pgp.input(signature), Pgp.input(Pgp.TEXT));
      return true;
    } catch (OpenPgpException refused) {
      return false;
    }
  }

  /** Gives both peers these keys, and no others. */
  Peers knowing(byte[] keys) throws IOException, InterruptedException {
    Files.write(folder.resolve("keys"), keys);
    ring = "--no-autostart --no-default-keyring --keyring ./peer" + count++ + ".kbx ";
    gpg.attempt(ring + "--import keys");
    return this;
  }

  /** By its status, since GnuPG only warns of a revoked key. */
  boolean gnuPgAccepts(byte[] signature) throws IOException, InterruptedException {
    Files.write(folder.resolve("signature"), signature);
    return gpg.attempt(ring + "--status-fd 1 --verify signature text").out().contains(" GOODSIG ");
  }

  boolean sqopAccepts(byte[] signature) throws IOException, InterruptedException {
    Files.write(folder.resolve("signature"), signature);
    return Program.run(folder, "sh", "-c", "sqop verify signature keys <text").exitCode() == 0;
  }

  @Override
  public void close() throws IOException {
    gpg.close();
  }
}
