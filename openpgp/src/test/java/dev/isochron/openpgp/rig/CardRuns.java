package dev.isochron.openpgp.rig;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.isochron.testkit.FreshJvm;
import dev.isochron.testkit.Needs;
import dev.isochron.testkit.Program;
import dev.isochron.testkit.VirtualReader;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/**
 * Runs scenarios on every model. Much of that is waiting for the reader, so the models are shared
 * among a few JVMs, each beside a private PC/SC service.
 */
public final class CardRuns {
  private static final int JVMS = 3;

  private CardRuns() {}

  /** Runs the groups of scenarios in order, and gives a verdict for each scenario and model. */
  public static List<DynamicTest> of(Path folder, Class<?>... groups) throws Exception {
    Needs.command("gpg");
    List<Program> programs = new ArrayList<>();
    List<DynamicTest> tests = new ArrayList<>();
    try {
      for (int i = 0; i < JVMS; i++) {
        programs.add(
            new Program(
                folder,
                Map.of(),
                Program.words(
                    VirtualReader.script(),
                    FreshJvm.running(CardScenarios.class),
                    Stream.of(groups).map(Class::getName).collect(Collectors.joining(",")),
                    share(i))));
      }
      for (int i = 0; i < JVMS; i++) {
        for (Method scenario :
            CardScenarios.all(List.of(groups))) { // So that only a standstill is too slow.
          programs.get(i).await("((?:Passed|Failed) " + scenario.getName() + ")");
        }
        Program.Result result = programs.get(i).finish("");
        for (CardModel model : share(i)) {
          CardScenarios.all(List.of(groups))
              .forEach(scenario -> tests.add(verdict(scenario.getName() + " on " + model, result)));
        }
      }
    } finally {
      for (Program program : programs) {
        program.close();
      }
    }
    return tests;
  }

  private static List<CardModel> share(int jvm) {
    return IntStream.iterate(jvm, i -> i < CardModel.values().length, i -> i + JVMS)
        .mapToObj(List.of(CardModel.values())::get)
        .toList();
  }

  private static DynamicTest verdict(String name, Program.Result result) {
    return dynamicTest(
        name,
        () ->
            assertTrue(
                result.out().contains("Passed " + name + " "),
                () -> name + "\n" + result.out() + result.err()));
  }
}
