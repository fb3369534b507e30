package dev.isochron.openpgp.base;

import java.io.IOException;

/** Where passwords and PINs come from: the user's PasswordSource, or a key store's arguments. */
public interface SecretSource {
  SecretSource NONE =
      subject -> {
        throw new RefusedException(noneFor(subject));
      };

  /** Gives a new array, which the caller wipes. */
  char[] get(String subject) throws IOException;

  /** Whether a person answers each time. Only then is a card's last attempt spent. */
  default boolean isInteractive() {
    return false;
  }

  static SecretSource of(char[] password) {
    return subject -> password.clone();
  }

  static String noneFor(String subject) {
    return "The " + subject + " is needed, but none was given";
  }
}
