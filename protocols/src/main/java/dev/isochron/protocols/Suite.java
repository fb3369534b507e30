package dev.isochron.protocols;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Public;
import dev.isochron.engine.core.Secrets;
import dev.isochron.engine.edwards.Xdh;
import dev.isochron.engine.kdf.Hkdf;
import dev.isochron.engine.mac.Hmac;
import java.security.SecureRandom;

/** A Diffie–Hellman group with its hash, for OPAQUE and 3DH: RFC 9807 §6.4.1 and §7. */
public enum Suite {
  /** ristretto255 and SHA-512. */
  RISTRETTO255(1, Group.RISTRETTO255),
  /** P-256 and SHA-256. */
  P256(2, Group.P256),
  /** X25519 and SHA-512, with OPAQUE's OPRF over ristretto255. */
  CURVE25519(3, Group.RISTRETTO255);

  /** Of a nonce, a seed and a private key. */
  static final int SHORT = 32;

  /** Its number in a stored server setup. */
  @Public final int code;

  final Group group;

  Suite(@Public int code, Group group) {
    this.code = code;
    this.group = group;
  }

  /** A new private key, of 32 bytes. */
  public byte[] newPrivateKey(@Public SecureRandom random) {
    return privateKeyFrom(Wire.random(random, SHORT));
  }

  /** The public key for a private one. */
  public byte[] publicKey(byte[] privateKey) {
    if (this == CURVE25519) {
      return Xdh.X25519.publicKey(requireLength(privateKey));
    }
    Scalar scalar = scalar(privateKey);
    byte[] key = group.multiplyBase(scalar).encode();
    scalar.wipe();
    return key;
  }

  /** DeriveDiffieHellmanKeyPair. Wipes the seed. */
  byte[] privateKeyFrom(byte[] seed) {
    byte[] key = seed.clone();
    if (this != CURVE25519) {
      Secrets.wipe(key);
      Scalar scalar =
          Oprf.base(group).deriveKey(seed, Wire.ascii("OPAQUE-DeriveDiffieHellmanKeyPair"));
      key = scalar.encode();
      scalar.wipe();
    }
    Secrets.wipe(seed);
    return key;
  }

  byte[] agree(byte[] privateKey, @Public byte[] publicKey) throws InvalidMessageException {
    if (this != CURVE25519) {
      Element peer = group.decodeElement(publicKey);
      Scalar scalar = scalar(privateKey);
      byte[] shared = peer.multiply(scalar).encodeAndWipe();
      scalar.wipe();
      return shared;
    }
    try {
      return Xdh.X25519.agree(privateKey, Wire.split("A public key", publicKey, SHORT)[0]);
    } catch (BadInputException e) {
      throw new InvalidMessageException("" + e.getMessage());
    }
  }

  void checkPublicKey(@Public byte[] publicKey) throws InvalidMessageException {
    if (this == CURVE25519) {
      agree(new byte[SHORT], publicKey); // Any clamped scalar shows a point of small order.
    } else {
      group.decodeElement(publicKey);
    }
  }

  private Scalar scalar(byte[] privateKey) {
    try {
      Scalar scalar = group.decodeScalar(requireLength(privateKey));
      if (scalar.isZero()) {
        throw new IllegalArgumentException("The private key is zero");
      }
      return scalar;
    } catch (InvalidMessageException e) {
      throw new IllegalArgumentException(
          "The private key is not less than the order of " + group, e);
    }
  }

  private static byte[] requireLength(byte[] privateKey) {
    if (privateKey.length != SHORT) {
      throw new IllegalArgumentException(
          "A private key has " + SHORT + " bytes, not " + privateKey.length);
    }
    return privateKey;
  }

  /** Npk. X25519's keys are as long as ristretto255's. */
  @Public
  int keyLength() {
    return group.elementLength();
  }

  /** Nh, Nm and Nx. */
  @Public
  int hashLength() {
    return group.hash.length();
  }

  /** With no salt. Wipes its input. */
  byte[] extract(byte[]... parts) {
    byte[] material = Bytes.concat(parts);
    byte[] key = new Hkdf(group.hash).extract(Bytes.EMPTY, material);
    Secrets.wipe(parts);
    Secrets.wipe(material);
    return key;
  }

  byte[] expand(byte[] key, byte[] prefix, String label, @Public int length) {
    try {
      return new Hkdf(group.hash).expand(key, Bytes.concat(prefix, Wire.ascii(label)), length);
    } catch (BadInputException e) {
      throw new IllegalStateException("No key here is too long for HKDF", e);
    }
  }

  /** Wipes the key. */
  byte[] mac(byte[] key, byte[]... parts) {
    Hmac hmac = new Hmac(group.hash, key);
    for (byte[] part : parts) {
      hmac.update(part);
    }
    byte[] tag = hmac.finish();
    hmac.wipe();
    Secrets.wipe(key);
    return tag;
  }
}
