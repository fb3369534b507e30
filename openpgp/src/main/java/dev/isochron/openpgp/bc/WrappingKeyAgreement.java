package dev.isochron.openpgp.bc;

import static java.util.Objects.requireNonNull;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Secrets;
import dev.isochron.engine.hash.HashAlgorithm;
import dev.isochron.engine.kdf.Hkdf;
import java.security.InvalidKeyException;
import java.security.Key;
import java.security.NoSuchAlgorithmException;
import java.security.ProviderException;
import java.security.SecureRandom;
import java.security.spec.AlgorithmParameterSpec;
import javax.crypto.KeyAgreement;
import javax.crypto.KeyAgreementSpi;
import javax.crypto.SecretKey;
import javax.crypto.spec.SecretKeySpec;
import org.bouncycastle.jcajce.spec.HybridValueParameterSpec;
import org.bouncycastle.jcajce.spec.UserKeyingMaterialSpec;
import org.jspecify.annotations.Nullable;

/**
 * Diffie–Hellman, and then the derivation of the key that wraps a session key: by HKDF for X25519
 * and X448 (RFC 9580 §5.1.6), and by one hash for ECDH (§11.4). The private key may be on a card.
 */
final class WrappingKeyAgreement extends KeyAgreementSpi {
  private final String algorithm;
  private final HashAlgorithm hash;
  private @Nullable KeyAgreement agreement;
  private @Nullable AlgorithmParameterSpec context;

  WrappingKeyAgreement(String algorithm, HashAlgorithm hash) {
    this.algorithm = algorithm;
    this.hash = hash;
  }

  @Override
  protected void engineInit(Key key, SecureRandom random) throws InvalidKeyException {
    throw new InvalidKeyException("This agreement needs the context of its derivation");
  }

  @Override
  protected void engineInit(Key key, AlgorithmParameterSpec parameters, SecureRandom random)
      throws InvalidKeyException {
    try {
      agreement = KeyAgreement.getInstance(algorithm, BcNames.ISOCHRON);
    } catch (NoSuchAlgorithmException e) {
      throw new ProviderException(e);
    }
    agreement.init(key);
    context = parameters;
  }

  @Override
  protected @Nullable Key engineDoPhase(Key peer, boolean last) throws InvalidKeyException {
    return requireNonNull(agreement).doPhase(peer, last);
  }

  /** Takes the OID of an AES or Camellia key wrap. */
  @Override
  protected SecretKey engineGenerateSecret(String wrap)
      throws NoSuchAlgorithmException, InvalidKeyException {
    int length =
        switch (wrap) {
          case "2.16.840.1.101.3.4.1.5", "1.2.392.200011.61.1.1.3.2" -> 16;
          case "2.16.840.1.101.3.4.1.25", "1.2.392.200011.61.1.1.3.3" -> 24;
          case "2.16.840.1.101.3.4.1.45", "1.2.392.200011.61.1.1.3.4" -> 32;
          default -> throw new NoSuchAlgorithmException("There is no key wrap " + wrap);
        };
    byte[] derived = derive(requireNonNull(agreement).generateSecret());
    SecretKey key =
        new SecretKeySpec(derived, 0, length, wrap.startsWith("2.") ? "AES" : "Camellia");
    Secrets.wipe(derived);
    return key;
  }

  /** Wipes the shared secret. */
  private byte[] derive(byte[] shared) throws InvalidKeyException {
    byte[] material = Bytes.EMPTY;
    try {
      if (context instanceof HybridValueParameterSpec publicKeys) {
        material = Bytes.concat(publicKeys.getT(), shared);
        return new Hkdf(hash)
            .derive(Bytes.EMPTY, material, info(publicKeys.getBaseParameterSpec()), hash.length());
      }
      return hash.hash(new byte[] {0, 0, 0, 1}, shared, info(requireNonNull(context)));
    } catch (BadInputException e) {
      throw new InvalidKeyException(e.getMessage(), e);
    } finally {
      Secrets.wipe(shared, material);
    }
  }

  private static byte[] info(AlgorithmParameterSpec context) {
    return ((UserKeyingMaterialSpec) context).getUserKeyingMaterial();
  }

  @Override
  protected byte[] engineGenerateSecret() {
    throw new IllegalStateException("This agreement gives only a wrapping key");
  }

  @Override
  protected int engineGenerateSecret(byte[] out, int offset) {
    return engineGenerateSecret().length;
  }
}
