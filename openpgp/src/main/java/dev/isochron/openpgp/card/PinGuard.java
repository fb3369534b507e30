package dev.isochron.openpgp.card;

import dev.isochron.engine.core.Secrets;
import dev.isochron.engine.hash.HashAlgorithm;
import dev.isochron.spi.key.Randomness;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;

/** Stands between the cards' retry counters and all that might spend them. Under Readers.LOCK. */
final class PinGuard {
  /** PINs that were refused, and the attempts that then remained. A refill of those clears them. */
  private record Rejected(Set<String> fingerprints, int attempts) {}

  private static final Map<String, Rejected> REJECTED = new HashMap<>();
  private static final byte[] SALT = Randomness.bytes(null, 32);

  private PinGuard() {}

  /** A command that carries the PIN. */
  interface Attempt {
    void send(byte[] encoded) throws IOException;
  }

  static void verify(Session session, Pin pin) throws IOException {
    submit(
        session, pin, encoded -> session.link.send(Session.VERIFY, pin.kind().reference, encoded));
    session.noteVerified(pin.kind());
  }

  static void submit(Session session, Pin pin, Attempt attempt) throws IOException {
    String subject = pin.kind().title + " of card " + session.id();
    int attempts = Pin.attempts(session.get(Session.PIN_STATUS), pin.kind());
    if (attempts == 0) {
      throw Pin.wrong(
          "The "
              + subject
              + " is blocked"
              + (pin.kind() == PinKind.RESETTING_CODE ? " or not set" : "")
              + ". "
              + remaining(0, pin.kind()));
    }
    Rejected known = REJECTED.get(subject);
    Set<String> rejected =
        known == null || attempts > known.attempts ? new HashSet<>() : known.fingerprints;
    byte[] encoded = pin.encode(session);
    String fingerprint = HexFormat.of().formatHex(HashAlgorithm.SHA_256.hash(SALT, encoded));
    try {
      if (rejected.contains(fingerprint)) {
        throw Pin.wrong(
            "This "
                + subject
                + " was already refused, and was not sent again. "
                + remaining(attempts, pin.kind()));
      }
      if (attempts == 1 && !pin.fromAPerson()) {
        throw Pin.wrong(
            "One attempt remains for the " + subject + ", so it was not sent. Type it at a prompt");
      }
      // Noted first: if the link breaks now, the attempt may have counted.
      rejected.add(fingerprint);
      REJECTED.put(subject, new Rejected(rejected, attempts - 1));
      attempt.send(encoded);
      REJECTED.remove(subject);
    } catch (Link.Refusal refusal) {
      int left = Pin.attempts(session.link.get(Session.PIN_STATUS), pin.kind());
      if (left >= attempts) { // Whatever the card minded, it was not the PIN.
        throw refusal;
      }
      throw Pin.wrong("The " + subject + " is wrong. " + remaining(left, pin.kind()));
    } finally {
      Secrets.wipe(encoded);
    }
  }

  private static String remaining(int attempts, PinKind kind) {
    if (attempts > 0) {
      return attempts == 1 ? "1 attempt remains" : attempts + " attempts remain";
    }
    return "No attempts remain: "
        + (kind == PinKind.ADMIN ? "only a factory reset is left" : "reset it with the admin PIN");
  }
}
