package dev.isochron.protocols;

import java.security.GeneralSecurityException;

/**
 * A message that is malformed, cut, forged, replayed or out of order, or a wrong password. Whatever
 * threw it has given no key, and its handshake is over.
 */
public final class InvalidMessageException extends GeneralSecurityException {
  private static final long serialVersionUID = 1;

  /** The message names the cause, and holds no secret. */
  public InvalidMessageException(String message) {
    super(message);
  }
}
