package dev.isochron.conformance.timing;

import static javax.crypto.Cipher.DECRYPT_MODE;
import static javax.crypto.Cipher.ENCRYPT_MODE;

import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Mask;
import dev.isochron.engine.curve.Curve;
import dev.isochron.engine.lattice.MlDsa;
import dev.isochron.spi.der.AlgorithmId;
import dev.isochron.spi.der.Der;
import dev.isochron.spi.der.KeyInfo;
import dev.isochron.testkit.FixedRandom;
import dev.isochron.testkit.Kems;
import dev.isochron.testkit.Providers;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.Provider;
import java.security.PublicKey;
import java.security.SecureRandom;
import java.security.Signature;
import java.security.interfaces.ECPublicKey;
import java.security.interfaces.RSAKey;
import java.security.spec.AlgorithmParameterSpec;
import java.security.spec.ECGenParameterSpec;
import java.security.spec.ECPrivateKeySpec;
import java.security.spec.PKCS8EncodedKeySpec;
import java.security.spec.RSAKeyGenParameterSpec;
import java.security.spec.RSAPrivateKeySpec;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import javax.crypto.Cipher;
import javax.crypto.KeyAgreement;

/** Scalars, nonces and private keys. Keys are decoded before the clock starts. */
final class AsymmetricProbes {
  private AsymmetricProbes() {}

  static List<Probe> all() {
    List<Probe> probes = new ArrayList<>();
    probes.add(xdh("X25519", 32));
    probes.addAll(edDsa("Ed25519", 32));
    probes.add(xdh("X448", 56));
    probes.addAll(edDsa("Ed448", 57));
    for (Curve curve :
        List.of(Curve.P256, Curve.P384, Curve.P521, Curve.K256, Curve.BRAINPOOL_P256)) {
      probes.addAll(ec(curve));
    }
    probes.add(rsaExponent());
    probes.add(rsaBlock("RSA plaintext", "NoPadding"));
    probes.add(rsaBlock("RSA PKCS #1 padding fault", "PKCS1Padding"));
    probes.add(rsaBlock("RSA OAEP padding fault", "OAEPPadding"));
    probes.addAll(lattices());
    return probes;
  }

  private static KeyPair generate(
      Provider provider, String algorithm, AlgorithmParameterSpec parameters, SecureRandom random)
      throws GeneralSecurityException {
    KeyPairGenerator generator = KeyPairGenerator.getInstance(algorithm, provider);
    generator.initialize(parameters, random);
    return generator.generateKeyPair();
  }

  /** A fixed source of randomness and a fixed message fix the nonce, in any provider. */
  private static List<Probe> ec(Curve curve) {
    ECGenParameterSpec name = new ECGenParameterSpec(curve.standardName());
    return List.of(
        new Probe(
            "ECDH " + name.getName() + " scalar",
            Probe.sparse(curve.length() - 1),
            provider -> {
              ECPublicKey peer =
                  (ECPublicKey) generate(provider, "EC", name, new SecureRandom()).getPublic();
              KeyAgreement agreement = KeyAgreement.getInstance("ECDH", provider);
              KeyFactory factory = KeyFactory.getInstance("EC", provider);
              return secret ->
                  agree(
                      agreement,
                      factory.generatePrivate(
                          new ECPrivateKeySpec(fullLength(secret), peer.getParams())),
                      peer);
            }),
        new Probe(
            "ECDSA " + name.getName() + " nonce",
            Probe.sparse(curve.length() - 1),
            provider -> {
              PrivateKey key = generate(provider, "EC", name, new SecureRandom()).getPrivate();
              Signature signer = Signature.getInstance("SHA256withECDSAinP1363Format", provider);
              return secret ->
                  sign(signer, key, new FixedRandom(Bytes.concat(new byte[1], secret)));
            }));
  }

  /** With a top bit, so that the BigInteger boundary sees one length. */
  private static BigInteger fullLength(byte[] secret) {
    return new BigInteger(1, secret).setBit(8 * secret.length);
  }

  private static KeyPair rsaPair(Provider provider) throws GeneralSecurityException {
    return generate(
        provider,
        "RSA",
        new RSAKeyGenParameterSpec(1024, RSAKeyGenParameterSpec.F4),
        new SecureRandom());
  }

  /** A key without its primes may have any exponent. */
  private static Probe rsaExponent() {
    return new Probe(
        "RSA exponent",
        Probe.sparse(63),
        provider -> {
          BigInteger modulus = ((RSAKey) rsaPair(provider).getPublic()).getModulus();
          KeyFactory factory = KeyFactory.getInstance("RSA", provider);
          return secret -> {
            Cipher cipher = Cipher.getInstance("RSA/ECB/NoPadding", provider);
            cipher.init(
                DECRYPT_MODE,
                factory.generatePrivate(
                    new RSAPrivateKeySpec(modulus, fullLength(secret).setBit(0))));
            return Probe.failing(cipher, new byte[] {3, 1, 4, 1, 5, 9, 2, 6});
          };
        });
  }

