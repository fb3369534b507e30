package dev.isochron.openpgp.bc;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.openpgp.base.RefusedException;
import dev.isochron.spi.platform.Randomness;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.Provider;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.Date;
import java.util.HexFormat;
import java.util.Set;
import org.bouncycastle.bcpg.HashAlgorithmTags;
import org.bouncycastle.bcpg.SignatureSubpacketTags;
import org.bouncycastle.bcpg.SymmetricKeyAlgorithmTags;
import org.bouncycastle.openpgp.PGPException;
import org.bouncycastle.openpgp.PGPPublicKey;
import org.bouncycastle.openpgp.PGPSignatureGenerator;
import org.bouncycastle.openpgp.PGPSignatureSubpacketGenerator;
import org.bouncycastle.openpgp.PGPUtil;
import org.bouncycastle.openpgp.api.jcajce.JcaOpenPGPImplementation;
import org.bouncycastle.openpgp.operator.KeyFingerPrintCalculator;
import org.bouncycastle.openpgp.operator.jcajce.JcaPGPKeyConverter;
import org.bouncycastle.openpgp.operator.jcajce.JcaPGPPrivateKey;

/** Bouncy Castle's OpenPGP operators, with Isochron doing their cryptography. */
public final class Bcpg {
  public static final Provider PROVIDER = new BcNames();
  public static final SecureRandom RANDOM = Randomness.or(null);
  public static final JcaOpenPGPImplementation OPERATORS =
      new JcaOpenPGPImplementation(PROVIDER, RANDOM);
  public static final KeyFingerPrintCalculator FINGERPRINTS = OPERATORS.keyFingerPrintCalculator();
  public static final JcaPGPKeyConverter KEYS = new JcaPGPKeyConverter().setProvider(PROVIDER);

  /** The hash of every signature that is made here. */
  public static final int HASH = HashAlgorithmTags.SHA512;

  private Bcpg() {}

  /** Work that calls bcpg. */
  public interface Work<T> {
    T run() throws IOException, PGPException, GeneralSecurityException, BadInputException;
  }

  /**
   * Gives each failure one type and a cause in words. Bad input makes bcpg throw almost anything.
   */
  public static <T> T attempt(String task, Work<T> work) throws IOException {
    try {
      return work.run();
    } catch (RefusedException | FileSystemException e) {
      throw e;
    } catch (IOException
        | PGPException
        | GeneralSecurityException
        | BadInputException
        | RuntimeException e) {
      throw new RefusedException("Cannot " + task + ": " + reason(e), e);
    }
  }

  private static String reason(Throwable failure) {
    String reason = "the data is damaged";
    for (Throwable e = failure; e != null; e = e.getCause()) {
      if (e instanceof EOFException) {
        return "the data is cut short";
      }
      if (e instanceof RefusedException || e instanceof BadInputException) {
        return "" + e.getMessage();
      }
      if (e.getMessage() != null
          && !(e instanceof IndexOutOfBoundsException
              || e instanceof NullPointerException
              || e instanceof ClassCastException)) {
        reason = e.getMessage();
      }
    }
    return reason;
  }

  public static String fingerprint(PGPPublicKey key) {
    return HexFormat.of().withUpperCase().formatHex(key.getFingerprint());
  }

  /** Starts a signature. The key may be on a card. */
  public static PGPSignatureGenerator signer(
      int type,
      PGPPublicKey key,
      PrivateKey secret,
      Instant when,
      PGPSignatureSubpacketGenerator hashed)
      throws PGPException {
    PGPSignatureGenerator signer =
        new PGPSignatureGenerator(OPERATORS.pgpContentSignerBuilder(key.getAlgorithm(), HASH), key);
    signer.init(type, new JcaPGPPrivateKey(key, secret));
    hashed.removePacketsOfType(SignatureSubpacketTags.CREATION_TIME);
    hashed.removePacketsOfType(SignatureSubpacketTags.ISSUER_FINGERPRINT);
    hashed.setSignatureCreationTime(false, Date.from(when));
    hashed.setIssuerFingerprint(false, key);
    signer.setHashedSubpackets(hashed.generate());
    return signer;
  }

  /** Refuses a cipher that Isochron lacks, or has only on request. */
  public static void requireCipher(int algorithm, String what) throws RefusedException {
    boolean legacy =
        Set.of(
                SymmetricKeyAlgorithmTags.TRIPLE_DES,
                SymmetricKeyAlgorithmTags.CAST5,
                SymmetricKeyAlgorithmTags.BLOWFISH,
                SymmetricKeyAlgorithmTags.TWOFISH)
            .contains(algorithm);
    if (!legacy
        && (algorithm < SymmetricKeyAlgorithmTags.AES_128
            || algorithm > SymmetricKeyAlgorithmTags.CAMELLIA_256)) {
      throw new RefusedException(
          what + " uses cipher number " + algorithm + ", which Isochron does not have");
    }
    String name = PGPUtil.getSymmetricCipherName(algorithm);
    if (PROVIDER.getService("Cipher", name) == null) {
      throw new RefusedException(what + " uses " + name + ", which needs -Disochron.legacy=true");
    }
  }
}
