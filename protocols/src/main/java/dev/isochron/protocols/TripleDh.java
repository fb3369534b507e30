package dev.isochron.protocols;

import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Public;
import dev.isochron.engine.core.Secrets;
import java.security.SecureRandom;

/**
 * One party to 3DH, with a static key, who knows the other's public key. It is OPAQUE's exchange
 * (RFC 9807 §6.4) under a label of its own, with the public keys as identities. Safe across
 * threads.
 */
public final class TripleDh implements AutoCloseable {
  private final Handshake handshake;
  private final byte[] privateKey;
  private final Handshake.Party self;
  @Public private final SecureRandom random;
  private volatile boolean closed;

  /**
   * What the initiator ends with.
   *
   * @param message the last one, to send
   */
  public record Finished(byte[] message, byte[] sessionKey) {}

  /** Takes a key from {@link Suite#newPrivateKey}, and a context that names the application. */
  public TripleDh(Suite suite, byte[] privateKey, byte[] context, @Public SecureRandom random) {
    handshake =
        new Handshake(
            suite,
            Bytes.concat(
                Wire.ascii("Isochron-3DHv1-"), Wire.fields(Wire.field("The context", context))));
    this.privateKey = privateKey.clone();
    this.random = random;
    self = new Handshake.Party(Bytes.EMPTY, suite.publicKey(privateKey));
  }

  /** Starts a handshake with the holder of a public key. */
  public Initiation initiate(@Public byte[] peerKey) throws InvalidMessageException {
    return new Initiation(peer(peerKey));
  }

  /** Answers a first message that should be from the holder of a public key. */
  public PendingSession respond(@Public byte[] peerKey, @Public byte[] request)
      throws InvalidMessageException {
    Wire.split("The first message", request, handshake.shareLength());
    return handshake.respond(peer(peerKey), self, key(), request, Bytes.EMPTY, random);
  }

  private Handshake.Party peer(@Public byte[] key) throws InvalidMessageException {
    handshake.suite().checkPublicKey(key);
    return new Handshake.Party(Bytes.EMPTY, key.clone());
  }

  private byte[] key() {
    if (closed) {
      throw new IllegalStateException("This party has been closed");
    }
    return privateKey;
  }

  /** Wipes the private key. No handshake may be under way. */
  @Override
  public void close() {
    closed = true;
    Secrets.wipe(privateKey);
  }

  /** The initiator's half of a handshake. It is wiped by finishing or closing, and works once. */
  public final class Initiation implements AutoCloseable {
    private final Once once = new Once();
    private final Handshake.Party peer;
    private final Handshake.Share share = handshake.newShare(random);

    private Initiation(Handshake.Party peer) {
      this.peer = peer;
    }

    /** The first message. */
    public byte[] request() {
      return share.message().clone();
    }

    /** Authenticates the responder. */
    public Finished finish(@Public byte[] response) throws InvalidMessageException {
      once.spend();
      try {
        Wire.split(
            "The response", response, handshake.shareLength(), handshake.suite().hashLength());
        Handshake.Keys keys = handshake.finish(self, key(), peer, share.message(), share, response);
        return new Finished(keys.clientMac(), keys.sessionKey());
      } finally {
        Secrets.wipe(share.privateKey());
      }
    }

    @Override
    public void close() {
      if (once.cancel()) {
        Secrets.wipe(share.privateKey());
      }
    }
  }
}
