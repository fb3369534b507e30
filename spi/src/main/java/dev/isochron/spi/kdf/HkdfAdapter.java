package dev.isochron.spi.kdf;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Secrets;
import dev.isochron.engine.hash.HashAlgorithm;
import dev.isochron.engine.kdf.Hkdf;
import dev.isochron.spi.key.DerivedKey;
import dev.isochron.spi.params.Lengths;
import dev.isochron.spi.secretkey.SecretKeyRule;
import java.security.InvalidAlgorithmParameterException;
import java.security.InvalidKeyException;
import java.security.NoSuchAlgorithmException;
import java.security.ProviderException;
import java.security.spec.AlgorithmParameterSpec;
import java.util.List;
import java.util.Objects;
import javax.crypto.KDFParameters;
import javax.crypto.KDFSpi;
import javax.crypto.SecretKey;
import javax.crypto.spec.HKDFParameterSpec;

/** KDF for HKDF. This class is loaded only where the JDK has that API. */
@SuppressWarnings("NullAway") // The API has null for "no parameters".
public final class HkdfAdapter extends KDFSpi {
  private final Hkdf hkdf;

  private HkdfAdapter(HashAlgorithm hash) throws InvalidAlgorithmParameterException {
    super(null);
    hkdf = new Hkdf(hash);
  }

  public static Object create(HashAlgorithm hash) {
    try {
      return new HkdfAdapter(hash);
    } catch (InvalidAlgorithmParameterException e) {
      throw new ProviderException("KDFSpi refused to have no parameters", e);
    }
  }

  @Override
  protected KDFParameters engineGetParameters() {
    return null;
  }

  @Override
  protected SecretKey engineDeriveKey(String algorithm, AlgorithmParameterSpec spec)
      throws InvalidAlgorithmParameterException, NoSuchAlgorithmException {
    if (algorithm.isEmpty()) {
      throw new NoSuchAlgorithmException("The key's algorithm must not be empty");
    }
    return new DerivedKey(engineDeriveData(spec), algorithm);
  }

  @Override
  protected byte[] engineDeriveData(AlgorithmParameterSpec spec)
      throws InvalidAlgorithmParameterException {
    byte[] key = Bytes.EMPTY;
    try {
      if (spec instanceof HKDFParameterSpec.Extract extract) {
        return extract(extract.salts(), extract.ikms());
      }
      if (spec instanceof HKDFParameterSpec.Expand expand) {
        key =
            new SecretKeyRule("HKDF-Expand", Lengths.atLeast(hkdf.hash().length()))
                .bytesOf(expand.prk());
        return hkdf.expand(
            key, Objects.requireNonNullElse(expand.info(), Bytes.EMPTY), expand.length());
      }
      if (spec instanceof HKDFParameterSpec.ExtractThenExpand both) {
        key = extract(both.salts(), both.ikms());
        return hkdf.expand(
            key, Objects.requireNonNullElse(both.info(), Bytes.EMPTY), both.length());
      }
    } catch (BadInputException | InvalidKeyException e) {
      throw new InvalidAlgorithmParameterException(e.getMessage(), e);
    } finally {
      Secrets.wipe(key);
    }
    throw new InvalidAlgorithmParameterException("HKDF takes an HKDFParameterSpec");
  }

  private byte[] extract(List<SecretKey> salts, List<SecretKey> keys) throws InvalidKeyException {
    byte[] salt = concatenate(salts);
    byte[] keyMaterial = concatenate(keys);
    byte[] key = hkdf.extract(salt, keyMaterial);
    Secrets.wipe(salt, keyMaterial);
    return key;
  }

  private static byte[] concatenate(List<SecretKey> keys) throws InvalidKeyException {
    byte[][] parts = new byte[keys.size()][];
    for (int i = 0; i < parts.length; i++) {
      parts[i] = SecretKeyRule.HMAC.bytesOf(keys.get(i));
    }
    byte[] whole = Bytes.concat(parts);
    Secrets.wipe(parts);
    return whole;
  }
}
