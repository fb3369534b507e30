package dev.isochron.openpgp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.isochron.openpgp.rig.GnuPg;
import dev.isochron.openpgp.rig.Pgp;
import dev.isochron.spi.keyfile.SecretFile;
import dev.isochron.testkit.Concurrent;
import dev.isochron.testkit.Needs;
import dev.isochron.testkit.Program;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.bouncycastle.openpgp.api.EncryptedDataPacketType;
import org.bouncycastle.openpgp.api.OpenPGPKey;
import org.bouncycastle.openpgp.api.OpenPGPMessageInputStream;
import org.bouncycastle.openpgp.api.bc.BcOpenPGPApi;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Keys, messages and signatures, to and from GnuPG and Sequoia. */
@Concurrent
class InterchangeTest {
  private static final String PASSWORD = "correct-horse";
  @TempDir Path folder;
  private Keyring keyring;
  private Messages messages;

  @BeforeEach
  void open() throws IOException {
    keyring = Keyring.open(folder.resolve("ring"));
    messages = new Messages(keyring, Pgp.giving(PASSWORD));
    Files.write(folder.resolve("text"), Pgp.TEXT);
  }

  private void save(String name, SecretFile.Contents contents) throws IOException {
    Files.write(folder.resolve(name), Pgp.output(contents));
  }

  private void writeEachKind(String id) throws IOException {
    save(
        "sealed",
        out -> messages.encrypt(List.of(id), Optional.of(id), Pgp.input(Pgp.TEXT), out, true));
    save("detached", out -> messages.signDetached(id, Pgp.input(Pgp.TEXT), out, true));
    save("inline", out -> messages.signInline(id, Pgp.input(Pgp.TEXT), out, false));
    save("clear", out -> messages.signCleartext(id, Pgp.input(Pgp.TEXT), out));
  }

  private void assertReadsEachKind(
      String id, byte[] sealed, byte[] detached, byte[] inline, byte[] clear) throws IOException {
    assertArrayEquals(
        Pgp.TEXT,
        Pgp.output(
            out ->
                assertEquals(
                    id,
                    messages
                        .decrypt(Pgp.input(sealed), out)
                        .get(0)
                        .signer()
                        .orElseThrow()
                        .fingerprint())));
    assertEquals(
        id,
        messages
            .verifyDetached(Pgp.input(detached), Pgp.input(Pgp.TEXT))
            .get(0)
            .signer()
            .orElseThrow()
            .fingerprint());
    Pgp.assertRefused(
        "BAD", () -> messages.verifyDetached(Pgp.input(detached), Pgp.input(new byte[1])));
    assertArrayEquals(Pgp.TEXT, Pgp.output(out -> messages.verify(Pgp.input(inline), out)));
    assertEquals(
        Pgp.TRIMMED.strip(),
        new String(Pgp.output(out -> messages.verify(Pgp.input(clear), out)), UTF_8).strip());
  }

  @ParameterizedTest
  @CsvSource({
    "CURVE_25519,,",
    "RSA_2048,,",
    "P_384,,",
    ",ed25519,cv25519",
    ",rsa2048,rsa2048",
    ",brainpoolP256r1,nistp521"
  })
  void gnuPg(KeyType ours, String primary, String subkey) throws Exception {
    try (GnuPg gpg = new GnuPg(folder, PASSWORD)) {
      String id;
      if (ours != null) {
        id = keyring.generate("ann@example.org", ours, 4, Optional.empty(), PASSWORD.toCharArray());
        gpg.take(keyring, true);
        assertEquals(
            gpg.run("--export-ssh-key " + id).out().split(" ", -1)[1],
            keyring.sshKey(id).split(" ", -1)[1]);
      } else {
        gpg.run("--quick-generate-key ann@example.org " + primary + " cert");
        id = gpg.fingerprints("ann@example.org").get(0);
        gpg.run("--quick-add-key " + id + " " + subkey + " encrypt 1y");
        gpg.run(
            "--quick-add-key "
                + id
                + " "
                + primary
                + (primary.startsWith("brain") ? "/ecdsa" : "")
                + " sign 1y");
        keyring.importKeys(Pgp.input(gpg.run("--export-secret-keys").bytes()));
      }
      writeEachKind(id);
      Program.Result opened = gpg.run("--decrypt sealed");
      assertArrayEquals(Pgp.TEXT, opened.bytes());
      assertTrue(opened.err().contains("Good signature"), opened.err());
      gpg.run("--verify detached text");
      assertArrayEquals(Pgp.TEXT, gpg.run("--decrypt inline").bytes());
      assertEquals(Pgp.TRIMMED, gpg.run("--decrypt clear").out());
      assertReadsEachKind(
          id,
          gpg.run("--sign --encrypt --throw-keyids -r " + id + " -o - text").bytes(),
          gpg.run("--detach-sign --textmode -o - text").bytes(),
          gpg.run("--sign --armor --compress-algo bzip2 -o - text").bytes(),
          gpg.run("--clearsign -o - text").bytes());
    }
  }

