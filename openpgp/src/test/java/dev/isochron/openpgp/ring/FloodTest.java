package dev.isochron.openpgp.ring;

import static dev.isochron.engine.core.Bytes.EMPTY;
import static dev.isochron.engine.core.Bytes.concat;
import static dev.isochron.openpgp.KeyDescription.State.INVALID;
import static dev.isochron.openpgp.KeyDescription.State.REVOKED;
import static dev.isochron.openpgp.KeyDescription.State.VALID;
import static dev.isochron.openpgp.rig.Wire.counted;
import static dev.isochron.openpgp.rig.Wire.flags;
import static dev.isochron.openpgp.rig.Wire.octets;
import static dev.isochron.openpgp.rig.Wire.packet;
import static dev.isochron.openpgp.rig.Wire.subpacket;
import static dev.isochron.openpgp.rig.Wire.word;
import static dev.isochron.openpgp.rig.WireKey.OTHER;
import static dev.isochron.openpgp.rig.WireKey.PRIMARY;
import static dev.isochron.openpgp.rig.WireKey.SIGNING;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.isochron.openpgp.KeyDescription;
import dev.isochron.openpgp.KeyType;
import dev.isochron.openpgp.Keyring;
import dev.isochron.openpgp.Messages;
import dev.isochron.openpgp.PasswordSource;
import dev.isochron.openpgp.rig.Peers;
import dev.isochron.openpgp.rig.Pgp;
import dev.isochron.openpgp.rig.Wire;
import dev.isochron.openpgp.rig.WireKey;
import dev.isochron.testkit.Concurrent;
import dev.isochron.testkit.Slow;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * Keys and messages that anyone has padded with many parts. The timeout only ends a hang: to try
 * each part on each other would take many times as long.
 */
@Concurrent
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@Slow
class FloodTest {
  private static final byte[] CERT =
      concat(PRIMARY.cert("ann@example.org"), PRIMARY.signingSubkey(SIGNING));
  private static final byte[] BOB = OTHER.cert("bob@example.org");
  private static final byte[] OF_SUBKEY = PRIMARY.sign(0x28, 9, PRIMARY.overSubkey(SIGNING.body));

  @TempDir Path folder;

  private static byte[] many(int count, IntFunction<byte[]> part) {
    return Wire.join(IntStream.range(0, count).mapToObj(part).toList());
  }

  private static byte[] userIds(int count) {
    return many(count, i -> packet(Wire.USER_ID, word(i)));
  }

  /** Well formed, each different, and good for nothing. */
  private static byte[] falseSignatures(int count, int type, byte[] unhashed) {
    return many(
        count,
        i ->
            packet(
                Wire.SIGNATURE,
                octets(4, type, 1, 8),
                counted(subpacket(2, word(i))),
                counted(unhashed),
                octets(i, i >> 8, 1, 0),
                new byte[32]));
  }

  private List<KeyDescription.State> states(byte[]... packets) throws IOException {
    return Peers.keyring(folder, concat(packets)).list(PRIMARY.name()).get(0).keys().stream()
        .map(KeyDescription::state)
        .toList();
  }

  @Test
  void falseUserIdsAndSignaturesNeitherSpoilAKeyNorHideItsRevocation() throws Exception {
    byte[] flood =
        concat(
            userIds(40_000),
            falseSignatures(2000, 0x13, PRIMARY.issuer()),
            falseSignatures(2000, 0x30, PRIMARY.issuer()),
            falseSignatures(2000, 0x28, PRIMARY.issuer()));
    assertEquals(List.of(VALID, VALID), states(CERT, flood));
    assertEquals(List.of(VALID, REVOKED), states(CERT, flood, OF_SUBKEY));
  }

  @Test
  void aKeyIsInvalidIfATrueRevocationCannotBeRuledOut() throws Exception {
    byte[] cert = concat(CERT, many(200, i -> PRIMARY.userId(word(i))));
    assertEquals(List.of(VALID, VALID), states(cert, falseSignatures(100, 0x30, EMPTY)));
    byte[] flooded = concat(cert, falseSignatures(5000, 0x30, EMPTY));
    assertEquals(List.of(INVALID, INVALID), states(flooded));
    Pgp.assertRefused(
        "flooded", () -> Pgp.encrypt(Peers.keyring(folder, flooded), PRIMARY.name(), Pgp.TEXT));
  }

  @Test
  void falseRevocationsInAnotherCertificateHideNoTrueOne() throws Exception {
    byte[] flood = falseSignatures(20_000, 0x20, PRIMARY.issuer());
    byte[] large = concat(CERT, userIds(20_000));
    assertEquals(List.of(VALID, VALID), states(large, BOB, flood));
    assertEquals(List.of(VALID, REVOKED), states(large, BOB, flood, OF_SUBKEY));
  }

  /** Each with the start of the true digest, so that only the mathematics can tell. */
  private static byte[] forgeries(int count, byte[] genuine) {
    byte[] start = Arrays.copyOf(Wire.body(genuine), Wire.body(genuine).length - 258);
    return many(count, i -> packet(Wire.SIGNATURE, start, octets(0, 240), word(i), new byte[26]));
  }

