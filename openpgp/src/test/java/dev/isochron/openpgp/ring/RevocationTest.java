package dev.isochron.openpgp.ring;

import static dev.isochron.engine.core.Bytes.EMPTY;
import static dev.isochron.engine.core.Bytes.concat;
import static dev.isochron.openpgp.KeyDescription.State.REVOKED;
import static dev.isochron.openpgp.KeyDescription.State.VALID;
import static dev.isochron.openpgp.rig.Wire.flags;
import static dev.isochron.openpgp.rig.Wire.octets;
import static dev.isochron.openpgp.rig.Wire.reason;
import static dev.isochron.openpgp.rig.Wire.subpacket;
import static dev.isochron.openpgp.rig.Wire.word;
import static dev.isochron.openpgp.rig.WireKey.OTHER;
import static dev.isochron.openpgp.rig.WireKey.PRIMARY;
import static dev.isochron.openpgp.rig.WireKey.SIGNING;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.isochron.openpgp.KeyDescription;
import dev.isochron.openpgp.Keyring;
import dev.isochron.openpgp.rig.GnuPg;
import dev.isochron.openpgp.rig.Peers;
import dev.isochron.openpgp.rig.Pgp;
import dev.isochron.testkit.Concurrent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A revocation counts if its mathematics is good, and only then. */
@Concurrent
class RevocationTest {
  private static final byte[] CERT =
      concat(PRIMARY.cert("ann@example.org"), PRIMARY.signingSubkey(SIGNING));
  private static final byte[] BOB = OTHER.cert("bob@example.org");
  private static final byte[] OF_KEY = PRIMARY.sign(0x20, 200, PRIMARY.overItself(), reason(2));
  private static final byte[] OF_SUBKEY =
      PRIMARY.sign(0x28, 200, PRIMARY.overSubkey(SIGNING.body), reason(2));

  @TempDir Path folder;

  private Keyring keyring(byte[]... packets) throws IOException {
    return Peers.keyring(folder, concat(packets));
  }

