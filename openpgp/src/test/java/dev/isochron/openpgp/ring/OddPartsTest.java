package dev.isochron.openpgp.ring;

import static dev.isochron.engine.core.Bytes.EMPTY;
import static dev.isochron.engine.core.Bytes.concat;
import static dev.isochron.openpgp.KeyDescription.State.INVALID;
import static dev.isochron.openpgp.KeyDescription.State.VALID;
import static dev.isochron.openpgp.rig.Wire.flags;
import static dev.isochron.openpgp.rig.Wire.octets;
import static dev.isochron.openpgp.rig.Wire.packet;
import static dev.isochron.openpgp.rig.Wire.reason;
import static dev.isochron.openpgp.rig.Wire.subpacket;
import static dev.isochron.openpgp.rig.Wire.word;
import static dev.isochron.openpgp.rig.WireKey.ENCRYPTING;
import static dev.isochron.openpgp.rig.WireKey.OTHER;
import static dev.isochron.openpgp.rig.WireKey.PRIMARY;
import static dev.isochron.openpgp.rig.WireKey.SIGNING;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.isochron.openpgp.KeyType;
import dev.isochron.openpgp.Keyring;
import dev.isochron.openpgp.Messages;
import dev.isochron.openpgp.PasswordSource;
import dev.isochron.openpgp.packet.Packet;
import dev.isochron.openpgp.rig.Peers;
import dev.isochron.openpgp.rig.Pgp;
import dev.isochron.openpgp.rig.Wire;
import dev.isochron.openpgp.rig.WireKey;
import dev.isochron.testkit.Concurrent;
import dev.isochron.testkit.Providers;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.interfaces.RSAKey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What is unknown or odd in a certificate spoils only itself. */
@Concurrent
class OddPartsTest {
  private static final byte[] NAME = "ann@example.org".getBytes(UTF_8);
  private static final byte[] START = concat(octets(4), word(WireKey.BORN));
  private static final byte[] SECRET =
      concat(
          packet(Wire.SECRET_KEY, PRIMARY.body, octets(0), PRIMARY.secret()),
          PRIMARY.userId(NAME, flags(3)));
  private static final byte[] READER =
      concat(
          packet(Wire.SECRET_SUBKEY, ENCRYPTING.body, octets(0), ENCRYPTING.secret()),
          PRIMARY.binding(ENCRYPTING.body, flags(12)));

  @TempDir Path folder;

  private static byte[] subkey(byte[]... fields) {
    byte[] body = concat(fields);
    return concat(packet(Wire.SUBKEY, body), PRIMARY.binding(body, flags(12)));
  }

  private static Map<String, byte[]> oddParts() {
    byte[] curve25519 = HexFormat.of().parseHex("120a2b060104019755010501010740" + "09".repeat(32));
    byte[] signing = PRIMARY.binding(SIGNING.body, flags(2), SIGNING.consent(PRIMARY, 0));
    Map<String, byte[]> parts = new LinkedHashMap<>();
    parts.put("an unknown algorithm", subkey(START, octets(105, 1, 2, 3)));
    // The post-quantum algorithms, at the lengths that their public keys have.
    Map.of(30, 1984, 31, 2649, 32, 32, 33, 32, 34, 64, 35, 1216, 36, 1624)
        .forEach(
            (number, length) ->
                parts.put("algorithm " + number, subkey(START, octets(number), new byte[length])));
    parts.put("an unknown version", subkey(octets(9), new byte[40]));
    parts.put("an unknown curve", subkey(START, octets(18, 3, 42, 3, 4, 0, 3, 4, 3, 1, 8, 7)));
    parts.put("an unknown derivation", subkey(START, curve25519, octets(3, 1, 77, 7)));
    parts.put("an unknown key wrap", subkey(START, curve25519, octets(3, 1, 8, 77)));
    parts.put("a cut key", subkey(Arrays.copyOf(OTHER.body, 100)));
    parts.put("an empty key", subkey(EMPTY));
    parts.put(
        "a signing algorithm, flagged to encrypt",
        subkey(START, octets(27), HexFormat.of().parseHex("58" + "66".repeat(31))));
    parts.put("an empty signature", packet(Wire.SIGNATURE));
    parts.put(
        "a signature by an unknown algorithm", packet(2, octets(4, 0x13, 99, 8), new byte[9]));
    parts.put("a cut signature", packet(2, Arrays.copyOf(Wire.body(signing), 30)));
    parts.put("a document's signature", PRIMARY.sign(0, 1, Pgp.TEXT));
    parts.put("a damaged attribute", packet(17, octets(255, 127, 0, 0, 0, 1)));
    parts.put("an empty user ID", packet(Wire.USER_ID));
    parts.put("an unknown packet", packet(39, octets(1, 2, 3)));
    parts.put(
        "an unknown protection",
        concat(
            packet(Wire.SECRET_SUBKEY, SIGNING.body, octets(254, 9, 77), new byte[99]), signing));
    parts.put(
        "an unknown cipher",
        concat(
            packet(Wire.SECRET_SUBKEY, SIGNING.body, octets(254, 77, 0, 8), new byte[99]),
            signing));
    return parts;
  }

