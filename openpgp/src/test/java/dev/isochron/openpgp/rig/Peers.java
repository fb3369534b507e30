package dev.isochron.openpgp.rig;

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
public final class Peers implements AutoCloseable {
  private final Path folder;
  private final GnuPg gpg;
  private int count;
  private String ring = "";

  public Peers(Path folder) throws IOException {
    Needs.command("sqop");
    this.folder = folder;
    gpg = new GnuPg(folder, "none");
    Files.write(folder.resolve("text"), Pgp.TEXT);
  }

  public static Keyring keyring(Path folder, byte[] packets) throws IOException {
    return Keyring.open(Files.write(Files.createTempFile(folder, "ring", ""), packets));
  }

  public static boolean isGood(Keyring keyring, byte[] signature) throws IOException {
    try {
      new Messages(keyring, PasswordSource.NONE)
          .verifyDetached(Pgp.input(signature), Pgp.input(Pgp.TEXT));
      return true;
    } catch (OpenPgpException refused) {
      return false;
    }
  }

  /** Gives both peers these keys, and no others. */
  public Peers knowing(byte[] keys) throws IOException, InterruptedException {
    Files.write(folder.resolve("keys"), keys);
    ring = "--no-autostart --no-default-keyring --keyring ./peer" + count++ + ".kbx ";
    gpg.attempt(ring + "--import keys");
    return this;
  }

  /** By its status, since GnuPG only warns of a revoked key. */
  public boolean gnuPgAccepts(byte[] signature) throws IOException, InterruptedException {
    Files.write(folder.resolve("signature"), signature);
    return gpg.attempt(ring + "--status-fd 1 --verify signature text").out().contains(" GOODSIG ");
  }

  public boolean sqopAccepts(byte[] signature) throws IOException, InterruptedException {
    Files.write(folder.resolve("signature"), signature);
    return Program.run(folder, "sh", "-c", "sqop verify signature keys <text").exitCode() == 0;
  }

  @Override
  public void close() throws IOException {
    gpg.close();
  }
}