  private byte[] sqop(String words, String input) throws Exception {
    Needs.command("sqop");
    return Program.run(folder, "sh", "-c", "sqop " + words + " <" + input).succeeded().bytes();
  }

  @ParameterizedTest
  @CsvSource({"CURVE_25519,", "RSA_2048,", ",cv25519", ",rsa3k"})
  void sequoia(KeyType ours, String theirs) throws Exception {
    String id;
    if (ours != null) {
      id = keyring.generate("ann@example.org", ours, 4, Optional.empty(), new char[0]);
      save("key", out -> keyring.exportSecret(List.of(), out, true));
    } else {
      Program.shell(
          folder, "sq key generate --userid ann@example.org --export key --cipher-suite " + theirs);
      id = keyring.importKeys(Pgp.input(Files.readAllBytes(folder.resolve("key")))).get(0);
    }
    save("cert", out -> keyring.export(List.of(id), out, true));
    writeEachKind(id);
    assertArrayEquals(
        Pgp.TEXT,
        Program.shell(
                folder, "sq decrypt --recipient-key key --signer-cert cert --signatures 1 sealed")
            .bytes());
    sqop("verify detached cert", "text");
    assertArrayEquals(
        Pgp.TEXT, Program.shell(folder, "sq verify --signer-cert cert inline").bytes());
    assertEquals(
        Pgp.TRIMMED.strip(),
        Program.shell(folder, "sq verify --signer-cert cert clear").out().strip());
    assertReadsEachKind(
        id,
        sqop("encrypt --sign-with key cert", "text"),
        sqop("sign key", "text"),
        Program.shell(folder, "sq sign --signer-key key text").bytes(),
        Program.shell(folder, "sq sign --cleartext-signature --signer-key key text").bytes());
  }

  /**
   * Debian's GnuPG and Sequoia have no version 6, so the peer is Bouncy Castle, on its own engine.
   */
  @Test
  void version6() throws Exception {
    BcOpenPGPApi peer = new BcOpenPGPApi();
    String id =
        keyring.generate(
            "ann@example.org", KeyType.CURVE_25519, 6, Optional.empty(), PASSWORD.toCharArray());
    OpenPGPKey key =
        peer.readKeyOrCertificate()
            .parseKey(Pgp.output(out -> keyring.exportSecret(List.of(id), out, true)));
    byte[] ours =
        Pgp.output(
            out -> messages.encrypt(List.of(id), Optional.of(id), Pgp.input(Pgp.TEXT), out, true));
    OpenPGPMessageInputStream opened =
        peer.decryptAndOrVerifyMessage()
            .addDecryptionKey(key, PASSWORD.toCharArray())
            .addVerificationCertificate(key)
            .process(Pgp.input(ours));
    assertArrayEquals(Pgp.TEXT, opened.readAllBytes());
    opened.close();
    assertTrue(opened.getResult().getSignatures().get(0).isValid());
    assertEquals(
        EncryptedDataPacketType.SEIPDv2, opened.getResult().getEncryptionMethod().getMode());

    OpenPGPKey theirs = peer.generateKey(6).ed25519x25519Key("bob@example.org").build();
    keyring.importKeys(Pgp.input(theirs.getEncoded()));
    ByteArrayOutputStream sealed = new ByteArrayOutputStream();
    try (OutputStream out =
        peer.signAndOrEncryptMessage()
            .addEncryptionCertificate(theirs)
            .addSigningKey(theirs)
            .open(sealed)) {
      out.write(Pgp.TEXT);
    }
    assertArrayEquals(
        Pgp.TEXT,
        Pgp.output(
            out ->
                assertTrue(
                    messages
                        .decrypt(Pgp.input(sealed.toByteArray()), out)
                        .get(0)
                        .signer()
                        .isPresent())));
    byte[] clear =
        Pgp.output(out -> messages.signCleartext("bob@example.org", Pgp.input(Pgp.TEXT), out));
    assertEquals(
        Pgp.TRIMMED, new String(Pgp.output(out -> messages.verify(Pgp.input(clear), out)), UTF_8));
  }