  @Test
  void theRestWorksAndThePartIsKept() throws Exception {
    for (Map.Entry<String, byte[]> odd : oddParts().entrySet()) {
      String part = odd.getKey();
      Keyring keyring = Peers.keyring(folder, OTHER.cert("bob@example.org"));
      keyring.importKeys(Pgp.input(concat(SECRET, odd.getValue(), READER)));
      keyring.addUserId(PRIMARY.name(), "new@example.org", PasswordSource.NONE);
      Messages messages = new Messages(keyring, PasswordSource.NONE);
      byte[] sealed = Pgp.encrypt(keyring, "new@example.org", Pgp.TEXT);
      assertArrayEquals(
          Pgp.TEXT, Pgp.output(out -> messages.decrypt(Pgp.input(sealed), out)), part);
      byte[] signature =
          Pgp.output(out -> messages.signDetached(PRIMARY.name(), Pgp.input(Pgp.TEXT), out, false));
      Keyring copy = Peers.keyring(folder, Pgp.output(out -> keyring.export(List.of(), out, true)));
      assertTrue(Peers.isGood(copy, signature), part);
      assertEquals(List.of(), copy.secretKeys(), part);
      assertEquals(2, copy.list().size(), part);
      assertTrue(
          contains(Pgp.output(out -> keyring.exportSecret(List.of(), out, false)), odd.getValue()),
          part);
      keyring.delete(PRIMARY.name(), true);
      assertEquals(1, keyring.list().size(), part);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"CURVE_25519", "P_256", "RSA_2048"})
  void noDamageWithinAPacketHidesTheCertificateOrItsNeighbour(KeyType type) throws Exception {
    Keyring source = Keyring.open(folder.resolve("source"));
    source.generate("bob", type, type == KeyType.P_256 ? 6 : 4, Optional.empty(), new char[0]);
    List<Packet> packets =
        new ArrayList<>(
            Packet.split(Pgp.output(out -> source.exportSecret(List.of(), out, false))));
    // Whoever it names, a revocation is tried with the primary key, however odd that has become.
    packets.addAll(Packet.split(OTHER.sign(0x20, 9, EMPTY)));
    byte[] neighbour = PRIMARY.cert("ann@example.org");
    Random random = new Random(type.name().hashCode());
    for (int round = 0; round < 20 * Integer.getInteger("isochron.test.rounds", 8); round++) {
      List<Packet> damaged = new ArrayList<>(packets);
      int index = random.nextInt(packets.size());
      byte[] body = packets.get(index).body().clone();
      body[random.nextInt(random.nextBoolean() ? Math.min(body.length, 24) : body.length)] =
          (byte) random.nextInt(random.nextBoolean() ? 40 : 256);
      damaged.set(index, new Packet(packets.get(index).header(), body));
      Keyring keyring = Peers.keyring(folder, concat(Packet.join(damaged), neighbour));
      assertEquals(VALID, keyring.list().get(1).keys().get(0).state());
      assertTrue(contains(Pgp.output(out -> keyring.export(List.of(), out, false)), neighbour));
    }
  }

