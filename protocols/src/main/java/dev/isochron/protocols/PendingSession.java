package dev.isochron.protocols;

import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Secrets;

/**
 * The server's half of an OPAQUE login or a 3DH handshake, between its response and the client's
 * last message. It is wiped by finishing, saving or closing, and works once.
 */
public final class PendingSession implements AutoCloseable {
  private static final byte VERSION = 1;

  private final Once once = new Once();
  private final byte[] response;
  private final byte[] expectedMac;
  private final byte[] sessionKey;

  PendingSession(byte[] response, byte[] expectedMac, byte[] sessionKey) {
    this.response = response;
    this.expectedMac = expectedMac;
    this.sessionKey = sessionKey;
  }

  /** What to send to the client. Empty once restored: it is not saved. */
  public byte[] response() {
    return response.clone();
  }

  /** Checks the client's last message, and only then gives the session key. */
  public byte[] finish(byte[] message) throws InvalidMessageException {
    once.spend();
    try {
      Wire.requireTag(
          expectedMac,
          Wire.split("The client's last message", message, expectedMac.length)[0],
          "The client's MAC is wrong: the message is forged, or of another handshake");
      return sessionKey.clone();
    } finally {
      Secrets.wipe(expectedMac, sessionKey);
    }
  }

  /**
   * Moves the state into bytes: a version, the expected MAC and the session key. Whoever reads them
   * can pass for the client, and they can be restored many times: keep them in a {@link
   * StateStore}.
   */
  public byte[] save() {
    if (!once.cancel()) {
      throw new IllegalStateException(
          "This handshake is over: its state has been used, saved or closed");
    }
    byte[] saved = Bytes.concat(new byte[] {VERSION}, expectedMac, sessionKey);
    Secrets.wipe(expectedMac, sessionKey);
    return saved;
  }

  /** Takes what {@link #save} gave, and wipes it. */
  public static PendingSession restore(byte[] saved) throws InvalidMessageException {
    try {
      if ((saved.length != 65 && saved.length != 129)
          || Secrets.declassify(saved[0], "the version and algorithm of a key") != VERSION) {
        throw new InvalidMessageException(
            "The bytes are not a saved handshake of this version, or have been restored already");
      }
      byte[][] parts =
          Wire.split("A saved handshake", saved, 1, saved.length / 2, saved.length / 2);
      return new PendingSession(Bytes.EMPTY, parts[1], parts[2]);
    } finally {
      Secrets.wipe(saved);
    }
  }

  @Override
  public void close() {
    if (once.cancel()) {
      Secrets.wipe(expectedMac, sessionKey);
    }
  }
}
