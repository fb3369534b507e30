package dev.isochron.conformance.openpgp;

import dev.isochron.engine.core.Bytes;
import java.math.BigInteger;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.bouncycastle.asn1.x9.X9ECParameters;
import org.bouncycastle.crypto.InvalidCipherTextException;
import org.bouncycastle.crypto.ec.CustomNamedCurves;
import org.bouncycastle.crypto.encodings.PKCS1Encoding;
import org.bouncycastle.crypto.engines.RSAEngine;
import org.bouncycastle.crypto.params.ECDomainParameters;
import org.bouncycastle.crypto.params.ECPrivateKeyParameters;
import org.bouncycastle.crypto.params.Ed25519PrivateKeyParameters;
import org.bouncycastle.crypto.params.RSAKeyParameters;
import org.bouncycastle.crypto.params.X25519PrivateKeyParameters;
import org.bouncycastle.crypto.params.X25519PublicKeyParameters;
import org.bouncycastle.crypto.signers.ECDSASigner;
import org.bouncycastle.util.BigIntegers;

/** One slot of {@link SimulatedCard}. Its cryptography is Bouncy Castle's. */
final class SimulatedKey {
  static final String RSA_2048 = "010800002000";
  static final String P_256 = "2a8648ce3d030107";
  static final String ED25519 = "162b06010401da470f01";
  static final String X25519 = "122b060104019755010501";
  private static final SecureRandom RANDOM = new SecureRandom();
  private static final X9ECParameters CURVE = CustomNamedCurves.getByName("secp256r1");

  String attributes = RSA_2048;
  private RSAKeyParameters rsa;
  private BigInteger exponent;
  private byte[] secret;

  boolean isPresent() {
    return rsa != null || secret != null;
  }

  boolean isRsa() {
    return attributes.startsWith("01");
  }

  void become(String newAttributes) {
    attributes = newAttributes;
    rsa = null;
    secret = null;
  }

  void generate() {
    if (isRsa()) {
      setRsa(BigInteger.valueOf(65537), prime(), prime());
    } else {
      secret = new byte[32];
      RANDOM.nextBytes(secret);
      secret[0] &= 0x7f;
    }
  }

  private static BigInteger prime() {
    BigInteger prime = new BigInteger(1022, RANDOM).setBit(1023).setBit(1022).nextProbablePrime();
    return prime.mod(BigInteger.valueOf(65537)).equals(BigInteger.ONE) ? prime() : prime;
  }

  private void setRsa(BigInteger e, BigInteger p, BigInteger q) {
    exponent = e;
    rsa =
        new RSAKeyParameters(
            true,
            p.multiply(q),
            e.modInverse(p.subtract(BigInteger.ONE).multiply(q.subtract(BigInteger.ONE))));
  }

  /** Returns whether the parts are those that the import format asks for, and agree. */
  boolean load(Map<Integer, byte[]> parts) {
    if (!isRsa()) {
      secret = attributes.equals(X25519) ? Bytes.reversed(parts.get(0x92)) : parts.get(0x92);
      return secret.length == 32
          && (attributes.endsWith("ff")
              ? Arrays.equals(parts.get(0x99), point())
              : parts.size() == 1);
    }
    Map<Integer, BigInteger> numbers = new HashMap<>();
    parts.forEach((tag, bytes) -> numbers.put(tag, new BigInteger(1, bytes)));
    BigInteger p = numbers.get(0x92);
    BigInteger q = numbers.get(0x93);
    setRsa(numbers.get(0x91), p, q);
    if (!attributes.endsWith("03")) {
      return parts.size() == 3 && parts.get(0x91).length == 4;
    }
    return q.modInverse(p).equals(numbers.get(0x94))
        && rsa.getExponent().mod(p.subtract(BigInteger.ONE)).equals(numbers.get(0x95))
        && rsa.getExponent().mod(q.subtract(BigInteger.ONE)).equals(numbers.get(0x96))
        && rsa.getModulus().equals(numbers.get(0x97));
  }

  byte[] publicKey() {
    return SimulatedCard.tlv(
        0x7f49,
        isRsa()
            ? Bytes.concat(
                SimulatedCard.tlv(0x81, BigIntegers.asUnsignedByteArray(rsa.getModulus())),
                SimulatedCard.tlv(0x82, BigIntegers.asUnsignedByteArray(exponent)))
            : SimulatedCard.tlv(0x86, point()));
  }

  private byte[] point() {
    return switch (attributes) {
      case ED25519 -> new Ed25519PrivateKeyParameters(secret).generatePublicKey().getEncoded();
      case X25519 -> new X25519PrivateKeyParameters(secret).generatePublicKey().getEncoded();
      default -> CURVE.getG().multiply(new BigInteger(1, secret)).getEncoded(false);
    };
  }

  byte[] sign(byte[] data) throws InvalidCipherTextException {
    if (isRsa()) {
      return pkcs1(true, data);
    }
    byte[] signature = new byte[64];
    if (attributes.equals(ED25519)) {
      new Ed25519PrivateKeyParameters(secret).sign(0, null, data, 0, data.length, signature, 0);
      return signature;
    }
    ECDSASigner signer = new ECDSASigner();
    signer.init(
        true, new ECPrivateKeyParameters(new BigInteger(1, secret), new ECDomainParameters(CURVE)));
    BigInteger[] pair = signer.generateSignature(data);
    return Bytes.concat(
        BigIntegers.asUnsignedByteArray(32, pair[0]), BigIntegers.asUnsignedByteArray(32, pair[1]));
  }

  byte[] pkcs1(boolean signing, byte[] data) throws InvalidCipherTextException {
    PKCS1Encoding padded = new PKCS1Encoding(new RSAEngine());
    padded.init(signing, rsa);
    return padded.processBlock(data, 0, data.length);
  }

  byte[] agree(byte[] peer) {
    if (!attributes.equals(X25519)) {
      return CURVE
          .getCurve()
          .decodePoint(peer)
          .multiply(new BigInteger(1, secret))
          .normalize()
          .getXCoord()
          .getEncoded();
    }
    byte[] shared = new byte[32];
    new X25519PrivateKeyParameters(secret)
        .generateSecret(new X25519PublicKeyParameters(peer), shared, 0);
    return shared;
  }
}
