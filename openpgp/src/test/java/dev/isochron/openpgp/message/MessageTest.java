package dev.isochron.openpgp.message;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.isochron.engine.core.Bytes;
import dev.isochron.openpgp.KeyType;
import dev.isochron.openpgp.Keyring;
import dev.isochron.openpgp.Messages;
import dev.isochron.openpgp.OpenPgpException;
import dev.isochron.openpgp.PasswordSource;
import dev.isochron.openpgp.rig.Pgp;
import dev.isochron.testkit.Concurrent;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Date;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.bouncycastle.bcpg.CompressionAlgorithmTags;
import org.bouncycastle.openpgp.PGPCompressedDataGenerator;
import org.bouncycastle.openpgp.PGPLiteralDataGenerator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Damaged and hostile messages. */
@Concurrent
class MessageTest {
  @TempDir Path folder;
  private Keyring keyring;
  private Messages messages;
  private String ann;

  @BeforeEach
  void create() throws IOException {
    keyring = Keyring.open(folder.resolve("ring"));
    messages = new Messages(keyring, PasswordSource.NONE);
    ann = Pgp.generate(keyring, "ann");
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 6})
  void noCutOrChangedMessageGivesOtherOutput(int version) throws Exception {
    String id =
        keyring.generate("bob", KeyType.CURVE_25519, version, Optional.empty(), new char[0]);
    byte[] sealed = Pgp.encrypt(keyring, id, Pgp.TEXT);
    int accepted = 0;
    for (int i = 0; i < sealed.length; i++) {
      byte[] changed = sealed.clone();
      changed[i] ^= (byte) (1 << (i % 8));
      for (byte[] bad : List.of(changed, Arrays.copyOf(sealed, i))) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
          messages.decrypt(Pgp.input(bad), out);
          assertArrayEquals(Pgp.TEXT, out.toByteArray());
          accepted++; // A number's count of bits may be a little off.
        } catch (OpenPgpException refused) {
          assertEquals(0, out.size());
          assertTrue(
              bad != changed
                  || i < sealed.length - Pgp.TEXT.length - 22
                  || refused.getMessage().contains("integrity check failed"),
              refused.getMessage());
        }
      }
    }
    assertTrue(accepted <= 1, "accepted " + accepted);
    Pgp.assertRefused(
        "More packets follow",
        () ->
            messages.decrypt(
                Pgp.input(Bytes.concat(sealed, sealed)), OutputStream.nullOutputStream()));
  }

  @Test
  void whatIsNotSignedOrNotEncryptedNeverPassesForIt() throws Exception {
    OutputStream nowhere = OutputStream.nullOutputStream();
    byte[] inline = Pgp.output(out -> messages.signInline(ann, Pgp.input(Pgp.TEXT), out, false));
    String clear =
        new String(Pgp.output(out -> messages.signCleartext(ann, Pgp.input(Pgp.TEXT), out)), UTF_8);
    Pgp.assertRefused("not encrypted", () -> messages.decrypt(Pgp.input(inline), nowhere));
    Pgp.assertRefused(
        "not a detached", () -> messages.verifyDetached(Pgp.input(inline), Pgp.input(new byte[1])));
    Pgp.assertRefused(
        "by itself",
        () -> messages.verifyDetached(Pgp.input(clear.getBytes(UTF_8)), Pgp.input(new byte[1])));
    Pgp.assertRefused(
        "BAD",
        () -> messages.verify(Pgp.input(clear.replace("dash", "cash").getBytes(UTF_8)), nowhere));
    Pgp.assertRefused(
        "no header but",
        () ->
            messages.verify(
                Pgp.input(clear.replace("Hash: ", "Pay: me\nHash: ").getBytes(UTF_8)), nowhere));
    byte[] mailed = ("Unsigned\n" + clear + "Unsigned\n").replace("\n", "\r\n").getBytes(UTF_8);
    assertEquals(
        Pgp.TRIMMED, new String(Pgp.output(out -> messages.verify(Pgp.input(mailed), out)), UTF_8));
    Pgp.assertRefused("no signature", () -> messages.verify(Pgp.input(compressed(1, 1)), nowhere));
    keyring.delete(ann, true);
    Pgp.assertRefused(
        "not in the keyring: " + ann, () -> messages.verify(Pgp.input(inline), nowhere));
  }

  private static byte[] compressed(int layers, int mebibytes) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Deque<OutputStream> streams = new ArrayDeque<>(List.of(bytes));
    for (int i = 0; i < layers; i++) {
      streams.push(
          new PGPCompressedDataGenerator(CompressionAlgorithmTags.ZLIB).open(streams.peek()));
    }
    streams.push(
        new PGPLiteralDataGenerator()
            .open(streams.peek(), 'b', "", (long) mebibytes << 20, Date.from(Instant.EPOCH)));
    for (int i = 0; i < mebibytes; i++) {
      streams.peek().write(new byte[1 << 20]);
    }
    for (OutputStream stream : streams) {
      stream.close();
    }
    return bytes.toByteArray();
  }

  @Test
  void compressionHasLimitsThatOneLayerOfDeflateMeets() throws Exception {
    OutputStream nowhere = OutputStream.nullOutputStream();
    Pgp.assertRefused("no signature", () -> messages.verify(Pgp.input(compressed(1, 40)), nowhere));
    Pgp.assertRefused(
        "compression ratio", () -> messages.verify(Pgp.input(compressed(2, 40)), nowhere));
    Pgp.assertRefused("no signature", () -> messages.verify(Pgp.input(compressed(8, 0)), nowhere));
    Pgp.assertRefused(
        "nested more than 8", () -> messages.verify(Pgp.input(compressed(9, 0)), nowhere));
  }
}
