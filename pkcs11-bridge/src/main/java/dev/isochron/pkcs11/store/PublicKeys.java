package dev.isochron.pkcs11.store;

import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_EC_PARAMS;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_EC_POINT;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_MODULUS;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_PUBLIC_EXPONENT;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.pkcs11.token.Failures;
import dev.isochron.pkcs11.token.Session;
import dev.isochron.spi.anykey.AnyKey;
import dev.isochron.spi.der.AlgorithmId;
import dev.isochron.spi.der.Der;
import dev.isochron.spi.der.KeyInfo;
import dev.isochron.spi.ec.EcKeys;
import dev.isochron.spi.rsa.RsaKind;
import iaik.pkcs.pkcs11.wrapper.PKCS11Exception;
import java.security.PublicKey;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Reads the public key that a key object shows. */
final class PublicKeys {
  private PublicKeys() {}

  /** A private key object need not have these attributes, and tokens say so in many ways. */
  static @Nullable PublicKey ofPrivate(Session session, long handle) throws PKCS11Exception {
    return Failures.unlessRefused(() -> read(session, handle)).orElse(null);
  }

  /** Returns null if the object does not show a public key that we can read. */
  static @Nullable PublicKey read(Session session, long handle) throws PKCS11Exception {
    byte[] modulus = session.bytes(handle, CKA_MODULUS);
    if (modulus.length > 0) {
      byte[] exponent = session.bytes(handle, CKA_PUBLIC_EXPONENT);
      return exponent.length == 0
          ? null
          : decode(
              AlgorithmId.withNull(RsaKind.OID),
              Der.sequence(Der.unsigned(modulus), Der.unsigned(exponent)));
    }
    byte[] parameters = session.bytes(handle, CKA_EC_PARAMS);
    byte[] point = session.bytes(handle, CKA_EC_POINT);
    AlgorithmId algorithm =
        NamedCurve.of(parameters)
            .map(curve -> new AlgorithmId(curve.oid))
            .orElse(new AlgorithmId(EcKeys.OID, parameters));
    // Some tokens wrap the point in an OCTET STRING, and some do not. Only one length is right.
    for (int header : new int[] {0, 2, 3}) {
      PublicKey key =
          header < point.length
              ? decode(algorithm, Arrays.copyOfRange(point, header, point.length))
              : null;
      if (key != null) {
        return key;
      }
    }
    return null;
  }

  private static @Nullable PublicKey decode(AlgorithmId algorithm, byte[] key) {
    try {
      return AnyKey.decodePublic(new KeyInfo(algorithm, key).encodePublic());
    } catch (BadInputException e) {
      return null;
    }
  }
}
