package dev.isochron.spi.cipher;

import dev.isochron.engine.aead.Aead;
import dev.isochron.engine.core.MessageCipher;
import dev.isochron.spi.hardware.HardwareAes;
import dev.isochron.spi.hardware.HardwareGcm;
import dev.isochron.spi.hardware.HardwareKey;
import dev.isochron.spi.hardware.Step;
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
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.IvParameterSpec;
import org.jspecify.annotations.Nullable;

/** Cipher for any {@link AeadScheme}. */
public final class AeadAdapter extends CipherAdapter {
  private final AeadScheme scheme;
  private final KeyMemory<Aead> keys;
  private byte @Nullable [] nonce;
  private int tagLength = AeadScheme.LONGEST_TAG;
  private boolean encrypting;

  public AeadAdapter(Provider provider, AeadScheme scheme) {
    super(provider);
    this.scheme = scheme;
    keys = new KeyMemory<>(scheme.factory());
  }

  @Override
  protected MessageCipher start(
      boolean encrypt,
      Key newKey,
      @Nullable AlgorithmParameterSpec parameters,
      @Nullable SecureRandom random)
      throws InvalidKeyException, InvalidAlgorithmParameterException {
    HardwareKey hardware = scheme.inHardware(newKey);
    if (hardware != null) {
      hardware.require(
          new Step(Step.Mechanism.AES_GCM, encrypt ? Step.Use.ENCRYPT : Step.Use.DECRYPT),
          HardwareAes.ecb(true));
    }
    Aead keyed =
        hardware != null
            ? keys.use(hardware, () -> new HardwareGcm(hardware))
            : keys.use(scheme.keys().bytesOf(newKey));
    byte[] newNonce = nonceOf(parameters, encrypt, random);
    int tagBits =
        parameters instanceof GCMParameterSpec gcm ? gcm.getTLen() : 8 * AeadScheme.LONGEST_TAG;
    if (!scheme.nonces().allows(newNonce.length)) {
      throw new InvalidAlgorithmParameterException(
          scheme.name()
              + " takes a nonce of "
              + scheme.nonces().inBytes()
              + ", not "
              + newNonce.length);
    }
    if (!scheme.tags().allowsBits(tagBits)) {
      throw new InvalidAlgorithmParameterException(
          scheme.name() + " takes a tag of " + scheme.tags().inBits() + ", not " + tagBits);
    }
    // SIV without a nonce is deterministic on purpose.
    encrypting = encrypt && !(scheme.nonceIsOptional() && newNonce.length == 0);
    if (encrypting) {
      keys.claim(newNonce, scheme.keys());
    }
    nonce = newNonce;
    tagLength = tagBits / 8;

    keyed.start(encrypt, newNonce, tagLength);
    return keyed;
  }

  private byte[] nonceOf(
      @Nullable AlgorithmParameterSpec parameters, boolean encrypt, @Nullable SecureRandom random)
      throws InvalidAlgorithmParameterException {
    if (parameters instanceof GCMParameterSpec gcm) {
      return gcm.getIV();
    }
    // A subclass may carry a tag length or associated data, which must not be dropped unseen.
    if (parameters instanceof IvParameterSpec iv
        && iv.getClass() == IvParameterSpec.class
        && scheme.takesBareNonce()) {
      return iv.getIV();
    }
    if (parameters == null && (encrypt || scheme.nonceIsOptional())) {
      return Randomness.bytes(random, scheme.usualNonceLength());
    }
    throw new InvalidAlgorithmParameterException(
        scheme.name()
            + " needs its nonce in a GCMParameterSpec"
            + (scheme.takesBareNonce() ? " or an IvParameterSpec" : "")
            + ", not "
            + (parameters == null ? null : parameters.getClass().getName()));
  }

  @Override
  protected boolean finishesForGood() {
    return encrypting;
  }

  @Override
  protected List<Class<? extends AlgorithmParameterSpec>> parameterTypes() {
    return List.of(GCMParameterSpec.class, IvParameterSpec.class);
  }

  @Override
  protected int engineGetBlockSize() {
    return scheme.blockSize();
  }

  @Override
  protected byte @Nullable [] engineGetIV() {
    return nonce == null ? null : nonce.clone();
  }

  /** Before init, a random nonce, as in the JDK. */
  @Override
  protected AlgorithmParameters engineGetParameters() {
    byte[] iv = nonce == null ? Randomness.bytes(null, scheme.usualNonceLength()) : nonce;
    return ParametersAdapter.wrap(
        provider,
        scheme.name(),
        scheme.hasFixedTag() ? new IvParameterSpec(iv) : new GCMParameterSpec(8 * tagLength, iv));
  }
}
