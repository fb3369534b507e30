package dev.isochron.openpgp.card;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.isochron.openpgp.CardSlot;
import dev.isochron.openpgp.KeyType;
import dev.isochron.openpgp.Keyring;
import dev.isochron.openpgp.Messages;
import dev.isochron.openpgp.OpenPgpCard;
import dev.isochron.openpgp.PasswordSource;
import dev.isochron.openpgp.rig.CardModel;
import dev.isochron.openpgp.rig.CardRig;
import dev.isochron.openpgp.rig.Pgp;
import dev.isochron.testkit.Program;
import dev.isochron.testkit.VirtualReader;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.KeyStore;
import java.security.SignatureException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Cards that come and go, and a service that restarts. */
public final class CardReaderScenarios extends CardRig {
  private static ProcessHandle service =
      ProcessHandle.of(Long.parseLong(System.getenv("PCSCD_PID"))).orElseThrow();

  public CardReaderScenarios(CardModel model) throws IOException {
    super(model);
  }

  public void aPinIsNeverTriedOnACardThatItWasNotFor() throws Exception {
    VirtualReader second = insert(1, OTHER);
    Pgp.assertRefused("Several cards", OpenPgpCard::only);
    Keyring certificates = importKeys(model.anyType());
    List<String> ids = new ArrayList<>(secrets(model.anyType()).secretKeys());
    Keyring keyring = Keyring.open(folder.resolve("ring"));
    ids.add(keyring.generate("a", KeyType.P_256, 4, Optional.empty(), new char[0]));
    OpenPgpCard.named(OTHER.id())
        .importKeys(keyring, keysOf(keyring), PasswordSource.NONE, false, ADMIN);
    certificates.importKeys(Pgp.input(Pgp.output(out -> keyring.export(List.of(), out, false))));
    ids.add(certificates.generate("b", KeyType.P_256, 4, Optional.empty(), "secret".toCharArray()));
    Messages messages = new Messages(certificates, PIN);
    int seen = CHIP.pins.seen.get() + OTHER.pins.seen.get();
    for (int first = 0; first < 2; first++) {
      List<String> to = ids.subList(first, first + 2);
      byte[] sealed =
          Pgp.output(
              out -> messages.encrypt(to, Optional.empty(), Pgp.input(Pgp.TEXT), out, false));
      Pgp.assertRefused(
          first == 0 ? "Several cards" : "password of key",
          () -> messages.decrypt(Pgp.input(sealed), OutputStream.nullOutputStream()));
    }
    assertEquals(seen, CHIP.pins.seen.get() + OTHER.pins.seen.get());
    CHIP.terminated = true;
    OTHER.terminated = true;
    Pgp.assertRefused("Several cards are terminated", card::factoryReset);
    OTHER.terminated = false;
    OpenPgpCard.named(OTHER.id()).factoryReset();
    assertTrue(CHIP.terminated);
    card.factoryReset();
    pull(second, OTHER);
  }

  public void aPulledCardResumesAndAnotherNeverSeesThePin() throws Exception {
    KeyStore empty = store(CHIP, null);
    assertEquals(0, empty.size());
    KeyPair pair = newSigningKey();
    assertEquals(1, empty.size());
    pull(inserted, CHIP);
    Pgp.assertRefused(SignatureException.class, "is not present", () -> assertSigns(pair));
    assertEquals(List.of(), OpenPgpCard.list());
    VirtualReader other = insert(0, OTHER);
    int seen = OTHER.pins.seen.get();
    Pgp.assertRefused(
        SignatureException.class, "a different card is: " + OTHER.id(), () -> assertSigns(pair));
    assertEquals(seen, OTHER.pins.seen.get());
    pull(other, OTHER);
    inserted = insert(0, CHIP);
    assertSigns(pair);
    card.generateKey(CardSlot.SIGNATURE, model.anyType(), true, ADMIN);
    Pgp.assertRefused(SignatureException.class, "has been replaced", () -> assertSigns(pair));
  }

  public void workResumesAfterAResetAndAfterTheServiceRestarts() throws Exception {
    KeyPair pair = newSigningKey();
    assertSigns(pair);
    Program.shell(folder, "opensc-tool --reset");
    assertSigns(pair);
    for (int restart = 0; restart < 2; restart++) {
      service.destroyForcibly();
      Thread.sleep(200);
      Pgp.assertRefused(SignatureException.class, "No PC/SC service", () -> assertSigns(pair));
      Files.deleteIfExists(Path.of("/run/pcscd/pcscd.pid"));
      Files.deleteIfExists(Path.of("/run/pcscd/pcscd.comm"));
      service =
          new ProcessBuilder("pcscd", "--foreground", "--config", "/run/readers")
              .start()
              .toHandle();
      await(CHIP, true);
      assertSigns(pair);
    }
  }
}