  @Test
  void gnuPgSeesOurEdits() throws Exception {
    String ann = Pgp.generate(keyring, "ann");
    try (GnuPg gpg = new GnuPg(folder, PASSWORD)) {
      gpg.run("--quick-generate-key bob@example.org future-default default 1d");
      String bob = gpg.fingerprints("bob@example.org").get(0);
      gpg.run("--quick-add-key " + bob + " ed25519 sign 1d");
      keyring.importKeys(Pgp.input(gpg.run("--export-secret-keys").bytes()));
      Instant end = Instant.parse("2100-01-01T00:00:00Z");
      keyring.setExpiry(bob, Optional.of(end), Pgp.giving(PASSWORD));
      keyring.certify(bob, List.of(), ann, 1, 60, PasswordSource.NONE);
      keyring.addUserId(ann, "Änn <new@example.org>", PasswordSource.NONE);
      keyring.revokeUserId(ann, "ann@example.org", "moved", PasswordSource.NONE);
      gpg.take(keyring, false);
      String listing = gpg.run("--with-colons --check-sigs").out();
      for (String line :
          List.of(
              "pub:.*:" + end.getEpochSecond() + ":",
              "sub:.*:" + end.getEpochSecond() + ":+s:",
              "sig:!:.*:1 60:",
              "uid:r:.*ann@example.org",
              "uid:[^r]:.*new@example.org")) {
        assertTrue(Pattern.compile(line).matcher(listing).find(), line + " in " + listing);
      }
      assertFalse(listing.contains("sig:-"), listing);
      assertEquals(List.of(), keyring.list("ann@example.org"));
      assertTrue(Pgp.encrypt(keyring, "NEW@example.org", Pgp.TEXT).length > 0);
      Pgp.assertRefused(
          "last user ID",
          () -> keyring.revokeUserId(ann, "new@example.org", "", PasswordSource.NONE));
    }
  }

  @Test
  void expiryRevocationAndFlagsAreHonoured() throws Exception {
    try (GnuPg gpg = new GnuPg(folder, PASSWORD)) {
      String past = "--faked-system-time 20200101T000000! ";
      gpg.run(past + "--quick-generate-key old@example.org future-default default 1y");
      gpg.run("--quick-generate-key sign@example.org ed25519 sign");
      byte[] sealed =
          gpg.run(past + "--sign -u old@example.org --encrypt -r old@example.org -o - text")
              .bytes();
      byte[] weak =
          gpg.run("--detach-sign --digest-algo SHA1 -u old@example.org " + past + "-o - text")
              .bytes();
      keyring.importKeys(Pgp.input(gpg.run("--export-secret-keys --armor").bytes()));
      Pgp.assertRefused(
          "expired at 2020-12-31", () -> Pgp.encrypt(keyring, "old@example.org", Pgp.TEXT));
      Pgp.assertRefused(
          "expired",
          () ->
              messages.signInline(
                  "old@example.org", Pgp.input(Pgp.TEXT), OutputStream.nullOutputStream(), false));
      Pgp.assertRefused(
          "lets it encrypt", () -> Pgp.encrypt(keyring, "sign@example.org", Pgp.TEXT));
      Pgp.assertRefused(
          "hash algorithm", () -> messages.verifyDetached(Pgp.input(weak), Pgp.input(Pgp.TEXT)));
      assertArrayEquals(Pgp.TEXT, Pgp.output(out -> messages.decrypt(Pgp.input(sealed), out)));
      keyring.setExpiry("old@example.org", Optional.empty(), Pgp.giving(PASSWORD));
      assertTrue(Pgp.encrypt(keyring, "old@example.org", Pgp.TEXT).length > 0);

      byte[] signature = gpg.run("--detach-sign -u sign@example.org -o - text").bytes();
      messages.verifyDetached(Pgp.input(signature), Pgp.input(Pgp.TEXT));
      keyring.importKeys(Pgp.input(gpg.revocation("sign@example.org")));
      Pgp.assertRefused(
          "is revoked", () -> messages.verifyDetached(Pgp.input(signature), Pgp.input(Pgp.TEXT)));

      byte[] byPassword = gpg.run("--symmetric --s2k-count 65536 -o - text").bytes();
      assertArrayEquals(Pgp.TEXT, Pgp.output(out -> messages.decrypt(Pgp.input(byPassword), out)));
      byte[] unprotected =
          gpg.run(past + "--rfc2440 --cipher-algo AES --encrypt -r old@example.org -o - text")
              .bytes();
      Pgp.assertRefused(
          "no integrity protection",
          () -> messages.decrypt(Pgp.input(unprotected), OutputStream.nullOutputStream()));

      Keyring offline = Keyring.open(folder.resolve("offline"));
      offline.importKeys(Pgp.input(gpg.run("--export-secret-subkeys old@example.org").bytes()));
      assertEquals(
          List.of(false, true),
          offline.list().get(0).keys().stream().map(KeyDescription::hasSecret).toList());
      offline.importKeys(Pgp.input(gpg.run("--export-secret-keys old@example.org").bytes()));
      offline.importKeys(Pgp.input(gpg.run("--export-secret-subkeys old@example.org").bytes()));
      assertEquals(
          List.of(true, true),
          offline.list().get(0).keys().stream().map(KeyDescription::hasSecret).toList());
    }
  }
}
