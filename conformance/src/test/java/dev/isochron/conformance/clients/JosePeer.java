package dev.isochron.conformance.clients;

import com.nimbusds.jose.EncryptionMethod;
import com.nimbusds.jose.JOSEObject;
import com.nimbusds.jose.JWEAlgorithm;
import com.nimbusds.jose.JWEHeader;
import com.nimbusds.jose.JWEObject;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.JWSObject;
import com.nimbusds.jose.JWSVerifier;
import com.nimbusds.jose.Payload;
import com.nimbusds.jose.crypto.AESDecrypter;
import com.nimbusds.jose.crypto.AESEncrypter;
import com.nimbusds.jose.crypto.ECDHDecrypter;
import com.nimbusds.jose.crypto.ECDHEncrypter;
import com.nimbusds.jose.crypto.ECDSASigner;
import com.nimbusds.jose.crypto.ECDSAVerifier;
import com.nimbusds.jose.crypto.MACSigner;
import com.nimbusds.jose.crypto.MACVerifier;
import com.nimbusds.jose.crypto.RSADecrypter;
import com.nimbusds.jose.crypto.RSAEncrypter;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.crypto.RSASSAVerifier;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.OctetSequenceKey;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.ECKeyGenerator;
import com.nimbusds.jose.jwk.gen.OctetSequenceKeyGenerator;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Nimbus JOSE. "make" writes keys and tokens to a file; "open" prints what each token says. */
final class JosePeer {
  private static final Path FILE = Path.of("tokens");

  private JosePeer() {}

  public static void main(String[] args) throws Exception {
    if (args[0].equals("make")) {
      make(new Payload(args[1]));
      return;
    }
    for (String line : Files.readAllLines(FILE)) {
      String[] keyAndToken = line.split(" ", -1);
      System.out.println(open(JWK.parse(keyAndToken[0]), JOSEObject.parse(keyAndToken[1])));
    }
  }

  private static void make(Payload payload) throws Exception {
    RSAKey rsa = new RSAKeyGenerator(2048).generate();
    ECKey p256 = new ECKeyGenerator(Curve.P_256).generate();
    ECKey p521 = new ECKeyGenerator(Curve.P_521).generate();
    OctetSequenceKey shared = new OctetSequenceKeyGenerator(256).generate();
    List<String> lines = new ArrayList<>();
    for (var entry :
        Map.of("RS256", rsa, "PS384", rsa, "ES256", p256, "ES512", p521, "HS256", shared)
            .entrySet()) {
      JWK key = entry.getValue();
      JWSObject token = new JWSObject(new JWSHeader(JWSAlgorithm.parse(entry.getKey())), payload);
      token.sign(
          key.equals(rsa)
              ? new RSASSASigner(rsa)
              : key.equals(shared) ? new MACSigner(shared) : new ECDSASigner(key.toECKey()));
      lines.add(key.toJSONString() + " " + token.serialize());
    }
    for (var entry :
        Map.of(
                "RSA-OAEP-256",
                rsa,
                "RSA1_5",
                rsa,
                "ECDH-ES",
                p256,
                "ECDH-ES+A128KW",
                p521,
                "A256KW",
                shared,
                "A256GCMKW",
                shared)
            .entrySet()) {
      for (EncryptionMethod method :
          List.of(EncryptionMethod.A256GCM, EncryptionMethod.A128CBC_HS256)) {
        JWK key = entry.getValue();
        JWEObject token =
            new JWEObject(new JWEHeader(JWEAlgorithm.parse(entry.getKey()), method), payload);
        token.encrypt(
            key.equals(rsa)
                ? new RSAEncrypter(rsa)
                : key.equals(shared) ? new AESEncrypter(shared) : new ECDHEncrypter(key.toECKey()));
        lines.add(key.toJSONString() + " " + token.serialize());
      }
    }
    Files.write(FILE, lines);
  }

  private static Object open(JWK key, JOSEObject token) throws Exception {
    if (token instanceof JWSObject signed) {
      JWSVerifier verifier =
          key instanceof RSAKey rsa
              ? new RSASSAVerifier(rsa)
              : key instanceof ECKey ec
                  ? new ECDSAVerifier(ec)
                  : new MACVerifier(key.toOctetSequenceKey());
      return signed.verify(verifier) ? signed.getPayload() : "forged";
    }
    ((JWEObject) token)
        .decrypt(
            key instanceof RSAKey rsa
                ? new RSADecrypter(rsa)
                : key instanceof ECKey ec
                    ? new ECDHDecrypter(ec)
                    : new AESDecrypter(key.toOctetSequenceKey()));
    return token.getPayload();
  }
}
