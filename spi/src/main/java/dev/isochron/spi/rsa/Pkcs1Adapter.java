package dev.isochron.spi.rsa;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.hash.HashAlgorithm;
import dev.isochron.engine.rsa.Pkcs1Padding;
import dev.isochron.spi.der.AlgorithmId;
import dev.isochron.spi.der.Der;
import dev.isochron.spi.digest.HashNames;
import dev.isochron.spi.hardware.Step;
import dev.isochron.spi.signature.SignatureAdapter;
import java.security.InvalidKeyException;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Signature for RSASSA-PKCS1-v1_5, RFC 8017 §8.2. It verifies by encoding, and never parses. */
public final class Pkcs1Adapter extends SignatureAdapter {
  private static final Step ON_HARDWARE = new Step(Step.Mechanism.RSA_PKCS1, Step.Use.SIGN);

  private final @Nullable HashAlgorithm hash;

  /** Without a hash, the message is signed as it is. */
  public Pkcs1Adapter(@Nullable HashAlgorithm hash) {
    this.hash = hash;
    hashWith(hash == null ? null : hash.create());
  }

  @Override
  protected Signer signer(PrivateKey key) throws InvalidKeyException {
    RsaOperation rsa = checked(RsaOperation.ofPrivate(key, Step.Use.SIGN)).require(ON_HARDWARE);
    return digest -> {
      byte[] data = digestInfo(digest, true);
      byte[] block = encode(data, rsa);
      byte[] signature = rsa.attempt(ON_HARDWARE, data);
      return signature != null ? signature : rsa.apply(block);
    };
  }

  /** Like the JDK, it also takes the encoding that leaves out the hash's NULL parameters. */
  @Override
  protected Verifier verifier(PublicKey key) throws InvalidKeyException {
    RsaOperation rsa = checked(RsaOperation.ofPublic(key));
    return (digest, signature) -> {
      if (hash == null && signature.length < rsa.length()) {
        return false; // The JDK throws for a wrong length only when there is a hash.
      }
      byte[] block = rsa.open(signature);
      return Arrays.equals(block, encode(digestInfo(digest, true), rsa))
          || Arrays.equals(block, encode(digestInfo(digest, false), rsa));
    };
  }

  private RsaOperation checked(RsaOperation rsa) throws InvalidKeyException {
    rsa.kind().requireUnrestricted();
    if (hash != null
        && digestInfo(new byte[hash.length()], true).length
            > Pkcs1Padding.SIGNATURE.capacity(rsa.length())) {
      throw new InvalidKeyException(
          "A key of " + rsa.bits() + " bits is too small for " + hash.standardName());
    }
    return rsa;
  }

  private byte[] digestInfo(byte[] digest, boolean withNull) {
    if (hash == null) {
      return digest;
    }
    String oid = HashNames.of(hash).oid();
    return Der.sequence(
        (withNull ? AlgorithmId.withNull(oid) : new AlgorithmId(oid)).encode(),
        Der.octetString(digest));
  }

  private byte[] encode(byte[] data, RsaOperation rsa) throws BadInputException {
    int capacity = Pkcs1Padding.SIGNATURE.capacity(rsa.length());
    if (data.length > capacity) {
      throw new BadInputException(
          "This key signs at most " + capacity + " bytes, not " + data.length);
    }
    return Pkcs1Padding.SIGNATURE.pad(data, rsa.length(), bytes -> random().nextBytes(bytes));
  }
}
