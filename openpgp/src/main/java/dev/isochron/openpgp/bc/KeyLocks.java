package dev.isochron.openpgp.bc;

import static java.util.Objects.requireNonNull;

import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Secrets;
import dev.isochron.engine.core.Utf8;
import dev.isochron.engine.hash.HashAlgorithm;
import dev.isochron.engine.kdf.StringToKey;
import dev.isochron.spi.platform.Randomness;
import java.security.PrivateKey;
import java.util.Map;
import javax.crypto.BadPaddingException;
import org.bouncycastle.bcpg.AEADAlgorithmTags;
import org.bouncycastle.bcpg.HashAlgorithmTags;
import org.bouncycastle.bcpg.PublicKeyPacket;
import org.bouncycastle.bcpg.S2K;
import org.bouncycastle.bcpg.SecretKeyPacket;
import org.bouncycastle.bcpg.SecretSubkeyPacket;
import org.bouncycastle.bcpg.SymmetricKeyAlgorithmTags;
import org.bouncycastle.bcpg.SymmetricKeyUtils;
import org.bouncycastle.openpgp.PGPException;
import org.bouncycastle.openpgp.PGPPrivateKey;
import org.bouncycastle.openpgp.PGPPublicKey;
import org.bouncycastle.openpgp.PGPSecretKey;
import org.bouncycastle.openpgp.operator.PBESecretKeyDecryptor;
import org.bouncycastle.openpgp.operator.PBESecretKeyEncryptor;
import org.bouncycastle.openpgp.operator.jcajce.JcaAEADSecretKeyEncryptorBuilder;
import org.bouncycastle.openpgp.operator.jcajce.JcePBESecretKeyEncryptorBuilder;
import org.jspecify.annotations.Nullable;

/**
 * The password protection of secret keys. bcpg would feed the iterated S2K's 62 MiB to a digest a
 * few bytes at a time; the engine takes it in blocks.
 */
public final class KeyLocks {
  /** RFC 9580 §3.7.1.3's largest count. */
  private static final int S2K_COUNT = 0xff;

  private static final int CIPHER = SymmetricKeyAlgorithmTags.AES_256;

  private static final Map<Integer, HashAlgorithm> HASHES =
      Map.of(
          HashAlgorithmTags.SHA1,
          HashAlgorithm.SHA_1,
          HashAlgorithmTags.SHA256,
          HashAlgorithm.SHA_256,
          HashAlgorithmTags.SHA512,
          HashAlgorithm.SHA_512);

  private KeyLocks() {}

  /**
   * Under AES-256: with Argon2 and OCB for version 6, else as GnuPG reads. Empty is no password.
   */
  public static PGPSecretKey lock(PGPPublicKey key, PrivateKey secret, char[] password)
      throws PGPException {
    PGPPrivateKey plain = Bcpg.KEYS.getPGPPrivateKey(key, secret);
    if (password.length == 0) {
      return new PGPSecretKey(plain, key, null, key.isMasterKey(), null);
    }
    byte[] material = plain.getPrivateKeyDataPacket().getEncoded();
    try {
      return key.getVersion() == 6
          ? lockWithOcb(key, material, password)
          : lockWithCfb(key, material, password);
    } finally {
      Secrets.wipe(material);
    }
  }

  /**
   * Not by PGPSecretKey's constructor: that adds a checksum, which §5.5.3 leaves out under AEAD.
   */
  private static PGPSecretKey lockWithOcb(PGPPublicKey key, byte[] material, char[] password)
      throws PGPException {
    PBESecretKeyEncryptor cipher =
        new JcaAEADSecretKeyEncryptorBuilder(
                AEADAlgorithmTags.OCB, CIPHER, S2K.Argon2Params.memoryConstrainedParameters())
            .setProvider(Bcpg.PROVIDER)
            .build(password, key.getPublicKeyPacket());
    byte[] sealed =
        cipher.encryptKeyData(Bytes.EMPTY, material, 0, material.length); // It derives its own key.
    return packet(key, SecretKeyPacket.USAGE_AEAD, cipher.getS2K(), cipher, sealed);
  }

