package dev.isochron.openpgp.card;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.isochron.engine.core.Bytes;
import dev.isochron.openpgp.CardSlot;
import dev.isochron.openpgp.KeyType;
import dev.isochron.openpgp.Keyring;
import dev.isochron.openpgp.Messages;
import dev.isochron.openpgp.OpenPgpCard;
import dev.isochron.openpgp.PasswordSource;
import dev.isochron.openpgp.TouchPolicy;
import dev.isochron.openpgp.rig.CardModel;
import dev.isochron.openpgp.rig.CardModel.Trait;
import dev.isochron.openpgp.rig.CardRig;
import dev.isochron.openpgp.rig.Pgp;
import dev.isochron.openpgp.rig.Sweep;
import java.io.IOException;
import java.security.KeyPair;
import java.security.ProviderException;
import java.security.SignatureException;
import java.security.interfaces.ECKey;
import java.security.interfaces.RSAKey;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/** Putting keys on a card, and using them. */
public final class CardKeyScenarios extends CardRig {
  public CardKeyScenarios(CardModel model) throws IOException {
    super(model);
  }

  public void everySlotWorksWithEveryKindOfKey() throws Exception {
    for (KeyType type : model.types) {
      importKeys(type);
      assertEquals(
          List.copyOf(keysOf(secrets(type)).values()),
          card.status().slots().stream().map(slot -> slot.fingerprint().orElseThrow()).toList());
      assertEquals(
          List.of("signature", "decryption", "authentication"),
          Collections.list(store(CHIP, null).aliases()));
      assertNull(store(CHIP, null).getCertificate("signature"));
      KeyPair signing = pair(CHIP, CardSlot.SIGNATURE);
      for (int i = 0; i < 3; i++) {
        assertSigns(signing);
      }
      assertEquals(3, card.status().signatureCount());
      if (signing.getPublic() instanceof ECKey) {
        for (String hash : List.of("SHA1", "SHA224", "SHA256", "SHA512")) {
          assertSigns(signing, hash + "withECDSA");
          assertSigns(signing, hash + "withECDSAinP1363Format");
        }
      }
      assertSigns(pair(CHIP, CardSlot.AUTHENTICATION));
      assertDecrypts(pair(CHIP, CardSlot.DECRYPTION));
      card.generateKey(CardSlot.DECRYPTION, type, true, ADMIN);
      assertDecrypts(pair(CHIP, CardSlot.DECRYPTION));
      assertFalse(CHIP.isUnlocked());
    }
  }

  public void aKeyIsLostOnlyWithConsentAndForOneThatTheCardTakes() throws Exception {
    KeyPair pair = newSigningKey();
    Pgp.assertRefused(
        "has no RSA-4096 for its signature slot",
        () -> card.generateKey(CardSlot.SIGNATURE, KeyType.RSA_4096, true, ADMIN));
    assertSigns(pair);
    card.generateKey(CardSlot.AUTHENTICATION, model.anyType(), false, ADMIN);
    CHIP.forgetLabel(2);
    CHIP.describeKeyAs(2, "1301020304");
    Pgp.assertRefused(
        "not replaced",
        () ->
            card.generateKeys(
                Set.of(CardSlot.DECRYPTION, CardSlot.AUTHENTICATION),
                model.anyType(),
                false,
                ADMIN));
    assertFalse(card.status().slot(CardSlot.DECRYPTION).isOccupied());
    CHIP.failing.put(0x478100, 0x6700);
    Pgp.assertRefused(
        "not replaced",
        () -> card.generateKey(CardSlot.AUTHENTICATION, model.anyType(), false, ADMIN));
  }

