package dev.isochron.conformance.manual;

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
import java.security.Provider;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The table with every optional module in it. */
class AlgorithmListTest {
  /** Tested against pkcs11-tool, OpenSSL and GnuPG in their modules. A new one needs the like. */
  @Test
  void theKeyStoresAreTheFourThatHaveDifferentialTests() {
    assertEquals(
        List.of("Isochron-OpenPGP", "Isochron-OpenPGPCard", "Isochron-PKCS11", "PEM"),
        Services.of("KeyStore").toList());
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

            Names are not case-sensitive. Those marked legacy need `-Disochron.legacy=true`. KEM needs a
            JDK with that API. From JDK 21, each PBES2 name with a slash in it is also a Cipher. From
            JDK 25, each HKDF is also a `javax.crypto.KDF`. For sizes and specs, see
            [Parameters and limits](reference/parameters.md).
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
