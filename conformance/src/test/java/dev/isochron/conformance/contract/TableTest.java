package dev.isochron.conformance.contract;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.isochron.provider.IsochronProvider;
import dev.isochron.testkit.Needs;
import dev.isochron.testkit.Providers;
import dev.isochron.testkit.Services;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Provider;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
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
    // Against pkcs11-tool in TokenToolsTest, OpenSSL in PemKeyStoreTest, and GnuPG in the package
    // openpgp.
    tested.put(
        "KeyStore",
        Stream.of("Isochron-PKCS11", "PEM", "Isochron-OpenPGP", "Isochron-OpenPGPCard"));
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

  /** With {@code -Disochron.rewrite=true}, writes the page instead. */
  @Test
  void theListOfAlgorithmsIsCurrent() throws Exception {
    Set<String> always = servicesWithoutLegacy();
    SortedMap<String, SortedSet<String>> rows = new TreeMap<>();
    for (Provider.Service service : Providers.ISOCHRON.getServices()) {
      String prefix = "Alg.Alias." + service.getType() + ".";
      String aliases =
          Providers.ISOCHRON.stringPropertyNames().stream()
              .filter(
                  name ->
                      name.startsWith(prefix)
                          && !name.startsWith(prefix + "OID.")
                          && Providers.ISOCHRON.getProperty(name).equals(service.getAlgorithm()))
              .map(name -> name.substring(prefix.length()))
              .sorted()
              .collect(Collectors.joining(", "));
      String note = always.contains(service.getType() + service.getAlgorithm()) ? "" : " (legacy)";
      rows.computeIfAbsent(service.getType(), type -> new TreeSet<>())
          .add("| " + service.getAlgorithm() + note + " | " + aliases + " |\n");
    }
    rows.remove("KDF");
    rows.get("Cipher").removeIf(row -> row.contains("PBEWithHmacSHA512/"));
    Needs.that(rows.containsKey("KEM"), "This JDK has no KEM API. Use JDK 21 or later.");
    StringBuilder page =
        new StringBuilder(
            """
                # Algorithms

                Generated from the provider's table by `mvn verify -Disochron.rewrite=true`. Do not edit.

                Names are not case-sensitive. Those marked legacy need `-Disochron.legacy=true`. KEM needs a JDK with that
                API. From JDK 21, each PBES2 name with a slash in it is also a Cipher. From JDK 25, each HKDF is also a
            `javax.crypto.KDF`. [Usage](usage.md) gives parameters and limits.
            """);
    rows.forEach(
        (type, lines) ->
            page.append("\n## ")
                .append(type)
                .append("\n\n| Name | Aliases and OIDs |\n|---|---|\n")
                .append(String.join("", lines)));
    Path file = Path.of("docs/algorithms.md");
    if (Boolean.getBoolean("isochron.rewrite")) {
      Files.writeString(file, page);
    }
    assertTrue(
        page.toString().equals(Files.readString(file)),
        file + " is stale; run with -Disochron.rewrite=true");
  }

  private static Set<String> servicesWithoutLegacy() {
    assertNotNull(Providers.ISOCHRON.getService("Cipher", "Blowfish"));
    System.clearProperty("isochron.legacy");
    try {
      Provider plain = new IsochronProvider();
      assertNull(plain.getService("Cipher", "Blowfish"));
      return plain.getServices().stream()
          .map(service -> service.getType() + service.getAlgorithm())
          .collect(Collectors.toSet());
    } finally {
      System.setProperty("isochron.legacy", "true");
    }
  }
}
