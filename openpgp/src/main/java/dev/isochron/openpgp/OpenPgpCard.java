package dev.isochron.openpgp;

import static java.util.Objects.requireNonNull;

import dev.isochron.openpgp.bc.KeyHalves;
import dev.isochron.openpgp.card.Card;
import dev.isochron.openpgp.card.CardKeys;
import dev.isochron.openpgp.card.CardSettings;
import dev.isochron.openpgp.card.KeySlot;
import dev.isochron.openpgp.card.PinKind;
import dev.isochron.openpgp.packet.Use;
import dev.isochron.openpgp.ring.KeyView;
import dev.isochron.openpgp.ring.Selection;
import dev.isochron.openpgp.ring.Unlocker;
import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * Manages an OpenPGP card, through PC/SC. The card is held only during a call. Its keys are used
 * through the key store {@code Isochron-OpenPGPCard}, or by {@link Messages}.
 *
 * <p>A PIN that was refused is not sent again, and only an {@linkplain PasswordSource#isInteractive
 * interactive} source may spend the last attempt. Whatever is refused gives an {@link
 * OpenPgpException}.
 */
public final class OpenPgpCard {
  private final Card card;
  private final boolean named;

  private OpenPgpCard(Card card, boolean named) {
    this.card = card;
    this.named = named;
  }

  /** The identifiers of the cards that are present. */
  public static List<String> list() throws IOException {
    return Border.get(() -> Card.present().stream().map(Card::id).toList());
  }

  /** Takes an identifier such as FFFE:12345678. The card need not be present yet. */
  public static OpenPgpCard named(String identifier) throws IOException {
    return Border.get(() -> new OpenPgpCard(Card.named(identifier), true));
  }

  /** The one card that is present. It can be read, but not changed: that takes {@link #named}. */
  public static OpenPgpCard only() throws IOException {
    return Border.get(() -> new OpenPgpCard(Card.only(), false));
  }

  Card card() {
    return card;
  }

  private Card toChange() throws OpenPgpException {
    if (!named) {
      throw new OpenPgpException(
          "A card is changed only when it is named. This one is " + card.id());
    }
    return card;
  }

  private interface Change {
    void make(CardSettings settings) throws IOException;
  }

  private void change(Change change) throws IOException {
    Border.run(() -> change.make(new CardSettings(toChange())));
  }

  /** Reads its keys, counters and settings. */
  public CardStatus status() throws IOException {
    return Border.get(() -> Descriptions.of(card.id(), card.status()));
  }

  /** Changes the user's PIN, to one of 6 bytes or more. */
  public void changePin(PasswordSource pin, char[] newPin) throws IOException {
    change(settings -> settings.changePin(PinKind.SIGNING, Border.secrets(pin), newPin));
  }

  /** Changes the admin PIN, to one of 8 bytes or more. */
  public void changeAdminPin(PasswordSource adminPin, char[] newPin) throws IOException {
    change(settings -> settings.changePin(PinKind.ADMIN, Border.secrets(adminPin), newPin));
  }

  /** Sets and unblocks the user's PIN. */
  public void resetPin(PasswordSource adminPin, char[] newPin) throws IOException {
    change(settings -> settings.resetPin(Border.secrets(adminPin), newPin));
  }

  /** The same, by the resetting code. */
  public void resetPinByCode(PasswordSource resettingCode, char[] newPin) throws IOException {
    change(settings -> settings.resetPinByCode(Border.secrets(resettingCode), newPin));
  }

  /** Sets the resetting code, to one of 8 bytes or more. */
  public void setResettingCode(PasswordSource adminPin, char[] newCode) throws IOException {
    change(settings -> settings.setResettingCode(Border.secrets(adminPin), newCode));
  }

  /** Sets the holder's name, as "Surname, Given names", in up to 39 Latin-1 characters. */
  public void setName(String name, PasswordSource adminPin) throws IOException {
    change(settings -> settings.setName(name, Border.secrets(adminPin)));
  }

  /** Sets where the certificate can be fetched. */
  public void setUrl(String url, PasswordSource adminPin) throws IOException {
    change(settings -> settings.setUrl(url, Border.secrets(adminPin)));
  }

  /** Sets whether a key waits for the card's button. */
  public void setTouchPolicy(CardSlot slot, TouchPolicy policy, PasswordSource adminPin)
      throws IOException {
    change(
        settings ->
            settings.setTouch(
                Border.slot(slot),
                Border.TOUCH_POLICIES.indexOf(requireNonNull(policy)),
                Border.secrets(adminPin)));
  }

