package dev.isochron.openpgp.card;

import static dev.isochron.openpgp.rig.SimulatedPins.USER;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.isochron.openpgp.CardSlot;
import dev.isochron.openpgp.OpenPgpCard;
import dev.isochron.openpgp.PasswordSource;
import dev.isochron.openpgp.rig.CardModel;
import dev.isochron.openpgp.rig.CardModel.Trait;
import dev.isochron.openpgp.rig.CardRig;
import dev.isochron.openpgp.rig.Pgp;
import dev.isochron.openpgp.rig.SimulatedCard;
import dev.isochron.testkit.Providers;
import java.io.IOException;
import java.security.KeyPair;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.UnrecoverableKeyException;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import javax.security.auth.callback.PasswordCallback;

/** A card's PINs, their counters, and its reset. */
public final class CardPinScenarios extends CardRig {
  public CardPinScenarios(CardModel model) throws IOException {
    super(model);
  }

  public void pinsChangeAndReset() throws Exception {
    newSigningKey();
    Pgp.assertRefused("was not sent", () -> card.changePin(PIN, "12345".toCharArray()));
    card.changeAdminPin(ADMIN, "new admin ü".toCharArray());
    card.changePin(PIN, "second".toCharArray());
    Pgp.assertRefused("2 attempts remain", () -> card.resetPin(ADMIN, "third!".toCharArray()));
    card.setResettingCode(Pgp.giving("new admin ü"), "the code".toCharArray());
    store(CHIP, "second");
    card.resetPin(Pgp.giving("new admin ü"), "third!".toCharArray());
    store(CHIP, "third!");
    card.resetPinByCode(Pgp.giving("the code"), "fourth".toCharArray());
    assertNotNull(store(CHIP, null).getKey("signature", "fourth".toCharArray()));
    card.factoryReset();
    assertEquals(0, store(CHIP, SimulatedCard.PIN).size());
  }

  public void aWrongPinCostsOneAttemptAndNeverTheLast() throws Exception {
    KeyPair pair = newSigningKey();
    card.changePin(PIN, "changed!".toCharArray());
    ExecutorService threads = Executors.newFixedThreadPool(8);
    for (Future<Void> result :
        threads.invokeAll(Collections.<Callable<Void>>nCopies(8, () -> assertSigns(pair)))) {
      Pgp.assertRefused(ExecutionException.class, "2 attempts remain", result::get);
    }
    threads.shutdown();
    assertEquals(2, CHIP.pins.attempts[USER]);
    IOException wrong = assertThrows(IOException.class, () -> store(CHIP, "another"));
    assertTrue(
        wrong.getMessage().contains("1 attempt remains")
            && wrong.getCause() instanceof UnrecoverableKeyException);
    Pgp.assertRefused("One attempt remains", () -> store(CHIP, "changed!"));
    assertEquals(1, CHIP.pins.attempts[USER]);

    KeyStore asking = KeyStore.getInstance("Isochron-OpenPGPCard", Providers.ISOCHRON);
    asking.load(
        () ->
            new KeyStore.CallbackHandlerProtection(
                questions -> {
                  assertTrue(
                      ((PasswordCallback) questions[0]).getPrompt().contains("last attempt"));
                  ((PasswordCallback) questions[0]).setPassword("changed!".toCharArray());
                }));
    assertSigns(new KeyPair(pair.getPublic(), (PrivateKey) asking.getKey("signature", null)));
    assertEquals(3, CHIP.pins.attempts[USER]);
  }

  public void aFailingCommandCostsNoAttempt() throws Exception {
    CHIP.failing.put(0xca00f9, 0x6f00);
    if (!model.version.startsWith("02")) { // Older cards hash no PIN.
      Pgp.assertRefused("6F00", () -> store(CHIP, SimulatedCard.PIN));
    }
    CHIP.failing.clear();
    assertEquals(3, CHIP.pins.attempts[USER]);
    Pgp.assertRefused("2 attempts remain", () -> store(CHIP, "is wrong"));
    CHIP.failing.put(0x200082, 0x6f00);
    Pgp.assertRefused("6F00", () -> store(CHIP, SimulatedCard.PIN));
    CHIP.failing.clear();
    Pgp.assertRefused("already refused", () -> store(CHIP, "is wrong"));
    store(CHIP, SimulatedCard.PIN);
  }