  private static boolean contains(byte[] whole, byte[] part) {
    return new String(whole, ISO_8859_1).contains(new String(part, ISO_8859_1));
  }

  @Test
  void anUnknownPrimaryKeyIsListedExportedAndDeleted() throws Exception {
    for (byte[] body :
        List.of(
            concat(START, octets(105, 1, 2, 3)),
            concat(
                octets(3),
                word(1),
                octets(0, 0),
                Arrays.copyOfRange(OTHER.body, 5, OTHER.body.length)),
            octets(9, 9, 9),
            EMPTY)) {
      byte[] cert = concat(packet(Wire.KEY, body), packet(Wire.USER_ID, NAME));
      Keyring keyring = Peers.keyring(folder, PRIMARY.cert("ann@example.org"));
      String id = keyring.importKeys(Pgp.input(cert)).get(0);
      assertEquals(
          List.of(VALID, INVALID),
          keyring.list().stream().map(each -> each.keys().get(0).state()).toList());
      assertArrayEquals(cert, Pgp.output(out -> keyring.export(List.of(id), out, false)));
      keyring.delete(id, false);
      assertEquals(1, keyring.list().size());
    }
  }

  @Test
  void aKeyringThatStartsWithAnUnknownKeyIsNotTakenForText() throws Exception {
    byte[] printable = "a key of version 97".getBytes(UTF_8);
    for (byte[] key :
        List.of(
            concat(octets(0xc6, printable.length), printable),
            concat(octets(0x98, printable.length), printable),
            concat(octets(0x99, 0x20, 0x20), "a".repeat(0x2020).getBytes(UTF_8)),
            concat(octets(0xc6, 10, 4, 0, 0, 0, 0, 99), "KBXf".getBytes(UTF_8)),
            octets(0xc6, 0))) {
      Path file = Files.createTempFile(folder, "ring", "");
      Keyring.open(file)
          .importKeys(Pgp.input(concat(octets(0xca, 3, 'P', 'G', 'P'), key, PRIMARY.cert("ann"))));
      assertEquals(2, Keyring.open(file).list().size());
    }
  }

  @Test
  void textThatStartsLikeAKeyIsNotTakenForOne() throws Exception {
    Keyring keyring = Peers.keyring(folder, PRIMARY.cert("ann@example.org"));
    byte[] armor = Pgp.output(out -> keyring.export(List.of(), out, true));
    for (byte[] text :
        List.of(
            "Łódź’s key:\n".getBytes(UTF_8),
            "• the key for Åsa\n".getBytes("windows-1252"),
            "Åsa's key is here\n".getBytes("windows-1252"))) {
      assertEquals(1, Peers.keyring(folder, concat(text, armor)).list().size());
    }
  }

  @Test
  void aSecretOfAnUnknownAlgorithmIsGuardedAndNeverExportedAsPublic() throws Exception {
    byte[] secret = "the secret fields".getBytes(UTF_8);
    Keyring keyring =
        Peers.keyring(
            folder,
            concat(
                PRIMARY.cert("ann@example.org"),
                packet(Wire.SECRET_SUBKEY, START, octets(105, 7, 0), secret),
                packet(61, secret)));
    assertArrayEquals(
        PRIMARY.cert("ann@example.org"), Pgp.output(out -> keyring.export(List.of(), out, false)));
    Pgp.assertRefused("has secret keys", () -> keyring.delete(PRIMARY.name(), false));
  }

