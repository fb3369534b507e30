package dev.isochron.openpgp.card;

import dev.isochron.engine.core.Secrets;
import dev.isochron.openpgp.CardStatus;
import dev.isochron.openpgp.OpenPgpException;
import dev.isochron.openpgp.PasswordSource;
import java.io.IOException;
import java.security.UnrecoverableKeyException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The private-key commands of one slot, §7.2.10 to §7.2.13, and the PIN that they need. */
final class SlotOperations {
  private static final int SECURITY_OPERATION = 0x2a;
  private static final int AUTHENTICATE = 0x88;

  final Card card;
  final KeySlot slot;
  private final Optional<String> fingerprint;
  private final PasswordSource source;
  private char @Nullable [] remembered;

  SlotOperations(Card card, CardStatus.Slot status, PasswordSource source) {
    this.card = card;
    this.source = source;
    slot = KeySlot.of(status.slot());
    fingerprint = status.fingerprint();
  }

  /** The PIN goes with every operation, so it matters not whether it is valid for just one. */
  byte[] perform(byte[] data) throws IOException {
    try (Pin pin = pin()) {
      try {
        return attempt(data, pin);
      } catch (OpenPgpException e) {
        if (e.getCause() instanceof UnrecoverableKeyException) {
          forgetPin();
        }
        if (!(e.getCause() instanceof Readers.LinkException)) {
          throw e;
        }
        return attempt(
            data, pin); // After a reset. The guard stops a PIN that may have been refused.
      }
    }
  }

  private byte[] attempt(byte[] data, Pin pin) throws IOException {
    return card.use(
        "use its " + slot.title() + " key",
        session -> {
          if (!slot.fingerprint(session).equals(fingerprint)) {
            throw new OpenPgpException(
                "The "
                    + slot.title()
                    + " key of card "
                    + card.id()
                    + " has been replaced or erased");
          }
          PinGuard.verify(session, pin);
          int expected = slot.attributes(session).resultLength();
          return switch (slot) {
            case SIGNATURE -> session.link.ask(SECURITY_OPERATION, 0x9e9a, data, expected);
            case DECRYPTION -> session.link.ask(SECURITY_OPERATION, 0x8086, data, expected);
            case AUTHENTICATION -> session.link.ask(AUTHENTICATE, 0, data, expected);
          };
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
