package dev.isochron.conformance.fuzz;

import dev.isochron.openpgp.CardSlot;
import dev.isochron.openpgp.CardStatus;
import dev.isochron.openpgp.KeyType;
import dev.isochron.openpgp.OpenPgpCard;
import dev.isochron.openpgp.OpenPgpException;
import dev.isochron.openpgp.PasswordSource;
import dev.isochron.testkit.Providers;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.ProviderException;
import java.security.PublicKey;
import java.security.Signature;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import javax.crypto.Cipher;
import javax.crypto.KeyAgreement;

/** An OpenPGP card's answers, as a {@link CardScript}, while it is read, used and changed. */
final class CardSubject implements Subject {
  /** The product remembers a refused PIN, and one input must not bear on the next. */
  private long pins = 10_000_000;

  @Override
  public boolean read(byte[] script) throws Exception {
    ScriptedReader.insert(new CardScript(script));
    try {
      Optional<CardStatus> status =
          Rules.attempt(OpenPgpException.class, () -> OpenPgpCard.only().status());
      if (status.isPresent()) {
        char[] pin = Long.toString(pins++).toCharArray();
        useKeys(status.get(), pin);
        change(OpenPgpCard.named(status.get().id()), PasswordSource.of(pin));
      }
      return status.isPresent();
    } finally {
      ScriptedReader.remove();
    }
  }

  private static void useKeys(CardStatus status, char[] pin) throws Exception {
    KeyStore store = KeyStore.getInstance("Isochron-OpenPGPCard", Providers.ISOCHRON);
    Rules.attempt(
        OpenPgpException.class,
        () -> {
          store.load(null, pin);
          for (CardStatus.Slot slot : status.slots()) {
            if (slot.publicKey().isPresent()) {
              use(store, slot.slot(), slot.publicKey().get());
            }
          }
          return store;
        });
  }

  /** The JCA has no checked exception for a faulty device. */
  private static void use(KeyStore store, CardSlot slot, PublicKey half) throws Exception {
    Rules.attempt(
        ProviderException.class,
        () ->
            Rules.attempt(
                GeneralSecurityException.class,
                () -> {
                  PrivateKey key =
                      (PrivateKey) store.getKey(slot.name().toLowerCase(Locale.ROOT), null);
                  return key == null
                      ? null
                      : slot == CardSlot.DECRYPTION ? decrypt(key, half) : sign(key);
                }));
  }

  private static byte[] sign(PrivateKey key) throws GeneralSecurityException {
    String scheme =
        switch (key.getAlgorithm()) {
          case "RSA" -> "SHA256withRSA";
          case "EC" -> "SHA256withECDSA";
          default -> "EdDSA";
        };
    Signature signature = Signature.getInstance(scheme, Providers.ISOCHRON);
    signature.initSign(key);
    return signature.sign();
  }

  private static byte[] decrypt(PrivateKey key, PublicKey half) throws GeneralSecurityException {
    if (half.getAlgorithm().equals("RSA")) {
      Cipher cipher = Cipher.getInstance("RSA/ECB/PKCS1Padding", Providers.ISOCHRON);
      cipher.init(Cipher.ENCRYPT_MODE, half);
      byte[] ciphertext = cipher.doFinal();
      cipher.init(Cipher.DECRYPT_MODE, key);
      return cipher.doFinal(ciphertext);
    }
    KeyAgreement agreement =
        KeyAgreement.getInstance(
            half.getAlgorithm().equals("EC") ? "ECDH" : "XDH", Providers.ISOCHRON);
    agreement.init(key);
    agreement.doPhase(half, true);
    return agreement.generateSecret();
  }

  private static void change(OpenPgpCard card, PasswordSource pin) throws Exception {
    Rules.attempt(
        OpenPgpException.class,
        () -> {
          card.setName("Name", pin);
          card.changePin(pin, "another PIN".toCharArray());
          return card.generateKey(CardSlot.SIGNATURE, KeyType.CURVE_25519, true, pin);
        });
  }

  @Override
  public List<byte[]> seeds() {
    return CardSeeds.all();
  }

  @Override
  public List<String> words() {
    return List.of("\220\0", "a\0", "a\20", "b\205", "c\302", "g\0", "i\202", "i\203", "j\210");
  }
}
