package dev.isochron.openpgp.card;

import static dev.isochron.openpgp.rig.SimulatedPins.USER;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.isochron.engine.core.Bytes;
import dev.isochron.openpgp.CardSlot;
import dev.isochron.openpgp.KeyType;
import dev.isochron.openpgp.Keyring;
import dev.isochron.openpgp.Messages;
import dev.isochron.openpgp.OpenPgpCard;
import dev.isochron.openpgp.rig.CardModel;
import dev.isochron.openpgp.rig.CardModel.Trait;
import dev.isochron.openpgp.rig.CardRig;
import dev.isochron.openpgp.rig.GnuPg;
import dev.isochron.openpgp.rig.Pgp;
import dev.isochron.openpgp.rig.SimulatedCard;
import dev.isochron.testkit.Program;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.smartcardio.Card;
import javax.smartcardio.CardTerminal;
import javax.smartcardio.CommandAPDU;
import javax.smartcardio.TerminalFactory;

/** Taking turns at a card with GnuPG, and with the application's own code. */
public final class CardSharingScenarios extends CardRig {
  public CardSharingScenarios(CardModel model) throws IOException {
    super(model);
  }

  /** This keeps the simulator honest too. */
  public void gnuPgUsesKeysThatWeImportedOrGenerated() throws Exception {
    Files.write(folder.resolve("text"), Pgp.TEXT);
    CHIP.strays = false; // GnuPG does not know this card for a YubiKey, and refuses it otherwise.
    for (KeyType type : List.of(KeyType.CURVE_25519, KeyType.P_256, KeyType.RSA_2048)) {
      // GnuPG believes a card that does not say that it chains, and so cannot decrypt with RSA.
      if (!model.types.contains(type)
          || (type == KeyType.RSA_2048 && model.has(Trait.SHORT_READER))) {
        continue;
      }
      Keyring certificates;
      String id;
      if (type == KeyType.P_256) {
        card.generateKeys(EnumSet.allOf(CardSlot.class), type, true, ADMIN);
        certificates = Keyring.open(folder.resolve(type.name()));
        id = certificates.generate("made on the card", card, Optional.empty(), PIN);
      } else {
        certificates = importKeys(type);
        id = secrets(type).secretKeys().get(0);
      }
      card.setName("Müller, Anna Lena", ADMIN);
      Messages onCard = new Messages(certificates, PIN);
      try (GnuPg gpg = new GnuPg(folder, SimulatedCard.PIN)) {
        gpg.take(certificates, false);
        String status = statusFrom(gpg);
        assertTrue(
            status.contains("fpr:" + String.join(":", gpg.fingerprints(id)))
                && status.contains("Anna Lena"),
            status);
        assertEquals(
            1,
            onCard
                .verifyDetached(
                    Pgp.input(gpg.run("--detach-sign -o - text").bytes()), Pgp.input(Pgp.TEXT))
                .size());
        Files.write(folder.resolve("sealed"), Pgp.encrypt(certificates, id, Pgp.TEXT));
        assertArrayEquals(Pgp.TEXT, gpg.run("--decrypt sealed").bytes());

        byte[] sealed = gpg.run("--encrypt -r " + id + " -o - text").bytes();
        assertArrayEquals(Pgp.TEXT, Pgp.output(out -> onCard.decrypt(Pgp.input(sealed), out)));
        byte[] hidden = gpg.run("--encrypt -R " + id + " -o - text").bytes();
        assertArrayEquals(Pgp.TEXT, Pgp.output(out -> onCard.decrypt(Pgp.input(hidden), out)));
        Files.write(
            folder.resolve("signature"),
            Pgp.output(out -> onCard.signDetached(id, Pgp.input(Pgp.TEXT), out, true)));
        gpg.run("--verify signature text");
        // scdaemon does not give the PIN again.
        assertArrayEquals(Pgp.TEXT, gpg.run("--decrypt sealed").bytes());
        gpg.run("--detach-sign -o - text");
        assertTrue(statusFrom(gpg).contains("sigcount:"));
        Pgp.assertRefused(
            "2 attempts remain",
            () ->
                new Messages(certificates, Pgp.giving("not the PIN"))
                    .decrypt(Pgp.input(sealed), OutputStream.nullOutputStream()));
        CHIP.pins.attempts[USER] = 3;
      }
    }
  }

  /** For this GnuPG reads the public keys, with extended APDUs if the card offers them. */
  private String statusFrom(GnuPg gpg) throws Exception {
    CHIP.transport.shortReader = false;
    String status = gpg.run("--with-colons --card-status").out();
    CHIP.transport.shortReader = model.has(Trait.SHORT_READER);
    return status;
  }

  public void theApplicationKeepsItsConnectionAndItsLogin() throws Exception {
    importKeys(model.anyType());
    KeyPair decrypting = pair(CHIP, CardSlot.DECRYPTION);
    KeyPair signing = pair(CHIP, CardSlot.SIGNATURE);
    Card own = firstReader().connect("*");
    try {
      assertEquals(0x9000, send(own, "00a4040006d27600012401"));
      CHIP.pins.verified.add(0x82);
      assertEquals(List.of(CHIP.id()), OpenPgpCard.list());
      assertDecrypts(decrypting);
      if (!model.has(Trait.NO_LOGOUT)) {
        assertSigns(signing);
      }
      assertEquals(0x9000, send(own, "00200082"));
      assertEquals(Set.of(0x82), CHIP.pins.verified);

      own.beginExclusive(); // It would fail if ours had not ended.
      Pgp.assertRefused("Exclusive access", OpenPgpCard::list);
      assertEquals(0x9000, send(own, "00200082"));
      own.endExclusive();
    } finally {
      own.disconnect(false);
    }
  }

  /** Another program gets the card for itself only if no connection is left. */
  public void theCardIsLetGoAndResetOnlyIfItCannotLogOut() throws Exception {
    KeyPair signing = newSigningKey();
    int resets = CHIP.resets;
    assertSigns(signing);
    assertFalse(CHIP.isUnlocked());
    assertEquals(model.has(Trait.NO_LOGOUT), CHIP.resets > resets);
    Path settings =
        Files.writeString(
            folder.resolve("opensc.conf"),
            "app default { reader_driver pcsc { connect_exclusive = true; } }");
    Program.run(folder, "env", "OPENSC_CONF=" + settings, "opensc-tool", "--atr").succeeded();
  }

  private static CardTerminal firstReader() throws Exception {
    return TerminalFactory.getInstance("PC/SC", null).terminals().list().get(0);
  }

  private static int send(Card card, String apdu) throws Exception {
    return card.getBasicChannel().transmit(new CommandAPDU(Bytes.hex(apdu))).getSW();
  }
}