  @Test
  void whatBothPeersAcceptIsAccepted() throws Exception {
    byte[] key = packet(Wire.KEY, PRIMARY.body);
    byte[] cert = PRIMARY.cert("ann@example.org");
    byte[] subkey = packet(Wire.SUBKEY, SIGNING.body);
    byte[] bound = PRIMARY.signingSubkey(SIGNING);
    byte[] subject = PRIMARY.overSubkey(SIGNING.body);
    Map<String, byte[]> certs =
        Map.of(
            "consent after the binding",
            concat(
                cert,
                subkey,
                PRIMARY.binding(SIGNING.body, flags(2), SIGNING.consent(PRIMARY, 50))),
            "consent in the unhashed area",
            concat(
                cert,
                subkey,
                PRIMARY.sign(
                    0x18,
                    8,
                    0,
                    subject,
                    flags(2),
                    concat(PRIMARY.issuer(), SIGNING.consent(PRIMARY, 0)))),
            "a Latin-1 user ID alone",
            concat(key, PRIMARY.userId("Jörg".getBytes(ISO_8859_1), flags(3)), bound),
            "every user ID revoked",
            concat(cert, PRIMARY.sign(0x30, 9, PRIMARY.overUserId(NAME), reason(32)), bound),
            "a marker first",
            concat(packet(10, "PGP".getBytes(UTF_8)), cert, bound));
    byte[] signature = SIGNING.sign(0, 100, Pgp.TEXT);
    try (Peers peers = new Peers(folder)) {
      for (Map.Entry<String, byte[]> each : certs.entrySet()) {
        peers.knowing(each.getValue());
        assertTrue(peers.gnuPgAccepts(signature) && peers.sqopAccepts(signature), each.getKey());
        assertTrue(Peers.isGood(Peers.keyring(folder, each.getValue()), signature), each.getKey());
      }
    }
  }

  @Test
  void whatBothPeersRefuseIsRefused() throws Exception {
    byte[] start = concat(PRIMARY.cert("ann@example.org"), packet(Wire.SUBKEY, SIGNING.body));
    byte[] consent = SIGNING.consent(PRIMARY, 0);
    byte[] subject = PRIMARY.overSubkey(SIGNING.body);
    Map<String, byte[]> bindings =
        Map.of(
            "none", EMPTY,
            "no consent", PRIMARY.binding(SIGNING.body, flags(2)),
            "consent to another",
                PRIMARY.binding(SIGNING.body, flags(2), SIGNING.consent(OTHER, 0)),
            "a stranger's",
                OTHER.sign(0x18, 8, 0, subject, concat(flags(2), consent), PRIMARY.issuer()),
            "flagged to encrypt", PRIMARY.binding(SIGNING.body, flags(12), consent),
            "an expired key",
                PRIMARY.binding(SIGNING.body, flags(2), consent, subpacket(9, word(50))),
            "expired", PRIMARY.binding(SIGNING.body, flags(2), consent, subpacket(3, word(50))),
            "critical",
                PRIMARY.binding(SIGNING.body, flags(2), consent, subpacket(0xe5, octets(1))),
            "MD5", PRIMARY.sign(0x18, 1, 0, subject, concat(flags(2), consent), PRIMARY.issuer()));
    byte[] signature = SIGNING.sign(0, 100, Pgp.TEXT);
    try (Peers peers = new Peers(folder)) {
      for (Map.Entry<String, byte[]> each : bindings.entrySet()) {
        byte[] cert = concat(start, each.getValue());
        peers.knowing(cert);
        assertFalse(peers.gnuPgAccepts(signature) || peers.sqopAccepts(signature), each.getKey());
        assertFalse(Peers.isGood(Peers.keyring(folder, cert), signature), each.getKey());
      }
    }
  }

