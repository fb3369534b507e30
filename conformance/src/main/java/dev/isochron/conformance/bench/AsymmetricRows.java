package dev.isochron.conformance.bench;

import static javax.crypto.Cipher.DECRYPT_MODE;
import static javax.crypto.Cipher.ENCRYPT_MODE;

import dev.isochron.testkit.Kems;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.Provider;
import java.security.PublicKey;
import java.security.SecureRandom;
import java.security.Signature;
import java.security.SignatureException;
import java.security.spec.AlgorithmParameterSpec;
import java.security.spec.ECGenParameterSpec;
import java.security.spec.RSAKeyGenParameterSpec;
import java.security.spec.X509EncodedKeySpec;
import java.util.ArrayList;
import java.util.List;
import javax.crypto.Cipher;
import javax.crypto.KeyAgreement;

/** Key agreement and signatures. Each provider works on keys of its own making. */
final class AsymmetricRows {
  /** How many peers' keys or signed messages take turns. */
  private static final int POOL = 32;

  /** A kind of key, with null parameters for the generator's default. */
  private record Keys(String algorithm, AlgorithmParameterSpec parameters) {
    KeyPair generate(Provider provider) throws GeneralSecurityException {
      KeyPairGenerator generator =
          KeyPairGenerator.getInstance(spelling(algorithm, provider), provider);
      if (parameters != null) {
        generator.initialize(parameters);
      }
      return generator.generateKeyPair();
    }
  }

  private AsymmetricRows() {}

  static List<Row> all() {
    List<Row> rows = new ArrayList<>();
    rows.add(agreement("X25519", "X25519", new Keys("X25519", null)));
    rows.addAll(signatures("Ed25519", "Ed25519", new Keys("Ed25519", null)));
    Keys p256 = new Keys("EC", new ECGenParameterSpec("secp256r1"));
    rows.add(agreement("ECDH P-256", "ECDH", p256));
    rows.addAll(signatures("ECDSA P-256", "SHA256withECDSA", p256));
    rows.addAll(
        signatures(
            "ECDSA P-384", "SHA384withECDSA", new Keys("EC", new ECGenParameterSpec("secp384r1"))));
    Keys p521 = new Keys("EC", new ECGenParameterSpec("secp521r1"));
    rows.addAll(signatures("ECDSA P-521", "SHA512withECDSA", p521));
    Keys rsa = new Keys("RSA", new RSAKeyGenParameterSpec(2048, RSAKeyGenParameterSpec.F4));
    rows.addAll(signatures("RSA-2048", "SHA256withRSA", rsa));
    Keys rsa4096 = new Keys("RSA", new RSAKeyGenParameterSpec(4096, RSAKeyGenParameterSpec.F4));
    rows.addAll(signatures("RSA-4096", "SHA256withRSA", rsa4096));
    rows.add(oaep(rsa));
    rows.add(agreement("X448", "X448", new Keys("X448", null)));
    rows.addAll(signatures("Ed448", "Ed448", new Keys("Ed448", null)).subList(0, 2));
    for (String curve : List.of("secp521r1", "secp256k1", "brainpoolP256r1")) {
      rows.add(agreement("ECDH " + curve, "ECDH", new Keys("EC", new ECGenParameterSpec(curve))));
    }
    rows.addAll(signatures("ML-DSA-65", "ML-DSA", new Keys("ML-DSA-65", null)));
    rows.addAll(kem(new Keys("ML-KEM-768", null)));
    return rows;
  }

  /** Conscrypt has X25519 only under its family's name. */
  private static String spelling(String algorithm, Provider provider) {
    return algorithm.equals("X25519") && provider.getService("KeyAgreement", algorithm) == null
        ? "XDH"
        : algorithm;
  }

  private static Row oaep(Keys keys) {
    return new Row(
        "RSA-2048 OAEP decrypt",
        0,
        provider -> {
          KeyPair pair = keys.generate(provider);
          Cipher cipher = Cipher.getInstance("RSA/ECB/OAEPPadding", provider);
          cipher.init(ENCRYPT_MODE, pair.getPublic());
          byte[] ciphertext = cipher.doFinal(new byte[32]);
          return () -> {
            cipher.init(DECRYPT_MODE, pair.getPrivate());
            return cipher.doFinal(ciphertext);
          };
        });
  }

