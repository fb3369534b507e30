package dev.isochron.spi.cipher;

import static javax.crypto.Cipher.ENCRYPT_MODE;
import static javax.crypto.Cipher.WRAP_MODE;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.MessageCipher;
import dev.isochron.engine.core.Secrets;
import dev.isochron.spi.hardware.HardwareKey;
import dev.isochron.spi.hardware.HardwareKeyWrap;
import dev.isochron.spi.params.ParametersAdapter;
import dev.isochron.spi.secretkey.SecretKeyRule;
import java.nio.ByteBuffer;
import java.security.AlgorithmParameters;
import java.security.InvalidAlgorithmParameterException;
import java.security.InvalidKeyException;
import java.security.Key;
import java.security.NoSuchAlgorithmException;
import java.security.Provider;
import java.security.SecureRandom;
import java.security.spec.AlgorithmParameterSpec;
import java.util.Arrays;
import java.util.List;
import javax.crypto.AEADBadTagException;
import javax.crypto.BadPaddingException;
import javax.crypto.CipherSpi;
import javax.crypto.IllegalBlockSizeException;
import javax.crypto.NoSuchPaddingException;
import javax.crypto.ShortBufferException;
import org.jspecify.annotations.Nullable;

/**
 * What every Cipher shares: arrays and buffers in any overlap, room for the output, and wrapping.
 * Subclasses turn a key and parameters into a {@link MessageCipher}.
 */
public abstract class CipherAdapter extends CipherSpi {
  protected final Provider provider;
  private @Nullable MessageCipher cipher;
  private boolean spent;

  protected CipherAdapter(Provider provider) {
    this.provider = provider;
  }

  /** With null parameters, encryption chooses its own. */
  protected abstract MessageCipher start(
      boolean encrypt,
      Key key,
      @Nullable AlgorithmParameterSpec parameters,
      @Nullable SecureRandom random)
      throws InvalidKeyException, InvalidAlgorithmParameterException;

  /** The kinds of spec to ask an AlgorithmParameters for. */
  protected abstract List<Class<? extends AlgorithmParameterSpec>> parameterTypes();

  /** Whether a message, once finished, must be followed by init. */
  protected boolean finishesForGood() {
    return false;
  }

  /** Each transformation is registered whole, so the JCA has no mode to set. */
  @Override
  protected void engineSetMode(String mode) throws NoSuchAlgorithmException {
    throw new NoSuchAlgorithmException("This cipher has no mode " + mode);
  }

  @Override
  protected void engineSetPadding(String padding) throws NoSuchPaddingException {
    throw new NoSuchPaddingException("This cipher has no padding " + padding);
  }

  @Override
  protected int engineGetKeySize(Key key) throws InvalidKeyException {
    byte[] bytes = SecretKeyRule.HMAC.bytesOf(key);
    Secrets.wipe(bytes);
    return 8 * bytes.length;
  }

  @Override
  protected final void engineInit(int mode, Key key, @Nullable SecureRandom random)
      throws InvalidKeyException {
    try {
      engineInit(mode, key, (AlgorithmParameterSpec) null, random);
    } catch (InvalidAlgorithmParameterException e) {
      throw new InvalidKeyException(e.getMessage(), e);
    }
  }

  @Override
  protected final void engineInit(
      int mode, Key key, @Nullable AlgorithmParameters parameters, @Nullable SecureRandom random)
      throws InvalidKeyException, InvalidAlgorithmParameterException {
    cipher = null;
    engineInit(
        mode,
        key,
        parameters == null ? null : ParametersAdapter.unwrap(parameters, parameterTypes()),
        random);
  }

  @Override
  protected final void engineInit(
      int mode, Key key, @Nullable AlgorithmParameterSpec parameters, @Nullable SecureRandom random)
      throws InvalidKeyException, InvalidAlgorithmParameterException {
    cipher = null;
    spent = false;
    cipher = start(mode == ENCRYPT_MODE || mode == WRAP_MODE, key, parameters, random);
  }

  @Override
  protected final int engineGetOutputSize(int inputLength) {
    return (int) Math.min(initialized().finishLength(inputLength), Integer.MAX_VALUE);
  }

  @Override
  protected final void engineUpdateAAD(byte[] data, int offset, int length) {
    ready().associate(ByteBuffer.wrap(data, offset, length));
  }

  @Override
  protected final void engineUpdateAAD(ByteBuffer data) {
    ready().associate(data);
  }

  @Override
  protected final byte[] engineUpdate(byte[] in, int offset, int length) {
    MessageCipher ready = ready();
    byte[] out = allocate(ready.updateLength(length));
    ready.update(view(in, offset, length), ByteBuffer.wrap(out));
    return out;
  }

  @Override
  protected final int engineUpdate(
      byte[] in, int offset, int length, byte @Nullable [] out, int outOffset)
      throws ShortBufferException {
    return engineUpdate(view(in, offset, length), rest(out, outOffset));
  }