  public void aFaultyAnswerIsWithheld() throws Exception {
    for (KeyType type : model.types) {
      importKeys(type);
      KeyPair signing = pair(CHIP, CardSlot.SIGNATURE);
      CHIP.fault =
          answer -> {
            answer[answer.length - 9] ^= 1;
            return answer;
          };
      Pgp.assertRefused(SignatureException.class, "withheld", () -> assertSigns(signing));
      CHIP.fault = answer -> Arrays.copyOf(answer, 20);
      Pgp.assertRefused(SignatureException.class, "malformed", () -> assertSigns(signing));
      if (!(signing.getPublic() instanceof RSAKey)) {
        KeyPair agreeing = pair(CHIP, CardSlot.DECRYPTION);
        Pgp.assertRefused(ProviderException.class, "malformed", () -> assertDecrypts(agreeing));
        CHIP.fault = answer -> new byte[answer.length];
        Pgp.assertRefused(ProviderException.class, "all zeros", () -> assertDecrypts(agreeing));
        if (type == KeyType.CURVE_25519) { // A prefix is no fault.
          CHIP.fault = answer -> Bytes.concat(new byte[] {0x41}, answer);
          assertDecrypts(agreeing);
        }
      }
    }
  }

  public void aFaultIsToldFromABadCiphertextWhateverItsStatus() throws Exception {
    importKeys(model.types.contains(KeyType.RSA_2048) ? KeyType.RSA_2048 : model.anyType());
    KeyPair pair = pair(CHIP, CardSlot.DECRYPTION);
    CHIP.badDataStatus = 0x6f00;
    assertDecrypts(pair);
    for (int command : List.of(0x2a8086, 0x200082)) {
      CHIP.failing.put(command, 0x6f00);
      Pgp.assertRefused(ProviderException.class, "6F00", () -> assertDecrypts(pair));
      CHIP.failing.clear();
    }
    assertDecrypts(pair);
  }

  public void extendedApdusAreALastResort() throws Exception {
    card.status();
    importKeys(KeyType.RSA_2048);
    assertDecrypts(pair(CHIP, CardSlot.DECRYPTION));
    int before = CHIP.transport.extendedApdus.get();
    assertEquals(model.chains() && !model.has(Trait.SHORT_READER), before == 0);
    KeyPair signing = pair(CHIP, CardSlot.SIGNATURE);
    before = CHIP.transport.extendedApdus.get();
    assertSigns(signing);
    assertEquals(before, CHIP.transport.extendedApdus.get());

    CHIP.transport.chains = false;
    KeyPair decrypting = pair(CHIP, CardSlot.DECRYPTION);
    if (model.hasExtendedApdus() && !model.has(Trait.SHORT_READER)) {
      assertDecrypts(decrypting);
    } else {
      Pgp.assertRefused(
          ProviderException.class, "no command of 257 bytes", () -> assertDecrypts(decrypting));
    }
  }

  public void aTouchPolicyNeedsAButton() throws Exception {
    if (model.has(Trait.BUTTON)) {
      card.setTouchPolicy(CardSlot.DECRYPTION, TouchPolicy.CACHED, ADMIN);
      assertEquals(
          List.of(TouchPolicy.OFF, TouchPolicy.CACHED, TouchPolicy.OFF),
          card.status().slots().stream().map(slot -> slot.touch().orElseThrow()).toList());
    } else {
      Pgp.assertRefused(
          "no button", () -> card.setTouchPolicy(CardSlot.SIGNATURE, TouchPolicy.ON, ADMIN));
    }
  }

  /** Here, since a keyring and its messages look for cards too. */
  public void everyMethodRefusesWithTheExportedException() throws Exception {
    Keyring keyring = Keyring.open(folder.resolve("empty"));
    OpenPgpCard absent = OpenPgpCard.named("FFFE:0000DEAD");
    for (Object target : List.of(absent, keyring, new Messages(keyring, PasswordSource.NONE))) {
      Sweep.assertEachRefuses(target, keyring, absent);
    }
    KeyPair pair = newSigningKey();
    card.factoryReset();
    Throwable cause = assertThrows(Exception.class, () -> assertSigns(pair));
    while (!(cause instanceof IOException)) {
      cause = cause.getCause();
    }
    Sweep.assertShown(cause, "a key that is gone");
  }
}