  /**
   * The secret is the decrypted block. The fixed one starts 00 02, as Bleichenbacher's and Manger's
   * attacks hope for, and random ones start 01; all have bad padding.
   */
  private static Probe rsaBlock(String name, String padding) {
    byte[] fixed = new byte[128];
    fixed[1] = 2;
    fixed[127] = 1;
    return new Probe(
        name,
        fixed,
        provider -> {
          KeyPair pair = rsaPair(provider);
          Cipher raw = Cipher.getInstance("RSA/ECB/NoPadding", provider);
          Cipher cipher = Cipher.getInstance("RSA/ECB/" + padding, provider);
          raw.init(ENCRYPT_MODE, pair.getPublic());
          cipher.init(DECRYPT_MODE, pair.getPrivate());
          return secret -> {
            secret[0] = (byte) (~Mask.equal(secret, fixed) & 1);
            return Probe.failing(cipher, raw.doFinal(secret));
          };
        });
  }

  private static List<Probe> lattices() {
    return List.of(
        new Probe(
            "ML-KEM message",
            new byte[32],
            provider -> {
              KeyPair pair = KeyPairGenerator.getInstance("ML-KEM-768", provider).generateKeyPair();
              Kems kem = Kems.of("ML-KEM", provider);
              return secret ->
                  decapsulate(
                      kem,
                      pair,
                      kem.encapsulate(pair.getPublic(), new FixedRandom(secret)).ciphertext());
            }),
        new Probe(
            "ML-KEM rejection",
            new byte[32],
            provider -> {
              KeyPair pair = KeyPairGenerator.getInstance("ML-KEM-768", provider).generateKeyPair();
              Kems kem = Kems.of("ML-KEM", provider);
              return secret -> {
                byte[] ciphertext =
                    kem.encapsulate(pair.getPublic(), new SecureRandom()).ciphertext();
                Bytes.xor(ciphertext, 0, secret, 0, secret.length);
                return decapsulate(kem, pair, ciphertext);
              };
            }),
        // Signing takes a random number of attempts, so only the key is fixed: the secret replaces
        // s₁, with fields that are in range.
        new Probe(
            "ML-DSA key",
            new byte[640],
            provider -> {
              byte[] encoded =
                  KeyPairGenerator.getInstance("ML-DSA-65", Providers.ISOCHRON)
                      .generateKeyPair()
                      .getPrivate()
                      .getEncoded();
              int s1 = encoded.length - MlDsa.ML_DSA_65.privateKeyLength() + 128;
              KeyFactory factory = KeyFactory.getInstance("ML-DSA", provider);
              Signature signer = Signature.getInstance("ML-DSA", provider);
              SecureRandom random = new SecureRandom();
              return secret -> {
                for (int i = 0; i < secret.length; i++) {
                  encoded[s1 + i] = (byte) (secret[i] & 0x77);
                }
                return sign(
                    signer, factory.generatePrivate(new PKCS8EncodedKeySpec(encoded)), random);
              };
            }));
  }

  private static Callable<?> decapsulate(Kems kem, KeyPair pair, byte[] ciphertext) {
    return () -> kem.decapsulate(pair.getPrivate(), ciphertext);
  }

  private static Callable<?> sign(Signature signer, PrivateKey key, SecureRandom random) {
    return () -> {
      signer.initSign(key, random);
      return signer.sign();
    };
  }

  private static PrivateKey rfc8410Key(Provider provider, String name, byte[] secret)
      throws GeneralSecurityException {
    String oid = "1.3.101." + (110 + List.of("X25519", "X448", "Ed25519", "Ed448").indexOf(name));
    byte[] encoded = new KeyInfo(new AlgorithmId(oid), Der.octetString(secret)).encodePrivate();
    return KeyFactory.getInstance(name, provider).generatePrivate(new PKCS8EncodedKeySpec(encoded));
  }

  private static Probe xdh(String name, int length) {
    return new Probe(
        name + " scalar",
        Probe.sparse(length),
        provider -> {
          PublicKey peer =
              KeyPairGenerator.getInstance(name, provider).generateKeyPair().getPublic();
          KeyAgreement agreement = KeyAgreement.getInstance(name, provider);
          return secret -> agree(agreement, rfc8410Key(provider, name, secret), peer);
        });
  }

  /** The nonce is a hash of key and message, so a fixed message fixes it. */
  private static List<Probe> edDsa(String name, int length) {
    return List.of(
        new Probe(
            name + " key",
            Probe.sparse(length),
            provider -> {
              Signature signer = Signature.getInstance(name, provider);
              return secret -> sign(signer, rfc8410Key(provider, name, secret), new byte[32]);
            }),
        new Probe(
            name + " nonce",
            new byte[32],
            provider -> {
              Signature signer = Signature.getInstance(name, provider);
              PrivateKey key =
                  KeyPairGenerator.getInstance(name, provider).generateKeyPair().getPrivate();
              return secret -> sign(signer, key, secret);
            }));
  }

  private static Callable<?> agree(KeyAgreement agreement, PrivateKey own, PublicKey peer) {
    return () -> {
      agreement.init(own);
      agreement.doPhase(peer, true);
      return agreement.generateSecret();
    };
  }

  private static Callable<?> sign(Signature signer, PrivateKey key, byte[] message) {
    return () -> {
      signer.initSign(key);
      signer.update(message);
      return signer.sign();
    };
  }
}
