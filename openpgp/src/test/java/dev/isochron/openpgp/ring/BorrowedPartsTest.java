package dev.isochron.openpgp.ring;

import static dev.isochron.engine.core.Bytes.concat;
import static dev.isochron.openpgp.rig.Wire.flags;
import static dev.isochron.openpgp.rig.Wire.octets;
import static dev.isochron.openpgp.rig.Wire.packet;
import static dev.isochron.openpgp.rig.Wire.reason;
import static dev.isochron.openpgp.rig.Wire.subpacket;
import static dev.isochron.openpgp.rig.Wire.word;
import static dev.isochron.openpgp.rig.WireKey.ENCRYPTING;
import static dev.isochron.openpgp.rig.WireKey.OTHER;
import static dev.isochron.openpgp.rig.WireKey.PRIMARY;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.isochron.openpgp.KeyDescription;
import dev.isochron.openpgp.KeyType;
import dev.isochron.openpgp.Keyring;
import dev.isochron.openpgp.Messages;
import dev.isochron.openpgp.PasswordSource;
import dev.isochron.openpgp.packet.Packet;
import dev.isochron.openpgp.rig.Peers;
import dev.isochron.openpgp.rig.Pgp;
import dev.isochron.openpgp.rig.Wire;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A good signature grants nothing but what it was made for. */
class BorrowedPartsTest {
  @TempDir Path folder;

  /** The hash takes the salt and then the document, so both readings have one digest. */
  @Test
  void theStartOfADocumentCannotMoveIntoTheSalt() throws Exception {
    Keyring keyring = Keyring.open(folder.resolve("ring"));
    String id = keyring.generate("ann", KeyType.CURVE_25519, 6, Optional.empty(), new char[0]);
    Messages messages = new Messages(keyring, PasswordSource.NONE);
    byte[] start = "Do not ".getBytes(UTF_8);
    byte[] whole = concat(start, Pgp.TEXT);
    byte[] signature = Pgp.output(out -> messages.signDetached(id, Pgp.input(whole), out, false));

    // RFC 9580 §5.2.3: four octets, two counted areas, two octets of the digest, and the salt.
    byte[] body = Packet.split(signature).get(0).body();
    int unhashed = 8 + ByteBuffer.wrap(body).getInt(4);
    int salt = unhashed + 4 + ByteBuffer.wrap(body).getInt(unhashed) + 2;
    int value = salt + 1 + body[salt];
    byte[] forged =
        packet(
            Wire.SIGNATURE,
            Arrays.copyOf(body, salt),
            octets(body[salt] + start.length),
            Arrays.copyOfRange(body, salt + 1, value),
            start,
            Arrays.copyOfRange(body, value, body.length));
    messages.verifyDetached(Pgp.input(packet(Wire.SIGNATURE, body)), Pgp.input(whole));
    Pgp.assertRefused(
        "salt", () -> messages.verifyDetached(Pgp.input(forged), Pgp.input(Pgp.TEXT)));
  }

  @Test
  void anotherCertificateCannotReviveAnEncryptionKey() throws Exception {
    byte[] subkey = packet(Wire.SUBKEY, ENCRYPTING.body);
    byte[] thief =
        concat(OTHER.cert("eve@example.org"), subkey, OTHER.binding(ENCRYPTING.body, flags(12)));
    byte[] owner =
        concat(
            PRIMARY.cert("ann@example.org"), subkey, PRIMARY.binding(ENCRYPTING.body, flags(12)));
    byte[] over = PRIMARY.overSubkey(ENCRYPTING.body);
    byte[] revocation = PRIMARY.sign(0x28, 200, over, reason(2));
    byte[] expiry = PRIMARY.sign(0x18, 200, over, flags(12), subpacket(9, word(300)));
    assertTrue(Pgp.encrypt(Peers.keyring(folder, owner), ENCRYPTING.name(), Pgp.TEXT).length > 0);
    for (byte[] withdrawal : new byte[][] {revocation, expiry}) {
      Keyring keyring = Peers.keyring(folder, concat(owner, withdrawal, thief));
      Pgp.assertRefused("ambiguous", () -> Pgp.encrypt(keyring, ENCRYPTING.name(), Pgp.TEXT));
    }
  }

  @Test
  void aRevokedUserIdDoesNotOutweighADirectSignature() throws Exception {
    byte[] name = "ann@example.org".getBytes(UTF_8);
    byte[] nameless =
        concat(
            packet(Wire.KEY, PRIMARY.body),
            PRIMARY.userId(name, flags(3), subpacket(9, word(Integer.MAX_VALUE))),
            PRIMARY.sign(0x30, 100, PRIMARY.overUserId(name), reason(32)));
    byte[] signature = PRIMARY.sign(0, 400, Pgp.TEXT);
    assertTrue(Peers.isGood(Peers.keyring(folder, nameless), signature));

    byte[] certifiesOnly = PRIMARY.sign(0x1f, 200, PRIMARY.overItself(), flags(1));
    assertFalse(Peers.isGood(Peers.keyring(folder, concat(nameless, certifiesOnly)), signature));
    byte[] ends = PRIMARY.sign(0x1f, 200, PRIMARY.overItself(), subpacket(9, word(300)));
    Keyring ended = Peers.keyring(folder, concat(nameless, ends));
    assertEquals(KeyDescription.State.EXPIRED, ended.list().get(0).keys().get(0).state());
  }
}
