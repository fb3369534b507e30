package dev.isochron.protocols;

import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Public;
import dev.isochron.engine.core.Secrets;
import java.security.SecureRandom;
import java.util.Arrays;

/**
 * 3DH, RFC 9807 §6.4, for OPAQUE and for use alone. The first message ends in a share, which is a
 * nonce and an ephemeral key; the second ends in a share and a MAC. OPAQUE puts more before each.
 *
 * @param prefix the start of the preamble, which names the protocol and has its context
 */
record Handshake(Suite suite, byte[] prefix) {
  /** A share, and its ephemeral private key. */
  record Share(byte[] message, byte[] privateKey) {}

  /** A party's name in the transcript, and its static public key. An empty name is that key. */
  record Party(byte[] name, byte[] publicKey) {
    byte[] identity() {
      return name.length == 0 ? publicKey : name;
    }
  }

  record Keys(byte[] serverMac, byte[] clientMac, byte[] sessionKey) {}

  @Public
  int shareLength() {
    return Suite.SHORT + suite.keyLength();
  }

  Share newShare(@Public SecureRandom random) {
    byte[] nonce = Wire.random(random, Suite.SHORT);
    byte[] key = suite.newPrivateKey(random);
    return new Share(Bytes.concat(nonce, suite.publicKey(key)), key);
  }

  /** AuthServerRespond. The first message's length has been checked. */
  PendingSession respond(
      Party client,
      Party server,
      byte[] serverKey,
      @Public byte[] first,
      byte[] payload,
      @Public SecureRandom random)
      throws InvalidMessageException {
    byte[] theirs = Arrays.copyOfRange(first, first.length - suite.keyLength(), first.length);
    Share share = newShare(random);
    try {
      byte[] prk =
          secret(
              share.privateKey,
              theirs,
              serverKey,
              theirs,
              share.privateKey,
              Secrets.declassify(client.publicKey, "a public key"));
      byte[] second = Bytes.concat(payload, share.message);
      Keys keys = keys(prk, client, first, server, second);
      return new PendingSession(
          Bytes.concat(second, keys.serverMac), keys.clientMac, keys.sessionKey);
    } finally {
      Secrets.wipe(share.privateKey);
    }
  }

  /** AuthClientFinalize. The second message's length has been checked. */
  Keys finish(
      Party client,
      byte[] clientKey,
      Party server,
      byte[] first,
      Share share,
      @Public byte[] second)
      throws InvalidMessageException {
    int macAt = second.length - suite.hashLength();
    byte[] theirs = Arrays.copyOfRange(second, macAt - suite.keyLength(), macAt);
    byte[] prk =
        secret(
            share.privateKey,
            theirs,
            share.privateKey,
            Secrets.declassify(server.publicKey, "a public key"),
            clientKey,
            theirs);
    Keys keys = keys(prk, client, first, server, Arrays.copyOf(second, macAt));
    try {
      Wire.requireTag(
          keys.serverMac,
          Arrays.copyOfRange(second, macAt, second.length),
          "The server's MAC is wrong: the message is forged or of another handshake, or the keys,"
              + " identities or contexts differ");
      return keys;
    } catch (InvalidMessageException e) {
      Secrets.wipe(keys.serverMac, keys.clientMac, keys.sessionKey);
      throw e;
    }
  }

  private byte[] secret(
      byte[] own1,
      @Public byte[] peer1,
      byte[] own2,
      @Public byte[] peer2,
      byte[] own3,
      @Public byte[] peer3)
      throws InvalidMessageException {
    return suite.extract(
        suite.agree(own1, peer1), suite.agree(own2, peer2), suite.agree(own3, peer3));
  }

  /** §6.4.2. Wipes the pseudorandom key. */
  private Keys keys(byte[] prk, Party client, byte[] first, Party server, byte[] second) {
    byte[] preamble =
        Bytes.concat(
            prefix, Wire.fields(client.identity()), first, Wire.fields(server.identity()), second);
    byte[] transcript = suite.group.hash.hash(preamble);
    byte[] handshakeSecret = deriveSecret(prk, "HandshakeSecret", transcript);
    byte[] serverMac =
        suite.mac(deriveSecret(handshakeSecret, "ServerMAC", Bytes.EMPTY), transcript);
    byte[] clientMac =
        suite.mac(
            deriveSecret(handshakeSecret, "ClientMAC", Bytes.EMPTY),
            suite.group.hash.hash(preamble, serverMac));
    Keys keys = new Keys(serverMac, clientMac, deriveSecret(prk, "SessionKey", transcript));
    Secrets.wipe(prk, handshakeSecret);
    return keys;
  }

  private byte[] deriveSecret(byte[] secret, String label, byte[] transcript) {
    byte[] name = Wire.ascii("OPAQUE-" + label);
    byte[] info =
        Bytes.concat(
            Wire.twoBytes(suite.hashLength()),
            new byte[] {(byte) name.length},
            name,
            new byte[] {(byte) transcript.length},
            transcript);
    return suite.expand(secret, info, "", suite.hashLength());
  }
}
