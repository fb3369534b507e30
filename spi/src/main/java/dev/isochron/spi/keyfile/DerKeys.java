package dev.isochron.spi.keyfile;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Secrets;
import dev.isochron.engine.curve.Curve;
import dev.isochron.spi.anykey.AnyKey;
import dev.isochron.spi.der.AlgorithmId;
import dev.isochron.spi.der.EcPrivateKeyInfo;
import dev.isochron.spi.der.KeyInfo;
import dev.isochron.spi.ec.EcKeys;
import dev.isochron.spi.key.BasePrivateKey;
import dev.isochron.spi.key.BasePublicKey;
import dev.isochron.spi.rsa.RsaKind;
import java.security.interfaces.RSAKey;
import java.security.interfaces.RSAMultiPrimePrivateCrtKey;
import java.security.interfaces.RSAPrivateCrtKey;

/** Keys from DER, each in one form whatever form it came in, so that equal keys compare equal. */
final class DerKeys {
  private static final AlgorithmId RSA = AlgorithmId.withNull(RsaKind.OID);

  private DerKeys() {}

  static BasePublicKey publicKey(byte[] der) throws BadInputException {
    return publicKey(
        Structure.of(der) == Structure.PKCS1_PUBLIC
            ? new KeyInfo(RSA, der)
            : KeyInfo.decodePublic(der));
  }

  static BasePublicKey publicKey(KeyInfo info) throws BadInputException {
    AlgorithmId algorithm = info.algorithm();
    if (algorithm.oid().equals(EcKeys.OID)) {
      algorithm = EcKeys.algorithm(CurveParameters.decode(algorithm.parameters()));
    }
    return AnyKey.decodePublic(new KeyInfo(algorithm, info.key()).encodePublic());
  }

  /** Takes the contents of an EC PARAMETERS block too, for a key that does not name its curve. */
  static BasePrivateKey privateKey(byte[] der, byte[] curve) throws BadInputException {
    KeyInfo info =
        switch (Structure.of(der)) {
          case PKCS1_PRIVATE -> new KeyInfo(RSA, der.clone());
          case SEC1 -> new KeyInfo(new AlgorithmId(EcKeys.OID, curve), der.clone());
          default -> KeyInfo.decodePrivate(der);
        };
    if (!info.algorithm().oid().equals(EcKeys.OID)) {
      return consume(info);
    }
    try {
      EcPrivateKeyInfo ec = EcPrivateKeyInfo.decode(info.key());
      byte[] parameters =
          ec.parameters().length > 0 ? ec.parameters() : info.algorithm().parameters();
      return ecKey(CurveParameters.decode(parameters), ec.scalar());
    } finally {
      Secrets.wipe(info.key());
    }
  }

  /** With its public point, as OpenSSL writes it. Wipes the scalar. */
  static BasePrivateKey ecKey(Curve curve, byte[] scalar) throws BadInputException {
    AlgorithmId algorithm = EcKeys.algorithm(curve);
    BasePrivateKey bare =
        consume(new KeyInfo(algorithm, new EcPrivateKeyInfo(scalar, Bytes.EMPTY).encode()));
    byte[] littleEndian = curve.decodeScalar(scalar);
    byte[] fullWidth = Bytes.reversed(littleEndian);
    byte[] sec1 =
        new EcPrivateKeyInfo(fullWidth, Bytes.EMPTY).encode(publicHalf(bare).info().key());
    Secrets.wipe(scalar, littleEndian, fullWidth);
    bare.destroy();
    return consume(new KeyInfo(algorithm, sec1));
  }

  static BasePublicKey publicHalf(BasePrivateKey key) throws BadInputException {
    if (key instanceof RSAKey
        && !(key instanceof RSAPrivateCrtKey || key instanceof RSAMultiPrimePrivateCrtKey)) {
      throw new BadInputException("The RSA private key lacks its public exponent or its primes");
    }
    return (BasePublicKey) key.publicKey();
  }

  /** Decodes the key, and wipes its bytes. */
  static BasePrivateKey consume(KeyInfo info) throws BadInputException {
    byte[] pkcs8 = info.encodePrivate();
    try {
      return AnyKey.decodePrivate(pkcs8);
    } finally {
      Secrets.wipe(pkcs8, info.key());
    }
  }
}
