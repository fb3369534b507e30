package dev.isochron.testkit;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.function.Executable;

/** Bad input must get an error that names its cause. */
public final class Refusals {
  private Refusals() {}

  /** Asserts that something is refused with the exception, and that its message says why. */
  public static void assertRefused(
      Class<? extends Exception> type, String cause, Executable attempt) {
    String message = assertThrows(type, attempt).getMessage();
    assertTrue(message.contains(cause), message);
  }
}
