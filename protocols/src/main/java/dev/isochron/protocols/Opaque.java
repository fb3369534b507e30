package dev.isochron.protocols;

import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Public;
import java.security.SecureRandom;

/**
 * The settings of OPAQUE (RFC 9807) that a client and its server must share. Immutable. A password
 * login gives both a session key, and the server never sees the password.
 */
public final class Opaque {
  final Suite suite;
  final Oprf oprf;
  final Handshake handshake;
  final byte[] serverIdentity;
  @Public final SecureRandom random;
  private final byte[] context;

  private Opaque(Suite suite, byte[] context, byte[] serverIdentity, @Public SecureRandom random) {
    this.suite = suite;
    this.context = Wire.field("The context", context);
    this.serverIdentity = Wire.field("The server's identity", serverIdentity);
    this.random = random;
    oprf = Oprf.base(suite.group);
    handshake = new Handshake(suite, Bytes.concat(Wire.ascii("OPAQUEv1-"), Wire.fields(context)));
  }

  /**
   * With an empty context, the server's public key as its identity, and the platform's randomness.
   */
  public static Opaque of(Suite suite) {
    return new Opaque(suite, Bytes.EMPTY, Bytes.EMPTY, new SecureRandom());
  }

  /** A copy with a context, which names the application. */
  public Opaque withContext(byte[] context) {
    return new Opaque(suite, context, serverIdentity, random);
  }

  /** A copy with an identity for the server, such as its domain. Registration fixes it for good. */
  public Opaque withServerIdentity(byte[] identity) {
    return new Opaque(suite, context, identity, random);
  }

  /** A copy with another source of randomness. */
  public Opaque withRandom(@Public SecureRandom random) {
    return new Opaque(suite, context, serverIdentity, random);
  }

  /** A client whose identity is its public key. */
  public OpaqueClient client(Stretch stretch) {
    return client(stretch, Bytes.EMPTY);
  }

  /** A client with an identity, which the server must give at each login too. */
  public OpaqueClient client(Stretch stretch, byte[] identity) {
    return new OpaqueClient(this, stretch.checked(), Wire.field("The client's identity", identity));
  }

  /** A server with new secrets. Keep what its {@code save} gives: every record depends on them. */
  public OpaqueServer newServer() {
    return new OpaqueServer(
        this, Wire.random(random, suite.hashLength()), suite.newPrivateKey(random));
  }

  /** A server from what {@link OpaqueServer#save} gave. */
  public OpaqueServer restoreServer(byte[] saved) throws InvalidMessageException {
    return OpaqueServer.restore(this, saved);
  }

  /**
   * A server from the RFC's oprf_seed and server_private_key, as another implementation has them.
   */
  public OpaqueServer server(byte[] oprfSeed, byte[] privateKey) {
    return new OpaqueServer(this, oprfSeed.clone(), privateKey.clone());
  }

  /** §4.1.1: a nonce and a tag. */
  @Public
  int envelopeLength() {
    return Suite.SHORT + suite.hashLength();
  }

  /** §6.3.2.2: hides the server's public key and the envelope, or shows them again. */
  byte[] mask(byte[] maskingKey, byte[] nonce, byte[] data) {
    byte[] pad = suite.expand(maskingKey, nonce, "CredentialResponsePad", data.length);
    Bytes.xor(pad, 0, data, 0, data.length);
    return pad;
  }
}
