package dev.isochron.openpgp.ring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.isochron.openpgp.KeyType;
import dev.isochron.openpgp.Keyring;
import dev.isochron.openpgp.Messages;
import dev.isochron.openpgp.OpenPgpException;
import dev.isochron.openpgp.PasswordSource;
import dev.isochron.openpgp.rig.Pgp;
import dev.isochron.testkit.Concurrent;
import dev.isochron.testkit.FreshJvm;
import dev.isochron.testkit.Program;
import dev.isochron.testkit.Providers;
import dev.isochron.testkit.Slow;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.KeyStore;
import java.security.Signature;
import java.security.UnrecoverableKeyException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The keyring's file, its IDs, and its key store. */
@Concurrent
class KeyringTest {
  @TempDir Path folder;
  private Path file;
  private Keyring keyring;
  private String ann;

  @BeforeEach
  void create() throws IOException {
    file = folder.resolve("ring.asc");
    keyring = Keyring.open(file);
    ann = Pgp.generate(keyring, "ann");
  }

  private KeyStore store() throws Exception {
    KeyStore store = KeyStore.getInstance("Isochron-OpenPGP", Providers.ISOCHRON);
    store.load(Pgp.input(Files.readAllBytes(file)), null);
    return store;
  }

  @Test
  void anIdIsFoundHoweverItIsWrittenOrRefusedByName() throws Exception {
    KeyStore store = store();
    for (String id :
        List.of(
            ann.toLowerCase(Locale.ROOT),
            ann.replaceAll("....", "$0 "),
            "0x" + ann.substring(24),
            "ANN@example.org",
            "Ann <ann@example.org>")) {
      assertEquals(ann, keyring.list(id).get(0).fingerprint());
      assertEquals(ann, store.getCertificateAlias(store.getCertificate(id)));
    }
    assertNull(store.getKey("nn@example.org", null));
    assertNull(store.getCertificate("mykey"));
    Pgp.assertRefused(
        UnrecoverableKeyException.class,
        ann.substring(32) + "\" is a short key ID",
        () -> store.getKey(ann.substring(32), null));
    String twin = Pgp.generate(keyring, "ann");
    Pgp.assertRefused(
        "is ambiguous; give one of these fingerprints: " + ann + ", " + twin,
        () -> Pgp.encrypt(keyring, "ann@example.org", Pgp.TEXT));
    Pgp.assertRefused("ambiguous", () -> keyring.delete("ann@example.org", true));
    Pgp.assertRefused("has secret keys", () -> keyring.delete(twin, false));
    keyring.delete(twin, true);
    assertEquals(List.of(ann), Collections.list(store().aliases()));
  }

  @Test
  void theKeyStoreGivesJcaKeysByTheirFlags() throws Exception {
    char[] password = Pgp.PASSWORD.toCharArray();
    String bob =
        keyring.generate("bob@example.org", KeyType.CURVE_25519, 4, Optional.empty(), password);
    KeyStore store = store();
    Pgp.assertRefused(
        UnrecoverableKeyException.class,
        "is wrong",
        () -> store.getKey(bob, "other".toCharArray()));
    Pgp.assertRefused(
        UnrecoverableKeyException.class, "none was given", () -> store.getKey(bob, null));
    KeyStore.PrivateKeyEntry entry =
        (KeyStore.PrivateKeyEntry)
            store.getEntry("bob@example.org", new KeyStore.PasswordProtection(password));
    Signature signer = Signature.getInstance("Ed25519", Providers.ISOCHRON);
    signer.initSign(entry.getPrivateKey());
    Signature verifier = Signature.getInstance("Ed25519", Providers.JDK);
    verifier.initVerify(entry.getCertificate());
    signer.update(Pgp.TEXT);
    verifier.update(Pgp.TEXT);
    assertTrue(verifier.verify(signer.sign()));
    assertEquals("XDH", store.getKey(ann + "/encrypt", null).getAlgorithm());
    String subkey = keyring.list(ann).get(0).keys().get(1).fingerprint();
    assertEquals(store.getKey(subkey, null), store.getKey(ann + "/encrypt", null));
    Pgp.assertRefused(
        UnrecoverableKeyException.class,
        "lets it sign",
        () -> store.getKey(subkey + "/sign", null));
    assertArrayEquals(
        Files.readAllBytes(file),
        Pgp.output(out -> assertDoesNotThrow(() -> store.store(out, null))));
  }