  @Test
  void aLatin1UserIdIsReadAndRenewed() throws Exception {
    byte[] name = "Jörg <j@example.org>".getBytes(ISO_8859_1);
    Keyring keyring =
        Peers.keyring(
            folder,
            concat(
                packet(21, new byte[] {'p', 'a', 'd', 'd', 'i', 'n', 'g'}),
                packet(Wire.SECRET_KEY, PRIMARY.body, octets(0), PRIMARY.secret()),
                PRIMARY.userId(name, flags(3), subpacket(9, word(60)))));
    keyring.setExpiry("j@example.org", Optional.empty(), PasswordSource.NONE);
    assertEquals(List.of("Jörg <j@example.org>"), keyring.list().get(0).userIds());
    try (Peers peers = new Peers(folder)) {
      peers.knowing(Pgp.output(out -> keyring.export(List.of(), out, false)));
      assertTrue(peers.gnuPgAccepts(PRIMARY.sign(0, 100, Pgp.TEXT)));
    }
  }

  @Test
  void theKeyStorePairsTheSubkeyOfAnOfflinePrimaryKey() throws Exception {
    byte[] stub = octets(255, 0, 101, 0, 'G', 'N', 'U', 1);
    KeyStore store = KeyStore.getInstance("Isochron-OpenPGP", Providers.ISOCHRON);
    store.load(
        Pgp.input(
            concat(
                packet(Wire.SECRET_KEY, PRIMARY.body, stub),
                PRIMARY.userId(NAME, flags(3)),
                packet(Wire.SECRET_SUBKEY, SIGNING.body, octets(0), SIGNING.secret()),
                PRIMARY.binding(SIGNING.body, flags(2), SIGNING.consent(PRIMARY, 0)))),
        null);
    for (String alias : List.of(PRIMARY.name(), "ann@example.org/sign")) {
      for (Object key :
          List.of(store.getKey(alias, null), store.getCertificate(alias).getPublicKey())) {
        assertTrue(contains(SIGNING.body, Wire.number(((RSAKey) key).getModulus())));
      }
    }
  }

  /** LibrePGP's layout: the fields are counted, and the trailer's length has eight octets. */
  @Test
  void aVersion5KeyIsReadButWritesNoSignature() throws Exception {
    byte[] material = Arrays.copyOfRange(PRIMARY.body, 6, PRIMARY.body.length);
    byte[] body = concat(octets(5), word(WireKey.BORN), octets(1), word(material.length), material);
    byte[] hashed = concat(octets(0x9a), word(body.length), body);
    byte[] stated =
        concat(
            subpacket(33, octets(5), WireKey.digest("SHA256", hashed)),
            subpacket(2, word(WireKey.BORN)));
    byte[] secret = PRIMARY.secret();
    Keyring keyring =
        Peers.keyring(
            folder,
            concat(
                packet(Wire.SECRET_KEY, body, octets(0, 0), word(secret.length - 2), secret),
                packet(Wire.USER_ID, NAME),
                version5(
                    0x13,
                    concat(stated, flags(3)),
                    concat(hashed, octets(0xb4), word(NAME.length), NAME),
                    EMPTY)));
    assertTrue(Peers.isGood(keyring, version5(0, stated, Pgp.TEXT, new byte[6])));
    Pgp.assertRefused(
        "version 5",
        () ->
            new Messages(keyring, PasswordSource.NONE)
                .signDetached(
                    "ann@example.org", Pgp.input(Pgp.TEXT), OutputStream.nullOutputStream(), true));
    Pgp.assertRefused(
        "version 5", () -> keyring.addUserId("ann@example.org", "b", PasswordSource.NONE));
  }

  private static byte[] version5(int type, byte[] stated, byte[] subject, byte[] literal) {
    byte[] signed = concat(octets(5, type, 1, 8), Wire.counted(stated));
    return packet(
        Wire.SIGNATURE,
        signed,
        Wire.counted(),
        PRIMARY.value(
            8, concat(subject, signed, literal, octets(5, 0xff), word(0), word(signed.length))));
  }
}
