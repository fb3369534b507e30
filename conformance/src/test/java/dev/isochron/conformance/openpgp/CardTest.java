package dev.isochron.conformance.openpgp;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.isochron.conformance.support.FreshJvm;
import dev.isochron.conformance.support.Needs;
import dev.isochron.conformance.support.Program;
import dev.isochron.conformance.support.VirtualReader;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Runs {@link CardScenarios} in one JVM, beside a private PC/SC service. */
class CardTest {
  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> scenarios() throws Exception {
    Needs.command("gpg");
    Program.Result result =
        Program.run(
            folder,
            VirtualReader.script(),
            FreshJvm.JAVA,
            "-cp",
            System.getProperty("java.class.path"),
            CardScenarios.class.getName());
    return CardScenarios.all().stream()
        .map(Method::getName)
        .map(
            name ->
                dynamicTest(
                    name,
                    () ->
                        assertTrue(
                            result.out().contains("Passed " + name + " "),
                            () -> name + "\n" + result.out() + result.err())));
  }
}
