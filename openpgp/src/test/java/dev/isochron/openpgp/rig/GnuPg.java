package dev.isochron.openpgp.rig;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.isochron.openpgp.Keyring;
import dev.isochron.testkit.Needs;
import dev.isochron.testkit.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** GnuPG, with a home of its own and no way to a key server. */
public final class GnuPg implements AutoCloseable {
  private final Path folder;
  private final Path home;

  public GnuPg(Path folder, String password) throws IOException {
    Needs.command("gpg");
    this.folder = folder;
    home = Files.createTempDirectory("gpg"); // Short, as its sockets' names must be.
    Files.writeString(
        home.resolve("gpg.conf"),
        "batch\nyes\ndisable-dirmngr\ntrust-model always\npinentry-mode loopback\npassphrase "
            + password
            + "\n");
    Files.writeString(home.resolve("gpg-agent.conf"), "s2k-count 65536\n");
    Files.writeString(home.resolve("scdaemon.conf"), "disable-ccid\npcsc-shared\n");
  }

  /** Takes words, and then any that have spaces in them. */
  Program.Result attempt(String words, String... more) throws IOException, InterruptedException {
    return Program.run(
        folder, "gpg", "--homedir", home, List.of(words.split(" ", -1)), List.of(more));
  }

  public Program.Result run(String words, String... more) throws IOException, InterruptedException {
    return attempt(words, more).succeeded();
  }

  /** The primary key's first. */
  public List<String> fingerprints(String id) throws IOException, InterruptedException {
    return run("--with-colons --list-keys " + id)
        .out()
        .lines()
        .filter(line -> line.startsWith("fpr:"))
        .map(line -> line.split(":", -1)[9])
        .toList();
  }

  /** The one that GnuPG made with the key, without the colon that guards it. */
  public byte[] revocation(String id) throws IOException, InterruptedException {
    return Files.readString(home.resolve("openpgp-revocs.d/" + fingerprints(id).get(0) + ".rev"))
        .replace(":-----BEGIN", "-----BEGIN")
        .getBytes(UTF_8);
  }

  public void take(Keyring keyring, boolean secret, String... ids)
      throws IOException, InterruptedException {
    Path file = Files.createTempFile(folder, "keys", "");
    Files.write(
        file,
        Pgp.output(
            out -> {
              if (secret) {
                keyring.exportSecret(List.of(ids), out, true);
              } else {
                keyring.export(List.of(ids), out, true);
              }
            }));
    run("--import " + file);
  }

  @Override
  public void close() throws IOException {
    try (Program stop =
        new Program(
            folder,
            Map.of(),
            List.of(
                "sh",
                "-c",
                "gpgconf --homedir \"$0\" --kill all; rm -rf \"$0\"",
                home.toString()))) {
      stop.finish("");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
