package dev.isochron.pkcs11.store;

import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_COEFFICIENT;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_DECRYPT;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_DERIVE;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_EC_PARAMS;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_EC_POINT;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_ENCRYPT;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_EXPONENT_1;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_EXPONENT_2;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_EXTRACTABLE;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_KEY_TYPE;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_MODULUS;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_MODULUS_BITS;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_PRIME_1;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_PRIME_2;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_PRIVATE;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_PRIVATE_EXPONENT;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_PUBLIC_EXPONENT;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_SENSITIVE;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_SIGN;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_UNWRAP;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_VALUE;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_VALUE_LEN;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_VERIFY;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_WRAP;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKK_AES;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKK_EC;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKK_GENERIC_SECRET;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKK_RSA;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKM_AES_KEY_GEN;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKM_EC_EDWARDS_KEY_PAIR_GEN;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKM_EC_KEY_PAIR_GEN;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKM_EC_MONTGOMERY_KEY_PAIR_GEN;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKM_GENERIC_SECRET_KEY_GEN;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKM_RSA_PKCS_KEY_PAIR_GEN;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKO_CERTIFICATE;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKO_PRIVATE_KEY;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKO_PUBLIC_KEY;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKO_SECRET_KEY;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Secrets;
import dev.isochron.engine.curve.Curve;
import dev.isochron.pkcs11.NewTokenKey;
import dev.isochron.pkcs11.token.Failures;
import dev.isochron.pkcs11.token.Session;
import dev.isochron.pkcs11.token.Template;
import dev.isochron.pkcs11.token.Token;
import dev.isochron.spi.der.Der;
import dev.isochron.spi.der.DerReader;
import dev.isochron.spi.der.EcPrivateKeyInfo;
import dev.isochron.spi.der.KeyInfo;
import dev.isochron.spi.der.RsaPrivateKeyInfo;
import dev.isochron.spi.ec.CurveSpecs;
import dev.isochron.spi.key.BasePrivateKey;
import dev.isochron.spi.key.BasePublicKey;
import dev.isochron.spi.secretkey.SecretKeyRule;
import iaik.pkcs.pkcs11.wrapper.PKCS11Exception;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.cert.CertificateEncodingException;
import java.security.cert.X509Certificate;
import java.security.interfaces.ECKey;
import java.security.interfaces.RSAPrivateCrtKey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.crypto.SecretKey;

/** Makes the objects of one entry, and can take them all back. */
final class NewObjects {
  private static final Pattern SIZED =
      Pattern.compile("(RSA|AES|HMAC)-(\\d{2,5})", Pattern.CASE_INSENSITIVE);

  private final Token token;
  private final Session session;
  private final String label;
  private final byte[] id;
  private final List<Long> made = new ArrayList<>();

  /** Some tokens answer with an object that they already had, which must stay. */
  private final Set<Long> older = new HashSet<>();

  /** Makes objects for one spelling of a curve. */
  private interface OnCurve {
    void make(byte[] parameters) throws PKCS11Exception;
  }

  NewObjects(Token token, Session session, Inventory before, String label, byte[] id) {
    before.entries.values().forEach(entry -> older.addAll(entry.keyHandles()));
    before.certificates.forEach(certificate -> older.add(certificate.handle()));
    this.token = token;
    this.session = session;
    this.label = label;
    this.id = id;
  }

  List<Long> handles() {
    return made;
  }

  /** Takes back all but the first so many of the objects. */
  void undo(int kept) {
    List<Long> later = made.subList(kept, made.size());
    later.stream().filter(handle -> !older.contains(handle)).forEach(session::discard);
    later.clear();
  }

  static long classOf(NewTokenKey order) {
    return order.type().matches("(?i)(AES|HMAC)-.*") ? CKO_SECRET_KEY : CKO_PRIVATE_KEY;
  }

