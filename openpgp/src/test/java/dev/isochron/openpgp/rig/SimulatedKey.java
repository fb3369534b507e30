package dev.isochron.openpgp.rig;

import static dev.isochron.openpgp.rig.StatusWord.require;

import dev.isochron.engine.core.Bytes;
import dev.isochron.openpgp.rig.CardModel.Trait;
import java.math.BigInteger;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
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
import org.bouncycastle.math.ec.ECPoint;
import org.bouncycastle.util.BigIntegers;

/** One slot of {@link SimulatedCard}. Its cryptography is Bouncy Castle's. */
final class SimulatedKey {
  static final String P_256 = "2a8648ce3d030107";
  static final String P_384 = "2b81040022";
  static final String P_521 = "2b81040023";
  static final String ED25519 = "162b06010401da470f01";
  static final String X25519 = "122b060104019755010501";
  private static final Map<String, String> CURVES =
      Map.of(P_256, "secp256r1", P_384, "secp384r1", P_521, "secp521r1");
  private static final SecureRandom RANDOM = new SecureRandom();

  /** By length. Each pair of them is a key, which spares most of the search for primes. */
  private static final Map<Integer, List<BigInteger>> PRIMES = new HashMap<>();

  private static int rsaKeysMade;

  final String attributes;
  private final CardModel model;
  private final String algorithm;
  private RSAKeyParameters rsa;
  private BigInteger exponent;
  private byte[] secret;

  /** An empty slot. */
  SimulatedKey(CardModel model, String attributes) {
    this.model = model;
    this.attributes = attributes;
    algorithm = attributes.replaceFirst("ff$", "");
  }

  boolean isPresent() {
    return rsa != null || secret != null;
  }

  boolean isRsa() {
    return attributes.startsWith("01");
  }

  int rsaBits() {
    return Integer.parseInt(attributes.substring(2, 6), 16);
  }

  private boolean isOnCurve25519() {
    return algorithm.equals(ED25519) || algorithm.equals(X25519);
  }

  private X9ECParameters curve() {
    return CustomNamedCurves.getByName(CURVES.get(algorithm.substring(2)));
  }

  private int width() {
    return isOnCurve25519() ? 32 : BigIntegers.getUnsignedByteLength(curve().getN());
  }

  void generate() {
    if (isRsa()) {
      List<BigInteger> primes =
          PRIMES.computeIfAbsent(
              rsaBits() / 2, bits -> Stream.generate(() -> prime(bits)).limit(3).toList());
      int turn = rsaKeysMade++;
      setRsa(BigInteger.valueOf(65537), primes.get(turn % 3), primes.get((turn + 1) % 3));
    } else {
      secret = new byte[width()];
      RANDOM.nextBytes(secret);
      secret[0] &= (byte) (algorithm.endsWith(P_521) ? 0 : 0x7f);
    }
  }

  private static BigInteger prime(int bits) {
    BigInteger prime =
        new BigInteger(bits - 2, RANDOM).setBit(bits - 1).setBit(bits - 2).nextProbablePrime();
    return prime.mod(BigInteger.valueOf(65537)).equals(BigInteger.ONE) ? prime(bits) : prime;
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
      secret = algorithm.equals(X25519) ? Bytes.reversed(parts.get(0x92)) : parts.get(0x92);
      byte[] prefix =
          isOnCurve25519() && !model.has(Trait.IMPORTS_NO_PREFIX) ? new byte[] {0x40} : Bytes.EMPTY;
      return secret.length == width()
          && (attributes.endsWith("ff")
              ? Arrays.equals(parts.get(0x99), Bytes.concat(prefix, point()))
              : parts.size() == 1);
    }
    Map<Integer, BigInteger> numbers = new HashMap<>();
    parts.forEach((tag, bytes) -> numbers.put(tag, new BigInteger(1, bytes)));
    BigInteger p = numbers.get(0x92);
    BigInteger q = numbers.get(0x93);
    setRsa(numbers.get(0x91), p, q);
    if (parts.get(0x91).length != (model.has(Trait.SHORT_EXPONENT) ? 3 : 4)) {
      return false;
    }
    if (!attributes.endsWith("03")) {
      return parts.size() == 3;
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
    return switch (algorithm) {
      case ED25519 -> new Ed25519PrivateKeyParameters(secret).generatePublicKey().getEncoded();
      case X25519 -> new X25519PrivateKeyParameters(secret).generatePublicKey().getEncoded();
      default -> curve().getG().multiply(new BigInteger(1, secret)).getEncoded(false);
    };
  }

  byte[] sign(byte[] data) throws InvalidCipherTextException, StatusWord {
    if (isRsa()) {
      return pkcs1(true, data);
    }
    byte[] signature = new byte[64];
    if (algorithm.equals(ED25519)) {
      new Ed25519PrivateKeyParameters(secret).sign(0, null, data, 0, data.length, signature, 0);
      return signature;
    }
    if (model.has(Trait.DIGESTS_OF_THE_CURVE)) {
      require(data.length == Math.min(width(), 64), 0x6985);
    } else if (model.has(Trait.DIGESTS_OF_KNOWN_HASHES)) {
      require(List.of(20, 28, 32, 48, 64).contains(data.length), 0x6700);
    }
    ECDSASigner signer = new ECDSASigner();
    signer.init(
        true,
        new ECPrivateKeyParameters(new BigInteger(1, secret), new ECDomainParameters(curve())));
    BigInteger[] pair = signer.generateSignature(data);
    int half = width();
    if (model.has(Trait.HALVES_AS_IN_DER)) {
      half = algorithm.endsWith(P_384) ? 49 : pair[0].max(pair[1]).toByteArray().length;
    }
    return Bytes.concat(
        BigIntegers.asUnsignedByteArray(half, pair[0]),
        BigIntegers.asUnsignedByteArray(half, pair[1]));
  }

  byte[] pkcs1(boolean signing, byte[] data) throws InvalidCipherTextException {
    PKCS1Encoding padded = new PKCS1Encoding(new RSAEngine());
    padded.init(signing, rsa);
    return padded.processBlock(data, 0, data.length);
  }

  byte[] agree(byte[] peer) {
    if (!algorithm.equals(X25519)) {
      ECPoint point =
          curve().getCurve().decodePoint(peer).multiply(new BigInteger(1, secret)).normalize();
      return model.has(Trait.AGREES_ON_A_POINT)
          ? point.getEncoded(false)
          : point.getXCoord().getEncoded();
    }
    byte[] shared = new byte[32];
    new X25519PrivateKeyParameters(secret)
        .generateSecret(new X25519PublicKeyParameters(peer), shared, 0);
    return shared;
  }
}
