package dev.isochron.openpgp;

import dev.isochron.openpgp.base.RefusedException;
import dev.isochron.openpgp.base.SecretSource;
import dev.isochron.openpgp.bc.KeyChoice;
import dev.isochron.openpgp.card.KeySlot;
import java.io.IOException;
import java.util.List;

/** The way in: what a caller gives, in the terms of the floors below, and their refusals back. */
final class Border {
  /** In the order of their codes on a card. */
  static final List<TouchPolicy> TOUCH_POLICIES =
      List.of(
          TouchPolicy.OFF,
          TouchPolicy.ON,
          TouchPolicy.FIXED,
          TouchPolicy.CACHED,
          TouchPolicy.CACHED_FIXED);

  interface Work<T> {
    T run() throws IOException;
  }

  interface Action {
    void run() throws IOException;
  }

  private Border() {}

  /** Every call from this package to the floors below goes through this, or {@link #run}. */
  static <T> T get(Work<T> work) throws IOException {
    try {
      return work.run();
    } catch (RefusedException e) {
      // Nothing below makes an OpenPgpException, so this one came from the user's own stream.
      throw !e.standsForUsers() && e.getCause() instanceof OpenPgpException users
          ? users
          : RefusedException.shown(e, OpenPgpException::new);
    }
  }

  static void run(Action action) throws IOException {
    get(
        () -> {
          action.run();
          return action;
        });
  }

  static SecretSource secrets(PasswordSource source) {
    return new SecretSource() {
      @Override
      public char[] get(String subject) throws IOException {
        try {
          return source.get(subject);
        } catch (OpenPgpException e) {
          throw new RefusedException(e);
        }
      }

      @Override
      public boolean isInteractive() {
        return source.isInteractive();
      }
    };
  }

  static KeySlot slot(CardSlot slot) {
    return switch (slot) {
      case SIGNATURE -> KeySlot.SIGNATURE;
      case DECRYPTION -> KeySlot.DECRYPTION;
      case AUTHENTICATION -> KeySlot.AUTHENTICATION;
    };
  }

  static KeyChoice choice(KeyType type) {
    return switch (type) {
      case CURVE_25519 -> new KeyChoice("Ed25519", "X25519");
      case RSA_2048 -> new KeyChoice("RSA-2048");
      case RSA_3072 -> new KeyChoice("RSA-3072");
      case RSA_4096 -> new KeyChoice("RSA-4096");
      case P_256 -> new KeyChoice("secp256r1");
      case P_384 -> new KeyChoice("secp384r1");
      case P_521 -> new KeyChoice("secp521r1");
    };
  }
}
