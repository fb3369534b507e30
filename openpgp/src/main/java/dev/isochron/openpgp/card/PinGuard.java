package dev.isochron.openpgp.card;

import dev.isochron.engine.core.Secrets;
import dev.isochron.engine.hash.HashAlgorithm;
import dev.isochron.openpgp.base.RefusedException;
import dev.isochron.spi.platform.Randomness;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Stands between the cards' retry counters and all that might spend them. Under Readers.LOCK. */
final class PinGuard {
  /**
   * PINs that were refused, the counter that paid for it, and the attempts that it then had. A
   * refill of those clears them.
   */
  private record Rejected(Set<String> fingerprints, PinKind charged, int attempts) {}

  private static final Map<String, Rejected> REJECTED = new HashMap<>();
  private static final byte[] SALT = Randomness.bytes(null, 32);

  private PinGuard() {}

  /** A command that carries the PIN. */
  interface Attempt {
    void send(byte[] encoded) throws IOException;
  }

  static void verify(Session session, Pin pin) throws IOException {
    // Before version 3, a card might take the question whether it is logged in for a wrong PIN.
    PinCounters counters = session.counters();
    boolean mayAsk = session.majorVersion() >= 3 || counters.of(counters.atRisk(pin.kind())) >= 3;
    submit(session, pin, encoded -> session.logins.open(pin.kind(), encoded, mayAsk));
  }

  static void submit(Session session, Pin pin, Attempt attempt) throws IOException {
    PinKind kind = pin.kind();
    String subject = kind.title + " of card " + session.id();
    PinCounters before = session.counters();
    if (before.of(kind) == 0) {
      throw Pin.wrong(
          "The "
              + subject
              + " is blocked"
              + (kind == PinKind.RESETTING_CODE ? " or not set" : "")
              + ". "
              + remaining(0, kind));
    }
    Rejected known = REJECTED.get(subject);
    Set<String> rejected =
        known == null || before.of(known.charged) > known.attempts
            ? new HashSet<>()
            : known.fingerprints;
    byte[] encoded = pin.encode(session);
    String fingerprint = HexFormat.of().formatHex(HashAlgorithm.SHA_256.hash(SALT, encoded));
    try {
      if (known != null && rejected.contains(fingerprint)) {
        throw Pin.wrong(
            "This "
                + subject
                + " was already refused, and was not sent again. "
                + outcome(before, kind, known.charged));
      }
      if (before.of(before.atRisk(kind)) == 1 && !pin.fromAPerson()) {
        throw lastAttempt(subject, before.atRisk(kind) == kind);
      }
      // Noted first: if the link breaks now, the attempt may have counted.
      rejected.add(fingerprint);
      REJECTED.put(subject, new Rejected(rejected, kind, before.of(kind) - 1));
      attempt.send(encoded);
      REJECTED.remove(subject);
    } catch (Refusal refusal) {
      session.refresh();
      PinCounters after = session.counters();
      Optional<PinKind> spent = after.spentSince(before, kind);
      if (spent.isEmpty() && !refusal.isAboutThePin()) { // The card minded something else.
        rejected.remove(fingerprint);
        REJECTED.put(subject, known != null ? known : new Rejected(rejected, kind, after.of(kind)));
        throw refusal;
      }
      PinKind charged = spent.orElse(kind);
      REJECTED.put(subject, new Rejected(rejected, charged, after.of(charged)));
      throw Pin.wrong("The " + subject + " is wrong. " + outcome(after, kind, charged));
    } finally {
      Secrets.wipe(encoded);
    }
  }

  private static RefusedException lastAttempt(String subject, boolean itsOwn) {
    return Pin.wrong(
        (itsOwn
                ? "One attempt remains for the " + subject
                : "One attempt remains for the user's PIN, and a wrong "
                    + subject
                    + " may spend it")
            + ", so it was not sent. Type it at a prompt");
  }

  private static String outcome(PinCounters counters, PinKind offered, PinKind charged) {
    int attempts = counters.of(charged);
    return charged == offered
        ? remaining(attempts, offered)
        : "The card counted it against the user's PIN, which serves as both. "
            + remaining(attempts, offered);
  }

  private static String remaining(int attempts, PinKind kind) {
    if (attempts > 0) {
      return attempts == 1 ? "1 attempt remains" : attempts + " attempts remain";
    }
    return "No attempts remain: "
        + (kind == PinKind.ADMIN ? "only a factory reset is left" : "reset it with the admin PIN");
  }
}