  @Override
  protected final int engineUpdate(ByteBuffer in, ByteBuffer out) throws ShortBufferException {
    MessageCipher ready = ready();
    int length = checkRoom(out, ready.updateLength(in.remaining()));
    ByteBuffer source = Overlap.safeSource(in, out, length, ready.worksInPlace());
    ready.update(source, out);
    Overlap.release(source, in);
    return length;
  }

  @Override
  protected final byte[] engineDoFinal(byte @Nullable [] in, int offset, int length)
      throws IllegalBlockSizeException, BadPaddingException {
    ByteBuffer source = view(in, offset, length);
    byte[] out = allocate(ready().finishLength(length));
    ByteBuffer target = ByteBuffer.wrap(out);
    finish(source, target);
    if (!target.hasRemaining()) {
      return out;
    }
    byte[] trimmed = Arrays.copyOf(out, target.position());
    Secrets.wipe(out);
    return trimmed;
  }

  @Override
  protected final int engineDoFinal(
      byte @Nullable [] in, int offset, int length, byte @Nullable [] out, int outOffset)
      throws ShortBufferException, IllegalBlockSizeException, BadPaddingException {
    return engineDoFinal(view(in, offset, length), rest(out, outOffset));
  }

  @Override
  protected final int engineDoFinal(ByteBuffer in, ByteBuffer out)
      throws ShortBufferException, IllegalBlockSizeException, BadPaddingException {
    MessageCipher ready = ready();
    long most = ready.finishLength(in.remaining());
    int length = checkRoom(out, most > out.remaining() ? ready.exactFinishLength(in) : most);
    int start = out.position();
    ByteBuffer source = Overlap.safeSource(in, out, length, ready.worksInPlace());
    try {
      finish(source, out);
    } finally {
      Overlap.release(source, in);
    }
    return out.position() - start;
  }

  private void finish(ByteBuffer in, ByteBuffer out)
      throws IllegalBlockSizeException, BadPaddingException {
    MessageCipher ready = ready();
    spent = finishesForGood();
    try {
      ready.finish(in, out);
    } catch (BadInputException e) {
      switch (e.kind()) {
        case LENGTH -> throw new IllegalBlockSizeException(e.getMessage());
        case TAG -> throw new AEADBadTagException(e.getMessage());
        case PADDING, VALUE, UNSUPPORTED -> throw new BadPaddingException(e.getMessage());
      }
    }
  }

  @Override
  protected byte[] engineWrap(Key key) throws IllegalBlockSizeException, InvalidKeyException {
    if (key instanceof HardwareKey target && ready() instanceof HardwareKeyWrap wrapper) {
      try {
        return wrapper.wrap(target);
      } catch (BadInputException e) {
        throw new InvalidKeyException(e.getMessage(), e);
      }
    }
    byte[] encoded = WrappedKeys.encode(key);
    try {
      return engineDoFinal(encoded, 0, encoded.length);
    } catch (BadPaddingException e) {
      throw new InvalidKeyException("Cannot wrap the key: " + e.getMessage(), e);
    } finally {
      Secrets.wipe(encoded);
    }
  }

  @Override
  protected Key engineUnwrap(byte[] wrapped, String algorithm, int type)
      throws InvalidKeyException, NoSuchAlgorithmException {
    try {
      return WrappedKeys.decode(
          provider, engineDoFinal(wrapped, 0, wrapped.length), algorithm, type);
    } catch (BadPaddingException | IllegalBlockSizeException e) {
      throw new InvalidKeyException("Cannot unwrap the key: " + e.getMessage(), e);
    }
  }

  private MessageCipher ready() {
    if (spent) {
      throw new IllegalStateException(
          "The nonce has been used; init with a new one to encrypt again");
    }
    return initialized();
  }

  private MessageCipher initialized() {
    if (cipher == null) {
      throw new IllegalStateException("The cipher has not been initialized");
    }
    return cipher;
  }

  private static ByteBuffer view(byte @Nullable [] in, int offset, int length) {
    return in == null ? ByteBuffer.wrap(Bytes.EMPTY) : ByteBuffer.wrap(in, offset, length);
  }

  private static ByteBuffer rest(byte @Nullable [] out, int offset) {
    return out == null || offset > out.length
        ? ByteBuffer.wrap(Bytes.EMPTY)
        : ByteBuffer.wrap(out, offset, out.length - offset);
  }

  private static int checkRoom(ByteBuffer out, long needed) throws ShortBufferException {
    if (needed > out.remaining()) {
      throw new ShortBufferException(
          "The output needs " + needed + " bytes, but there is room for " + out.remaining());
    }
    return (int) needed;
  }

  private static byte[] allocate(long length) {
    if (length > Bytes.MAX_ARRAY) {
      throw new IllegalStateException("An output of " + length + " bytes does not fit in an array");
    }
    return new byte[(int) length];
  }
}
