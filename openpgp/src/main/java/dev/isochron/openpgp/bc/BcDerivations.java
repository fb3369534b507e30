package dev.isochron.openpgp.bc;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Secrets;
import dev.isochron.engine.core.Utf8;
import dev.isochron.engine.hash.HashAlgorithm;
import dev.isochron.engine.kdf.Argon2;
import dev.isochron.engine.kdf.Hkdf;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.KeySpec;
import java.util.Objects;
import javax.crypto.SecretKey;
import javax.crypto.SecretKeyFactorySpi;
import javax.crypto.spec.SecretKeySpec;

/** HKDF-SHA256 and Argon2id, from Bouncy Castle's key specs. */
final class BcDerivations extends SecretKeyFactorySpi {
  @Override
  protected SecretKey engineGenerateSecret(KeySpec spec) throws InvalidKeySpecException {
    try {
      byte[] derived =
          spec instanceof org.bouncycastle.jcajce.spec.HKDFParameterSpec hkdf
              ? hkdf(hkdf)
              : argon2((org.bouncycastle.jcajce.spec.Argon2KeySpec) spec);
      SecretKey key = new SecretKeySpec(derived, "Generic");
      Secrets.wipe(derived);
      return key;
    } catch (BadInputException e) {
      throw new InvalidKeySpecException(e.getMessage(), e);
    }
  }

  private static byte[] hkdf(org.bouncycastle.jcajce.spec.HKDFParameterSpec spec)
      throws BadInputException {
    return new Hkdf(HashAlgorithm.SHA_256)
        .derive(
            Objects.requireNonNullElse(spec.getSalt(), Bytes.EMPTY),
            spec.getIKM(),
            spec.getInfo(),
            spec.getOutputLength());
  }

  /** OpenPGP has only Argon2id, with no secret or associated data: RFC 9580 §3.7.1.4. */
  private static byte[] argon2(org.bouncycastle.jcajce.spec.Argon2KeySpec spec)
      throws BadInputException {
    byte[] password = Utf8.encode(spec.getPassword());
    try {
      return new Argon2(
              Argon2.Type.ID, spec.getMemory(), spec.getIterations(), spec.getParallelism())
          .derive(
              password, spec.getSalt(), Bytes.EMPTY, Bytes.EMPTY, spec.getKeyLength() / Byte.SIZE);
    } finally {
      Secrets.wipe(password);
    }
  }

  @Override
  protected KeySpec engineGetKeySpec(SecretKey key, Class<?> type) throws InvalidKeySpecException {
    throw new InvalidKeySpecException("A derived key does not keep its inputs");
  }

  @Override
  protected SecretKey engineTranslateKey(SecretKey key) {
    return key;
  }
}