  @Test
  void forgeriesSpoilNoSmallCertificateNorAnyOtherThanTheirOwn() throws Exception {
    byte[] ofKey = forgeries(3000, PRIMARY.sign(0x20, 9, PRIMARY.overItself()));
    assertEquals(List.of(VALID, VALID), states(CERT, ofKey, forgeries(3000, OF_SUBKEY)));
    byte[] large = concat(CERT, many(200, i -> PRIMARY.userId(word(i))));
    byte[] stranger =
        concat(BOB, forgeries(5000, PRIMARY.sign(0x30, 9, PRIMARY.overUserId(word(199)))));
    assertEquals(List.of(VALID, VALID), states(large, stranger));
    Keyring keyring = Peers.keyring(folder, large);
    Pgp.assertRefused("Too many revocations", () -> keyring.importKeys(Pgp.input(stranger)));
    keyring.importKeys(Pgp.input(concat(BOB, ofKey)));
    assertArrayEquals(
        Pgp.output(out -> Peers.keyring(folder, large).export(List.of(), out, false)),
        Pgp.output(out -> keyring.export(List.of(PRIMARY.name()), out, false)));
  }

  @Test
  void aLongOrLateRevocationInAnotherCertificateCounts() throws Exception {
    byte[] naming = subpacket(12, octets(0x80, 1), OTHER.fingerprint());
    byte[] cert = concat(CERT, PRIMARY.sign(0x1f, 1, PRIMARY.overItself(), naming, flags(3)));
    byte[] reason = subpacket(29, octets(2), new byte[30_000]);
    for (byte[] revocation :
        List.of(
            OTHER.sign(0x20, 9, PRIMARY.overItself(), reason),
            PRIMARY.sign(0x20, 8, 9, PRIMARY.overItself(), reason, EMPTY))) {
      byte[] junk =
          concat(falseSignatures(3000, 0x20, EMPTY), falseSignatures(3000, 0x20, OTHER.issuer()));
      assertEquals(List.of(REVOKED, REVOKED), states(cert, BOB, junk, revocation));
    }
  }

  @Test
  void namelessRevocationsAreNotEachTriedOnEveryCertificate() throws Exception {
    byte[] strangers = many(20_000, i -> packet(Wire.KEY, octets(4), word(i), octets(99)));
    assertEquals(
        List.of(VALID, REVOKED),
        states(CERT, strangers, falseSignatures(20_000, 0x20, EMPTY), OF_SUBKEY));
  }

  @Test
  void oneRevokerMayServeAWholeOrganization() throws Exception {
    byte[] naming = subpacket(12, octets(0x80, 1), OTHER.fingerprint());
    byte[] members =
        many(
            600,
            i -> {
              byte[] key = concat(octets(4), word(i), octets(99));
              return concat(
                  packet(Wire.KEY, key),
                  PRIMARY.sign(0x1f, 1, EMPTY, naming),
                  OTHER.sign(0x20, 9, WireKey.hashed(key)));
            });
    byte[] cert = concat(CERT, PRIMARY.sign(0x1f, 1, PRIMARY.overItself(), naming, flags(3)));
    byte[] revocation = OTHER.sign(0x20, 9, PRIMARY.overItself());
    assertEquals(List.of(VALID, VALID), states(cert, members, BOB));
    assertEquals(List.of(REVOKED, REVOKED), states(cert, members, BOB, revocation));
  }

  @Test
  void userIdsWithOneHashCodeAndAHugeKeyTakeNoMoreThanTheirSize() throws Exception {
    // Under a multiplier of 31, in either direction, these pairs hash alike.
    for (byte[][] pair :
        List.of(
            new byte[][] {octets(65, 97), octets(66, 66)},
            new byte[][] {octets(97, 65), octets(66, 66)})) {
      byte[] ids = many(1 << 16, i -> packet(Wire.USER_ID, many(16, bit -> pair[i >> bit & 1])));
      assertEquals(List.of(VALID, VALID), states(CERT, ids));
    }
    byte[] huge = packet(Wire.KEY, octets(6), new byte[1 << 20]);
    assertEquals(2, Peers.keyring(folder, concat(CERT, huge, userIds(100_000))).list().size());
  }

  @Test
  void aMessageCostsOnePasswordAndALimitedNumberOfTries() throws Exception {
    Keyring keyring = Keyring.open(folder.resolve("ring"));
    String id =
        keyring.generate(
            "ann@example.org", KeyType.CURVE_25519, 4, Optional.empty(), "secret".toCharArray());
    byte[] message = Pgp.encrypt(keyring, id, Pgp.TEXT);
    byte[] spoiled = Arrays.copyOf(message, 2 + message[1]);
    spoiled[spoiled.length - 1] ^= 1;
    AtomicInteger asked = new AtomicInteger();
    PasswordSource wrong =
        subject -> {
          asked.incrementAndGet();
          return "wrong".toCharArray();
        };
    byte[] padded = concat(many(1000, i -> spoiled), message);
    Pgp.assertRefused(
        "is wrong",
        () ->
            new Messages(keyring, wrong)
                .decrypt(Pgp.input(padded), OutputStream.nullOutputStream()));
    assertEquals(1, asked.get());
    Messages messages = new Messages(keyring, Pgp.giving("secret"));
    assertArrayEquals(Pgp.TEXT, Pgp.output(out -> messages.decrypt(Pgp.input(padded), out)));
    Pgp.assertRefused(
        "1024 tries",
        () ->
            messages.decrypt(
                Pgp.input(concat(many(1024, i -> spoiled), message)),
                OutputStream.nullOutputStream()));
  }

  @Test
  void aLineOfArmorMayBeMostlyBlanks() throws Exception {
    Keyring keyring = Peers.keyring(folder, CERT);
    String armor = new String(Pgp.output(out -> keyring.export(List.of(), out, true)), UTF_8);
    byte[] line =
        armor
            .replace('\n', ' ')
            .replace("-----END", " ".repeat(900_000) + "-----END")
            .getBytes(UTF_8);
    assertEquals(List.of(VALID, VALID), states(line));
  }
}
