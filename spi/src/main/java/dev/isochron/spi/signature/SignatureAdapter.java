package dev.isochron.spi.signature;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.HeldBytes;
import dev.isochron.engine.hash.Digest;
import dev.isochron.spi.platform.Randomness;
import java.nio.ByteBuffer;
import java.security.AlgorithmParameters;
import java.security.InvalidAlgorithmParameterException;
import java.security.InvalidKeyException;
import java.security.InvalidParameterException;
import java.security.PrivateKey;
import java.security.ProviderException;
import java.security.PublicKey;
import java.security.SecureRandom;
import java.security.SignatureException;
import java.security.SignatureSpi;
import java.security.spec.AlgorithmParameterSpec;
import org.jspecify.annotations.Nullable;

/** What every Signature shares: a key in one of two roles, and a message that ends each time. */
public abstract class SignatureAdapter extends SignatureSpi {
  /** A private key, ready to sign what {@link #endMessage} gives. */
  protected interface Signer {
    byte[] sign(byte[] message) throws BadInputException, SignatureException;
  }

  /** A public key, ready to verify. It throws for what is not even shaped like a signature. */
  protected interface Verifier {
    boolean verify(byte[] message, byte[] signature) throws BadInputException;
  }

  private final HeldBytes held = new HeldBytes();
  private final byte[] oneByte = new byte[1];
  private @Nullable Digest digest;
  private @Nullable Signer signer;
  private @Nullable Verifier verifier;

  private boolean inMessage;

  protected SignatureAdapter() {}

  protected abstract Signer signer(PrivateKey key) throws InvalidKeyException;

  protected abstract Verifier verifier(PublicKey key) throws InvalidKeyException;

  /** Takes parameters between messages. This default takes none. */
  protected void setParameters(@Nullable AlgorithmParameterSpec parameters)
      throws InvalidAlgorithmParameterException {
    if (parameters != null) {
      throw new InvalidAlgorithmParameterException("This signature takes no parameters");
    }
  }

  /** Sends messages through a digest from now on; with null, they are held whole. */
  protected final void hashWith(@Nullable Digest digest) {
    this.digest = digest;
  }

  /** Refuses to take a message while something is missing. This default misses nothing. */
  protected void checkReady() throws SignatureException {}

  /** The source given to {@code initSign}, else the platform's. */
  protected final SecureRandom random() {
    return Randomness.or(appRandom);
  }

  @Override
  protected final void engineInitSign(PrivateKey key) throws InvalidKeyException {
    engineInitSign(key, null);
  }

  @Override
  protected final void engineInitSign(PrivateKey key, @Nullable SecureRandom random)
      throws InvalidKeyException {
    forget();
    appRandom = random;
    signer = signer(key);
  }

  @Override
  protected final void engineInitVerify(PublicKey key) throws InvalidKeyException {
    forget();
    verifier = verifier(key);
  }

  private void forget() {
    signer = null;

    verifier = null;
    inMessage = false;
    held.clear();
    if (digest != null) {
      digest.reset();
    }
  }

  @Override
  protected final void engineSetParameter(@Nullable AlgorithmParameterSpec parameters)
      throws InvalidAlgorithmParameterException {
    if (inMessage && parameters != null) {
      throw new InvalidAlgorithmParameterException(
          "Parameters cannot change in the middle of a message");
    }
    setParameters(parameters);
  }

  @Override
  protected @Nullable AlgorithmParameters engineGetParameters() {
    return null;
  }

  @Override
  protected final void engineUpdate(byte b) throws SignatureException {
    oneByte[0] = b;
    engineUpdate(oneByte, 0, 1);
  }

  @Override
  protected final void engineUpdate(byte[] in, int offset, int length) throws SignatureException {
    checkReady();
    inMessage = true;
    if (digest != null) {
      digest.update(in, offset, length);
    } else if (length > Bytes.MAX_ARRAY - held.length()) {
      throw new SignatureException(
          "This signature holds its message in memory, which limits it to "
              + Bytes.MAX_ARRAY
              + " bytes");
    } else {
      held.append(ByteBuffer.wrap(in, offset, length));
    }
  }

  /** The message, or its digest. */
  private byte[] endMessage() throws SignatureException {
    checkReady();
    inMessage = false;
    return digest != null ? digest.finish() : held.take();
  }

  @Override
  protected final byte[] engineSign() throws SignatureException {
    if (signer == null) {
      throw new SignatureException("The signature has no private key: initSign failed");
    }
    try {
      return signer.sign(endMessage());
    } catch (BadInputException | IllegalStateException | ProviderException e) {
      throw new SignatureException(e.getMessage(), e);
    }
  }

  @Override
  protected final boolean engineVerify(byte @Nullable [] signature) throws SignatureException {
    byte[] message = endMessage();
    if (verifier == null || signature == null) {
      throw new SignatureException(
          verifier == null
              ? "The signature has no public key: initVerify failed"
              : "The signature is null");
    }
    try {
      return verifier.verify(message, signature);
    } catch (BadInputException e) {
      throw new SignatureException(e.getMessage(), e);
    }
  }

  @Override
  @Deprecated
  protected final void engineSetParameter(String name, Object value) {
    throw new InvalidParameterException("Use setParameter(AlgorithmParameterSpec)");
  }

  @Override
  @Deprecated
  protected final Object engineGetParameter(String name) {
    throw new InvalidParameterException("Use getParameters()");
  }
}
