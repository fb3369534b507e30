package dev.isochron.conformance.openpgp;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Runs scenarios, which are the public methods of the classes below, on simulated cards. */
public final class CardScenarios {
  private CardScenarios() {}

  /** The restart of the service comes last: after it, this JVM's own PC/SC context is dead. */
  static List<Method> all() {
    return Stream.of(
            CardKeyScenarios.class,
            CardPinScenarios.class,
            CardCommandScenarios.class,
            CardTlsScenarios.class,
            CardSharingScenarios.class,
            CardReaderScenarios.class)
        .flatMap(
            group ->
                Stream.of(group.getDeclaredMethods())
                    .filter(method -> method.getModifiers() == Modifier.PUBLIC)
                    .sorted(Comparator.comparing(Method::getName)))
        .toList();
  }

  /** Takes the names of models. */
  public static void main(String[] args) throws Exception {
    CardRig.inserted = CardRig.insert(0, CardRig.CHIP);
    for (Method scenario : all()) {
      for (String model : args) {
        String name = scenario.getName() + " on " + model;
        long start = System.nanoTime();
        try {
          scenario.invoke(
              scenario
                  .getDeclaringClass()
                  .getDeclaredConstructor(CardModel.class)
                  .newInstance(CardModel.valueOf(model)));
          System.out.println(
              "Passed " + name + " in " + (System.nanoTime() - start) / 1_000_000 + " ms");
        } catch (InvocationTargetException e) {
          System.out.println("Failed " + name);
          e.getCause().printStackTrace(System.out);
        }
      }
    }
  }
}