  public void aWrongAdminPinNeverSpendsTheLastAttemptOfAnyCounter() throws Exception {
    newSigningKey();
    card.changePin(PIN, "serves as both".toCharArray());
    Pgp.assertRefused(
        model.has(Trait.KEYS_UNDER_PINS) ? "against the user's PIN" : "is wrong. 2 attempts remain",
        () -> card.setUrl("x", Pgp.giving("wrong once")));
    Pgp.assertRefused("already refused", () -> card.setUrl("x", Pgp.giving("wrong once")));
    Pgp.assertRefused("1 attempt remains", () -> card.setUrl("x", Pgp.giving("wrong twice")));
    Pgp.assertRefused("was not sent", () -> card.setUrl("x", Pgp.giving("wrong again")));
    assertArrayEquals(
        model.has(Trait.KEYS_UNDER_PINS) ? new int[] {1, 0, 3} : new int[] {3, 0, 1},
        CHIP.pins.attempts);
    card.setUrl(
        "x",
        new PasswordSource() {
          @Override
          public char[] get(String subject) {
            assertTrue(subject.contains("last attempt"), subject);
            return (model.has(Trait.KEYS_UNDER_PINS) ? "serves as both" : SimulatedCard.ADMIN_PIN)
                .toCharArray();
          }

          @Override
          public boolean isInteractive() {
            return true;
          }
        });
    assertArrayEquals(new int[] {3, 0, 3}, CHIP.pins.attempts);
  }

  /** With one attempt left, only a card that cannot be a Gnuk takes the admin PIN unattended. */
  public void theAdminPinUnblocksTheUsers() throws Exception {
    newSigningKey();
    CHIP.pins.attempts[USER] = 1;
    if (model.manufacturer.equals("FFFE")) {
      Pgp.assertRefused("may spend it", () -> card.resetPin(ADMIN, "unblocked".toCharArray()));
      CHIP.pins.attempts[USER] = 0;
    }
    card.resetPin(ADMIN, "unblocked".toCharArray());
    store(CHIP, "unblocked");
  }

  /** A Gnuk's only key is replaced first, which ends a login by the user's PIN. */
  public void aCardSaysWhetherNewKeysResetItsPin() throws Exception {
    boolean resets = model.has(Trait.KEYS_UNDER_PINS);
    assertEquals(resets, card.newKeyResetsPin());
    newSigningKey();
    if (resets) {
      Pgp.assertRefused("is a Gnuk", () -> card.changePin(PIN, "short!".toCharArray()));
    }
    card.changePin(PIN, "my own PIN".toCharArray());
    Map<CardSlot, String> made =
        card.generateKeys(
            EnumSet.allOf(CardSlot.class),
            model.anyType(),
            true,
            resets ? Pgp.giving("my own PIN") : ADMIN);
    assertEquals(
        List.copyOf(made.values()),
        card.status().slots().stream().map(slot -> slot.fingerprint().orElseThrow()).toList());
    assertEquals(3, store(CHIP, resets ? SimulatedCard.PIN : "my own PIN").size());
    assertArrayEquals(new int[] {3, 0, 3}, CHIP.pins.attempts);
  }

  public void aResetThatWasCutShortIsFinished() throws Exception {
    newSigningKey();
    OpenPgpCard absent = OpenPgpCard.named("1234:00000000");
    Pgp.assertRefused("is not present", absent::factoryReset);
    assertTrue(card.status().slot(CardSlot.SIGNATURE).isOccupied());
    CHIP.terminated = true;
    Pgp.assertRefused("terminated; finish its reset", card::status);
    assertTrue(CHIP.terminated);
    card.factoryReset();
    assertEquals(0, store(CHIP, SimulatedCard.PIN).size());
    CHIP.terminated = true;
    Pgp.assertRefused("now finished: " + CHIP.id(), absent::factoryReset);
  }
}
