package dev.isochron.spi.agreement;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Secrets;
import dev.isochron.spi.key.DerivedKey;
import java.security.InvalidAlgorithmParameterException;
import java.security.InvalidKeyException;
import java.security.Key;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.security.spec.AlgorithmParameterSpec;
import javax.crypto.KeyAgreementSpi;
import javax.crypto.SecretKey;
import javax.crypto.ShortBufferException;
import org.jspecify.annotations.Nullable;

/** The states of a two-party KeyAgreement. Subclasses compute the secret. */
public abstract class AgreementAdapter extends KeyAgreementSpi {
  /** A private key, ready to meet a peer's. */
  protected interface Party {
    byte[] agree(Key peer) throws InvalidKeyException, BadInputException;
  }

  private @Nullable Party party;
  private byte @Nullable [] secret;

  protected AgreementAdapter() {}

  protected abstract Party party(Key privateKey) throws InvalidKeyException;

  /** Whether parameters given beside the key do no more than repeat its own. */
  protected abstract boolean describes(AlgorithmParameterSpec parameters, Key privateKey)
      throws InvalidKeyException;

  @Override
  protected final void engineInit(Key key, @Nullable SecureRandom random)
      throws InvalidKeyException {
    party = null;
    if (secret != null) {
      Secrets.wipe(takeSecret());
    }
    party = party(key);
  }

  @Override
  protected final void engineInit(
      Key key, @Nullable AlgorithmParameterSpec parameters, @Nullable SecureRandom random)
      throws InvalidKeyException, InvalidAlgorithmParameterException {
    engineInit(key, random);
    if (parameters != null && !describes(parameters, key)) {
      party = null;
      throw new InvalidAlgorithmParameterException(
          "Key agreement takes no parameters but those of its key");
    }
  }

  @Override
  protected final @Nullable Key engineDoPhase(Key peer, boolean lastPhase)
      throws InvalidKeyException {
    if (party == null) {
      throw new IllegalStateException("The key agreement has not been initialized");
    }
    if (!lastPhase || secret != null) {
      throw new IllegalStateException(
          "This key agreement has two parties, and so one phase, the last");
    }
    try {
      secret = party.agree(peer);
    } catch (BadInputException e) {
      throw new InvalidKeyException(e.getMessage(), e);
    }
    return null;
  }

  @Override
  protected final byte[] engineGenerateSecret() {
    return takeSecret();
  }

  @Override
  protected final int engineGenerateSecret(byte[] out, int offset) throws ShortBufferException {
    if (secret != null && (offset < 0 || secret.length > out.length - offset)) {
      throw new ShortBufferException("The secret needs " + secret.length + " bytes");
    }
    byte[] taken = takeSecret();
    System.arraycopy(taken, 0, out, offset, taken.length);
    Secrets.wipe(taken);
    return taken.length;
  }

  @Override
  protected final SecretKey engineGenerateSecret(@Nullable String algorithm)
      throws NoSuchAlgorithmException {
    if (algorithm == null
        || !(algorithm.equalsIgnoreCase("TlsPremasterSecret")
            || algorithm.equalsIgnoreCase("Generic"))) {
      throw new NoSuchAlgorithmException(
          "A shared secret is a TlsPremasterSecret or Generic key; derive a key for "
              + algorithm
              + " from it");
    }
    return new DerivedKey(takeSecret(), algorithm);
  }

  private byte[] takeSecret() {
    byte[] taken = secret;
    if (taken == null) {
      throw new IllegalStateException("There is no secret before doPhase");
    }
    secret = null;
    return taken;
  }
}
