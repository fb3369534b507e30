package dev.isochron.conformance.fuzz;

import java.util.Arrays;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/** What every parser is held to: a value, or its own exception with a cause in words. */
final class Rules {
  private static final List<Class<? extends RuntimeException>> SLIPS =
      List.of(
          ArithmeticException.class,
          ClassCastException.class,
          IndexOutOfBoundsException.class,
          NegativeArraySizeException.class,
          NoSuchElementException.class,
          NullPointerException.class);

  private Rules() {}

  /** Empty if the work was refused in the stated way. Any other failure is thrown on. */
  static <T> Optional<T> attempt(Class<? extends Exception> refusal, Callable<T> work)
      throws Exception {
    try {
      return Optional.ofNullable(work.call());
    } catch (Exception failure) {
      if (!refusal.isInstance(failure)) {
        throw failure;
      }
      if (failure.getMessage() == null || failure.getMessage().isBlank()) {
        throw new AssertionError("A refusal names no cause", failure);
      }
      for (Throwable cause = failure.getCause(); cause != null; cause = cause.getCause()) {
        if (isOurSlip(cause)) {
          throw new AssertionError("A refusal hides a fault", cause);
        }
      }
      return Optional.empty();
    }
  }

  /** A catch that is there for a library's unchecked exceptions must not cover for our own. */
  private static boolean isOurSlip(Throwable cause) {
    return SLIPS.stream().anyMatch(slip -> slip.isInstance(cause))
        && Stream.of(cause.getStackTrace())
            .map(StackTraceElement::getClassName)
            .filter(name -> !name.startsWith("java.") && !name.startsWith("jdk."))
            .findFirst()
            .filter(name -> name.startsWith("dev.isochron."))
            .isPresent();
  }

  static void require(boolean holds, String what) {
    if (!holds) {
      throw new AssertionError("It should hold that " + what);
    }
  }

  static void requireSame(byte[] expected, byte[] actual, String what) {
    require(Arrays.equals(expected, actual), what);
  }
}
