package dev.isochron.conformance.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.isochron.engine.core.Mask;
import dev.isochron.kernels.NativeSource;
import dev.isochron.protocols.Group;
import dev.isochron.spi.der.Der;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class SecretFlowTest {
  @Test
  void shippedCodeLeaksNothingAndEveryDeclassifiedValueIsDocumented() throws Exception {
    List<byte[]> classes = new ArrayList<>(SecretFlow.classesBeside(Mask.class, "engine/.*"));
    classes.addAll(SecretFlow.classesBeside(NativeSource.class, "kernels/.*"));
    classes.addAll(SecretFlow.classesBeside(Der.class, "spi/(der|text)/.*"));
    classes.addAll(SecretFlow.classesBeside(Group.class, "protocols/.*"));
    SecretFlow flow = new SecretFlow(classes);
    assertEquals("", String.join("\n", flow.findings));

    String section =
        Files.readString(Path.of("docs/constant-time.md"))
            .split("## Declassified values\n", 2)[1]
            .split("\n## ", 2)[0];
    Set<String> documented = new TreeSet<>();
    Pattern.compile("(?m)^\\| ([a-z][^|]*) \\|")
        .matcher(section)
        .results()
        .forEach(row -> documented.add(row.group(1)));
    assertEquals(flow.reasons, documented);
  }

  @TestFactory
  Stream<DynamicTest> eachPlantedLeakIsFoundAndNothingElse() throws Exception {
    List<byte[]> classes = new ArrayList<>(SecretFlow.classesBeside(Mask.class, "engine/core/.*"));
    classes.addAll(SecretFlow.classesBeside(Leaks.class, "conformance/flow/Leaks.*"));
    Set<String> findings = new SecretFlow(classes).findings;
    return Arrays.stream(Leaks.class.getDeclaredClasses())
        .map(
            fixture ->
                dynamicTest(
                    fixture.getSimpleName(),
                    () -> {
                      List<String> found =
                          findings.stream()
                              .filter(
                                  line ->
                                      line.matches("Leaks\\$" + fixture.getSimpleName() + "[.$].*"))
                              .toList();
                      Leaks.Finds expected = fixture.getAnnotation(Leaks.Finds.class);
                      String where = fixture.getSimpleName() + found;
                      assertEquals(expected == null ? 0 : 1, found.size(), where);
                      found.forEach(
                          line ->
                              assertTrue(
                                  line.matches(".*\\.\\w+:[1-9]\\d*: .*")
                                      && line.contains(expected.value()),
                                  where));
                    }));
  }
}
