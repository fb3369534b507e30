package dev.isochron.openpgp.bc;

import java.io.InputStream;
import java.io.OutputStream;
import org.bouncycastle.bcpg.AEADEncDataPacket;
import org.bouncycastle.bcpg.HashAlgorithmTags;
import org.bouncycastle.bcpg.SymmetricEncIntegrityPacket;
import org.bouncycastle.openpgp.PGPException;
import org.bouncycastle.openpgp.PGPSessionKey;
import org.bouncycastle.openpgp.operator.PGPDataDecryptor;
import org.bouncycastle.openpgp.operator.PGPDataEncryptor;
import org.bouncycastle.openpgp.operator.PGPDigestCalculator;
import org.bouncycastle.openpgp.operator.SessionKeyDataDecryptorFactory;
import org.bouncycastle.openpgp.operator.jcajce.JcePGPDataEncryptorBuilder;

/**
 * The ciphers for a message's data. bcpg would take the SHA-1 of a version 1 packet from whichever
 * provider is first; these take it from Isochron.
 */
public final class DataCiphers {
  private DataCiphers() {}

  public static JcePGPDataEncryptorBuilder encrypting(int algorithm) throws PGPException {
    PGPDigestCalculator sha1 = sha1();
    return new JcePGPDataEncryptorBuilder(algorithm) {
      @Override
      public PGPDataEncryptor build(byte[] key) throws PGPException {
        return new Encryptor(super.build(key), sha1);
      }
    }.setProvider(Bcpg.PROVIDER).setSecureRandom(Bcpg.RANDOM);
  }

  public static SessionKeyDataDecryptorFactory decrypting(PGPSessionKey key) {
    return new Decryptors(Bcpg.OPERATORS.sessionKeyDataDecryptorFactory(key));
  }

  public static PGPDigestCalculator sha1() throws PGPException {
    return Bcpg.OPERATORS.pgpDigestCalculatorProvider().get(HashAlgorithmTags.SHA1);
  }

  private record Encryptor(PGPDataEncryptor cipher, PGPDigestCalculator getIntegrityCalculator)
      implements PGPDataEncryptor {
    @Override
    public OutputStream getOutputStream(OutputStream out) {
      return cipher.getOutputStream(out);
    }

    @Override
    public int getBlockSize() {
      return cipher.getBlockSize();
    }
  }

  private record Decryptor(PGPDataDecryptor cipher, PGPDigestCalculator getIntegrityCalculator)
      implements PGPDataDecryptor {
    @Override
    public InputStream getInputStream(InputStream in) {
      return cipher.getInputStream(in);
    }

    @Override
    public int getBlockSize() {
      return cipher.getBlockSize();
    }
  }

  private record Decryptors(SessionKeyDataDecryptorFactory ciphers)
      implements SessionKeyDataDecryptorFactory {
    @Override
    public PGPSessionKey getSessionKey() {
      return ciphers.getSessionKey();
    }

    @Override
    public PGPDataDecryptor createDataDecryptor(boolean checked, int algorithm, byte[] key)
        throws PGPException {
      return new Decryptor(ciphers.createDataDecryptor(checked, algorithm, key), sha1());
    }

    @Override
    public PGPDataDecryptor createDataDecryptor(AEADEncDataPacket packet, PGPSessionKey key)
        throws PGPException {
      return ciphers.createDataDecryptor(packet, key);
    }

    @Override
    public PGPDataDecryptor createDataDecryptor(
        SymmetricEncIntegrityPacket packet, PGPSessionKey key) throws PGPException {
      return ciphers.createDataDecryptor(packet, key);
    }
  }
}
