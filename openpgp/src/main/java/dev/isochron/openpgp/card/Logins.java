package dev.isochron.openpgp.card;

import dev.isochron.engine.core.Bytes;
import java.io.IOException;
import java.util.EnumSet;
import java.util.Set;

/**
 * The logins that a session opens, §7.2.2. It closes those, or the next program could use the keys
 * with no PIN. It leaves those that it found open: scdaemon remembers that it gave the PIN, and
 * does not give it again.
 */
final class Logins {
  private static final int VERIFY = 0x20;
  private static final int LOG_OUT = 0xff00;

  /** An old card may not say. */
  enum State {
    OPEN,
    CLOSED,
    UNKNOWN
  }

  private final Link link;
  private final Set<PinKind> ours = EnumSet.noneOf(PinKind.class);

  Logins(Link link) {
    this.link = link;
  }

  /** Without a PIN, VERIFY only asks. */
  State state(PinKind kind) throws IOException {
    try {
      link.send(VERIFY, kind.reference, Bytes.EMPTY);
      return State.OPEN;
    } catch (Refusal refusal) {
      return refusal.isAboutThePin() || refusal.status == 0x6983 ? State.CLOSED : State.UNKNOWN;
    }
  }

  /** Unless it may ask first, it takes the login for its own. */
  void open(PinKind kind, byte[] encodedPin, boolean mayAsk) throws IOException {
    boolean found = mayAsk && state(kind) == State.OPEN;
    link.send(VERIFY, kind.reference, encodedPin);
    if (!found) {
      ours.add(kind);
    }
  }

  /** Returns whether all are closed. If not, only a reset of the card will do it. */
  boolean closeOurs() {
    try {
      for (PinKind kind : ours) {
        if (!close(kind)) {
          return false;
        }
      }
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  /** Cards before 3.1 cannot log out. Some ignore P1 and report success, so the card is asked. */
  private boolean close(PinKind kind) throws IOException {
    try {
      link.send(VERIFY, LOG_OUT | kind.reference, Bytes.EMPTY);
      return state(kind) != State.OPEN;
    } catch (Refusal refusal) {
      return refusal.isAboutThePin() || (refusal.status != 0x6982 && state(kind) == State.CLOSED);
    }
  }
}
