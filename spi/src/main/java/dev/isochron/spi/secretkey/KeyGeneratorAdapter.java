package dev.isochron.spi.secretkey;

import dev.isochron.spi.key.RawSecretKey;
import dev.isochron.spi.params.Lengths;
import dev.isochron.spi.platform.Randomness;
import java.security.InvalidAlgorithmParameterException;
import java.security.InvalidParameterException;
import java.security.SecureRandom;
import java.security.spec.AlgorithmParameterSpec;
import javax.crypto.KeyGeneratorSpi;
import javax.crypto.SecretKey;
import org.jspecify.annotations.Nullable;

/** KeyGenerator for keys that are random bytes. */
public final class KeyGeneratorAdapter extends KeyGeneratorSpi {
  private final String algorithm;
  private final Lengths lengths;
  private int length;
  private @Nullable SecureRandom random;

  public KeyGeneratorAdapter(String algorithm, Lengths lengths, int defaultLength) {
    this.algorithm = algorithm;
    this.lengths = lengths;
    length = defaultLength;
  }

  @Override
  protected void engineInit(@Nullable SecureRandom random) {
    this.random = random;
  }

  @Override
  protected void engineInit(AlgorithmParameterSpec parameters, @Nullable SecureRandom random)
      throws InvalidAlgorithmParameterException {
    throw new InvalidAlgorithmParameterException(
        algorithm + " keys take a size, and no parameters");
  }

  @Override
  protected void engineInit(int bits, @Nullable SecureRandom random) {
    // Where any length will do, the JDK rounds up to whole bytes.
    boolean rounds = lengths.most() == Integer.MAX_VALUE;
    if (!lengths.allowsBits(rounds ? bits & -8 : bits)) {
      throw new InvalidParameterException(
          algorithm + " keys have " + lengths.inBits() + ", not " + bits);
    }
    length = (bits - 1) / 8 + 1;
    this.random = random;
  }

  @Override
  protected SecretKey engineGenerateKey() {
    return new RawSecretKey(Randomness.bytes(random, length), algorithm);
  }
}
