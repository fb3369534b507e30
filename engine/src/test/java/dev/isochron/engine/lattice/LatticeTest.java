package dev.isochron.engine.lattice;

import static dev.isochron.engine.Inputs.flipped;
import static dev.isochron.testkit.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.hash.Digest;
import dev.isochron.testkit.FixedRandom;
import dev.isochron.testkit.Seeded;
import java.util.List;
import org.bouncycastle.crypto.kems.MLKEMExtractor;
import org.bouncycastle.crypto.kems.MLKEMGenerator;
import org.bouncycastle.crypto.params.MLDSAParameters;
import org.bouncycastle.crypto.params.MLDSAPrivateKeyParameters;
import org.bouncycastle.crypto.params.MLKEMParameters;
import org.bouncycastle.crypto.params.MLKEMPrivateKeyParameters;
import org.bouncycastle.crypto.params.ParametersWithContext;
import org.bouncycastle.crypto.params.ParametersWithRandom;
import org.bouncycastle.crypto.signers.MLDSASigner;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** ML-KEM and ML-DSA from seeds, byte for byte against Bouncy Castle. */
@Tag("kernels")
class LatticeTest {
  private final Seeded random = new Seeded("lattice");

  @ParameterizedTest
  @EnumSource
  void mlKem(MlKem set) throws Exception {
    MLKEMParameters parameters =
        switch (set) {
          case ML_KEM_512 -> MLKEMParameters.ml_kem_512;
          case ML_KEM_768 -> MLKEMParameters.ml_kem_768;
          case ML_KEM_1024 -> MLKEMParameters.ml_kem_1024;
        };
    for (int i = 0; i < 8; i++) {
      byte[] seed = random.bytes(MlKem.SEED_LENGTH);
      var oracle = new MLKEMPrivateKeyParameters(parameters, seed);
      byte[] privateKey = set.expand(seed);
      byte[] publicKey = set.publicKeyOf(privateKey);
      assertArrayEquals(oracle.getEncoded(), privateKey);
      assertArrayEquals(oracle.getPublicKey(), publicKey);

      byte[] m = random.bytes(32);
      var expected =
          MLKEMGenerator.internalGenerateEncapsulated(oracle.getPublicKeyParameters(), m);
      byte[] secret = new byte[MlKem.SECRET_LENGTH];
      byte[] ciphertext = set.encapsulator(publicKey).encapsulate(m, secret);
      assertArrayEquals(expected.getEncapsulation(), ciphertext);
      assertArrayEquals(expected.getSecret(), secret);
      // A changed ciphertext gives the secret of implicit rejection.
      for (byte[] c : List.of(ciphertext, flipped(ciphertext, random))) {
        assertArrayEquals(
            new MLKEMExtractor(oracle).extractSecret(c),
            set.decapsulator(privateKey).decapsulate(c));
      }

      byte[] wrongHash = flipped(privateKey, 8 * (privateKey.length - 33));
      assertRefused(BadInputException.class, "hash", () -> set.decapsulator(wrongHash));
      Bytes.putIntLe(publicKey, 0, 3329);
      assertRefused(BadInputException.class, "not reduced", () -> set.encapsulator(publicKey));
    }
  }

  @ParameterizedTest
  @EnumSource
  void mlDsa(MlDsa set) throws Exception {
    MLDSAParameters parameters =
        switch (set) {
          case ML_DSA_44 -> MLDSAParameters.ml_dsa_44;
          case ML_DSA_65 -> MLDSAParameters.ml_dsa_65;
          case ML_DSA_87 -> MLDSAParameters.ml_dsa_87;
        };
    for (int i = 0; i < 8; i++) {
      byte[] seed = random.bytes(MlDsa.SEED_LENGTH);
      var key = new MLDSAPrivateKeyParameters(parameters, seed);
      byte[] privateKey = MlDsaSigner.expand(set, seed);
      assertArrayEquals(key.getEncoded(), privateKey);
      assertArrayEquals(key.getPublicKey(), MlDsaSigner.publicKeyOf(set, privateKey));

      byte[] context = random.bytes(random.length(256));
      byte[] message = random.bytes(random.length(300));
      byte[] hedge = random.bytes(32);
      MLDSASigner oracle = new MLDSASigner();
      oracle.init(
          true,
          new ParametersWithContext(
              new ParametersWithRandom(key, new FixedRandom(hedge)), context));
      oracle.update(message, 0, message.length);
      byte[] signature = oracle.generateSignature();

      MlDsaSigner signer = new MlDsaSigner(set, privateKey);
      assertArrayEquals(signature, signer.sign(mu(signer.messageDigest(context), message), hedge));
      VarTimeMlDsaVerifier verifier = new VarTimeMlDsaVerifier(set, key.getPublicKey());
      byte[] mu = mu(verifier.messageDigest(context), message);
      assertTrue(verifier.verify(mu, signature));
      assertFalse(verifier.verify(flipped(mu, random), signature));
    }
  }

  private static byte[] mu(Digest digest, byte[] message) {
    digest.update(message);
    return digest.finish();
  }
}
