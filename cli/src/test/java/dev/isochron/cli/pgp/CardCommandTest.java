package dev.isochron.cli.pgp;

import dev.isochron.openpgp.rig.CardRuns;
import dev.isochron.testkit.Slow;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

@Slow
class CardCommandTest {
  @TestFactory
  List<DynamicTest> scenarios(@TempDir Path folder) throws Exception {
    return CardRuns.of(folder, CardCommandScenarios.class);
  }
}
