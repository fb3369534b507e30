package dev.isochron.provider.contract;

import dev.isochron.engine.curve.Curve;
import dev.isochron.engine.lattice.MlDsa;
import dev.isochron.testkit.Providers;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.Provider;
import java.security.PublicKey;
import java.security.SecureRandom;
import java.security.Signature;
import java.security.interfaces.ECPrivateKey;
import java.security.interfaces.EdECPrivateKey;
import java.security.interfaces.RSAPrivateCrtKey;
import java.security.interfaces.XECPrivateKey;
import java.security.spec.AlgorithmParameterSpec;
import java.security.spec.ECGenParameterSpec;
import java.security.spec.MGF1ParameterSpec;
import java.security.spec.NamedParameterSpec;
import java.security.spec.PKCS8EncodedKeySpec;
import java.security.spec.PSSParameterSpec;
import java.security.spec.RSAKeyGenParameterSpec;
import java.security.spec.X509EncodedKeySpec;
import java.util.ArrayList;
import java.util.List;
import javax.crypto.KeyAgreement;

/** A kind of key pair, with an algorithm that uses it. */
record KeyKind(
    String algorithm,
    AlgorithmParameterSpec parameters,
    String operation,
    Class<? extends PrivateKey> privateType) {
  static final PSSParameterSpec PSS =
      new PSSParameterSpec("SHA-256", "MGF1", MGF1ParameterSpec.SHA256, 32, 1);

  static List<KeyKind> all() {
    List<KeyKind> kinds =
        new ArrayList<>(
            List.of(
                new KeyKind("X25519", NamedParameterSpec.X25519, "XDH", XECPrivateKey.class),
                new KeyKind("Ed25519", NamedParameterSpec.ED25519, "EdDSA", EdECPrivateKey.class),
                new KeyKind("XDH", NamedParameterSpec.X448, "X448", XECPrivateKey.class),
                new KeyKind("EdDSA", NamedParameterSpec.ED448, "Ed448", EdECPrivateKey.class),
                new KeyKind(
                    "RSA",
                    new RSAKeyGenParameterSpec(1025, RSAKeyGenParameterSpec.F4),
                    "SHA256withRSA",
                    RSAPrivateCrtKey.class),
                new KeyKind(
                    "RSASSA-PSS",
                    new RSAKeyGenParameterSpec(1031, RSAKeyGenParameterSpec.F0, PSS),
                    "RSASSA-PSS",
                    RSAPrivateCrtKey.class)));
    for (Curve curve : Curve.values()) {
      kinds.add(
          new KeyKind(
              "EC",
              new ECGenParameterSpec(curve.standardName()),
              "SHA384withECDSA",
              ECPrivateKey.class));
      kinds.add(
          new KeyKind(
              "EC", new ECGenParameterSpec(curve.standardName()), "ECDH", ECPrivateKey.class));
    }
    for (MlDsa set : MlDsa.values()) {
      kinds.add(
          new KeyKind(
              "ML-DSA", new NamedParameterSpec(set.standardName()), "ML-DSA", PrivateKey.class));
    }
    return kinds;
  }

  boolean signs() {
    return Providers.ISOCHRON.getService("Signature", operation) != null;
  }

  boolean isInTheJdk() {
    return parameters instanceof ECGenParameterSpec curve
        ? curve.getName().matches("secp(256|384|521)r1")
        : Providers.JDK.getService("KeyFactory", algorithm) != null;
  }

  Signature signature(Provider provider) throws GeneralSecurityException {
    Signature signature = Signature.getInstance(operation, provider);
    if (operation.equals("RSASSA-PSS")) {
      signature.setParameter(PSS);
    }
    return signature;
  }

  /** Bouncy Castle's ML-DSA takes only its own key classes, so there the encodings interchange. */
  KeyPair as(Provider provider, KeyPair pair) throws GeneralSecurityException {
    if (!algorithm.equals("ML-DSA") || !provider.getName().equals("BC")) {
      return pair;
    }
    return reencode(provider, algorithm, pair);
  }

  static KeyPair reencode(Provider provider, String algorithm, KeyPair pair)
      throws GeneralSecurityException {
    KeyFactory factory = KeyFactory.getInstance(algorithm, provider);
    return new KeyPair(
        factory.generatePublic(new X509EncodedKeySpec(pair.getPublic().getEncoded())),
        factory.generatePrivate(new PKCS8EncodedKeySpec(pair.getPrivate().getEncoded())));
  }

  KeyPair generate(Provider provider, SecureRandom random) throws GeneralSecurityException {
    KeyPairGenerator generator = KeyPairGenerator.getInstance(algorithm, provider);
    // Bouncy Castle makes no RSA key of an odd size.
    boolean even = parameters instanceof RSAKeyGenParameterSpec && provider.getName().equals("BC");
    generator.initialize(
        even ? new RSAKeyGenParameterSpec(1024, RSAKeyGenParameterSpec.F4) : parameters, random);
    return generator.generateKeyPair();
  }

  static byte[] sign(Signature signer, PrivateKey key, byte[] message)
      throws GeneralSecurityException {
    signer.initSign(key);
    signer.update(message);
    return signer.sign();
  }

  static boolean verify(Signature verifier, PublicKey key, byte[] message, byte[] signature)
      throws GeneralSecurityException {
    verifier.initVerify(key);
    verifier.update(message);
    return verifier.verify(signature);
  }

  KeyAgreement agree(Provider provider, PrivateKey own, PublicKey peer)
      throws GeneralSecurityException {
    KeyAgreement agreement = KeyAgreement.getInstance(operation, provider);
    agreement.init(own);
    agreement.doPhase(peer, true);
    return agreement;
  }

  @Override
  public String toString() {
    return algorithm
        + (parameters instanceof NamedParameterSpec named ? " " + named.getName() : "");
  }
}
