package dev.isochron.openpgp.message;

import static dev.isochron.engine.core.Bytes.EMPTY;
import static dev.isochron.engine.core.Bytes.concat;
import static dev.isochron.openpgp.rig.Wire.flags;
import static dev.isochron.openpgp.rig.Wire.octets;
import static dev.isochron.openpgp.rig.Wire.packet;
import static dev.isochron.openpgp.rig.Wire.subpacket;
import static dev.isochron.openpgp.rig.Wire.word;
import static dev.isochron.openpgp.rig.WireKey.OTHER;
import static dev.isochron.openpgp.rig.WireKey.PRIMARY;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.isochron.openpgp.CertificateDescription;
import dev.isochron.openpgp.Keyring;
import dev.isochron.openpgp.Messages;
import dev.isochron.openpgp.OpenPgpException;
import dev.isochron.openpgp.PasswordSource;
import dev.isochron.openpgp.rig.GnuPg;
import dev.isochron.openpgp.rig.Peers;
import dev.isochron.openpgp.rig.Pgp;
import dev.isochron.openpgp.rig.Wire;
import dev.isochron.testkit.Concurrent;
import dev.isochron.testkit.Needs;
import dev.isochron.testkit.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Messages with more in them than the usual, and text that must not pass for signed. */
@Concurrent
class OddMessagesTest {
  private static final byte[] NAME = "ann@example.org".getBytes(UTF_8);

  @TempDir Path folder;
  private Keyring keyring;
  private Messages messages;

  private static byte[] secretKey(byte[]... stated) {
    return concat(
        packet(Wire.SECRET_KEY, PRIMARY.body, octets(0), PRIMARY.secret()),
        PRIMARY.userId(NAME, stated));
  }

  @BeforeEach
  void open() throws IOException {
    keyring = Peers.keyring(folder, concat(secretKey(flags(15)), OTHER.cert("bob@example.org")));
    messages = new Messages(keyring, PasswordSource.NONE);
  }

  private String verified(byte[]... message) throws IOException {
    return new String(Pgp.output(out -> messages.verify(Pgp.input(concat(message)), out)), UTF_8);
  }

  private String cleartext(String text) throws IOException {
    return new String(
        Pgp.output(
            out -> messages.signCleartext(PRIMARY.name(), Pgp.input(text.getBytes(UTF_8)), out)),
        UTF_8);
  }

  @Test
  void aSignatureThatDoesNotCountSpoilsOnlyItself() throws Exception {
    byte[] good = PRIMARY.sign(0, 9, Pgp.TEXT);
    byte[] unknownHash = OTHER.sign(0, 9, Pgp.TEXT);
    unknownHash[6 + 3] = 99;
    byte[] unknownAlgorithm = OTHER.sign(0, 9, Pgp.TEXT);
    unknownAlgorithm[6 + 2] = 99;
    for (byte[] odd :
        List.of(
            unknownHash,
            unknownAlgorithm,
            packet(Wire.SIGNATURE, octets(23, 1, 2)),
            OTHER.sign(0, 2, 9, Pgp.TEXT, EMPTY, OTHER.issuer()),
            OTHER.sign(0, 9, Pgp.TEXT, subpacket(3, word(1))),
            OTHER.sign(0, -9, Pgp.TEXT),
            OTHER.sign(
                0, 9, Pgp.TEXT, subpacket(0x80 | 20, word(0), octets(0, 1, 0, 1, 'a', 'b'))))) {
      assertFalse(Peers.isGood(keyring, odd));
      assertEquals(
          List.of(PRIMARY.name()),
          messages.verifyDetached(Pgp.input(concat(odd, good)), Pgp.input(Pgp.TEXT)).stream()
              .flatMap(each -> each.signer().stream())
              .map(CertificateDescription::fingerprint)
              .toList());
    }
    assertFalse(Peers.isGood(keyring, concat(good, OTHER.sign(0, 9, NAME))));
    assertEquals(
        "a",
        verified(
            PRIMARY.onePass(0, 0),
            packet(4, octets(23, 1)),
            packet(21, new byte[9]),
            Wire.literal('b', "a"),
            packet(Wire.SIGNATURE, octets(23, 1)),
            PRIMARY.sign(0, 9, octets('a'))));
  }

  @Test
  void aSessionKeyForAnotherKindOfReaderIsPassedOver() throws Exception {
    byte[] sealed = Pgp.encrypt(keyring, PRIMARY.name(), Pgp.TEXT);
    for (byte[] odd :
        List.of(
            packet(1, octets(3), OTHER.id(), octets(35), new byte[99]),
            packet(1, octets(23, 1, 2, 3)),
            packet(1, octets(6, 21, 4), OTHER.fingerprint(), octets(1, 0, 1, 1)),
            packet(3, octets(4, 9, 77, 1, 2)),
            packet(3, octets(23)),
            packet(21, "padding that is all text".getBytes(UTF_8)))) {
      assertArrayEquals(
          Pgp.TEXT, Pgp.output(out -> messages.decrypt(Pgp.input(concat(odd, sealed)), out)));
    }
  }

  @Test
  void aKeyDecryptsWhateverItsFlags() throws Exception {
    Files.write(folder.resolve("text"), Pgp.TEXT);
    try (GnuPg gpg = new GnuPg(folder, "none")) {
      gpg.take(keyring, false);
      for (String hiding : List.of("-r", "-R")) {
        byte[] sealed = gpg.run("--encrypt " + hiding + " ann@example.org -o - text").bytes();
        for (byte[] stated : List.of(EMPTY, flags(0), flags(1), flags(0x20))) {
          Keyring own = Peers.keyring(folder, secretKey(stated));
          assertArrayEquals(
              Pgp.TEXT,
              Pgp.output(
                  out -> new Messages(own, PasswordSource.NONE).decrypt(Pgp.input(sealed), out)));
          Pgp.assertRefused("lets it encrypt", () -> Pgp.encrypt(own, PRIMARY.name(), Pgp.TEXT));
        }
      }
    }
  }

