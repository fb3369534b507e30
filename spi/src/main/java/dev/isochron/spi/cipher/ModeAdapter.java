package dev.isochron.spi.cipher;

import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.MessageCipher;
import dev.isochron.spi.hardware.HardwareKey;
import dev.isochron.spi.params.ParametersAdapter;
import dev.isochron.spi.platform.Randomness;
import java.security.AlgorithmParameters;
import java.security.InvalidAlgorithmParameterException;
import java.security.InvalidKeyException;
import java.security.Key;
import java.security.Provider;
import java.security.SecureRandom;
import java.security.spec.AlgorithmParameterSpec;
import java.util.List;
import javax.crypto.spec.IvParameterSpec;
import org.jspecify.annotations.Nullable;

/** Cipher for any {@link ModeScheme}. After {@code doFinal} it starts again from the same IV. */
final class ModeAdapter extends CipherAdapter {
  private final ModeScheme scheme;
  private final KeyMemory<ModeScheme.Keyed> keys;
  private byte[] iv = Bytes.EMPTY;

  ModeAdapter(Provider provider, ModeScheme scheme) {
    super(provider);
    this.scheme = scheme;
    keys = new KeyMemory<>(scheme.factory());
  }

  @Override
  protected MessageCipher start(
      boolean encrypt,
      Key key,
      @Nullable AlgorithmParameterSpec parameters,
      @Nullable SecureRandom random)
      throws InvalidKeyException, InvalidAlgorithmParameterException {
    HardwareKey hardware = scheme.keys().inHardware(key);
    ModeScheme.OnHardware onHardware = scheme.onHardware();
    ModeScheme.Starter starter =
        hardware != null && onHardware != null
            ? onHardware.prepare(hardware, encrypt)
            : keys.use(scheme.keys().bytesOf(key)).starter;
    byte[] standard = scheme.standardIv();
    if (parameters == null && (encrypt || standard != null)) {
      iv = standard != null ? standard : Randomness.bytes(random, scheme.ivs().most());
    } else if (scheme.ivs().most() == 0) {
      throw new InvalidAlgorithmParameterException("This mode takes no IV");
    } else if (parameters instanceof IvParameterSpec given
        && scheme.ivs().allows(given.getIV().length)) {
      iv = given.getIV();
    } else {
      throw new InvalidAlgorithmParameterException(
          "This mode needs an IvParameterSpec of " + scheme.ivs().inBytes());
    }
    return starter.start(encrypt, iv.clone());
  }

  @Override
  protected List<Class<? extends AlgorithmParameterSpec>> parameterTypes() {
    return List.of(IvParameterSpec.class);
  }

  @Override
  protected int engineGetBlockSize() {
    return scheme.blockSize();
  }

  @Override
  protected byte @Nullable [] engineGetIV() {
    return iv.length == 0 ? null : iv.clone();
  }

  /** Before init, a random IV, as in the JDK. */
  @Override
  protected @Nullable AlgorithmParameters engineGetParameters() {
    if (iv.length == 0 && scheme.standardIv() != null) {
      return null;
    }
    return ParametersAdapter.wrap(
        provider,
        scheme.parameters(),
        new IvParameterSpec(iv.length > 0 ? iv : Randomness.bytes(null, scheme.ivs().most())));
  }
}
