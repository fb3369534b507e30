package dev.isochron.conformance.flow;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** The only JDK methods that a secret may reach. The arguments count the receiver first. */
final class JdkMethods {
  /** Where a method's data goes. */
  enum Flow {
    /** From all arguments into a primitive result. */
    COMPUTES,
    /** Nowhere: the method concerns only a size, a position or an identity. */
    IGNORES,
    /** The result is, or shares memory with, the first argument. */
    VIEWS,
    /** From the first argument into a new array. */
    COPIES,
    /** From all arguments into the first. */
    FILLS,
    /** From the first argument into the others, and into a primitive result. */
    DRAINS
  }

  /** The arguments listed are offsets and lengths, and must be public. */
  record Rule(Flow flow, int... publicArguments) {}

  private static final Map<Pattern, Rule> RULES = new LinkedHashMap<>();

  static {
    // Branch-free in the interpreter as well. Math.min, max and abs are not. JDK 17's
    // multiplyHigh is only for operands that are not negative; the field tests check that.
    allow(
        "java/lang/(Integer|Long)\\.(rotateLeft|rotateRight|reverse|reverseBytes|toUnsignedLong)\\(.*",
        Flow.COMPUTES);
    allow("java/lang/Math\\.multiplyHigh\\(.*", Flow.COMPUTES);

    allow(
        "java/lang/(Object|Record|Enum)\\.(<init>|getClass)\\(.*|java/lang/ref/Reference\\.reachabilityFence.*",
        Flow.IGNORES);
    // It only calls the task's own method, which is analysed like any other.
    allow("java/util/concurrent/Executor\\.execute\\(.*", Flow.IGNORES);
    allow("java/util/Objects\\.requireNonNull\\(Ljava/lang/Object;\\).*", Flow.VIEWS);

    allow("\\[.*\\.clone\\(.*", Flow.COPIES);
    allow("java/util/Arrays\\.copyOf\\(.*", Flow.COPIES, 1);
    allow("java/util/Arrays\\.copyOfRange\\(.*", Flow.COPIES, 1, 2);
    allow("java/util/Arrays\\.fill\\(\\[..\\)V", Flow.FILLS);
    allow("java/util/Arrays\\.fill\\(\\[.II.\\)V", Flow.FILLS, 1, 2);
    allow("java/lang/System\\.arraycopy\\(.*", Flow.DRAINS, 1, 3, 4);
    allow("java/lang/invoke/VarHandle\\.get\\(\\[BI\\)[IJ]", Flow.COMPUTES, 2);
    allow("java/lang/invoke/VarHandle\\.set\\(\\[BI[IJ]\\)V", Flow.FILLS, 2);

    String buffer = "java/nio/ByteBuffer\\.";
    allow(
        buffer
            + "(position|limit|remaining|hasRemaining|hasArray|arrayOffset|isDirect|isReadOnly)\\(\\).*",
        Flow.IGNORES);
    allow(buffer + "(wrap|array|position|duplicate)\\(.*", Flow.VIEWS, 1, 2);
    allow(buffer + "get\\(I.*", Flow.DRAINS, 1, 3, 4);
    allow(buffer + "get\\(.*", Flow.DRAINS, 2, 3);
    allow(buffer + "put\\(I\\[B.*", Flow.FILLS, 1, 3, 4);
    allow(buffer + "put\\((\\[B|B).*", Flow.FILLS, 2, 3);
  }

  private JdkMethods() {}

  private static void allow(String methods, Flow flow, int... publicArguments) {
    RULES.put(Pattern.compile(methods), new Rule(flow, publicArguments));
  }

  static Optional<Rule> rule(String method) {
    return RULES.entrySet().stream()
        .filter(entry -> entry.getKey().matcher(method).matches())
        .map(Map.Entry::getValue)
        .findFirst();
  }
}
