package dev.isochron.spi.lattice;

import static java.util.Objects.requireNonNull;

import dev.isochron.engine.core.Secrets;
import dev.isochron.engine.lattice.MlKem;
import dev.isochron.spi.key.DerivedKey;
import dev.isochron.spi.platform.Randomness;
import java.security.InvalidAlgorithmParameterException;
import java.security.InvalidKeyException;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.SecureRandom;
import java.security.spec.AlgorithmParameterSpec;
import java.util.Arrays;
import java.util.Objects;
import javax.crypto.DecapsulateException;
import javax.crypto.KEM;
import javax.crypto.KEMSpi;
import javax.crypto.SecretKey;
import org.jspecify.annotations.Nullable;

/** KEM for ML-KEM. This class is loaded only where the JDK has that API. */
public final class MlKemAdapter implements KEMSpi {
  private final LatticeKeys keys;

  public MlKemAdapter(LatticeKeys keys) {
    this.keys = keys;
  }

  @Override
  public EncapsulatorSpi engineNewEncapsulator(
      PublicKey key, @Nullable AlgorithmParameterSpec parameters, @Nullable SecureRandom random)
      throws InvalidAlgorithmParameterException, InvalidKeyException {
    LatticePublicKey ours = keys.publicKey(key);
    return new Sender(
        kemOf(ours.set, parameters),
        ours.expanded(MlKem.Encapsulator.class),
        Randomness.or(random));
  }

  @Override
  public DecapsulatorSpi engineNewDecapsulator(
      PrivateKey key, @Nullable AlgorithmParameterSpec parameters)
      throws InvalidAlgorithmParameterException, InvalidKeyException {
    LatticePrivateKey ours = keys.privateKey(key);
    return new Receiver(kemOf(ours.set, parameters), ours.expanded(MlKem.Decapsulator.class), ours);
  }

  private static MlKem kemOf(LatticeSet set, @Nullable AlgorithmParameterSpec parameters)
      throws InvalidAlgorithmParameterException {
    if (parameters != null) {
      throw new InvalidAlgorithmParameterException("ML-KEM takes no parameters");
    }
    return ((LatticeSet.Kem) set).kem();
  }

  /** Wipes the whole secret. */
  private static SecretKey slice(byte[] secret, int from, int to, String algorithm) {
    try {
      Objects.checkFromToIndex(from, to, secret.length);
      if (from == to) {
        throw new IllegalArgumentException("A key cannot be empty");
      }
      return new DerivedKey(Arrays.copyOfRange(secret, from, to), requireNonNull(algorithm));
    } finally {
      Secrets.wipe(secret);
    }
  }

  private record Sender(MlKem kem, MlKem.Encapsulator key, SecureRandom random)
      implements EncapsulatorSpi {
    @Override
    @SuppressWarnings("NullAway") // The API takes null for "no parameters".
    public KEM.Encapsulated engineEncapsulate(int from, int to, String algorithm) {
      byte[] m = Randomness.bytes(random, MlKem.SECRET_LENGTH);
      byte[] secret = new byte[MlKem.SECRET_LENGTH];
      byte[] ciphertext = key.encapsulate(m, secret);
      Secrets.wipe(m);
      return new KEM.Encapsulated(slice(secret, from, to, algorithm), ciphertext, null);
    }

    @Override
    public int engineSecretSize() {
      return MlKem.SECRET_LENGTH;
    }

    @Override
    public int engineEncapsulationSize() {
      return kem.ciphertextLength();
    }
  }

  private record Receiver(MlKem kem, MlKem.Decapsulator key, LatticePrivateKey owner)
      implements DecapsulatorSpi {
    @Override
    public SecretKey engineDecapsulate(byte[] ciphertext, int from, int to, String algorithm)
        throws DecapsulateException {
      if (ciphertext.length != kem.ciphertextLength()) {
        throw new DecapsulateException(
            "An "
                + kem.standardName()
                + " ciphertext has "
                + kem.ciphertextLength()
                + " bytes, not "
                + ciphertext.length);
      }
      return slice(owner.unlessDestroyed(key.decapsulate(ciphertext.clone())), from, to, algorithm);
    }

    @Override
    public int engineSecretSize() {
      return MlKem.SECRET_LENGTH;
    }

    @Override
    public int engineEncapsulationSize() {
      return kem.ciphertextLength();
    }
  }
}