  @Test
  void textGetsThisSystemsLineEndsUnlessItsBytesAreSigned() throws Exception {
    // The long line puts a CR last in one buffer, and its LF first in the next.
    String sent = "a".repeat(65535) + "\r\nb\r\n\r\n";
    byte[] bytes = sent.getBytes(UTF_8);
    for (char format : new char[] {'t', 'u'}) {
      assertEquals(
          sent.replace("\r\n", System.lineSeparator()),
          verified(PRIMARY.onePass(1, 1), Wire.literal(format, sent), PRIMARY.sign(1, 9, bytes)));
      assertEquals(
          sent,
          verified(PRIMARY.onePass(0, 1), Wire.literal(format, sent), PRIMARY.sign(0, 9, bytes)));
    }
    assertEquals(
        sent, verified(PRIMARY.onePass(1, 1), Wire.literal('b', sent), PRIMARY.sign(1, 9, bytes)));
  }

  @Test
  void aLoneReturnIsReadAsEitherPeerSignsIt() throws Exception {
    Needs.command("sqop");
    byte[] text = "a\rb\r\nc\n".getBytes(UTF_8);
    Files.write(folder.resolve("text"), text);
    Files.write(folder.resolve("key"), secretKey(flags(3)));
    try (GnuPg gpg = new GnuPg(folder, "none")) {
      gpg.run("--import key");
      for (Program.Result signed :
          List.of(
              gpg.run("--textmode --detach-sign -o - text"),
              Program.run(folder, "sh", "-c", "sqop sign --as text key <text").succeeded())) {
        assertTrue(
            messages
                .verifyDetached(Pgp.input(signed.bytes()), Pgp.input(text))
                .get(0)
                .signer()
                .isPresent());
      }
      assertEquals("a\rb\nc\n", verified(gpg.run("--clearsign -o - text").bytes()));
    }
    assertEquals("a\rb\n", verified(cleartext("a\rb\n").getBytes(UTF_8)));
  }

  @Test
  void nothingUnsignedStandsInACleartextBlock() throws Exception {
    String signed = cleartext("Dear Bob,\n\nno.\n");
    String begin = "-----BEGIN PGP SIGNATURE-----\n";
    String end = "-----END PGP SIGNATURE-----";
    for (String forged :
        List.of(
            signed.replace("SHA512", "SHA512, yes"),
            signed.replace("SHA512\n", "SHA512\nHash: I agree\n"),
            signed.replace(",\n\n", ",\n-\n"),
            signed.replace(",\n\n", ",\n-\t\n"),
            signed.replace(",\n\n", ",\r\r"),
            signed.replace(begin, begin + "PS: yes\n"),
            signed.replace(begin, begin + "Comment: \033[3Ayes\n"),
            signed.replace(begin, begin + "Comment: Å" + (char) 0x9b + "3Ayes\n"),
            signed.replace(begin + "\n", begin + "\nComment: yes\n"),
            signed.replace(end, "=Yes!\n" + end),
            signed.replace(end, "-----END PGP Yes\nYes\n" + end),
            signed.replace(end, end + " yes"),
            signed + "Yes\n" + signed.substring(signed.indexOf(begin)),
            "-----BEGIN PGP SIGNED MESSAGE----- .\n\nBob: yes\n"
                + new String(
                        Pgp.output(
                            out -> messages.signInline(PRIMARY.name(), Pgp.input(NAME), out, true)),
                        UTF_8)
                    .replace("-----BEGIN PGP MESSAGE-----\n", ""))) {
      assertThrows(OpenPgpException.class, () -> verified(forged.getBytes(UTF_8)), forged);
    }
    for (String harmless :
        List.of(
            signed.replace("SHA512", "SHA256, SHA512"),
            signed.replace(",\n\n", ",\n- \n"),
            signed.replace(begin, begin + "Version: 1\nComment: Grüße, Å\n"))) {
      assertEquals("Dear Bob,\n\nno.\n", verified(harmless.getBytes(UTF_8)));
    }
  }

  @Test
  void whatIsWrittenIsReadBackHereAndByThePeers() throws Exception {
    Needs.command("sqop");
    Files.write(folder.resolve("cert"), PRIMARY.cert("ann@example.org"));
    try (GnuPg gpg = new GnuPg(folder, "none")) {
      gpg.run("--import cert");
      for (String text :
          List.of("-\n", "- \n--\n", "a \r\n-b\r\n", "-----BEGIN PGP SIGNATURE-----\n")) {
        Path signed = Files.writeString(folder.resolve("signed"), cleartext(text));
        gpg.run("--verify signed");
        Program.run(folder, "sh", "-c", "sqop inline-verify cert <signed").succeeded();
        assertEquals(
            text.lines().map(String::stripTrailing).toList(),
            verified(Files.readAllBytes(signed)).lines().toList());
      }
    }
    String longest = "a".repeat(1 << 20);
    assertEquals(longest + "\n", verified(cleartext(longest).getBytes(UTF_8)));
    Pgp.assertRefused("once escaped", () -> cleartext("-".repeat(1 << 20)));
    Pgp.assertRefused(
        "A reason is",
        () ->
            keyring.revokeUserId(PRIMARY.name(), "ann@example.org", longest, PasswordSource.NONE));
  }
}
