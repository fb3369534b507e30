package dev.isochron.spi.keypair;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.spi.platform.Randomness;
import java.security.InvalidAlgorithmParameterException;
import java.security.InvalidParameterException;
import java.security.KeyPair;
import java.security.KeyPairGeneratorSpi;
import java.security.ProviderException;
import java.security.SecureRandom;
import java.security.spec.AlgorithmParameterSpec;
import org.jspecify.annotations.Nullable;

/** KeyPairGenerator for any {@link KeyFamily}. */
public final class KeyPairGeneratorAdapter extends KeyPairGeneratorSpi {
  private final KeyFamily<?, ?> family;
  private KeyFamily.@Nullable Generator generator;
  private @Nullable SecureRandom random;

  public KeyPairGeneratorAdapter(KeyFamily<?, ?> family) {
    this.family = family;
  }

  @Override
  public void initialize(int bits, @Nullable SecureRandom random) {
    try {
      generator = family.generator(bits);
    } catch (BadInputException e) {
      throw new InvalidParameterException(e.getMessage());
    }
    this.random = random;
  }

  @Override
  public void initialize(@Nullable AlgorithmParameterSpec parameters, @Nullable SecureRandom random)
      throws InvalidAlgorithmParameterException {
    if (parameters == null) {
      throw new InvalidAlgorithmParameterException("The parameters are null");
    }
    try {
      generator = family.generator(parameters);
    } catch (BadInputException e) {
      throw new InvalidAlgorithmParameterException(e.getMessage(), e);
    }
    this.random = random;
  }

  @Override
  public KeyPair generateKeyPair() {
    try {
      return (generator != null ? generator : family.defaultGenerator())
          .generate(Randomness.or(random));
    } catch (BadInputException e) {
      throw new ProviderException(
          "jdk.security.defaultKeySize names a size that will not do: " + e.getMessage(), e);
    }
  }
}
