package dev.isochron.openpgp.ring;

import static dev.isochron.openpgp.rig.Wire.flags;
import static dev.isochron.openpgp.rig.Wire.octets;
import static dev.isochron.openpgp.rig.Wire.packet;
import static dev.isochron.openpgp.rig.Wire.reason;
import static dev.isochron.openpgp.rig.Wire.word;
import static dev.isochron.openpgp.rig.WireKey.ENCRYPTING;
import static dev.isochron.openpgp.rig.WireKey.OTHER;
import static dev.isochron.openpgp.rig.WireKey.PRIMARY;
import static dev.isochron.openpgp.rig.WireKey.SIGNING;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.isochron.openpgp.Keyring;
import dev.isochron.openpgp.rig.Peers;
import dev.isochron.openpgp.rig.Pgp;
import dev.isochron.openpgp.rig.Wire;
import dev.isochron.openpgp.rig.WireKey;
import dev.isochron.testkit.Concurrent;
import dev.isochron.testkit.Slow;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Shuffles, repeats and pads a certificate's packets. That changes nothing that its owner said, so
 * the verdict must stay; and it must be that of GnuPG and sqop wherever those agree. For a longer
 * or another run, set isochron.test.rounds or isochron.test.seed.
 */
@Concurrent
class ShuffledPacketsTest {
  private static final int ROUNDS = Integer.getInteger("isochron.test.rounds", 16);
  private static final long SEED = Long.getLong("isochron.test.seed", 9580);
  private static final byte[] HOME = "Ann <ann@example.org>".getBytes(UTF_8);
  private static final byte[] WORK = "Ann <ann@example.com>".getBytes(UTF_8);

  @TempDir Path folder;

  /** What is revoked, and whether signatures by the primary key and the subkey are then good. */
  enum Revoked {
    NOTHING(true, true),
    KEY(false, false),
    KEY_BY_SHA1(false, false),
    KEY_AS_RETIRED(false, false),
    SIGNING_SUBKEY(true, false),
    OTHER_SUBKEY(true, true),
    USER_ID(true, true);

    final boolean primaryGood;
    final boolean subkeyGood;

    Revoked(boolean primaryGood, boolean subkeyGood) {
      this.primaryGood = primaryGood;
      this.subkeyGood = subkeyGood;
    }
  }

  private static List<byte[]> certificate(Revoked revoked) {
    List<byte[]> packets =
        new ArrayList<>(
            List.of(
                packet(Wire.KEY, PRIMARY.body),
                packet(Wire.USER_ID, HOME),
                PRIMARY.sign(0x13, 0, PRIMARY.overUserId(HOME), flags(3)),
                packet(Wire.USER_ID, WORK),
                PRIMARY.sign(0x13, 1, PRIMARY.overUserId(WORK), flags(3)),
                packet(Wire.SUBKEY, SIGNING.body),
                PRIMARY.binding(SIGNING.body, flags(2), SIGNING.consent(PRIMARY, 0)),
                packet(Wire.SUBKEY, ENCRYPTING.body),
                PRIMARY.binding(ENCRYPTING.body, flags(12))));
    byte[] itself = PRIMARY.overItself();
    switch (revoked) {
      case NOTHING -> {}
      case KEY -> packets.add(1, PRIMARY.sign(0x20, 200, itself, reason(2)));
      case KEY_BY_SHA1 ->
          packets.add(1, PRIMARY.sign(0x20, 2, 200, itself, reason(2), PRIMARY.issuer()));
      case KEY_AS_RETIRED -> packets.add(1, PRIMARY.sign(0x20, 50, itself, reason(3)));
      case SIGNING_SUBKEY ->
          packets.add(7, PRIMARY.sign(0x28, 200, PRIMARY.overSubkey(SIGNING.body), reason(2)));
      case OTHER_SUBKEY ->
          packets.add(PRIMARY.sign(0x28, 200, PRIMARY.overSubkey(ENCRYPTING.body), reason(2)));
      case USER_ID -> packets.add(5, PRIMARY.sign(0x30, 50, PRIMARY.overUserId(WORK), reason(32)));
    }
    return packets;
  }

  /** What anyone can make. */
  private static byte[] padding(Random random) {
    byte[] noise = new byte[1 + random.nextInt(40)];
    random.nextBytes(noise);
    return switch (random.nextInt(10)) {
      case 0 -> packet(10, "PGP".getBytes(UTF_8));
      case 1 -> packet(12, octets(0, 0));
      case 2 -> packet(21, noise);
      case 3 -> packet(60, noise);
      case 4 -> packet(Wire.USER_ID, "Mallory".getBytes(UTF_8));
      case 5 -> packet(Wire.SUBKEY, OTHER.body);
      case 6 -> packet(Wire.SUBKEY, octets(4), word(WireKey.BORN), octets(99), noise);
      case 7 -> packet(Wire.SIGNATURE, octets(23), noise);
      case 8 -> OTHER.sign(0x10, 9, PRIMARY.overUserId(HOME));
      default -> OTHER.sign(0x20, 8, 9, PRIMARY.overItself(), reason(2), PRIMARY.issuer());
    };
  }

  /** The primary key stays first, as it must. */
  private static void disturb(List<byte[]> packets, Random random) {
    int from = 1 + random.nextInt(packets.size() - 1);
    int to = 1 + random.nextInt(packets.size() - 1);
    switch (random.nextInt(8)) {
      case 0, 1 -> packets.add(to, packets.remove(from));
      case 2 -> packets.add(to, packets.get(from));
      case 3 ->
          packets.addAll(List.copyOf(packets.subList(Math.min(from, to), Math.max(from, to) + 1)));
      case 4 -> Collections.shuffle(packets.subList(1, packets.size()), random);
      default -> packets.add(to + 1, padding(random));
    }
  }

  @ParameterizedTest
  @EnumSource
  @Slow
  void theVerdictIsTheOwnersAndThatOfBothPeers(Revoked revoked) throws Exception {
    Random random = new Random(SEED + revoked.name().hashCode());
    List<byte[]> whole = certificate(revoked);
    int agreed = 0;
    try (Peers peers = new Peers(folder)) {
      for (int round = 0; round < ROUNDS; round++) {
        List<byte[]> packets = new ArrayList<>(whole);
        for (int i = 0; i < (round == 0 ? 0 : 1 + round % 4); i++) {
          disturb(packets, random);
        }
        byte[] keys = Wire.join(packets);
        Keyring keyring = Peers.keyring(folder, keys);
        Keyring exported =
            Peers.keyring(folder, Pgp.output(out -> keyring.export(List.of(), out, false)));
        peers.knowing(keys);
        for (WireKey signer : List.of(PRIMARY, SIGNING)) {
          byte[] signature = signer.sign(0, 100, Pgp.TEXT);
          boolean good = Peers.isGood(keyring, signature);
          String place =
              "seed "
                  + SEED
                  + ", round "
                  + round
                  + ": "
                  + packets.stream().map(whole::indexOf).toList();
          assertEquals(
              signer.equals(PRIMARY) ? revoked.primaryGood : revoked.subkeyGood, good, place);
          assertEquals(good, Peers.isGood(exported, signature), place);
          boolean gnuPg = peers.gnuPgAccepts(signature);
          if (gnuPg == peers.sqopAccepts(signature)) {
            agreed++;
            assertEquals(gnuPg, good, place);
          }
        }
      }
    }
    assertTrue(agreed >= ROUNDS / 2, "The peers agreed only " + agreed + " times");
  }
}
