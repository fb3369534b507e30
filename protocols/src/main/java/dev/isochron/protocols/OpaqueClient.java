package dev.isochron.protocols;

import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Public;
import dev.isochron.engine.core.Secrets;
import java.util.Arrays;

/** An OPAQUE client. A password is up to 65,535 bytes, such as its UTF-8. Immutable. */
public final class OpaqueClient {
  private final Opaque settings;
  private final Suite suite;
  private final Stretch stretch;
  private final byte[] identity;

  /**
   * What registration ends with.
   *
   * @param record to send, over a channel that is authenticated and private
   * @param exportKey for the client's own use; each login gives it again, and the server never has
   *     it
   */
  public record Registered(byte[] record, byte[] exportKey, byte[] serverPublicKey) {}

  /**
   * What a login ends with.
   *
   * @param message KE3, to send
   */
  public record LoggedIn(
      byte[] message, byte[] sessionKey, byte[] exportKey, byte[] serverPublicKey) {}

  /** What the password and an envelope's nonce give, §4.1.2. */
  private record Credentials(
      byte[] privateKey,
      Handshake.Party client,
      Handshake.Party server,
      byte[] tag,
      byte[] exportKey) {}

  OpaqueClient(Opaque settings, Stretch stretch, byte[] identity) {
    this.settings = settings;
    this.stretch = stretch;
    this.identity = identity;
    suite = settings.suite;
  }

  /** Starts a registration. The caller may wipe the password at once. */
  public Registration register(byte[] password) {
    return new Registration(blind(password));
  }

  /** Starts a login. The caller may wipe the password at once. */
  public Login logIn(byte[] password) {
    return new Login(blind(password));
  }

  private Oprf.Blinded blind(byte[] password) {
    return settings.oprf.blind(settings.random, password);
  }

  private byte[] randomizedPassword(Oprf.Blinded password, @Public byte[] evaluated)
      throws InvalidMessageException {
    byte[] output = password.finish(evaluated)[0];
    return suite.extract(output, stretch.apply(output));
  }

  private byte[] maskingKey(byte[] randomized) {
    return suite.expand(randomized, Bytes.EMPTY, "MaskingKey", suite.hashLength());
  }

  /** Wipes the randomized password. */
  private Credentials credentials(byte[] randomized, byte[] nonce, byte[] serverKey) {
    byte[] privateKey =
        suite.privateKeyFrom(suite.expand(randomized, nonce, "PrivateKey", Suite.SHORT));
    Handshake.Party client = new Handshake.Party(identity, suite.publicKey(privateKey));
    Handshake.Party server = new Handshake.Party(settings.serverIdentity, serverKey);
    byte[] tag =
        suite.mac(
            suite.expand(randomized, nonce, "AuthKey", suite.hashLength()),
            nonce,
            serverKey,
            Wire.fields(server.identity(), client.identity()));
    byte[] exportKey = suite.expand(randomized, nonce, "ExportKey", suite.hashLength());
    Secrets.wipe(randomized);
    return new Credentials(privateKey, client, server, tag, exportKey);
  }

  /** A registration under way. It is wiped by finishing or closing, and works once. */
  public final class Registration implements AutoCloseable {
    private final Once once = new Once();
    private final Oprf.Blinded password;

    private Registration(Oprf.Blinded password) {
      this.password = password;
    }

    /** The first message. */
    public byte[] request() {
      return password.request();
    }

    /** §5.2.3. This stretches the password. */
    public Registered finish(@Public byte[] response) throws InvalidMessageException {
      once.spend();
      try (password) {
        byte[][] parts =
            Wire.split(
                "A registration response",
                response,
                suite.group.elementLength(),
                suite.keyLength());
        suite.checkPublicKey(parts[1]);
        byte[] randomized = randomizedPassword(password, parts[0]);
        byte[] maskingKey = maskingKey(randomized);
        byte[] nonce = Wire.random(settings.random, Suite.SHORT);
        Credentials own = credentials(randomized, nonce, parts[1].clone());
        byte[] record = Bytes.concat(own.client.publicKey(), maskingKey, nonce, own.tag);
        Secrets.wipe(maskingKey, own.privateKey);
        return new Registered(record, own.exportKey, own.server.publicKey());
      }
    }

    @Override
    public void close() {
      if (once.cancel()) {
        password.close();
      }
    }
  }

  /** A login under way. It is wiped by finishing or closing, and works once. */
  public final class Login implements AutoCloseable {
    private final Once once = new Once();
    private final Oprf.Blinded password;
    private final Handshake.Share share = settings.handshake.newShare(settings.random);

    private Login(Oprf.Blinded password) {
      this.password = password;
    }

    /** KE1. */
    public byte[] request() {
      return Bytes.concat(password.request(), share.message());
    }

    /** Takes KE2, and stretches the password. A wrong password and an unknown user fail alike. */
    public LoggedIn finish(@Public byte[] response) throws InvalidMessageException {
      once.spend();
      try (password) {
        byte[][] parts =
            Wire.split(
                "A login response",
                response,
                suite.group.elementLength(),
                Suite.SHORT,
                suite.keyLength() + settings.envelopeLength(),
                settings.handshake.shareLength() + suite.hashLength());
        byte[] randomized =
            randomizedPassword(password, Arrays.copyOf(response, suite.group.elementLength()));
        byte[] maskingKey = maskingKey(randomized);
        byte[] unmasked = settings.mask(maskingKey, parts[1], parts[2]);
        byte[][] envelope =
            Wire.split("An envelope", unmasked, suite.keyLength(), Suite.SHORT, suite.hashLength());
        Credentials own = credentials(randomized, envelope[1], envelope[0]);
        try {
          // The server's key is looked at only after this, so that a bad one tells nothing of the
          // pad.
          Wire.requireTag(
              own.tag,
              envelope[2],
              "The password is wrong, the user is unknown, or the response is not the server's to"
                  + " this request");
          Handshake.Keys keys =
              settings.handshake.finish(
                  own.client, own.privateKey, own.server, request(), share, response);
          return new LoggedIn(
              keys.clientMac(), keys.sessionKey(), own.exportKey.clone(), envelope[0].clone());
        } finally {
          Secrets.wipe(maskingKey, unmasked, own.privateKey, own.tag, own.exportKey);
          Secrets.wipe(envelope);
        }
      } finally {
        Secrets.wipe(share.privateKey());
      }
    }

    @Override
    public void close() {
      if (once.cancel()) {
        password.close();
        Secrets.wipe(share.privateKey());
      }
    }
  }
}
