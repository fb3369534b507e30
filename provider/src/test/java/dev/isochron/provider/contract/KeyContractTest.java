package dev.isochron.provider.contract;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.isochron.provider.Keys;
import dev.isochron.testkit.Providers;
import dev.isochron.testkit.Refusals;
import dev.isochron.testkit.Seeded;
import dev.isochron.testkit.Services;
import java.security.InvalidKeyException;
import java.security.Key;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.PrivateKey;
import java.security.Provider;
import java.security.PublicKey;
import java.security.Signature;
import java.security.SignatureException;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.KeySpec;
import java.security.spec.PKCS8EncodedKeySpec;
import java.security.spec.X509EncodedKeySpec;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javax.crypto.KeyAgreement;
import javax.crypto.ShortBufferException;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every kind of key pair, among ourselves, the JDK and Bouncy Castle. */
@Tag("engine")
class KeyContractTest {
  private static final Provider OURS = Providers.ISOCHRON;
  private static final byte[] MESSAGE = {1, 2, 3};

  static List<KeyKind> kinds() {
    return KeyKind.all();
  }

  private static List<Provider> providers(KeyKind kind) {
    return kind.isInTheJdk()
        ? List.of(OURS, Providers.JDK, Providers.bouncyCastle())
        : List.of(OURS, Providers.bouncyCastle());
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void keysWorkInEveryPairing(KeyKind kind) throws Exception {
    Seeded random = new Seeded(kind);
    for (Provider maker : providers(kind)) {
      KeyPair pair = kind.generate(maker, random);
      for (Provider other : providers(kind)) {
        if (!maker.getName().equals(OURS.getName()) && !other.getName().equals(OURS.getName())) {
          continue;
        }
        if (kind.signs()) {
          Signature ours = kind.signature(OURS);
          Signature theirs = kind.signature(other);
          KeyPair their = kind.as(other, pair);
          assertTrue(
              KeyKind.verify(
                  theirs,
                  their.getPublic(),
                  MESSAGE,
                  KeyKind.sign(ours, pair.getPrivate(), MESSAGE)));
          byte[] signature = KeyKind.sign(theirs, their.getPrivate(), MESSAGE);
          assertTrue(KeyKind.verify(ours, pair.getPublic(), MESSAGE, signature));
          assertFalse(KeyKind.verify(ours, pair.getPublic(), new byte[3], signature));
        } else {
          KeyPair peer = kind.generate(other, random);
          assertArrayEquals(
              kind.agree(other, peer.getPrivate(), pair.getPublic()).generateSecret(),
              kind.agree(OURS, pair.getPrivate(), peer.getPublic()).generateSecret());
        }
      }
    }
  }

  static Stream<KeyKind> decodedByTheJdk() {
    return kinds().stream()
        .filter(kind -> Providers.JDK.getService("KeyFactory", kind.algorithm()) != null);
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void keysSurviveSerialization(KeyKind kind) throws Exception {
    KeyPair pair = kind.generate(OURS, new Seeded(kind));
    KeyPair copy = (KeyPair) Services.reserialize(pair);
    assertEquals(pair.getPublic(), copy.getPublic());
    assertEquals(pair.getPrivate(), copy.getPrivate());
  }

  @ParameterizedTest
  @MethodSource("decodedByTheJdk")
  void keysLookLikeTheJdks(KeyKind kind) throws Exception {
    KeyPair pair = kind.generate(OURS, new Seeded(kind));
    KeyFactory ours = KeyFactory.getInstance(kind.algorithm(), OURS);
    KeyFactory jdk = KeyFactory.getInstance(kind.algorithm(), Providers.JDK);
    assertInstanceOf(kind.privateType(), pair.getPrivate());
    Key[] decoded = {
      jdk.generatePublic(new X509EncodedKeySpec(pair.getPublic().getEncoded())),
      jdk.generatePrivate(new PKCS8EncodedKeySpec(pair.getPrivate().getEncoded()))
    };
    for (Key theirs : decoded) {
      Key key = theirs instanceof PublicKey ? pair.getPublic() : pair.getPrivate();
      assertEquals(theirs.getAlgorithm(), key.getAlgorithm());
      assertEquals(key, theirs);

      assertEquals(key.hashCode(), ours.translateKey(theirs).hashCode());
      // The algorithm's own kind of spec, in both directions.
      KeySpec spec = ours.getKeySpec(theirs, KeySpec.class);
      KeySpec jdkSpec = jdk.getKeySpec(key, spec.getClass());
      assertEquals(
          key, key instanceof PublicKey ? jdk.generatePublic(spec) : jdk.generatePrivate(spec));
      assertEquals(
          key,
          key instanceof PublicKey ? ours.generatePublic(jdkSpec) : ours.generatePrivate(jdkSpec));
    }
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void opaqueAndDestroyedKeysAreRefused(KeyKind kind) throws Exception {
    KeyPair pair = kind.generate(OURS, new Seeded(kind));
    Provider.Service service =
        OURS.getService(kind.signs() ? "Signature" : "KeyAgreement", kind.operation());
    assertTrue(service.supportsParameter(pair.getPrivate()));
    assertEquals(pair.getPrivate().getAlgorithm() + " private key", pair.getPrivate().toString());
    if (kind.signs()) {
      Signature signer = kind.signature(OURS);
      signer.initSign(pair.getPrivate());
      pair.getPrivate().destroy();
      Refusals.assertRefused(SignatureException.class, "destroyed", signer::sign);
    }
    pair.getPrivate().destroy();
    assertThrows(IllegalStateException.class, pair.getPrivate()::getEncoded);
    PrivateKey unrelated = Keys.fromSeed("ML-KEM-512", new byte[64]).getPrivate();
    for (PrivateKey key :
        List.of(OpaqueKey.of(kind.privateType(), kind.algorithm()), pair.getPrivate(), unrelated)) {
      assertFalse(service.supportsParameter(key));
      assertThrows(
          InvalidKeyException.class,
          kind.signs()
              ? () -> kind.signature(OURS).initSign(key)
              : () -> kind.agree(OURS, key, pair.getPublic()));
    }
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void aMutatedEncodingGivesAKeyOrTheCheckedException(KeyKind kind) throws Exception {
    Seeded random = new Seeded(kind);
    KeyPair pair = kind.generate(OURS, random);
    KeyFactory factory = KeyFactory.getInstance(kind.algorithm(), OURS);
    int refused = 0;
    for (int i = 0; i < 600; i++) {
      byte[] der = (i % 2 == 0 ? pair.getPublic() : pair.getPrivate()).getEncoded();
      der[random.length(der.length)] = (byte) random.nextInt();
      der = random.nextInt(4) == 0 ? Arrays.copyOf(der, random.nextInt(der.length + 3)) : der;
      try {
        Key key =
            i % 2 == 0
                ? factory.generatePublic(new X509EncodedKeySpec(der))
                : factory.generatePrivate(new PKCS8EncodedKeySpec(der));
        assertNotNull(key.getEncoded());
      } catch (InvalidKeySpecException e) {
        refused++;
      }
    }
    assertTrue(refused > 100);
  }

  static Stream<KeyKind> agreeing() {
    return kinds().stream().filter(kind -> !kind.signs());
  }

  @ParameterizedTest
  @MethodSource("agreeing")
  void aSecretComesInEveryForm(KeyKind kind) throws Exception {
    KeyPair pair = kind.generate(OURS, new Seeded(kind));
    byte[] expected =
        kind.agree(Providers.bouncyCastle(), pair.getPrivate(), pair.getPublic()).generateSecret();
    KeyAgreement agreement = kind.agree(OURS, pair.getPrivate(), pair.getPublic());
    byte[] out = new byte[expected.length];
    assertThrows(ShortBufferException.class, () -> agreement.generateSecret(out, 1));
    assertEquals(out.length, agreement.generateSecret(out, 0));
    assertArrayEquals(expected, out);
    assertThrows(IllegalStateException.class, agreement::generateSecret);
    for (String name : List.of("TlsPremasterSecret", "Generic")) {
      agreement.doPhase(pair.getPublic(), true);
      assertEquals(new SecretKeySpec(expected, name), agreement.generateSecret(name));
    }
  }
}
