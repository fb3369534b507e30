package dev.isochron.conformance.wycheproof;

import com.google.gson.JsonElement;
import dev.isochron.spi.der.AlgorithmId;
import dev.isochron.spi.der.Der;
import dev.isochron.spi.der.KeyInfo;
import dev.isochron.spi.ec.EcKeys;
import dev.isochron.spi.params.ParametersAdapter;
import dev.isochron.testkit.Providers;
import java.io.IOException;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.KeyFactory;
import java.security.NoSuchAlgorithmException;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.spec.ECParameterSpec;
import java.security.spec.ECPoint;
import java.security.spec.ECPrivateKeySpec;
import java.security.spec.ECPublicKeySpec;
import java.util.Base64;
import java.util.List;
import javax.crypto.KeyAgreement;

/** Vectors for key agreement. */
final class AgreementSuites {
  private AgreementSuites() {}

  static Answer xdh(TestVector v) throws GeneralSecurityException {
    String name = v.text("curve").replace("curve", "X");
    KeyAgreement agreement = KeyAgreement.getInstance(name, v.provider());
    byte[] own;
    byte[] peer;
    if (v.field("public").isJsonObject()) {
      own = xdhPrivate(name, jwkBytes(v, "private", "d"));
      peer = xdhPublic(jwkText(v, "public", "crv"), jwkBytes(v, "public", "x"));
      if (!jwkText(v, "public", "kty").equals("OKP")) {
        throw new NotCarried("a JWK of the wrong type", null);
      }
    } else if (v.text("schema").startsWith("xdh_comp")) {
      own = xdhPrivate(name, v.bytes("private"));
      peer = xdhPublic(name, v.bytes("public"));
    } else {
      own = v.der("private");
      peer = v.der("public");
    }
    return agree(v, agreement, v.privateKey(name, own), v.publicKey(name, peer));
  }

  static Answer ecdh(TestVector v) throws GeneralSecurityException, IOException {
    ECParameterSpec curve = v.curve(v.text("curve"));
    KeyAgreement agreement = KeyAgreement.getInstance("ECDH", v.provider());
    KeyFactory factory = KeyFactory.getInstance("EC", v.provider());
    if (v.field("public").isJsonObject()) {
      ECPoint point =
          new ECPoint(
              new BigInteger(1, jwkBytes(v, "public", "x")),
              new BigInteger(1, jwkBytes(v, "public", "y")));
      return agree(
          v,
          agreement,
          factory.generatePrivate(
              new ECPrivateKeySpec(new BigInteger(1, jwkBytes(v, "private", "d")), curve)),
          factory.generatePublic(new ECPublicKeySpec(point, peersCurve(v))));
    }
    String encoding = v.text("encoding");
    PrivateKey own =
        encoding.equals("pem")
            ? v.privateKey("EC", v.der("private"))
            : factory.generatePrivate(
                new ECPrivateKeySpec(new BigInteger(1, v.bytes("private")), curve));
    byte[] peer =
        encoding.equals("ecpoint")
            ? new KeyInfo(
                    new AlgorithmId(
                        EcKeys.OID,
                        ParametersAdapter.wrap(Providers.JDK, "EC", curve).getEncoded()),
                    v.bytes("public"))
                .encodePublic()
            : v.der("public");
    return agree(v, agreement, own, v.publicKey("EC", peer));
  }

  /** A provider that lacks the curve which the peer names has rejected the peer. */
  private static ECParameterSpec peersCurve(TestVector v) throws GeneralSecurityException {
    try {
      return v.curve(jwkText(v, "public", "crv"));
    } catch (NoSuchAlgorithmException e) {
      throw new InvalidKeyException(e);
    }
  }

  private static byte[] xdhPrivate(String name, byte[] scalar) throws NotCarried {
    return new KeyInfo(xdhAlgorithm(name), Der.octetString(scalar)).encodePrivate();
  }

  private static byte[] xdhPublic(String name, byte[] u) throws NotCarried {
    return new KeyInfo(xdhAlgorithm(name), u).encodePublic();
  }

  private static AlgorithmId xdhAlgorithm(String name) throws NotCarried {
    int index = List.of("X25519", "X448", "Ed25519", "Ed448").indexOf(name);
    if (index < 0) {
      throw new NotCarried("a JWK of another family of curves", null);
    }
    return new AlgorithmId("1.3.101." + (110 + index));
  }

  private static String jwkText(TestVector v, String key, String member) throws NotCarried {
    JsonElement value = v.field(key).getAsJsonObject().get(member);
    if (value == null) {
      throw new NotCarried("a JWK without " + member, null);
    }
    return value.getAsString();
  }

  private static byte[] jwkBytes(TestVector v, String key, String member) throws NotCarried {
    return Base64.getUrlDecoder().decode(jwkText(v, key, member));
  }

  private static Answer agree(TestVector v, KeyAgreement agreement, PrivateKey own, PublicKey peer)
      throws GeneralSecurityException {
    agreement.init(own);
    agreement.doPhase(peer, true);
    return Answer.comparing(v.bytes("shared"), agreement.generateSecret());
  }
}
