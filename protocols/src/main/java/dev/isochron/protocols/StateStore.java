package dev.isochron.protocols;

import dev.isochron.engine.core.Public;
import dev.isochron.engine.core.Secrets;
import java.security.SecureRandom;
import java.util.Base64;

/**
 * Keeps a server's secrets between two requests, and gives each back once. A cluster implements the
 * two abstract methods on its own cache, in which taking must be atomic.
 */
public interface StateStore {
  /**
   * Keeps a copy until it is taken or expires, and wipes the original. Returns an identifier from
   * {@link #newIdentifier}.
   */
  String put(byte[] state);

  /** Removes and returns a state. Throws if it is unknown, has expired or has been taken. */
  byte[] take(String identifier) throws InvalidMessageException;

  /** Issues a random challenge, which is text, for a client to sign or to send back. */
  default String newChallenge() {
    return put(new byte[0]);
  }

  /** Accepts a challenge once, and only before it expires. */
  default void redeem(String challenge) throws InvalidMessageException {
    byte[] state = take(challenge);
    Secrets.wipe(state);
    if (state.length != 0) {
      throw new InvalidMessageException("That is a handshake's identifier, not a challenge");
    }
  }

  /** 256 random bits, in 43 characters that are safe in a URL or a cookie. */
  static String newIdentifier(@Public SecureRandom random) {
    return Base64.getUrlEncoder()
        .withoutPadding()
        .encodeToString(
            Secrets.declassify(Wire.random(random, 32), "the identifier of a stored state"));
  }
}
