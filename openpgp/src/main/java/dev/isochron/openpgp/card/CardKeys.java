package dev.isochron.openpgp.card;

import static java.util.Objects.requireNonNull;

import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Secrets;
import dev.isochron.openpgp.CardSlot;
import dev.isochron.openpgp.KeyType;
import dev.isochron.openpgp.OpenPgpException;
import dev.isochron.openpgp.PasswordSource;
import dev.isochron.openpgp.bc.Bcpg;
import dev.isochron.openpgp.bc.KeyNames;
import dev.isochron.openpgp.bc.KeyPackets;
import dev.isochron.openpgp.ring.Unlocker;
import dev.isochron.spi.key.BasePrivateKey;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.bouncycastle.openpgp.PGPPublicKey;

/** Puts keys in a card's slots. All is checked that can be, before anything is destroyed. */
public record CardKeys(Card card) {
  private static final int CHANGEABLE_ATTRIBUTES = 0x04;
  private static final int CAN_IMPORT = 0x20;
  private static final int ALGORITHMS = 0xfa;
  private static final int IMPORT = 0xdb;

  /** Returns the new key's version 4 fingerprint. */
  public String generate(CardSlot role, KeyType type, boolean replace, PasswordSource adminPin)
      throws IOException {
    KeySlot slot = KeySlot.of(role);
    String name = KeyNames.of(type, slot == KeySlot.DECRYPTION);
    card.use("tell its status", session -> plan(session, slot, name, replace));
    try (Pin admin = Pin.ask(adminPin, PinKind.ADMIN, card)) {
      return card.use(
          "generate an " + name + " key",
          session -> {
            KeyAttributes attributes = plan(session, slot, name, replace);
            PinGuard.verify(session, admin);
            prepare(session, slot, attributes);
            byte[] answer = session.link.ask(KeySlot.KEY_PAIR, 0x8000, slot.reference());
            PGPPublicKey key =
                Bcpg.attempt(
                    "read the card's new key",
                    () ->
                        KeyPackets.publicKey(
                            4,
                            attributes.publicKey(answer),
                            slot == KeySlot.DECRYPTION,
                            true,
                            Instant.now()));
            label(session, slot, key);
            return Bcpg.fingerprint(key);
          });
    }
  }

  public void importKeys(
      Map<CardSlot, Unlocker.Pair> keys, boolean replace, PasswordSource adminPin)
      throws IOException {
    card.use("tell its status", session -> planImports(session, keys, replace));
    try (Pin admin = Pin.ask(adminPin, PinKind.ADMIN, card)) {
      card.use(
          "import the key",
          session -> {
            Map<CardSlot, KeyAttributes> plans = planImports(session, keys, replace);
            PinGuard.verify(session, admin);

            for (Map.Entry<CardSlot, Unlocker.Pair> each : keys.entrySet()) {
              importKey(
                  session,
                  KeySlot.of(each.getKey()),
                  requireNonNull(plans.get(each.getKey())),
                  each.getValue());
            }
            return plans;
          });
    }
  }

  private static Map<CardSlot, KeyAttributes> planImports(
      Session session, Map<CardSlot, Unlocker.Pair> keys, boolean replace) throws IOException {
    if (!session.has(CAN_IMPORT)) {
      throw new OpenPgpException("Card " + session.id() + " cannot import keys");
    }
    Map<CardSlot, KeyAttributes> plans = new EnumMap<>(CardSlot.class);
    for (Map.Entry<CardSlot, Unlocker.Pair> each : keys.entrySet()) {
      BasePrivateKey key = (BasePrivateKey) each.getValue().secret();
      KeySlot slot = KeySlot.of(each.getKey());
      KeyAttributes attributes = plan(session, slot, KeyNames.of(key.publicKey()), replace);
      Secrets.wipe(attributes.importTemplate(slot, key)); // Throws if the key does not fit.
      plans.put(each.getKey(), attributes);
    }
    return plans;
  }

  private static void importKey(
      Session session, KeySlot slot, KeyAttributes attributes, Unlocker.Pair pair)
      throws IOException {
    BasePrivateKey key = (BasePrivateKey) pair.secret();
    prepare(session, slot, attributes);
    byte[] template = attributes.importTemplate(slot, key);
    try {
      session.link.send(IMPORT, 0x3fff, template);
    } finally {
      Secrets.wipe(template);
    }
    if (!slot.publicKey(session, attributes).equals(Optional.of(key.publicKey()))) {
      throw new OpenPgpException(
          "Card " + session.id() + " took the " + slot.title() + " key, but gives back another");
    }
    label(session, slot, pair.key());
  }

  /** The attributes for a kind of key: the card's own form of them, where it lists what it has. */
  private static KeyAttributes plan(Session session, KeySlot slot, String name, boolean replace)
      throws IOException {
    if (!replace && slot.status(session).isOccupied()) {
      throw new OpenPgpException(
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
      List<Tlv> listed = Tlv.flatten(Bytes.concat(session.link.get(ALGORITHMS), new byte[2]));
      listed.stream()
          .filter(each -> each.tag() == KeySlot.ATTRIBUTES + slot.index)
          .forEach(each -> offered.add(new KeyAttributes(each.value()).fittedTo(slot)));
      if (listed.isEmpty()) { // Before version 3.4, the only way to ask is to try.
        offered.add(usual);
      }
    }
    for (KeyAttributes attributes : offered) {
      if (attributes.name().equals(name)) {
        return attributes;
      }
    }
    throw new OpenPgpException(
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

  private static void prepare(Session session, KeySlot slot, KeyAttributes attributes)
      throws IOException {
    if (!Arrays.equals(slot.attributes(session).encoded(), attributes.encoded())) {
      try {
        session.link.put(KeySlot.ATTRIBUTES + slot.index, attributes.encoded());
      } catch (Link.Refusal e) {
        throw new OpenPgpException(
            "Card "
                + session.id()
                + " has no "
                + attributes.name()
                + " for its "
                + slot.title()
                + " slot: "
                + e.getMessage(),
            e);
      }
    }
  }

  /** There is room for the first 20 bytes of a version 6 fingerprint. */
  private static void label(Session session, KeySlot slot, PGPPublicKey key) throws IOException {
    session.link.put(
        KeySlot.FINGERPRINT + slot.index,
        Arrays.copyOf(key.getFingerprint(), KeySlot.FINGERPRINT_LENGTH));
    session.link.put(
        KeySlot.CREATED + slot.index,
        ByteBuffer.allocate(4)
            .putInt((int) key.getCreationTime().toInstant().getEpochSecond())
            .array());
  }
}
