package dev.isochron.pkcs11.token;

import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKF_USER_PIN_FINAL_TRY;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKF_USER_PIN_LOCKED;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKR_PIN_INCORRECT;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKR_PIN_LOCKED;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKR_USER_ALREADY_LOGGED_IN;

import iaik.pkcs.pkcs11.wrapper.PKCS11Exception;
import java.util.HashSet;
import java.util.Set;

/** Stands between one PIN's retry counter and everything that might spend it. */
final class PinGuard {
  private final Set<String> rejected = new HashSet<>();

  /** Threads take turns, so all but the first learn that a PIN is wrong without trying it. */
  synchronized void submit(Session session, long userType, Pin pin, boolean allowLastAttempt)
      throws PKCS11Exception {
    // Read after the session was opened: if the token changes now, that session takes no PIN.
    TokenInfo info = session.checkedInfo();
    String subject = "Token " + info;
    if (info.has(CKF_USER_PIN_LOCKED)) {
      throw Failures.of(
          subject,
          "log in",
          CKR_PIN_LOCKED,
          "No attempts remain. Unblock the PIN with the token's PUK or SO PIN.");
    }
    if (pin.digits() != null && rejected.contains(pin.fingerprint())) {
      throw Failures.of(
          subject,
          "log in",
          CKR_PIN_INCORRECT,
          "This PIN was already rejected, and was not sent again. Give the right one.");
    }
    if (info.has(CKF_USER_PIN_FINAL_TRY) && !pin.fromAPerson() && !allowLastAttempt) {
      throw Failures.of(
          subject,
          "log in",
          CKR_PIN_LOCKED,
          "One attempt remains, so the PIN was not sent. Type it at a prompt, or add"
              + " x-last-attempt=true to the URI.");
    }
    if (pin.digits() != null && pin.digits().length == 0) {
      throw Failures.of(
          subject, "log in", CKR_PIN_INCORRECT, "The PIN is empty, and was not sent.");
    }
    try {
      session.api.C_Login(session.handle, userType, pin.digits(), true);
    } catch (PKCS11Exception e) {
      if (e.getErrorCode() == CKR_USER_ALREADY_LOGGED_IN) {
        return;
      }
      String name = Failures.name(e.getErrorCode());
      // The attempt may have counted, so it is not repeated.
      if (Failures.isUnexplained(e.getErrorCode())) {
        throw Failures.of(subject, "log in", e);
      }
      if (!name.startsWith("CKR_PIN_")) {
        throw e;
      }
      if (!name.matches("CKR_PIN_(LOCKED|EXPIRED)")) { // Those may befall the right PIN.
        rejected.add(pin.fingerprint());
      }
      throw Failures.of(subject, "log in", e.getErrorCode(), remaining(session.checkedInfo()));
    }
  }

  private static String remaining(TokenInfo info) {
    return info.has(CKF_USER_PIN_LOCKED)
        ? "No attempts remain. Unblock the PIN with the token's PUK or SO PIN."
        : info.has(CKF_USER_PIN_FINAL_TRY)
            ? "One attempt remains. Check the PIN before you try again."
            : "Check the PIN: the token does not say how many attempts remain.";
  }
}