  private static PGPSecretKey lockWithCfb(PGPPublicKey key, byte[] material, char[] password)
      throws PGPException {
    S2K s2k =
        S2K.saltedAndIteratedS2K(
            HashAlgorithmTags.SHA256, Randomness.bytes(Bcpg.RANDOM, 8), S2K_COUNT);
    PBESecretKeyEncryptor cipher =
        new JcePBESecretKeyEncryptorBuilder(CIPHER, DataCiphers.sha1())
            .setProvider(Bcpg.PROVIDER)
            .build(password);
    byte[] derived = derive(HashAlgorithm.SHA_256, s2k, password, CIPHER);
    byte[] checked = Bytes.concat(material, HashAlgorithm.SHA_1.hash(material));
    try {
      return packet(
          key,
          SecretKeyPacket.USAGE_SHA1,
          s2k,
          cipher,
          cipher.encryptKeyData(derived, checked, 0, checked.length));
    } finally {
      Secrets.wipe(derived, checked);
    }
  }

  private static PGPSecretKey packet(
      PGPPublicKey key, int usage, S2K s2k, PBESecretKeyEncryptor cipher, byte[] sealed) {
    PublicKeyPacket packet = key.getPublicKeyPacket();
    return new PGPSecretKey(
        key.isMasterKey()
            ? new SecretKeyPacket(
                packet, CIPHER, cipher.getAeadAlgorithm(), usage, s2k, cipher.getCipherIV(), sealed)
            : new SecretSubkeyPacket(
                packet,
                CIPHER,
                cipher.getAeadAlgorithm(),
                usage,
                s2k,
                cipher.getCipherIV(),
                sealed),
        key);
  }

  /** Null for a wrong password. A cost over the limit is something else. */
  public static @Nullable PGPPrivateKey unlock(PGPSecretKey locked, char[] password)
      throws PGPException {
    try {
      return locked.extractPrivateKey(new Opener(password));
    } catch (PGPException e) {
      if (e.getCause() instanceof BadPaddingException
          || String.valueOf(e.getMessage()).startsWith("checksum mismatch")) {
        return null;
      }
      throw e;
    }
  }

  private static byte[] derive(HashAlgorithm hash, S2K s2k, char[] password, int cipher) {
    byte[] encoded = Utf8.encode(password);
    byte[] key =
        StringToKey.derive(
            hash,
            encoded,
            s2k.getIV(),
            (int) s2k.getIterationCount(),
            SymmetricKeyUtils.getKeyLengthInOctets(cipher));
    Secrets.wipe(encoded);
    return key;
  }

  private static final class Opener extends PBESecretKeyDecryptor {
    private final char[] password;
    private final PBESecretKeyDecryptor usual;

    Opener(char[] password) throws PGPException {
      super(password, Bcpg.OPERATORS.pgpDigestCalculatorProvider());
      this.password = password;
      usual = Bcpg.OPERATORS.pbeSecretKeyDecryptorBuilderProvider().provide().build(password);
    }

    @Override
    public byte[] makeKeyFromPassPhrase(int cipher, @Nullable S2K s2k) throws PGPException {
      HashAlgorithm hash =
          s2k != null && s2k.getType() == S2K.SALTED_AND_ITERATED
              ? HASHES.get(s2k.getHashAlgorithm())
              : null;
      return hash == null
          ? usual.makeKeyFromPassPhrase(cipher, s2k)
          : derive(hash, requireNonNull(s2k), password, cipher);
    }

    @Override
    public byte[] recoverKeyData(
        int cipher, byte[] key, byte[] iv, byte[] data, int offset, int length)
        throws PGPException {
      return usual.recoverKeyData(cipher, key, iv, data, offset, length);
    }

    @Override
    public byte[] recoverKeyData(
        int cipher,
        int aead,
        byte[] key,
        byte[] iv,
        int tag,
        int version,
        byte[] data,
        byte[] publicKey)
        throws PGPException {
      return usual.recoverKeyData(cipher, aead, key, iv, tag, version, data, publicKey);
    }
  }
}