  /** As in a handshake, the sender has not seen the public key before. */
  private static List<Row> kem(Keys keys) {
    return List.of(
        new Row(
            keys.algorithm + " generate",
            0,
            provider -> KeyPairGenerator.getInstance(keys.algorithm, provider)::generateKeyPair),
        new Row(
            keys.algorithm + " encapsulate, new key",
            0,
            provider -> {
              Kems kem = Kems.of("ML-KEM", provider);
              KeyFactory factory = KeyFactory.getInstance("ML-KEM", provider);
              X509EncodedKeySpec encoded =
                  new X509EncodedKeySpec(keys.generate(provider).getPublic().getEncoded());
              SecureRandom random = new SecureRandom();
              return () -> kem.encapsulate(factory.generatePublic(encoded), random);
            }),
        new Row(
            keys.algorithm + " decapsulate",
            0,
            provider -> {
              Kems kem = Kems.of("ML-KEM", provider);
              KeyPair pair = keys.generate(provider);
              byte[] ciphertext =
                  kem.encapsulate(pair.getPublic(), new SecureRandom()).ciphertext();
              return () -> kem.decapsulate(pair.getPrivate(), ciphertext);
            }));
  }

  private static Row agreement(String name, String algorithm, Keys keys) {
    return new Row(
        name,
        0,
        provider -> {
          KeyAgreement agreement =
              KeyAgreement.getInstance(spelling(algorithm, provider), provider);
          PrivateKey own = keys.generate(provider).getPrivate();
          PublicKey[] peers = new PublicKey[POOL];
          for (int i = 0; i < POOL; i++) {
            peers[i] = keys.generate(provider).getPublic();
          }
          int[] turn = {0};
          return () -> {
            agreement.init(own);
            agreement.doPhase(peers[turn[0]++ & (POOL - 1)], true);
            return agreement.generateSecret();
          };
        });
  }

  private static List<Row> signatures(String name, String algorithm, Keys keys) {
    Row sign =
        new Row(
            name + " sign",
            0,
            provider -> {
              Signature signer = Signature.getInstance(algorithm, provider);
              PrivateKey key = keys.generate(provider).getPrivate();
              byte[] message = Row.randomBytes(64);
              return () -> sign(signer, key, Row.vary(message));
            });
    return List.of(
        sign,
        verify(name + " verify", algorithm, keys, false),
        verify(name + " verify, new key", algorithm, keys, true));
  }

  /** A new key is decoded from X.509 every time, so that nothing computed from it is kept. */
  private static Row verify(String name, String algorithm, Keys keys, boolean newKey) {
    return new Row(
        name,
        0,
        provider -> {
          Signature signature = Signature.getInstance(algorithm, provider);
          KeyFactory factory = KeyFactory.getInstance(keys.algorithm, provider);
          KeyPair pair = keys.generate(provider);
          X509EncodedKeySpec encoded = new X509EncodedKeySpec(pair.getPublic().getEncoded());
          byte[][] messages = new byte[POOL][];
          byte[][] signatures = new byte[POOL][];
          for (int i = 0; i < POOL; i++) {
            messages[i] = Row.randomBytes(64);
            signatures[i] = sign(signature, pair.getPrivate(), messages[i]);
          }
          int[] turn = {0};
          return () -> {
            int i = turn[0]++ & (POOL - 1);
            signature.initVerify(newKey ? factory.generatePublic(encoded) : pair.getPublic());
            signature.update(messages[i]);
            if (!signature.verify(signatures[i])) {
              throw new SignatureException("A good signature was rejected");
            }
            return signature;
          };
        });
  }

  static byte[] sign(Signature signer, PrivateKey key, byte[] message)
      throws GeneralSecurityException {
    signer.initSign(key);
    signer.update(message);
    return signer.sign();
  }
}