  private static List<KeyDescription.State> states(Keyring keyring) throws IOException {
    return keyring.list(PRIMARY.name()).get(0).keys().stream().map(KeyDescription::state).toList();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 10, 14})
  void whateverItsHash(int hash) throws Exception {
    byte[] issuer = PRIMARY.issuer();
    byte[] name = "ann@example.org".getBytes(UTF_8);
    assertEquals(
        List.of(REVOKED, REVOKED),
        states(keyring(CERT, PRIMARY.sign(0x20, hash, 9, PRIMARY.overItself(), EMPTY, issuer))));
    assertEquals(
        List.of(VALID, REVOKED),
        states(
            keyring(
                CERT,
                PRIMARY.sign(0x28, hash, 9, PRIMARY.overSubkey(SIGNING.body), EMPTY, issuer))));
    assertEquals(
        List.of("ann@example.org"),
        keyring(CERT, PRIMARY.sign(0x30, hash, 9, PRIMARY.overUserId(name), EMPTY, issuer))
            .list()
            .get(0)
            .revokedUserIds());
  }

  @Test
  void whateverElseIsOddAboutIt() throws Exception {
    byte[] subject = PRIMARY.overSubkey(SIGNING.body);
    byte[] wrongStart = OF_SUBKEY.clone();
    wrongStart[6 + 6 + 6 + 3 + 2 + 10] ^= 1;
    Map<String, byte[]> odd =
        Map.of(
            "no issuer", PRIMARY.sign(0x28, 8, 9, subject, EMPTY, EMPTY),
            "another issuer", PRIMARY.sign(0x28, 8, 9, subject, EMPTY, OTHER.issuer()),
            "a damaged unhashed area", PRIMARY.sign(0x28, 8, 9, subject, EMPTY, octets(90, 16, 1)),
            "an unsigned mild reason", PRIMARY.sign(0x28, 8, 1L << 30, subject, EMPTY, reason(1)),
            "an unknown critical subpacket", PRIMARY.sign(0x28, 9, subject, subpacket(0xe5, EMPTY)),
            "expired", PRIMARY.sign(0x28, 9, subject, subpacket(3, word(1))),
            "local", PRIMARY.sign(0x28, 9, subject, subpacket(4, octets(0))),
            "older than its key", PRIMARY.sign(0x28, -9, subject),
            "version 3", PRIMARY.signAsVersion3(0x28, 9, subject),
            "a wrong start of the digest", wrongStart);
    for (Map.Entry<String, byte[]> each : odd.entrySet()) {
      Keyring keyring =
          keyring(PRIMARY.cert("ann@example.org"), each.getValue(), PRIMARY.signingSubkey(SIGNING));
      assertEquals(List.of(VALID, REVOKED), states(keyring), each.getKey());
      assertEquals(
          List.of(VALID, REVOKED),
          states(keyring(Pgp.output(out -> keyring.export(List.of(), out, false)))),
          each.getKey());
    }
  }

  @Test
  void aForgedOrUnauthorizedOneCountsForNothing() throws Exception {
    byte[] forged = OTHER.sign(0x20, 8, 9, PRIMARY.overItself(), reason(2), PRIMARY.issuer());
    byte[] bobs = OTHER.sign(0x20, 9, PRIMARY.overItself(), reason(2));
    byte[] selfAppointed =
        OTHER.sign(
            0x1f,
            8,
            1,
            PRIMARY.overItself(),
            designation(OTHER.fingerprint(), 1),
            PRIMARY.issuer());
    assertEquals(List.of(VALID, VALID), states(keyring(CERT, forged, selfAppointed, bobs, BOB)));
    Pgp.assertRefused("revokes nothing", () -> keyring(CERT).importKeys(Pgp.input(forged)));
    Pgp.assertRefused("revokes nothing", () -> keyring(CERT, BOB).importKeys(Pgp.input(bobs)));
  }

  @Test
  void whereverInTheFileItStands() throws Exception {
    for (byte[] revocation : List.of(OF_KEY, OF_SUBKEY)) {
      for (byte[] file :
          List.of(
              concat(revocation, CERT, BOB),
              concat(BOB, revocation, CERT),
              concat(CERT, BOB, revocation),
              concat(CERT, revocation, BOB, CERT))) {
        assertEquals(REVOKED, states(keyring(file)).get(1));
        Keyring imported = keyring();
        imported.importKeys(Pgp.input(file));
        imported.delete(OTHER.name(), false);
        assertEquals(REVOKED, states(imported).get(1));
      }
      assertEquals(List.of(PRIMARY.name()), keyring(CERT).importKeys(Pgp.input(revocation)));
      assertEquals(
          List.of(OTHER.name(), PRIMARY.name()),
          keyring(CERT).importKeys(Pgp.input(concat(BOB, revocation))));
    }
  }

  @Test
  void theExportPutsItWherePeersLookForIt() throws Exception {
    Keyring keyring = keyring(CERT, BOB, OF_SUBKEY);
    assertArrayEquals(
        concat(CERT, OF_SUBKEY),
        Pgp.output(out -> keyring.export(List.of(PRIMARY.name()), out, false)));
  }

  @Test
  void aRetiredKeyKeepsItsPastAndNoLaterBindingBringsItBack() throws Exception {
    Keyring keyring =
        keyring(
            CERT,
            PRIMARY.sign(0x28, 200, PRIMARY.overSubkey(SIGNING.body), reason(1)),
            PRIMARY.sign(
                0x18,
                300,
                PRIMARY.overSubkey(SIGNING.body),
                flags(2),
                SIGNING.consent(PRIMARY, 0)));
    assertTrue(Peers.isGood(keyring, SIGNING.sign(0, 199, Pgp.TEXT)));
    assertFalse(Peers.isGood(keyring, SIGNING.sign(0, 200, Pgp.TEXT)));
    assertFalse(Peers.isGood(keyring, SIGNING.sign(0, 400, Pgp.TEXT)));
  }

  private static byte[] designation(byte[] fingerprint, int algorithm) {
    return subpacket(12, octets(0x80, algorithm), fingerprint);
  }

  @Test
  void aDesignatedRevokerCountsOnceItsKeyIsHere() throws Exception {
    byte[] cert =
        concat(
            CERT,
            PRIMARY.sign(0x1f, 1, PRIMARY.overItself(), designation(OTHER.fingerprint(), 1)),
            PRIMARY.sign(0x1f, 2, PRIMARY.overItself(), flags(3)));
    byte[] ofKey = OTHER.sign(0x20, 9, PRIMARY.overItself(), reason(2));
    byte[] ofSubkey = OTHER.sign(0x28, 9, PRIMARY.overSubkey(SIGNING.body), reason(2));
    assertEquals(List.of(VALID, VALID), states(keyring(cert, BOB)));
    assertEquals(List.of(REVOKED, REVOKED), states(keyring(cert, BOB, ofKey)));
    assertEquals(List.of(VALID, REVOKED), states(keyring(BOB, cert, ofSubkey)));
    Keyring keyring = keyring(cert);
    keyring.importKeys(Pgp.input(ofKey));
    assertEquals(List.of(VALID, VALID), states(keyring));
    keyring.importKeys(Pgp.input(BOB));
    assertEquals(List.of(REVOKED, REVOKED), states(keyring));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ed25519", "dsa1024"})
  void gnuPgsDesignatedRevocation(String algorithm) throws Exception {
    try (GnuPg gpg = new GnuPg(folder, "none")) {
      gpg.run("--quick-generate-key boss@example.org " + algorithm + " cert");
      String boss = gpg.fingerprints("boss@example.org").get(0);
      Files.writeString(
          folder.resolve("parameters"),
          "Key-Type: eddsa\nKey-Curve: ed25519\nName-Email: ann@example.org\nRevoker: "
              + (algorithm.startsWith("dsa") ? "17:" : "22:")
              + boss);
      gpg.run("--generate-key parameters");
      Keyring keyring = keyring(gpg.run("--export").bytes());
      assertEquals(VALID, keyring.list("ann@example.org").get(0).keys().get(0).state());
      Files.writeString(folder.resolve("answers"), "y\n1\n\ny\n");
      keyring.importKeys(
          Pgp.input(
              gpg.run(
                      "--cert-digest-algo SHA256 --no-batch --no-tty --command-file answers"
                          + " --desig-revoke ann@example.org")
                  .bytes()));
      Pgp.assertRefused("is revoked", () -> Pgp.encrypt(keyring, "ann@example.org", Pgp.TEXT));
    }
  }
}
