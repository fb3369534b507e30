package dev.isochron.pkcs11.store;

import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKK_EC;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKK_RSA;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKO_SECRET_KEY;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.ckkCodeToName;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.pkcs11.token.Credentials;
import dev.isochron.pkcs11.token.Token;
import dev.isochron.spi.ec.CurveSpecs;
import java.math.BigInteger;
import java.security.Key;
import java.security.PublicKey;
import java.security.cert.X509Certificate;
import java.security.interfaces.ECKey;
import java.security.interfaces.RSAKey;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What one alias stands for.
 *
 * @param key null for a certificate by itself
 * @param parameters a private key's CKA_MODULUS or CKA_EC_PARAMS
 * @param links the chain, or the one certificate
 * @param keyHandles the key's objects, itself first; good only in the session that listed them
 * @param owned the certificates that go with the entry unless another needs them
 * @param shown false for a certificate that is not trusted, which a KeyStore cannot express
 */
record Entry(
    TokenObject name,
    @Nullable KeyObject key,
    byte[] parameters,
    @Nullable PublicKey publicKey,
    List<StoredCertificate> links,
    List<Long> keyHandles,
    List<StoredCertificate> owned,
    boolean shown) {
  List<X509Certificate> chain() {
    return links.stream().map(StoredCertificate::certificate).toList();
  }

  Entry with(KeyObject other) {
    return new Entry(name, other, parameters, publicKey, links, keyHandles, owned, shown);
  }

  /** The handle of the object that the entry is named after. */
  long handle() {
    return key != null ? keyHandles.get(0) : links.get(0).handle();
  }

  /** The certificate that SunPKCS11 takes for the entry's: the one with the same ID. */
  Optional<StoredCertificate> namesake() {
    return links.stream().limit(1).filter(leaf -> leaf.name().id().equals(name.id())).findFirst();
  }

  /** A key that has no label, as those of SunPKCS11 have none, goes by its certificate's. */
  String label() {
    return name.label().isEmpty()
        ? namesake().map(leaf -> leaf.name().label()).orElse("")
        : name.label();
  }

  /** Returns null for a certificate. */
  @Nullable Key toKey(Token token, Credentials credentials) throws BadInputException {
    if (key == null) {
      return null;
    }
    TokenKey.Place place = new TokenKey.Place(token, key, credentials);
    if (name.objectClass() == CKO_SECRET_KEY) {
      return new TokenKey.Secret(place);
    }
    if (key.keyType() == CKK_RSA && (parameters.length > 0 || publicKey instanceof RSAKey)) {
      return new PrivateTokenKey.Rsa(
          place,
          publicKey instanceof RSAKey rsa ? rsa.getModulus() : new BigInteger(1, parameters),
          publicKey);
    }
    NamedCurve named = NamedCurve.of(parameters).orElse(null);
    if (named != null) {
      return named.signs()
          ? new PrivateTokenKey.Edwards(place, named, publicKey)
          : new PrivateTokenKey.Montgomery(place, named, publicKey);
    }
    if (key.keyType() == CKK_EC) {
      return new PrivateTokenKey.Ec(
          place,
          publicKey instanceof ECKey ec
              ? ec.getParams()
              : CurveSpecs.of(CurveSpecs.decode(parameters)),
          publicKey);
    }
    throw new BadInputException(
        "Isochron cannot use a token key of type " + ckkCodeToName(key.keyType()));
  }
}
