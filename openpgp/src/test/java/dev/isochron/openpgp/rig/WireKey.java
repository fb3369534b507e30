package dev.isochron.openpgp.rig;

import static dev.isochron.engine.core.Bytes.concat;
import static dev.isochron.openpgp.rig.Wire.counted;
import static dev.isochron.openpgp.rig.Wire.number;
import static dev.isochron.openpgp.rig.Wire.octets;
import static dev.isochron.openpgp.rig.Wire.packet;
import static dev.isochron.openpgp.rig.Wire.subpacket;
import static dev.isochron.openpgp.rig.Wire.word;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.isochron.engine.core.Bytes;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyPairGenerator;
import java.security.MessageDigest;
import java.security.Provider;
import java.security.Signature;
import java.security.interfaces.RSAPrivateCrtKey;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import org.bouncycastle.jce.provider.BouncyCastleProvider;

/** A version 4 RSA key that signs whatever a test asks, on Bouncy Castle's engine. */
public final class WireKey {
  /** In March 2024, so that SHA-1 is no longer good for a binding. */
  public static final long BORN = 1_710_000_000;

  private static final Provider PEER = new BouncyCastleProvider();
  private static final Map<Integer, String> HASHES =
      Map.of(1, "MD5", 2, "SHA1", 3, "RIPEMD160", 8, "SHA256", 10, "SHA512", 14, "SHA3-512");

  public static final WireKey PRIMARY = new WireKey();
  public static final WireKey SIGNING = new WireKey();
  public static final WireKey ENCRYPTING = new WireKey();
  public static final WireKey OTHER = new WireKey();

  public final byte[] body;
  private final RSAPrivateCrtKey key;

  private WireKey() {
    try {
      KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA", "SunRsaSign");
      generator.initialize(2048);
      key = (RSAPrivateCrtKey) generator.generateKeyPair().getPrivate();
    } catch (GeneralSecurityException e) {
      throw new AssertionError(e);
    }
    body =
        concat(
            octets(4),
            word(BORN),
            octets(1),
            number(key.getModulus()),
            number(key.getPublicExponent()));
  }

  public static byte[] hashed(byte[] keyBody) {
    return concat(octets(0x99), counted(keyBody));
  }

  public static byte[] digest(String hash, byte[]... parts) {
    try {
      return MessageDigest.getInstance(hash, PEER).digest(concat(parts));
    } catch (GeneralSecurityException e) {
      throw new AssertionError(e);
    }
  }

  public byte[] fingerprint() {
    return digest("SHA1", hashed(body));
  }

  public String name() {
    return HexFormat.of().withUpperCase().formatHex(fingerprint());
  }

  public byte[] id() {
    return Arrays.copyOfRange(fingerprint(), 12, 20);
  }

  /** The secret fields, unprotected, with their checksum: §5.5.5.1. */
  public byte[] secret() {
    BigInteger p = key.getPrimeP().min(key.getPrimeQ());
    BigInteger q = key.getPrimeP().max(key.getPrimeQ());
    byte[] numbers =
        concat(number(key.getPrivateExponent()), number(p), number(q), number(p.modInverse(q)));
    int sum = 0;
    for (byte octet : numbers) {
      sum += octet & 0xff;
    }
    return concat(numbers, octets(sum >> 8, sum));
  }

  /** Over a message, as a multiprecision integer. */
  public byte[] value(int hash, byte[] message) {
    try {
      Signature signer = Signature.getInstance(HASHES.get(hash) + "withRSA", PEER);
      signer.initSign(key);
      signer.update(message);
      return concat(
          Arrays.copyOf(digest(HASHES.get(hash), message), 2),
          number(new BigInteger(1, signer.sign())));
    } catch (GeneralSecurityException e) {
      throw new AssertionError(e);
    }
  }

  /** A signature packet, made {@code age} seconds after the key. */
  public byte[] sign(int type, int hash, long age, byte[] subject, byte[] stated, byte[] unhashed) {
    byte[] signed =
        concat(octets(4, type, 1, hash), counted(subpacket(2, word(BORN + age)), stated));
    return packet(
        Wire.SIGNATURE,
        signed,
        counted(unhashed),
        value(hash, concat(subject, signed, octets(4, 0xff), word(signed.length))));
  }

  public byte[] issuer() {
    return subpacket(16, id());
  }

  public byte[] sign(int type, long age, byte[] subject, byte[]... stated) {
    return sign(type, 8, age, subject, concat(stated), issuer());
  }

  /** §5.2.2. */
  public byte[] signAsVersion3(int type, long age, byte[] subject) {
    byte[] signed = concat(octets(type), word(BORN + age));
    return packet(
        Wire.SIGNATURE,
        octets(3, 5),
        signed,
        id(),
        octets(1, 8),
        value(8, concat(subject, signed)));
  }

  public byte[] onePass(int type, int last) {
    return packet(4, octets(3, type, 8, 1), id(), octets(last));
  }

  public byte[] overItself() {
    return hashed(body);
  }

  public byte[] overSubkey(byte[] subkeyBody) {
    return concat(hashed(body), hashed(subkeyBody));
  }

  public byte[] overUserId(byte[] text) {
    return concat(hashed(body), octets(0xb4), word(text.length), text);
  }

  /** A user ID and its self-signature. */
  public byte[] userId(byte[] text, byte[]... stated) {
    return concat(packet(Wire.USER_ID, text), sign(0x13, 0, overUserId(text), stated));
  }

  /** The least certificate: a key that certifies and signs, with one user ID. */
  public byte[] cert(String userId) {
    return concat(packet(Wire.KEY, body), userId(userId.getBytes(UTF_8), Wire.flags(3)));
  }

  public byte[] binding(byte[] subkeyBody, byte[]... stated) {
    return sign(0x18, 0, overSubkey(subkeyBody), stated);
  }

  /** The subpacket in which a subkey signs back. */
  public byte[] consent(WireKey primary, long age) {
    return subpacket(32, Wire.body(sign(0x19, age, primary.overSubkey(body), Bytes.EMPTY)));
  }

  /** A subkey that signs, and its binding. */
  public byte[] signingSubkey(WireKey subkey) {
    return concat(
        packet(Wire.SUBKEY, subkey.body),
        binding(subkey.body, Wire.flags(2), subkey.consent(this, 0)));
  }
}
