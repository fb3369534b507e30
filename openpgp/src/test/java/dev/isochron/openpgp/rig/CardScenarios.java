package dev.isochron.openpgp.rig;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Runs scenarios, which are the public methods of some classes, on simulated cards. */
public final class CardScenarios {
  private CardScenarios() {}

  static List<Method> all(List<Class<?>> groups) {
    return groups.stream()
        .flatMap(
            group ->
                Stream.of(group.getDeclaredMethods())
                    .filter(method -> method.getModifiers() == Modifier.PUBLIC)
                    .sorted(Comparator.comparing(Method::getName)))
        .toList();
  }

  /** Takes the classes, with commas between them, and then the names of models. */
  public static void main(String[] args) throws Exception {
    CardRig.inserted = CardRig.insert(0, CardRig.CHIP);
    List<Class<?>> groups = new ArrayList<>();
    for (String group : args[0].split(",", -1)) {
      groups.add(Class.forName(group));
    }
    for (Method scenario : all(groups)) {
      for (String model : List.of(args).subList(1, args.length)) {
        String name = scenario.getName() + " on " + model;
        long start = System.nanoTime();
        try {
          scenario.invoke(
              scenario
                  .getDeclaringClass()
                  .getConstructor(CardModel.class)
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
