package dev.isochron.openpgp.card;

import dev.isochron.engine.core.Secrets;
import dev.isochron.openpgp.base.RefusedException;
import dev.isochron.openpgp.base.SecretSource;
import java.io.IOException;
import java.security.UnrecoverableKeyException;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The private-key commands of one slot, §7.2.10 to §7.2.13, and the PIN that they need. */
final class SlotOperations {
  private static final int SECURITY_OPERATION = 0x2a;
  private static final int AUTHENTICATE = 0x88;
  private static final int WRONG_DATA = 0x6a80;

  /** A missed touch, a blocked PIN, or a missing key or command. */
  private static final Set<Integer> NOT_ABOUT_THE_INPUT =
      Set.of(0x6285, 0x6600, 0x6982, 0x6983, 0x6985, 0x6a82, 0x6a88, 0x6d00);

  /** The card works, and will not take this ciphertext or peer's key. */
  static final class InputRefused extends IOException {
    private static final long serialVersionUID = 1;
  }

  /** What is sent once the PIN is accepted. */
  private interface Operation {
    byte[] on(Link link, int resultLength) throws IOException;
  }

  final Card card;
  final KeySlot slot;
  final UnaryOperator<IOException> shown;
  private final Optional<String> fingerprint;
  private final SecretSource source;
  private char @Nullable [] remembered;

  SlotOperations(
      Card card, Status.Slot status, SecretSource source, UnaryOperator<IOException> shown) {
    this.shown = shown;
    this.card = card;
    this.source = source;
    slot = status.slot();
    fingerprint = status.fingerprint();
  }

  /** Signs or authenticates. */
  byte[] perform(byte[] data) throws IOException {
    return withPin(
        (link, length) ->
            slot == KeySlot.SIGNATURE
                ? link.ask(SECURITY_OPERATION, 0x9e9a, data, length)
                : link.ask(AUTHENTICATE, 0, data, length));
  }

  /**
   * Some cards refuse a bad input in the words that others use for a fault of their own. Then a
   * good input, the control, tells which it is.
   */
  byte[] decipher(byte[] data, Supplier<byte[]> control) throws IOException {
    return withPin(
        (link, length) -> {
          try {
            return link.ask(SECURITY_OPERATION, 0x8086, data, length);
          } catch (Refusal refusal) {
            if (refusal.isAboutTheForm() || NOT_ABOUT_THE_INPUT.contains(refusal.status)) {
              throw refusal;
            }
            if (refusal.status != WRONG_DATA) {
              Secrets.wipe(link.ask(SECURITY_OPERATION, 0x8086, control.get(), length));
            }
            throw new InputRefused();
          }
        });
  }

  /** The PIN goes with every operation, so it matters not whether it is valid for just one. */
  private byte[] withPin(Operation operation) throws IOException {
    try (Pin pin = pin()) {
      try {
        return attempt(operation, pin);
      } catch (RefusedException e) {
        if (e.getCause() instanceof UnrecoverableKeyException) {
          forgetPin();
        }
        if (!(e.getCause() instanceof Readers.LinkException)) {
          throw e;
        }
        // After a reset. The guard stops a PIN that may have been refused.
        return attempt(operation, pin);
      }
    }
  }

  private byte[] attempt(Operation operation, Pin pin) throws IOException {
    return card.use(
        "use its " + slot.title() + " key",
        session -> {
          if (!slot.fingerprint(session).equals(fingerprint)) {
            throw new RefusedException(
                "The "
                    + slot.title()
                    + " key of card "
                    + card.id()
                    + " has been replaced or erased");
          }
          PinGuard.verify(session, pin);
          return operation.on(session.link, slot.attributes(session).resultLength());
        });
  }

  /** However many threads wait, the source is asked once. */
  private synchronized Pin pin() throws IOException {
    PinKind kind = slot == KeySlot.SIGNATURE ? PinKind.SIGNING : PinKind.USER;
    if (remembered != null) {
      return new Pin(kind, remembered.clone(), false);
    }
    Pin asked = Pin.ask(source, kind, card);
    remembered = asked.digits().clone();
    return asked;
  }

  synchronized void forgetPin() {
    if (remembered != null) {
      Secrets.wipe(remembered);
      remembered = null;
    }
  }
}
