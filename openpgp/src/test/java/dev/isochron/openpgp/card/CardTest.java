package dev.isochron.openpgp.card;

import dev.isochron.openpgp.rig.CardRuns;
import dev.isochron.testkit.Slow;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

@Slow
class CardTest {
  /** The restart of the service comes last: after it, a JVM's own PC/SC context is dead. */
  @TestFactory
  List<DynamicTest> scenarios(@TempDir Path folder) throws Exception {
    return CardRuns.of(
        folder,
        CardKeyScenarios.class,
        CardPinScenarios.class,
        CardTlsScenarios.class,
        CardSharingScenarios.class,
        CardReaderScenarios.class);
  }
}
