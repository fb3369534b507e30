package dev.isochron.conformance.flow;

import dev.isochron.engine.core.Secrets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** What a call does. Each method puts what the call gives back into the node {@code result}. */
record Calls(SecretFlow analysis, Heap heap, Consumer<String> report) {
  private static final String SECRETS = Type.getInternalName(Secrets.class);

  void invoke(MethodInsnNode call, List<Taint> arguments, Node result) {
    if (call.owner.equals(SECRETS) && call.name.equals("declassify")) {
      AbstractInsnNode last = call.getPrevious();
      while (last instanceof LabelNode || last instanceof LineNumberNode) {
        last = last.getPrevious();
      }
      if (last instanceof LdcInsnNode ldc
          && ldc.cst instanceof String reason
          && !reason.isBlank()) {
        analysis.reasons.add(reason);
      } else {
        report.accept("is declassified without a literal reason");
      }
      return;
    }
    List<Code.Routine> targets = analysis.code.targets(call);
    if (targets.isEmpty()) {
      invokeJdk(call.owner + "." + call.name + call.desc, arguments, result);
      return;
    }
    for (Code.Routine target : targets) {
      // A lambda's captures are all found in the object that the call is made on.
      int captures = target.parameters().size() - arguments.size() + 1;
      List<Taint> passed = new ArrayList<>(arguments);
      if (captures != 1) {
        passed.addAll(0, Collections.nCopies(captures, passed.remove(0)));
      }
      invokeOurs(target, passed, result, targets.size() == 1);
    }
  }

  private void invokeOurs(Code.Routine target, List<Taint> arguments, Node result, boolean alone) {
    for (int i = 0; i < arguments.size(); i++) {
      if (analysis.code.isPublic(target, i)) {
        heap.publish(
            arguments.get(i),
            "reaches "
                + (target.isVarTime() ? "the VarTime method " : "a public parameter of ")
                + target);
      }
    }
    boolean isNative = target.is(Opcodes.ACC_NATIVE);
    if (isNative || (alone && target.is(Opcodes.ACC_ABSTRACT))) {
      // A kernel computes from its arguments. Code that is not in sight may add secrets of its own.
      long labels = all(arguments) | (isNative ? 0 : Taint.SECRET);
      for (int i = 0; i < arguments.size(); i++) {
        if (isNative ? target.isWritten(i) : !analysis.code.isPublic(target, i)) {
          heap.store(arguments.get(i), Taint.primitive(1, labels), false);
        }
      }
      heap.add(result, new Heap.Effect(labels, Set.of(), Set.of()));
    }
    analysis
        .summaries
        .getOrDefault(target, Map.of())
        .forEach(
            (node, effect) -> {
              Heap.Effect here = translate(effect, arguments);
              if (node.equals(Node.RESULT)) {
                heap.add(result, here);
              } else {
                heap.apply(arguments.get((int) node.id()), here);
              }
            });
  }

  private Heap.Effect translate(Heap.Effect effect, List<Taint> arguments) {
    long labels = effect.labels() & Taint.SECRET;
    for (int i = 0; i < arguments.size(); i++) {
      if (((effect.labels() >>> i) & 1) != 0) {
        labels |= heap.contents(arguments.get(i));
      }
    }
    return new Heap.Effect(
        labels, translate(effect.holds(), arguments), translate(effect.lends(), arguments));
  }

  private static Set<Node> translate(Set<Node> nodes, List<Taint> arguments) {
    return nodes.stream()
        .flatMap(
            node ->
                node.kind() == Node.Kind.PARAMETER
                    ? arguments.get((int) node.id()).nodes().stream()
                    : Stream.of(node))
        .collect(Collectors.toSet());
  }

  private void invokeJdk(String method, List<Taint> given, Node result) {
    String name = method.substring(0, method.indexOf('('));
    JdkMethods.Rule rule = JdkMethods.rule(method).orElse(null);
    if (rule == null) {
      // It may keep or return any argument, and whatever it gives is public.
      boolean fillsWithSecrets = name.endsWith("Random.nextBytes");
      (fillsWithSecrets ? given.subList(0, 1) : given)
          .forEach(argument -> heap.publish(argument, "reaches the JDK method " + name));
      if (fillsWithSecrets) {
        heap.store(given.get(1), Taint.primitive(1, Taint.SECRET), false);
      } else if (name.contains("Random.next")) {
        heap.add(result, new Heap.Effect(Taint.SECRET, Set.of(), Set.of()));
      }
      return;
    }
    for (int index : rule.publicArguments()) {
      if (index < given.size() && given.get(index).labels() != 0) {
        report.accept("reaches an offset or a length of " + name);
      }
    }
    List<Taint> arguments = name.contains("VarHandle") ? given.subList(1, given.size()) : given;
    Taint first = arguments.get(0);
    boolean ofReferences = method.matches("\\[[\\[L].*|.*copyOf.*\\(\\[L.*");
    switch (rule.flow()) {
      case IGNORES -> {}
      case COMPUTES -> heap.add(result, new Heap.Effect(all(arguments), Set.of(), Set.of()));
      case VIEWS -> heap.add(result, new Heap.Effect(0, first.nodes(), first.nodes()));
      case COPIES ->
          heap.add(
              result,
              new Heap.Effect(
                  heap.contents(first),
                  ofReferences ? first.nodes() : Set.of(),
                  ofReferences ? first.nodes() : Set.of()));
      case FILLS -> {
        heap.store(first, Taint.primitive(1, all(arguments.subList(1, arguments.size()))), false);
        heap.add(result, new Heap.Effect(0, first.nodes(), first.nodes()));
      }
      case DRAINS -> {
        arguments.stream()
            .skip(1)
            .forEach(
                argument -> heap.store(argument, Taint.primitive(1, heap.contents(first)), false));
        heap.add(result, new Heap.Effect(0, first.nodes(), first.nodes()));
      }
    }
  }

  void invokeDynamic(InvokeDynamicInsnNode call, List<Taint> arguments, Node result) {
    boolean ourLambda =
        Code.isLambda(call)
            && Type.getReturnType(call.desc).getInternalName().startsWith("dev/isochron/")
            && call.bsmArgs[1].toString().startsWith("dev/isochron/");
    for (Taint argument : arguments) {
      if (ourLambda) {
        heap.add(result, new Heap.Effect(argument.labels(), argument.nodes(), argument.nodes()));
      } else {
        heap.publish(argument, "reaches the JDK method " + call.bsm.getName());
      }
    }
  }

  private long all(List<Taint> arguments) {
    return arguments.stream().mapToLong(heap::contents).reduce(0, (a, b) -> a | b);
  }
}
