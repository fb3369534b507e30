package dev.isochron.provider.contract;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.isochron.testkit.Providers;
import dev.isochron.testkit.Services;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The provider's table as a whole. */
class TableTest {
  static Stream<String> keyAlgorithms() {
    return Stream.concat(Services.of("KeyPairGenerator"), Services.of("KeyFactory")).distinct();
  }

  static Stream<String> agreements() {
    return Services.of("KeyAgreement");
  }

  /** Each entry is the source of a test that compares those services with an independent one. */
  @Test
  void everyServiceHasADifferentialTest() {
    Map<String, Stream<String>> tested = new HashMap<>();
    tested.put("MessageDigest", DigestContractTest.digests());
    tested.put("Mac", MacContractTest.macs());
    tested.put("Cipher", Stream.concat(CipherContractTest.ciphers(), RsaTest.ciphers()));
    tested.put(
        "Signature",
        Stream.concat(SignatureContractTest.signatures(), Blake3Ed25519Test.NAMES.stream()));
    tested.put(
        "SecretKeyFactory", Stream.concat(Pbkdf2Test.factories(), DerivationTest.factories()));
    tested.put("KDF", DerivationTest.factories());
    tested.put("KEM", KemContractTest.kems());
    tested.put("KeyGenerator", NamesTest.generators());
    tested.put("AlgorithmParameters", NamesTest.parameters());
    tested.put("KeyPairGenerator", keyAlgorithms());
    tested.put("KeyFactory", keyAlgorithms());
    tested.put("KeyAgreement", agreements());
    tested.put("KeyStore", Stream.of("PEM")); // Against OpenSSL, in PemKeyStoreTest.

    Set<String> untested = new TreeSet<>();
    Providers.ISOCHRON
        .getServices()
        .forEach(service -> untested.add(service.getType() + " " + service.getAlgorithm()));
    tested.forEach((type, names) -> names.forEach(name -> untested.remove(type + " " + name)));
    assertEquals(Set.of(), untested);
  }

  @ParameterizedTest
  @MethodSource("keyAlgorithms")
  void defaultKeysPassThroughAnotherProviderUnchanged(String algorithm) throws Exception {
    KeyPair pair = KeyPairGenerator.getInstance(algorithm, Providers.ISOCHRON).generateKeyPair();
    KeyPair theirs = KeyKind.reencode(Services.oracle("KeyFactory", algorithm), algorithm, pair);
    KeyPair back = KeyKind.reencode(Providers.ISOCHRON, algorithm, theirs);
    assertEquals(pair.getPublic(), theirs.getPublic());
    assertEquals(pair.getPrivate(), back.getPrivate());
  }

  @ParameterizedTest
  @MethodSource("agreements")
  void agreementsEqualTheJdks(String algorithm) throws Exception {
    KeyKind kind = new KeyKind("", null, algorithm, null);
    KeyPair pair =
        KeyPairGenerator.getInstance(algorithm.replace("ECDH", "EC"), Providers.JDK)
            .generateKeyPair();
    assertArrayEquals(
        kind.agree(Providers.JDK, pair.getPrivate(), pair.getPublic()).generateSecret(),
        kind.agree(Providers.ISOCHRON, pair.getPrivate(), pair.getPublic()).generateSecret());
  }
}