  void generate(NewTokenKey order) throws PKCS11Exception, BadInputException {
    Matcher sized = SIZED.matcher(order.type());
    NamedCurve named =
        Arrays.stream(NamedCurve.values())
            .filter(curve -> curve.name().equalsIgnoreCase(order.type()))
            .findFirst()
            .orElse(null);
    if (named != null) {
      byOidOrName(
          named,
          parameters ->
              generatePair(
                  named.isMontgomeryOn(token)
                      ? CKM_EC_MONTGOMERY_KEY_PAIR_GEN
                      : CKM_EC_EDWARDS_KEY_PAIR_GEN,
                  publicKey(named.keyType(token)).with(CKA_EC_PARAMS, parameters),
                  privateKey(named),
                  order));
    } else if (!sized.matches()) {
      generatePair(
          CKM_EC_KEY_PAIR_GEN,
          publicKey(CKK_EC).with(CKA_EC_PARAMS, Der.oid(curve(order.type()).oid())),
          privateKey(CKK_EC, CKA_SIGN, CKA_DERIVE),
          order);
    } else if (sized.group(1).equalsIgnoreCase("RSA")) {
      generatePair(
          CKM_RSA_PKCS_KEY_PAIR_GEN,
          publicKey(CKK_RSA)
              .with(CKA_MODULUS_BITS, Long.valueOf(sized.group(2)))
              .with(CKA_PUBLIC_EXPONENT, new byte[] {1, 0, 1}),
          privateKey(CKK_RSA, CKA_SIGN, CKA_DECRYPT),
          order);
    } else {
      boolean aes = sized.group(1).equalsIgnoreCase("AES");
      long bits = Long.parseLong(sized.group(2));
      if (bits % 8 != 0) {
        throw new BadInputException("A secret key has whole bytes, not " + bits + " bits");
      }
      Template template =
          secretKey(aes).with(CKA_VALUE_LEN, bits / 8).with(CKA_EXTRACTABLE, order.isExtractable());
      made.add(
          session.api.C_GenerateKey(
              session.handle,
              Template.mechanism(aes ? CKM_AES_KEY_GEN : CKM_GENERIC_SECRET_KEY_GEN, null),
              template.toArray(),
              true));
    }
  }

  /** PKCS #11 allows both for the curves of RFC 8410, and some tokens take only one. */
  private void byOidOrName(NamedCurve curve, OnCurve maker) throws PKCS11Exception {
    int before = made.size();
    try {
      maker.make(Der.oid(curve.oid));
    } catch (PKCS11Exception e) {
      if (!Failures.meansDeclined(e.getErrorCode())) {
        throw e;
      }
      undo(before);
      maker.make(curve.byName());
    }
  }

  private static Curve curve(String type) throws BadInputException {
    try {
      return CurveSpecs.find(type);
    } catch (BadInputException e) {
      throw new BadInputException(
          "There is no key type "
              + type
              + "; use RSA-2048, P-256, Ed25519, X25519, AES-256, HMAC-256 or the like");
    }
  }

  private void generatePair(
      long mechanism, Template publicKey, Template privateKey, NewTokenKey order)
      throws PKCS11Exception {
    privateKey.with(CKA_EXTRACTABLE, order.isExtractable());
    Arrays.stream(
            session.api.C_GenerateKeyPair(
                session.handle,
                Template.mechanism(mechanism, null),
                publicKey.toArray(),
                privateKey.toArray(),
                true))
        .forEach(made::add);
  }

  void importSecret(SecretKey key) throws PKCS11Exception, InvalidKeyException {
    made.add(
        session.create(
            secretKey(key.getAlgorithm().equalsIgnoreCase("AES"))
                .withSecret(CKA_VALUE, SecretKeyRule.HMAC.bytesOf(key))));
  }

  /** The public key goes first: a private key without it would be of less use. */
  void importPair(BasePrivateKey key) throws PKCS11Exception, BadInputException {
    byte[] encoded = key.getEncoded();
    KeyInfo info = KeyInfo.decodePrivate(encoded);
    try {
      if (key instanceof RSAPrivateCrtKey && key.getAlgorithm().equals("RSA")) {
        importRsa(RsaPrivateKeyInfo.decode(info.key()));
        return;
      }
      NamedCurve named = NamedCurve.of(Der.oid(info.algorithm().oid())).orElse(null);
      if (named == null && !(key instanceof ECKey)) {
        throw new BadInputException(
            "A token takes EC, EdDSA and XDH keys, and RSA keys of two primes with no PSS"
                + " restriction");
      }
      byte[] point = ((BasePublicKey) key.publicKey()).info().key();
      byte[] value =
          named != null
              ? DerReader.of(info.key()).lastContents(Der.OCTET_STRING)
              : EcPrivateKeyInfo.decode(info.key()).scalar();
      OnCurve maker =
          parameters -> {
            importPublic(
                publicKey(named != null ? named.keyType(token) : CKK_EC)
                    .with(CKA_EC_PARAMS, parameters)
                    .with(CKA_EC_POINT, Der.octetString(point)));
            made.add(
                session.create(
                    (named != null ? privateKey(named) : privateKey(CKK_EC, CKA_SIGN, CKA_DERIVE))
                        .with(CKA_EC_PARAMS, parameters)
                        .withSecret(CKA_VALUE, value.clone())));
          };
      try {
        if (named != null) {
          byOidOrName(named, maker);
        } else {
          maker.make(info.algorithm().parameters());
        }
      } finally {
        Secrets.wipe(value);
      }
    } finally {
      Secrets.wipe(encoded, info.key());
    }
  }

  /** Some tokens keep no public key by itself. The certificate then gives it. */
  private void importPublic(Template template) throws PKCS11Exception {
    try {
      made.add(session.create(template));
    } catch (PKCS11Exception e) {
      if (!Failures.meansDeclined(e.getErrorCode())) {
        throw e;
      }
    }
  }

