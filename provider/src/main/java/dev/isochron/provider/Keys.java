package dev.isochron.provider;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.spi.anykey.AnyKey;
import dev.isochron.spi.edwards.EdDsaKeys;
import dev.isochron.spi.keypair.NamedFamily;
import java.security.InvalidKeyException;
import java.security.KeyPair;
import java.security.NoSuchAlgorithmException;
import java.security.PrivateKey;
import java.security.PublicKey;

/** Operations on keys for which the JCA has no name. */
public final class Keys {
  private Keys() {}

  /**
   * Makes the key pair that a standard's own key generation makes of the given random bytes.
   *
   * @param algorithm Ed25519, X25519 or ML-DSA-44, -65 or -87 (a seed of 32 bytes); X448 (56);
   *     Ed448 (57); or ML-KEM-512, -768 or -1024 (64)
   * @param seed secret, uniformly random bytes, which are copied
   * @return the pair
   * @throws NoSuchAlgorithmException for any other algorithm
   * @throws InvalidKeyException if the seed has the wrong length
   */
  public static KeyPair fromSeed(String algorithm, byte[] seed)
      throws NoSuchAlgorithmException, InvalidKeyException {
    NamedFamily<?, ?, ?> family =
        AnyKey.NAMED.stream()
            .filter(candidate -> candidate.hasName(algorithm))
            .findFirst()
            .orElseThrow(
                () ->
                    new NoSuchAlgorithmException(
                        algorithm
                            + " has no seeds; name an EdDSA, XDH, ML-DSA or ML-KEM parameter set"));
    try {
      return family.pairFromSeed(algorithm, seed);
    } catch (BadInputException e) {
      throw new InvalidKeyException(e.getMessage(), e);
    }
  }

  /**
   * Converts a public key by the map of RFC 7748 §4.1.
   *
   * @param ed25519 an Ed25519 key of any provider
   * @return the X25519 key that is the same point
   * @throws InvalidKeyException if it is not an Ed25519 key, or not on the curve
   */
  public static PublicKey toX25519(PublicKey ed25519) throws InvalidKeyException {
    return (PublicKey) EdDsaKeys.toX25519(ed25519);
  }

  /**
   * Converts a private key, so that it matches its converted public key.
   *
   * @param ed25519 an Ed25519 key of any provider
   * @return the X25519 key with the same scalar
   * @throws InvalidKeyException if it is not an Ed25519 key, or is opaque
   */
  public static PrivateKey toX25519(PrivateKey ed25519) throws InvalidKeyException {
    return (PrivateKey) EdDsaKeys.toX25519(ed25519);
  }
}
