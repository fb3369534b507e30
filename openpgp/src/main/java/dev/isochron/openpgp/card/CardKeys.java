package dev.isochron.openpgp.card;

import static java.util.Objects.requireNonNull;

import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Secrets;
import dev.isochron.openpgp.base.RefusedException;
import dev.isochron.openpgp.base.SecretSource;
import dev.isochron.openpgp.bc.KeyChoice;
import dev.isochron.openpgp.bc.KeyHalves;
import dev.isochron.openpgp.bc.KeyNames;
import dev.isochron.spi.key.BasePrivateKey;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Puts keys in a card's slots. All is checked that can be, before anything is destroyed. */
public record CardKeys(Card card) {
  private static final int CHANGEABLE_ATTRIBUTES = 0x04;
  private static final int CAN_IMPORT = 0x20;
  private static final int ALGORITHMS = 0xfa;

  /** Gnuk encrypts its keys under the PINs, and starts afresh with each new key. */
  public boolean newKeyResetsPin() throws IOException {
    return card.use("tell its status", Session::isGnuk);
  }

  /**
   * Returns the new keys' version 4 fingerprints. One login serves all, since a new key may reset
   * the PIN that it was made with.
   */
  public Map<KeySlot, String> generate(
      List<KeySlot> slots, KeyChoice type, boolean replace, SecretSource adminPin)
      throws IOException {
    card.use("tell its status", session -> planKeys(session, slots, type, replace));
    try (Pin admin = Pin.ask(adminPin, PinKind.ADMIN, card)) {
      return card.use(
          "generate a key",
          session -> {
            Map<KeySlot, KeyAttributes> plans = planKeys(session, slots, type, replace);
            PinGuard.verify(session, admin);
            Map<KeySlot, String> made = new EnumMap<>(KeySlot.class);
            for (Map.Entry<KeySlot, KeyAttributes> each : plans.entrySet()) {
              SlotWriter writer = new SlotWriter(session, each.getKey());
              made.put(each.getKey(), writer.generate(each.getValue()));
            }
            return made;
          });
    }
  }

  private static Map<KeySlot, KeyAttributes> planKeys(
      Session session, List<KeySlot> slots, KeyChoice type, boolean replace) throws IOException {
    Map<KeySlot, KeyAttributes> plans = new EnumMap<>(KeySlot.class);
    for (KeySlot role : slots) {
      String name = type.name(role == KeySlot.DECRYPTION);
      plans.put(role, plan(session, role, name, replace));
    }
    return plans;
  }

  public void importKeys(Map<KeySlot, KeyHalves> keys, boolean replace, SecretSource adminPin)
      throws IOException {
    card.use("tell its status", session -> planImports(session, keys, replace));
    try (Pin admin = Pin.ask(adminPin, PinKind.ADMIN, card)) {
      card.use(
          "import the key",
          session -> {
            Map<KeySlot, KeyAttributes> plans = planImports(session, keys, replace);
            PinGuard.verify(session, admin);

            for (Map.Entry<KeySlot, KeyHalves> each : keys.entrySet()) {
              new SlotWriter(session, each.getKey())
                  .importKey(requireNonNull(plans.get(each.getKey())), each.getValue());
            }
            return plans;
          });
    }
  }

  private static Map<KeySlot, KeyAttributes> planImports(
      Session session, Map<KeySlot, KeyHalves> keys, boolean replace) throws IOException {
    if (!session.has(CAN_IMPORT)) {
      throw new RefusedException("Card " + session.id() + " cannot import keys");
    }
    Map<KeySlot, KeyAttributes> plans = new EnumMap<>(KeySlot.class);
    for (Map.Entry<KeySlot, KeyHalves> each : keys.entrySet()) {
      BasePrivateKey key = (BasePrivateKey) each.getValue().secret();
      KeySlot slot = each.getKey();
      KeyAttributes attributes = plan(session, slot, KeyNames.of(key.publicKey()), replace);
      Secrets.wipe(attributes.importTemplate(slot, key, false)); // Throws if the key does not fit.
      plans.put(each.getKey(), attributes);
    }
    return plans;
  }

  /** The attributes for a kind of key: the card's own form of them, where it lists what it has. */
  private static KeyAttributes plan(Session session, KeySlot slot, String name, boolean replace)
      throws IOException {
    if (!replace && slot.holdsKey(session)) {
      throw new RefusedException(
          "The "
              + slot.title()
              + " slot of card "
              + session.id()
              + " has a key, which was not replaced");
    }
    KeyAttributes usual = KeyAttributes.named(name, slot);
    List<KeyAttributes> offered = new ArrayList<>(List.of(slot.attributes(session)));
    if (session.has(CHANGEABLE_ATTRIBUTES)) {
      // Some YubiKeys declare two bytes more than they give, and list X25519 as a kind of EdDSA.
      List<Tlv> listed = Tlv.flatten(Bytes.concat(session.link.getLong(ALGORITHMS), new byte[2]));
      listed.stream()
          .filter(each -> each.tag() == KeySlot.ATTRIBUTES + slot.index)
          .forEach(each -> offered.add(new KeyAttributes(each.value()).fittedTo(slot)));
      if (listed.isEmpty()) { // Before version 3.4, the only way to ask is to try.
        offered.add(likeItsOwn(session, slot, usual));
      }
    }
    for (KeyAttributes attributes : offered) {
      if (attributes.name().equals(name)) {
        return attributes;
      }
    }
    throw new RefusedException(
        "Card "
            + session.id()
            + " has no "
            + name
            + " for its "
            + slot.title()
            + " slot, but only "
            + offered.stream()
                .map(KeyAttributes::name)
                .distinct()
                .collect(Collectors.joining(", ")));
  }

  /** Cards differ in RSA's exponent length and import format, and may take only their own. */
  private static KeyAttributes likeItsOwn(Session session, KeySlot slot, KeyAttributes usual) {
    return Stream.concat(Stream.of(slot), Stream.of(KeySlot.values()))
        .map(each -> each.attributes(session))
        .filter(own -> own.isRsa() && usual.isRsa())
        .findFirst()
        .map(usual::inFormatOf)
        .orElse(usual);
  }
}
