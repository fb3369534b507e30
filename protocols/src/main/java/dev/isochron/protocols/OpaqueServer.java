package dev.isochron.protocols;

import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Mask;
import dev.isochron.engine.core.Public;
import dev.isochron.engine.core.Secrets;
import java.security.SecureRandom;
import org.jspecify.annotations.Nullable;

/**
 * An OPAQUE server. It keeps a record for each user, under a credential ID that never changes, such
 * as the user's number. Safe across threads.
 */
public final class OpaqueServer implements AutoCloseable {
  private static final byte VERSION = 1;

  private final Opaque settings;
  private final Suite suite;
  private final byte[] oprfSeed;
  private final byte[] privateKey;
  private final byte[] publicKey;
  private final byte[] fakeRecord;
  private volatile boolean closed;

  /** Takes over the arrays. */
  OpaqueServer(Opaque settings, byte[] oprfSeed, byte[] privateKey) {
    this.settings = settings;
    this.oprfSeed = oprfSeed;
    this.privateKey = privateKey;
    suite = settings.suite;
    if (oprfSeed.length != suite.hashLength()) {
      throw new IllegalArgumentException(
          "The OPRF seed has " + suite.hashLength() + " bytes, not " + oprfSeed.length);
    }
    publicKey = suite.publicKey(privateKey);
    // §6.3.2.2. It is made now, so that an unknown user takes no longer than a known one.
    byte[] lostKey = suite.newPrivateKey(new SecureRandom());
    fakeRecord =
        Bytes.concat(
            suite.publicKey(lostKey),
            Wire.random(new SecureRandom(), suite.hashLength()),
            new byte[settings.envelopeLength()]);
    Secrets.wipe(lostKey);
  }

  static OpaqueServer restore(Opaque settings, byte[] saved) throws InvalidMessageException {
    byte[][] parts =
        Wire.split("A saved server", saved, 2, settings.suite.hashLength(), Suite.SHORT);
    int known = Mask.equal(parts[0], new byte[] {VERSION, (byte) settings.suite.code});
    if (Secrets.declassify(known, "the version and algorithm of a key") == 0) {
      throw new InvalidMessageException(
          "The bytes are not a saved server of this version and suite");
    }
    try {
      return new OpaqueServer(settings, parts[1], parts[2]);
    } catch (IllegalArgumentException e) {
      throw new InvalidMessageException("The saved server is damaged: " + e.getMessage());
    }
  }

  /** Its secrets: a version, the suite's number, the OPRF seed and the private key. */
  public byte[] save() {
    requireOpen();
    return Bytes.concat(new byte[] {VERSION, (byte) suite.code}, oprfSeed, privateKey);
  }

  /** The key that a client may pin. */
  public byte[] publicKey() {
    return publicKey.clone();
  }

  /**
   * Answers a registration request, §5.2.2. The server keeps no state until the record comes. Each
   * answer lets the client test one password, so answer for a credential that has a record only to
   * its owner, once logged in.
   */
  public byte[] respondToRegistration(byte[] credentialId, @Public byte[] request)
      throws InvalidMessageException {
    Wire.split("A registration request", request, suite.group.elementLength());
    return Bytes.concat(evaluate(credentialId, request), publicKey);
  }

  /** Checks the client's last message of registration, which is then the record to keep. */
  public void checkRecord(byte[] record) throws InvalidMessageException {
    byte[][] parts = parts(record);
    Secrets.wipe(parts[1], parts[2]);
    suite.checkPublicKey(Secrets.declassify(parts[0], "a public key"));
  }

  /**
   * Answers KE1, for a client whose identity is its public key.
   *
   * @param record null for an unknown user, who gets a response that looks like any other
   */
  public PendingSession respondToLogin(
      byte[] credentialId, byte @Nullable [] record, @Public byte[] request)
      throws InvalidMessageException {
    return respondToLogin(credentialId, record, request, Bytes.EMPTY);
  }

  /** The same, for a client that registered with an identity. */
  public PendingSession respondToLogin(
      byte[] credentialId, byte @Nullable [] record, @Public byte[] request, byte[] clientIdentity)
      throws InvalidMessageException {
    byte[] blinded =
        Wire.split(
            "A login request",
            request,
            suite.group.elementLength(),
            settings.handshake.shareLength())[0];
    byte[] evaluated = evaluate(credentialId, blinded);
    byte[][] stored = parts(record == null ? fakeRecord : record);
    byte[] nonce = Wire.random(settings.random, Suite.SHORT);
    byte[] credentials =
        Bytes.concat(
            evaluated, nonce, settings.mask(stored[1], nonce, Bytes.concat(publicKey, stored[2])));
    Secrets.wipe(stored[1], stored[2]);
    return settings.handshake.respond(
        new Handshake.Party(Wire.field("The client's identity", clientIdentity), stored[0]),
        new Handshake.Party(settings.serverIdentity, publicKey),
        privateKey,
        request,
        credentials,
        settings.random);
  }

  /** The client's public key, the masking key and the envelope. */
  private byte[][] parts(byte[] record) throws InvalidMessageException {
    return Wire.split(
        "A record", record, suite.keyLength(), suite.hashLength(), settings.envelopeLength());
  }

  private byte[] evaluate(byte[] credentialId, @Public byte[] blinded)
      throws InvalidMessageException {
    requireOpen();
    byte[] seed = suite.expand(oprfSeed, credentialId, "OprfKey", suite.group.scalarLength());
    Scalar key = settings.oprf.deriveKey(seed, Wire.ascii("OPAQUE-DeriveKeyPair"));
    try {
      return settings.oprf.respond(key, blinded, settings.random);
    } finally {
      key.wipe();
      Secrets.wipe(seed);
    }
  }

  private void requireOpen() {
    if (closed) {
      throw new IllegalStateException("This server has been closed");
    }
  }

  /** Wipes its secrets. No call may be under way. */
  @Override
  public void close() {
    closed = true;
    Secrets.wipe(oprfSeed, privateKey, fakeRecord);
  }
}