  private void importRsa(RsaPrivateKeyInfo numbers) throws PKCS11Exception {
    byte[] modulus = withoutSignByte(numbers.modulus());
    importPublic(
        publicKey(CKK_RSA)
            .with(CKA_MODULUS, modulus)
            .with(CKA_PUBLIC_EXPONENT, withoutSignByte(numbers.publicExponent())));
    Template template =
        privateKey(CKK_RSA, CKA_SIGN, CKA_DECRYPT)
            .with(CKA_MODULUS, modulus)
            .with(CKA_PUBLIC_EXPONENT, withoutSignByte(numbers.publicExponent()));
    long[] types = {
      CKA_PRIVATE_EXPONENT,
      CKA_PRIME_1,
      CKA_PRIME_2,
      CKA_EXPONENT_1,
      CKA_EXPONENT_2,
      CKA_COEFFICIENT
    };
    for (int i = 0; i < types.length; i++) {
      template.withSecret(types[i], withoutSignByte(numbers.secrets()[i]));
    }
    Secrets.wipe(numbers.secrets());
    made.add(session.create(template));
  }

  /** Whether there is one is part of the number's DER length, which is public. */
  private static byte[] withoutSignByte(byte[] integer) {
    return Arrays.copyOfRange(integer, integer[0] == 0 ? 1 : 0, integer.length);
  }

  void importChain(List<X509Certificate> chain)
      throws PKCS11Exception, CertificateEncodingException {
    for (int i = 0; i < chain.size(); i++) {
      if (i == 0) {
        importCertificate(chain.get(0), label, id);
      } else {
        importLink(chain.get(i), StoredCertificate.linkId(id, i));
      }
    }
  }

  /**
   * A key gets links of its own, since only they record which of a CA's cross-signed certificates
   * was stored. It shares one where the token cannot hold a certificate twice; NSS would overwrite
   * the first one's label and ID.
   */
  private void importLink(X509Certificate certificate, byte[] linkId)
      throws PKCS11Exception, CertificateEncodingException {
    long[] present =
        session.find(new Template(CKO_CERTIFICATE).with(CKA_VALUE, certificate.getEncoded()));
    if (present.length == 0 || !token.isNss()) {
      try {
        importCertificate(certificate, "", linkId);
        return;
      } catch (PKCS11Exception e) {
        if (present.length == 0 || Failures.meansInterrupted(e)) {
          throw e;
        }
      }
    }
    reuse(present[0]);
  }

  void importTrusted(X509Certificate certificate) throws PKCS11Exception, GeneralSecurityException {
    long handle = importCertificate(certificate, label, id);
    TokenObject name = TokenObject.read(session, CKO_CERTIFICATE, handle);
    made.add(TrustMarks.write(token, session, name, certificate));
  }

  private long importCertificate(X509Certificate certificate, String ownLabel, byte[] ownId)
      throws PKCS11Exception, CertificateEncodingException {
    long[] present =
        session.find(
            new Template(CKO_CERTIFICATE)
                .with(CKA_VALUE, certificate.getEncoded())
                .named(ownLabel, ownId));
    if (present.length > 0) {
      reuse(present[0]);
      return present[0];
    }
    long handle = session.create(StoredCertificate.template(certificate, ownLabel, ownId));
    made.add(handle);
    return handle;
  }

  private void reuse(long handle) {
    made.add(handle);
    older.add(handle);
  }

  private Template publicKey(long keyType) {
    return new Template(CKO_PUBLIC_KEY)
        .named(label, id)
        .with(CKA_KEY_TYPE, keyType)
        .with(CKA_PRIVATE, false)
        .allowing(CKA_VERIFY);
  }

  private Template privateKey(NamedCurve curve) {
    return privateKey(curve.keyType(token), curve.signs() ? CKA_SIGN : CKA_DERIVE);
  }

  private Template privateKey(long keyType, long... uses) {
    return guarded(CKO_PRIVATE_KEY, keyType).allowing(uses);
  }

  private Template secretKey(boolean aes) {
    return aes
        ? guarded(CKO_SECRET_KEY, CKK_AES).allowing(CKA_ENCRYPT, CKA_DECRYPT, CKA_WRAP, CKA_UNWRAP)
        : guarded(CKO_SECRET_KEY, CKK_GENERIC_SECRET).allowing(CKA_SIGN, CKA_VERIFY);
  }

  private Template guarded(long objectClass, long keyType) {
    return new Template(objectClass)
        .named(label, id)
        .with(CKA_KEY_TYPE, keyType)
        .allowing(CKA_PRIVATE, CKA_SENSITIVE)
        .with(CKA_EXTRACTABLE, false);
  }
}
