package dev.isochron.spi.hardware;

import java.math.BigInteger;
import java.security.PrivateKey;
import java.security.interfaces.ECKey;
import java.security.interfaces.EdECKey;
import java.security.interfaces.RSAKey;
import java.security.interfaces.XECKey;
import java.security.spec.AlgorithmParameterSpec;
import java.security.spec.ECParameterSpec;
import java.security.spec.NamedParameterSpec;
import org.jspecify.annotations.Nullable;

/**
 * A private key in a token or a card, in its four kinds. Each shows its public parameters as the
 * JDK's own keys do, since JSSE and applications choose a key by those interfaces. A device has an
 * empty class for each kind, which joins it to the device's own.
 *
 * @param <P> the modulus, or the curve
 */
public interface HardwarePrivateKey<P> extends PrivateKey, HardwareKey {
  P publicParameters();

  /** For RSA. */
  interface Rsa extends HardwarePrivateKey<BigInteger>, RSAKey {
    @Override
    default BigInteger getModulus() {
      return publicParameters();
    }

    /** From JDK 22, PrivateKey and RSAKey each have a default for this. */
    @Override
    default @Nullable AlgorithmParameterSpec getParams() {
      return null;
    }
  }

  /** For ECDSA and ECDH. */
  interface Ec extends HardwarePrivateKey<ECParameterSpec>, ECKey {
    @Override
    default ECParameterSpec getParams() {
      return publicParameters();
    }
  }

  /** For EdDSA. */
  interface Edwards extends HardwarePrivateKey<NamedParameterSpec>, EdECKey {
    @Override
    default NamedParameterSpec getParams() {
      return publicParameters();
    }
  }

  /** For X25519 and X448. */
  interface Montgomery extends HardwarePrivateKey<AlgorithmParameterSpec>, XECKey {
    @Override
    default AlgorithmParameterSpec getParams() {
      return publicParameters();
    }
  }
}
