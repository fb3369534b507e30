package dev.isochron.pkcs11.store;

import dev.isochron.pkcs11.TokenPrivateKey;
import dev.isochron.spi.ec.EcKeys;
import dev.isochron.spi.hardware.HardwarePrivateKey;
import dev.isochron.spi.rsa.RsaKind;
import java.math.BigInteger;
import java.security.PublicKey;
import java.security.spec.AlgorithmParameterSpec;
import java.security.spec.ECParameterSpec;
import java.security.spec.NamedParameterSpec;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A private key on a token. */
abstract class PrivateTokenKey<P> extends TokenKey
    implements HardwarePrivateKey<P>, TokenPrivateKey {
  private static final long serialVersionUID = 1;

  private final transient P parameters;
  private final transient @Nullable PublicKey publicKey;

  PrivateTokenKey(
      Place place, String algorithm, String oid, P parameters, @Nullable PublicKey publicKey) {
    super(place, algorithm, oid);
    this.parameters = parameters;
    this.publicKey = publicKey;
  }

  @Override
  public final P publicParameters() {
    return parameters;
  }

  @Override
  public final Optional<PublicKey> publicKey() {
    return Optional.ofNullable(publicKey);
  }

  static final class Rsa extends PrivateTokenKey<BigInteger> implements HardwarePrivateKey.Rsa {
    private static final long serialVersionUID = 1;

    Rsa(Place place, BigInteger modulus, @Nullable PublicKey publicKey) {
      super(place, "RSA", RsaKind.OID, modulus, publicKey);
    }
  }

  static final class Ec extends PrivateTokenKey<ECParameterSpec> implements HardwarePrivateKey.Ec {
    private static final long serialVersionUID = 1;

    Ec(Place place, ECParameterSpec curve, @Nullable PublicKey publicKey) {
      super(place, "EC", EcKeys.OID, curve, publicKey);
    }
  }

  static final class Edwards extends PrivateTokenKey<NamedParameterSpec>
      implements HardwarePrivateKey.Edwards {
    private static final long serialVersionUID = 1;

    Edwards(Place place, NamedCurve curve, @Nullable PublicKey publicKey) {
      super(place, "EdDSA", curve.oid, curve.spec, publicKey);
    }
  }

  static final class Montgomery extends PrivateTokenKey<AlgorithmParameterSpec>
      implements HardwarePrivateKey.Montgomery {
    private static final long serialVersionUID = 1;

    Montgomery(Place place, NamedCurve curve, @Nullable PublicKey publicKey) {
      super(place, "XDH", curve.oid, curve.spec, publicKey);
    }
  }
}
