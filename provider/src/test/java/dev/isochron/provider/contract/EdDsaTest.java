package dev.isochron.provider.contract;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.isochron.provider.Keys;
import dev.isochron.testkit.FixedRandom;
import dev.isochron.testkit.Providers;
import dev.isochron.testkit.Refusals;
import dev.isochron.testkit.Seeded;
import dev.isochron.testkit.Services;
import java.security.InvalidKeyException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.security.spec.EdDSAParameterSpec;
import java.security.spec.NamedParameterSpec;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("engine")
class EdDsaTest {
  /** Signatures are deterministic, so every form must equal the JDK's. */
  @ParameterizedTest
  @ValueSource(strings = {"Ed25519", "Ed448"})
  void everyFormEqualsTheJdks(String algorithm) throws Exception {
    Seeded random = new Seeded(algorithm);
    Signature ours = Signature.getInstance(algorithm, Providers.ISOCHRON);
    KeyPairGenerator generator = KeyPairGenerator.getInstance(algorithm, Providers.JDK);
    generator.initialize(new NamedParameterSpec(algorithm), random);
    for (int i = 0; i < 40; i++) {
      KeyPair pair = generator.generateKeyPair();
      byte[] message = random.bytes(1 + random.length(500));
      EdDSAParameterSpec form =
          i % 4 < 2
              ? new EdDSAParameterSpec(i % 2 == 0)
              : new EdDSAParameterSpec(i % 2 == 0, random.bytes(random.length(256)));
      Signature jdk = Signature.getInstance(algorithm, Providers.JDK);
      jdk.setParameter(form);
      ours.initSign(pair.getPrivate());
      ours.setParameter(form);
      for (byte[] piece : random.split(message)) {
        ours.update(random.buffer(piece));
      }
      byte[] signature = ours.sign();
      assertArrayEquals(KeyKind.sign(jdk, pair.getPrivate(), message), signature);
      assertTrue(KeyKind.verify(ours, pair.getPublic(), message, signature));
    }
  }

  @Test
  void convertedKeysMatchAndAgreeThroughTheJdk() throws Exception {
    Seeded random = new Seeded("convert");
    KeyKind x25519 = KeyKind.all().get(0);
    for (int i = 0; i < 10; i++) {
      KeyPair signing = Keys.fromSeed("Ed25519", random.bytes(32));
      KeyPair peer = x25519.generate(Providers.JDK, random);
      assertArrayEquals(
          x25519
              .agree(Providers.JDK, peer.getPrivate(), Keys.toX25519(signing.getPublic()))
              .generateSecret(),
          x25519
              .agree(Providers.JDK, Keys.toX25519(signing.getPrivate()), peer.getPublic())
              .generateSecret());
    }
    Refusals.assertRefused(
        InvalidKeyException.class,
        "Expected Ed25519",
        () -> Keys.toX25519(Keys.fromSeed("Ed448", new byte[57]).getPublic()));
  }

  @ParameterizedTest
  @CsvSource({
    "Ed25519, 32",
    "Ed448, 57",
    "X25519, 32",
    "X448, 56",
    "ML-DSA-44, 32",
    "ML-KEM-1024, 64"
  })
  void aSeedGivesThePairThatAnotherProviderMakesOfIt(String algorithm, int length)
      throws Exception {
    byte[] seed = new Seeded(algorithm).bytes(length);
    KeyPairGenerator generator =
        KeyPairGenerator.getInstance(algorithm, Services.oracle("KeyPairGenerator", algorithm));
    generator.initialize(new NamedParameterSpec(algorithm), new FixedRandom(seed));
    assertEquals(
        Keys.fromSeed(algorithm, seed).getPublic(), generator.generateKeyPair().getPublic());
    Refusals.assertRefused(
        InvalidKeyException.class,
        length + " bytes, not 3",
        () -> Keys.fromSeed(algorithm, new byte[3]));
  }
}
