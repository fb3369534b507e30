package dev.isochron.openpgp;

import dev.isochron.openpgp.base.SecretSource;
import java.io.IOException;

/** Where passwords and PINs come from. It is asked only when one is needed. */
@FunctionalInterface
public interface PasswordSource {
  /** For keys that have no password. */
  PasswordSource NONE =
      subject -> {
        throw new OpenPgpException(SecretSource.noneFor(subject));
      };

  /**
   * Gives a new array, which the caller wipes.
   *
   * @param subject what is wanted, such as "PIN of card 0006:12345678"
   */
  char[] get(String subject) throws IOException;

  /** Whether a person answers each time. Only then is a card's last attempt spent. */
  default boolean isInteractive() {
    return false;
  }

  /** Always gives a copy of what the array then holds. */
  static PasswordSource of(char[] password) {
    return subject -> password.clone();
  }
}
