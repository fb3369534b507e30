package dev.isochron.openpgp.rig;

import static dev.isochron.openpgp.rig.SimulatedCard.tlv;
import static dev.isochron.openpgp.rig.StatusWord.require;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.isochron.engine.core.Bytes;
import dev.isochron.openpgp.rig.CardModel.Trait;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.bouncycastle.crypto.digests.SHA256Digest;

/** The PINs, counters and logins of a {@link SimulatedCard}. */
public final class SimulatedPins {
  public static final int USER = 0;
  static final int CODE = 1;
  static final int ADMIN = 2;
  private static final int KDF_COUNT = 70_000;

  private final CardModel model;
  private final byte[][] pins = new byte[3][];
  public final int[] attempts = {3, 0, 3};

  /** By the references 81, 82 and 83. */
  public final Set<Integer> verified = ConcurrentHashMap.newKeySet();

  public final AtomicInteger seen = new AtomicInteger();
  private boolean userPinIsSet;
  private boolean adminPinIsSet;

  SimulatedPins(CardModel model) {
    this.model = model;
    pins[USER] = stored(SimulatedCard.PIN, 0x84);
    pins[ADMIN] = stored(SimulatedCard.ADMIN_PIN, 0x86);
  }

  /** §4.3.2. */
  private byte[] stored(String pin, int salt) {
    if (!model.has(Trait.KDF)) {
      return pin.getBytes(UTF_8);
    }
    byte[] unit = (String.valueOf((char) salt).repeat(8) + pin).getBytes(ISO_8859_1);
    SHA256Digest digest = new SHA256Digest();
    IntStream.range(0, KDF_COUNT).forEach(i -> digest.update(unit[i % unit.length]));
    byte[] hash = new byte[32];
    digest.doFinal(hash, 0);
    return hash;
  }

  /** Takes the first PINs, so it is for a card as new. */
  byte[] kdf() {
    if (!model.has(Trait.KDF)) {
      return Bytes.hex("810100");
    }
    return Bytes.concat(
        Bytes.hex(
            "8101038201088304%08x8408%s8508%s8608%s"
                .formatted(KDF_COUNT, "84".repeat(8), "85".repeat(8), "86".repeat(8))),
        tlv(0x87, pins[USER]),
        tlv(0x88, pins[ADMIN]));
  }

  byte[] status() {
    return Bytes.hex(
        "%02x7f7f7f%02x%02x%02x"
            .formatted(
                model.has(Trait.PIN_FOR_EVERY_SIGNATURE) ? 0 : 1,
                attempts[USER],
                attempts[CODE],
                attempts[ADMIN]));
  }

  private boolean isAdminLess() {
    return model.has(Trait.KEYS_UNDER_PINS) && userPinIsSet && !adminPinIsSet;
  }

  private int behind(int reference) {
    return reference == 0x83 && !isAdminLess() ? ADMIN : USER;
  }

  private void check(int pin, byte[] offered) throws StatusWord {
    seen.incrementAndGet();
    require(attempts[pin] > 0, 0x6983);
    boolean right = Arrays.equals(pins[pin], offered);
    attempts[pin] = right ? 3 : attempts[pin] - 1;
    require(right, model.has(Trait.WRONG_PIN_IS_6982) ? 0x6982 : 0x63c0 | attempts[pin]);
  }

  /** A card that cannot log out ignores P1. */
  void verify(int parameters, byte[] data) throws StatusWord {
    int reference = parameters & 0xff;
    if (parameters >> 8 == 0xff && !model.has(Trait.NO_LOGOUT)) {
      verified.remove(reference);
    } else if (data.length == 0) {
      require(verified.contains(reference), 0x63c0 | attempts[reference == 0x83 ? ADMIN : USER]);
    } else {
      verified.remove(reference);
      check(behind(reference), data);
      verified.add(reference);
    }
  }

  void requireLogin(int reference) throws StatusWord {
    require(verified.contains(reference), 0x6982);
  }

  boolean allowsTermination() {
    return verified.contains(0x83) || attempts[behind(0x83)] == 0;
  }

  void change(int reference, byte[] both, boolean hasKeys) throws StatusWord {
    byte[] fresh = afterProof(behind(reference), both);
    require(
        reference == 0x83
            || !model.has(Trait.KEYS_UNDER_PINS)
            || (hasKeys && (adminPinIsSet || fresh.length >= 8)),
        0x6985);
    set(reference == 0x83 ? ADMIN : USER, fresh);
  }

  void reset(int parameters, byte[] data) throws StatusWord {
    if (parameters == 0x0081) {
      set(USER, afterProof(CODE, data));
    } else {
      require(parameters == 0x0281 && verified.contains(0x83), 0x6982);
      set(USER, data);
    }
  }

  private byte[] afterProof(int proof, byte[] both) throws StatusWord {
    require(attempts[proof] > 0, 0x6983);
    check(proof, Arrays.copyOf(both, pins[proof].length));
    return Arrays.copyOfRange(both, pins[proof].length, both.length);
  }

  void set(int pin, byte[] value) {
    pins[pin] = value;
    attempts[pin] = 3;
    userPinIsSet |= pin == USER;
    adminPinIsSet |= pin == ADMIN;
  }

  /** What Gnuk does when it writes a key, or deletes its last. */
  void forgetUserPin(boolean lastKeyWent) {
    if (lastKeyWent) {
      verified.removeIf(reference -> behind(reference) == USER);
    }
    pins[USER] = stored(SimulatedCard.PIN, 0x84);
    attempts[CODE] = 0;
    userPinIsSet = false;
  }
}