  /**
   * Has the card make a key, of which there will be no copy. Returns its version 4 fingerprint. See
   * {@link #newKeyResetsPin}.
   *
   * @param replace whether a key in the slot may be destroyed; if not, it is refused
   */
  public String generateKey(CardSlot slot, KeyType type, boolean replace, PasswordSource adminPin)
      throws IOException {
    return requireNonNull(generateKeys(Set.of(slot), type, replace, adminPin).get(slot));
  }

  /**
   * As {@link #generateKey}, for several slots. All are checked before any is changed, and the
   * admin PIN is given once, which matters where {@link #newKeyResetsPin}.
   */
  public Map<CardSlot, String> generateKeys(
      Set<CardSlot> slots, KeyType type, boolean replace, PasswordSource adminPin)
      throws IOException {
    Map<KeySlot, String> made =
        Border.get(
            () ->
                new CardKeys(toChange())
                    .generate(
                        slots.stream().map(Border::slot).toList(),
                        Border.choice(type),
                        replace,
                        Border.secrets(adminPin)));
    Map<CardSlot, String> fingerprints = new EnumMap<>(CardSlot.class);
    made.forEach((slot, fingerprint) -> fingerprints.put(Descriptions.of(slot), fingerprint));
    return fingerprints;
  }

  /**
   * Whether generating or importing a key sets the user's PIN back to 123456, and erases the
   * resetting code. That is so on a Gnuk or a Nitrokey Start. Where the user's PIN served as the
   * admin PIN, that becomes 12345678 again. Warn the holder first, and set new PINs afterwards.
   */
  public boolean newKeyResetsPin() throws IOException {
    return Border.get(() -> new CardKeys(card).newKeyResetsPin());
  }

  /** By their flags, the fingerprints of the newest valid secret keys that a certificate has. */
  public static Map<CardSlot, String> keysByFlags(Keyring keyring, String id) throws IOException {
    return Border.get(
        () -> {
          Selection found = keyring.ring().find(id);
          found.named().requireValid();
          Map<CardSlot, String> chosen = new EnumMap<>(CardSlot.class);
          for (CardSlot slot : CardSlot.values()) {
            found.flagged(Border.slot(slot).use()).stream()
                .filter(key -> key.isValid() && key.hasSecret())
                .findFirst()
                .ifPresent(key -> chosen.put(slot, key.fingerprint()));
          }
          if (chosen.isEmpty()) {
            throw new OpenPgpException(
                "The keyring has no valid secret key for \""
                    + id
                    + "\" that signs, encrypts or authenticates");
          }
          return chosen;
        });
  }

  /**
   * Copies secret keys to the card. They stay in the keyring too. See {@link #newKeyResetsPin}.
   *
   * @param keys for each slot to fill, the fingerprint of exactly the key or subkey; see {@link
   *     #keysByFlags}
   * @param replace whether keys in those slots may be destroyed; if not, nothing is changed
   */
  public void importKeys(
      Keyring keyring,
      Map<CardSlot, String> keys,
      PasswordSource password,
      boolean replace,
      PasswordSource adminPin)
      throws IOException {
    Border.run(
        () -> {
          CardKeys target = new CardKeys(toChange());
          try (Unlocker unlocker = new Unlocker(Border.secrets(password))) {
            Map<KeySlot, KeyHalves> pairs = new EnumMap<>(KeySlot.class);
            for (Map.Entry<CardSlot, String> each : keys.entrySet()) {
              KeyView key = keyring.ring().find(each.getValue()).named();
              boolean encrypts = each.getKey() == CardSlot.DECRYPTION;
              if (key.uses().stream().noneMatch(use -> encrypts == (use == Use.ENCRYPT))) {
                throw new OpenPgpException(
                    "The flags of key "
                        + key.fingerprint()
                        + " do not fit the "
                        + each.getKey().name().toLowerCase(Locale.ROOT)
                        + " slot");
              }
              pairs.put(Border.slot(each.getKey()), new KeyHalves(key.key(), unlocker.unlock(key)));
            }
            target.importKeys(pairs, replace, Border.secrets(adminPin));
          }
        });
  }

  /**
   * Destroys every key and setting, and restores the first PINs. It needs none, and asks nothing.
   * If the card is not found, and one card's reset was cut short, this finishes that reset.
   */
  public void factoryReset() throws IOException {
    change(CardSettings::factoryReset);
  }
}
