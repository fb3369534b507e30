package dev.isochron.conformance.fuzz;

import dev.isochron.testkit.FixedRandom;
import dev.isochron.testkit.Providers;
import java.io.IOException;
import java.security.AlgorithmParameters;
import java.security.GeneralSecurityException;
import java.security.Key;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Provider;
import java.security.Signature;
import java.security.SignatureException;
import java.security.spec.AlgorithmParameterSpec;
import java.security.spec.ECGenParameterSpec;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.MGF1ParameterSpec;
import java.security.spec.PKCS8EncodedKeySpec;
import java.security.spec.PSSParameterSpec;
import java.security.spec.X509EncodedKeySpec;
import java.util.List;
import java.util.Optional;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.OAEPParameterSpec;
import javax.crypto.spec.PBEParameterSpec;
import javax.crypto.spec.PSource;

/** DER, wherever it enters: key files, each key factory and parameter codec, and ECDSA. */
final class DerSubject implements Subject {
  private static final Provider OURS = Providers.ISOCHRON;

  private final List<String> factories = namesOf("KeyFactory");

  /** PBES2 has a name for each hash and key size, over one codec. */
  private final List<String> codecs =
      namesOf("AlgorithmParameters").stream()
          .filter(name -> !name.startsWith("PBEWith") || name.endsWith("SHA256AndAES_128"))
          .toList();

  private final KeyPair signer;

  DerSubject() throws GeneralSecurityException {
    KeyPairGenerator generator = KeyPairGenerator.getInstance("EC", OURS);
    generator.initialize(256, new FixedRandom(new byte[] {1, 2, 3}));
    signer = generator.generateKeyPair();
  }

  private static List<String> namesOf(String type) {
    return OURS.getServices().stream()
        .filter(service -> service.getType().equals(type))
        .map(Provider.Service::getAlgorithm)
        .sorted()
        .toList();
  }

  @Override
  public boolean read(byte[] der) throws Exception {
    boolean accepted = KeyFileRules.read(der);
    for (String name : factories) {
      accepted |= isKey(KeyFactory.getInstance(name, OURS), der);
    }
    for (String name : codecs) {
      accepted |= isParameters(name, der);
    }
    Signature ecdsa = Signature.getInstance("SHA256withECDSA", OURS);
    ecdsa.initVerify(signer.getPublic());
    return Rules.attempt(SignatureException.class, () -> ecdsa.verify(der)).orElse(false)
        || accepted;
  }

  private static boolean isKey(KeyFactory factory, byte[] der) throws Exception {
    Optional<Key> open =
        Rules.attempt(
            InvalidKeySpecException.class,
            () -> factory.generatePublic(new X509EncodedKeySpec(der)));
    Optional<Key> secret =
        Rules.attempt(
            InvalidKeySpecException.class,
            () -> factory.generatePrivate(new PKCS8EncodedKeySpec(der)));
    if (open.isPresent()) {
      Key back = factory.generatePublic(new X509EncodedKeySpec(open.get().getEncoded()));
      Rules.require(back.equals(open.get()), "a public key's encoding gives that key");
    }
    if (secret.isPresent()) {
      Key back = factory.generatePrivate(new PKCS8EncodedKeySpec(secret.get().getEncoded()));
      Rules.require(back.equals(secret.get()), "a private key's encoding gives that key");
    }
    return open.isPresent() || secret.isPresent();
  }

  private static boolean isParameters(String name, byte[] der) throws Exception {
    Optional<byte[]> encoded = Rules.attempt(IOException.class, () -> recode(name, der));
    if (encoded.isPresent()) {
      Rules.requireSame(encoded.get(), recode(name, encoded.get()), name + "'s form is stable");
    }
    return encoded.isPresent();
  }

  private static byte[] recode(String name, byte[] der)
      throws IOException, GeneralSecurityException {
    AlgorithmParameters parameters = AlgorithmParameters.getInstance(name, OURS);
    parameters.init(der);
    Rules.require(parameters.toString() != null, "parameters can be described");
    return parameters.getEncoded();
  }

  @Override
  public List<byte[]> seeds() throws Exception {
    Signature ecdsa = Signature.getInstance("SHA256withECDSA", OURS);
    ecdsa.initSign(signer.getPrivate(), new FixedRandom(new byte[] {4, 5, 6}));
    return List.of(
        ecdsa.sign(),
        byTheJdk("AES", new IvParameterSpec(new byte[16])),
        byTheJdk("GCM", new GCMParameterSpec(128, new byte[12])),
        byTheJdk("EC", new ECGenParameterSpec("secp384r1")),
        byTheJdk(
            "RSASSA-PSS", new PSSParameterSpec("SHA-256", "MGF1", MGF1ParameterSpec.SHA384, 32, 1)),
        byTheJdk(
            "OAEP",
            new OAEPParameterSpec(
                "SHA-256", "MGF1", MGF1ParameterSpec.SHA512, new PSource.PSpecified(new byte[3]))),
        byTheJdk(
            "PBEWithHmacSHA256AndAES_128",
            new PBEParameterSpec(new byte[8], 1000, new IvParameterSpec(new byte[16]))));
  }

  private static byte[] byTheJdk(String name, AlgorithmParameterSpec spec)
      throws IOException, GeneralSecurityException {
    AlgorithmParameters parameters = AlgorithmParameters.getInstance(name);
    parameters.init(spec);
    return parameters.getEncoded();
  }
}