  @Test
  void armorAsPeopleSaveItGivesTheSameKeys() throws Exception {
    byte[] binary = Pgp.output(out -> keyring.exportSecret(List.of(), out, false));
    String armor = Files.readString(file);
    List<byte[]> variants = new ArrayList<>(List.of(binary));
    for (String text :
        List.of(
            "\ufeff" + armor.replace("\n", "\r\n"),
            "Ünser Schlüssel:\n\n" + armor.indent(4).replace("\n", "  \n") + "\nregards",
            armor.replaceFirst("\n\n", "\nComment: a: b\n\n"),
            armor.replaceFirst("\n\n", "\n").replaceAll("([^-\n]{37})", "$1\n"),
            "KEY=\"" + armor.replace("\n", "\\n") + "\"",
            armor.replace("\n", " "),
            armor.replace("\n", "\r"),
            armor.indent(1).replace(' ', '\u00a0'),
            armor.replaceAll("(?m)^.+$", "\033[1;32m$0\033[0m"),
            armor.strip())) {
      variants.addAll(
          List.of(
              text.getBytes(UTF_8),
              text.getBytes(StandardCharsets.UTF_16LE),
              text.replace("\ufeff", "").getBytes(StandardCharsets.UTF_16)));
    }
    for (byte[] variant : variants) {
      Keyring read = Keyring.open(Files.write(folder.resolve("variant"), variant));
      assertArrayEquals(
          binary,
          Pgp.output(out -> read.exportSecret(List.of(), out, false)),
          new String(variant, UTF_8));
    }
  }

  @Test
  void badInputIsNamedAndChangesNothing() throws Exception {
    byte[] before = Files.readAllBytes(file);
    byte[] binary = Pgp.output(out -> keyring.export(List.of(), out, false));
    Pgp.assertRefused("cut short", () -> keyring.importKeys(Pgp.input(Arrays.copyOf(before, 500))));
    Pgp.assertRefused(
        "cut short", () -> keyring.importKeys(Pgp.input(Arrays.copyOf(binary, binary.length - 9))));
    Pgp.assertRefused("neither OpenPGP packets nor", () -> keyring.importKeys(Pgp.input(Pgp.TEXT)));
    Pgp.assertRefused("is empty", () -> keyring.importKeys(Pgp.input(new byte[0])));
    Pgp.assertRefused(
        "not a list of keys",
        () -> keyring.importKeys(Pgp.input(Pgp.encrypt(keyring, ann, Pgp.TEXT))));
    byte[] folded =
        "-----BEGIN PGP SIGNED MESSAGE-----\r\ra\r-----END PGP SIGNATURE-----".getBytes(UTF_8);
    Pgp.assertRefused(
        "lost its line feeds",
        () ->
            new Messages(keyring, PasswordSource.NONE)
                .verify(Pgp.input(folded), OutputStream.nullOutputStream()));
    Pgp.assertRefused("one line", () -> keyring.addUserId(ann, "a\nb", PasswordSource.NONE));
    keyring.importKeys(Pgp.input(binary));
    assertArrayEquals(before, Files.readAllBytes(file));
    assertEquals("rw-------", PosixFilePermissions.toString(Files.getPosixFilePermissions(file)));

    Files.write(file, Pgp.TEXT);
    assertThrows(OpenPgpException.class, () -> Pgp.generate(keyring, "bob"));
    assertArrayEquals(Pgp.TEXT, Files.readAllBytes(file));
  }

  /** Adds keys until it is killed, and names each once it is stored. */
  static final class Writer {
    public static void main(String[] args) throws IOException {
      Keyring keyring = Keyring.open(Path.of(args[0]));
      for (int i = 0; i < 100_000; i++) {
        System.out.println(Pgp.generate(keyring, "writer"));
      }
    }
  }

  @Test
  @Slow
  void killedAndRacingWritersLoseNoKey() throws Exception {
    Set<String> promised = new HashSet<>(List.of(ann));
    Path link = Files.createSymbolicLink(folder.resolve("link"), file);
    List<String> java = FreshJvm.running(Writer.class);
    for (int round = 0; round < 2; round++) {
      try (Program first = new Program(folder, Map.of(), Program.words(java, file));
          Program second = new Program(folder, Map.of(), Program.words(java, link))) {
        first.await("(\\w{40})\n");
        second.await("(\\w{40})\n");
        for (int i = 0; i < 10; i++) {
          promised.add(Pgp.generate(keyring, "racer"));
        }
        for (Program writer : List.of(first, second)) {
          promised.addAll(writer.await("((?:\\w{40}\n){5,}+)").lines().toList());
        }
      }
      assertTrue(Keyring.open(file).secretKeys().containsAll(promised));
    }
    Pgp.generate(keyring, "last");
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(
          Set.of("link", "ring.asc", "ring.asc.isochron-lock"),
          files.map(path -> path.getFileName().toString()).collect(Collectors.toSet()));
    }
  }
}
