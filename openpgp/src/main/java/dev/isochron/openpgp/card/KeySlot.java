package dev.isochron.openpgp.card;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Mask;
import dev.isochron.openpgp.base.RefusedException;
import dev.isochron.openpgp.packet.Use;
import java.io.IOException;
import java.security.PublicKey;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Where a card keeps each key and what goes with it. Related tags count up with the index. */
public enum KeySlot {
  SIGNATURE(0, 0xb6, Use.SIGN),
  DECRYPTION(1, 0xb8, Use.ENCRYPT),
  AUTHENTICATION(2, 0xa4, Use.AUTHENTICATE);

  static final int ATTRIBUTES = 0xc1;
  static final int FINGERPRINT = 0xc7;
  static final int CREATED = 0xce;
  static final int TOUCH = 0xd6;
  static final int KEY_PAIR = 0x47;
  static final int FINGERPRINT_LENGTH = 20;
  private static final int ALL_FINGERPRINTS = 0xc5;
  private static final int ALL_CREATED = 0xcd;
  private static final int KEY_INFORMATION = 0xde;

  /** The codes of the touch policies that only a factory reset undoes. */
  static final List<Integer> FIXED_TOUCH = List.of(2, 4);

  private static final int TOUCH_POLICIES = 5;

  final int index;
  private final int template;
  private final Use use;

  KeySlot(int index, int template, Use use) {
    this.index = index;
    this.template = template;
    this.use = use;
  }

  /** The flag of the keys that belong here. */
  public Use use() {
    return use;
  }

  String title() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The control reference template that names this key in a command. */
  byte[] reference() {
    return Tlv.header(template, 0);
  }

  KeyAttributes attributes(Session session) {
    return new KeyAttributes(session.get(ATTRIBUTES + index));
  }

  Optional<String> fingerprint(Session session) {
    byte[] all = Arrays.copyOf(session.get(ALL_FINGERPRINTS), 3 * FINGERPRINT_LENGTH);
    return Optional.of(
            HexFormat.of()
                .withUpperCase()
                .formatHex(all, FINGERPRINT_LENGTH * index, FINGERPRINT_LENGTH * (index + 1)))
        .filter(hex -> !hex.matches("0*"));
  }

  /** Empty for an empty slot, a malformed answer, or a kind of key that Isochron lacks. */
  Optional<PublicKey> publicKey(Session session, KeyAttributes attributes) throws IOException {
    try {
      return Optional.of(attributes.publicKey(readKey(session, attributes)));
    } catch (Refusal | BadInputException | RefusedException absent) {
      return Optional.empty();
    }
  }

  private byte[] readKey(Session session, KeyAttributes attributes) throws IOException {
    return session.link.ask(KEY_PAIR, 0x8100, reference(), attributes.publicKeyLength());
  }

  /** By any sign, so that a key is not lost because it has no fingerprint or cannot be read. */
  boolean holdsKey(Session session) throws IOException {
    // §4.4.3.8: each key's number, and then zero if there is no such key.
    if (fingerprint(session).isPresent()
        || Tlv.number(session.get(KEY_INFORMATION), 2 * index + 1, 1) != 0) {
      return true;
    }
    try {
      List<Tlv> parts = Tlv.flatten(readKey(session, attributes(session)));
      return Stream.of(0x81, 0x86).anyMatch(tag -> Mask.isZero(Tlv.find(parts, tag)) == 0);
    } catch (Refusal refusal) {
      // Cards have many words for an empty slot. These say that there was something to read.
      return refusal.isAboutTheForm() || refusal.status == 0x6982;
    }
  }

  Status.Slot status(Session session) throws IOException {
    // A CanoKey gives this only within the application data, and other cards only by itself.
    byte[] within = session.get(TOUCH + index);
    byte[] touch = within.length > 0 ? within : session.link.get(TOUCH + index);
    return new Status.Slot(
        this,
        attributes(session).name(),
        publicKey(session, attributes(session)),
        fingerprint(session),
        Optional.of(Tlv.number(session.get(ALL_CREATED), 4 * index, 4))
            .filter(seconds -> seconds > 0)
            .map(Instant::ofEpochSecond),
        touch.length > 0 && (touch[0] & 0xff) < TOUCH_POLICIES
            ? Optional.of(touch[0] & 0xff)
            : Optional.empty());
  }
}
