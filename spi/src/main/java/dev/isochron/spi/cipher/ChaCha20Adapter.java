package dev.isochron.spi.cipher;

import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.MessageCipher;
import dev.isochron.engine.mode.Mode;
import dev.isochron.engine.mode.StreamFeed;
import dev.isochron.engine.stream.ChaCha20;
import dev.isochron.engine.stream.StreamBackend;
import dev.isochron.spi.platform.Randomness;
import dev.isochron.spi.secretkey.SecretKeyRule;
import java.security.AlgorithmParameters;
import java.security.InvalidAlgorithmParameterException;
import java.security.InvalidKeyException;
import java.security.Key;
import java.security.Provider;
import java.security.SecureRandom;
import java.security.spec.AlgorithmParameterSpec;
import java.util.List;
import javax.crypto.spec.ChaCha20ParameterSpec;
import org.jspecify.annotations.Nullable;

/** Cipher for ChaCha20 without authentication. As in the JDK, it guards its nonce like an AEAD. */
public final class ChaCha20Adapter extends CipherAdapter {
  private final KeyMemory<Mode> keys =
      new KeyMemory<>(key -> StreamBackend.IN_USE.get().chaCha20(key));
  private byte @Nullable [] nonce;
  private boolean encrypting;

  public ChaCha20Adapter(Provider provider) {
    super(provider);
  }

  @Override
  protected MessageCipher start(
      boolean encrypt,
      Key key,
      @Nullable AlgorithmParameterSpec parameters,
      @Nullable SecureRandom random)
      throws InvalidKeyException, InvalidAlgorithmParameterException {
    Mode keyed = keys.use(SecretKeyRule.CHACHA20.bytesOf(key));
    AlgorithmParameterSpec chosen =
        parameters == null && encrypt
            ? new ChaCha20ParameterSpec(Randomness.bytes(random, ChaCha20.NONCE_LENGTH), 1)
            : parameters;
    if (!(chosen instanceof ChaCha20ParameterSpec spec)) {
      throw new InvalidAlgorithmParameterException(
          "ChaCha20 needs its nonce and counter in a ChaCha20ParameterSpec");
    }
    if (encrypt) {
      keys.claim(spec.getNonce(), SecretKeyRule.CHACHA20);
    }
    encrypting = encrypt;
    nonce = spec.getNonce();
    byte[] chain = Bytes.concat(new byte[Integer.BYTES], nonce);
    Bytes.putIntLe(chain, 0, spec.getCounter());
    return new StreamFeed(
        keyed,
        chain,
        ((1L << 32) - Integer.toUnsignedLong(spec.getCounter())) * ChaCha20.BLOCK_LENGTH);
  }

  @Override
  protected boolean finishesForGood() {
    return encrypting;
  }

  @Override
  protected List<Class<? extends AlgorithmParameterSpec>> parameterTypes() {
    return List.of(ChaCha20ParameterSpec.class);
  }

  @Override
  protected int engineGetBlockSize() {
    return 0;
  }

  @Override
  protected byte @Nullable [] engineGetIV() {
    return nonce == null ? null : nonce.clone();
  }

  /** There is no standard encoding of these parameters. */
  @Override
  protected @Nullable AlgorithmParameters engineGetParameters() {
    return null;
  }
}
