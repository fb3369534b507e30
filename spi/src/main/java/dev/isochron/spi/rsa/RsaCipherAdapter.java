package dev.isochron.spi.rsa;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.MessageCipher;
import dev.isochron.engine.hash.HashAlgorithm;
import dev.isochron.engine.rsa.Oaep;
import dev.isochron.engine.rsa.Pkcs1Padding;
import dev.isochron.engine.rsa.RsaPadding;
import dev.isochron.spi.cipher.CipherAdapter;
import dev.isochron.spi.hardware.HardwareKey;
import dev.isochron.spi.hardware.Step;
import dev.isochron.spi.params.ParametersAdapter;
import dev.isochron.spi.platform.Randomness;
import java.security.AlgorithmParameters;
import java.security.InvalidAlgorithmParameterException;
import java.security.InvalidKeyException;
import java.security.Key;
import java.security.PrivateKey;
import java.security.Provider;
import java.security.SecureRandom;
import java.security.interfaces.RSAKey;
import java.security.spec.AlgorithmParameterSpec;
import java.security.spec.MGF1ParameterSpec;
import java.util.List;
import javax.crypto.spec.OAEPParameterSpec;
import javax.crypto.spec.PSource;
import org.jspecify.annotations.Nullable;

/** Cipher for RSA. */
public final class RsaCipherAdapter extends CipherAdapter {
  private final boolean raw;
  private final @Nullable OAEPParameterSpec defaultOaep;
  private @Nullable OAEPParameterSpec oaep;

  private RsaCipherAdapter(
      Provider provider, boolean raw, @Nullable OAEPParameterSpec defaultOaep) {
    super(provider);
    this.raw = raw;
    this.defaultOaep = defaultOaep;
    oaep = defaultOaep;
  }

  public static RsaCipherAdapter raw(Provider provider) {
    return new RsaCipherAdapter(provider, true, null);
  }

  public static RsaCipherAdapter pkcs1(Provider provider) {
    return new RsaCipherAdapter(provider, false, null);
  }

  /** As in the JDK, a transformation's name sets the hash alone: MGF1 keeps SHA-1. */
  public static RsaCipherAdapter oaep(Provider provider, HashAlgorithm hash) {
    return new RsaCipherAdapter(
        provider,
        false,
        new OAEPParameterSpec(
            hash.standardName(), "MGF1", MGF1ParameterSpec.SHA1, PSource.PSpecified.DEFAULT));
  }

  /**
   * PKCS #1 v1.5 refuses all parameters, and so JSSE's for a TLS premaster secret. That sends JSSE
   * on to the JDK's cipher, the only one that it lets hide a padding failure.
   */
  @Override
  protected MessageCipher start(
      boolean encrypt,
      Key key,
      @Nullable AlgorithmParameterSpec parameters,
      @Nullable SecureRandom random)
      throws InvalidKeyException, InvalidAlgorithmParameterException {
    if (parameters != null && (defaultOaep == null || !(parameters instanceof OAEPParameterSpec))) {
      throw new InvalidAlgorithmParameterException(
          defaultOaep == null
              ? "This padding takes no parameters"
              : "OAEP takes an OAEPParameterSpec");
    }
    RsaOperation rsa =
        key instanceof PrivateKey
            ? RsaOperation.ofPrivate(key, encrypt ? Step.Use.SIGN : Step.Use.DECRYPT)
            : RsaOperation.ofPublic(key);
    rsa.kind().requireUnrestricted();
    boolean signing = encrypt == (key instanceof PrivateKey);
    RsaPadding padding =
        raw ? RsaPadding.None.INSTANCE : signing ? Pkcs1Padding.SIGNATURE : Pkcs1Padding.ENCRYPTION;
    OAEPParameterSpec chosen = parameters instanceof OAEPParameterSpec given ? given : defaultOaep;
    if (chosen != null) {
      if (signing) {
        throw new InvalidKeyException(
            "OAEP encrypts with a public key and decrypts with a private one");
      }
      try {
        padding = OaepCodec.scheme(chosen);
      } catch (BadInputException e) {
        throw new InvalidAlgorithmParameterException(e.getMessage(), e);
      }
    }
    if (padding.capacity(rsa.length()) < 0) {
      throw new InvalidKeyException(
          "A key of " + rsa.bits() + " bits is too small for this padding");
    }
    Step padded =
        padding instanceof Oaep scheme
            ? Step.oaep(scheme)
            : new Step(
                raw ? Step.Mechanism.RSA_RAW : Step.Mechanism.RSA_PKCS1,
                encrypt ? Step.Use.SIGN : Step.Use.DECRYPT);
    rsa.require(padded);
    oaep = chosen;
    return new RsaBlockCipher(
        rsa,
        padding,
        key instanceof HardwareKey hardware ? hardware : null,
        raw ? null : padded,
        encrypt,
        bytes -> Randomness.or(random).nextBytes(bytes));
  }

  @Override
  protected List<Class<? extends AlgorithmParameterSpec>> parameterTypes() {
    return List.of(OAEPParameterSpec.class);
  }

  @Override
  protected int engineGetKeySize(Key key) throws InvalidKeyException {
    return ((RSAKey) (key instanceof RSAKey ? key : RsaKeys.ANY.translate(key)))
        .getModulus()
        .bitLength();
  }

  @Override
  protected int engineGetBlockSize() {
    return 0;
  }

  @Override
  protected byte @Nullable [] engineGetIV() {
    return null;
  }

  @Override
  protected @Nullable AlgorithmParameters engineGetParameters() {
    return oaep == null ? null : ParametersAdapter.wrap(provider, "OAEP", oaep);
  }
}
