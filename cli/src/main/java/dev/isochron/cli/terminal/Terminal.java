package dev.isochron.cli.terminal;

import java.io.Console;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;

/** Text on its way to a terminal. */
public final class Terminal {
  private Terminal() {}

  /** Spells out control characters, so that text from a file or a token stays text. */
  public static String printable(String text) {
    StringBuilder safe = new StringBuilder();
    text.codePoints()
        .forEach(
            c -> {
              int type = Character.getType(c);
              if (type == Character.CONTROL || type == Character.FORMAT) {
                safe.append(String.format("\\u%04x", c));
              } else {
                safe.appendCodePoint(c);
              }
            });
    return safe.toString();
  }

  /** From JDK 22 there may be a console without a terminal, and {@code isTerminal} tells. */
  @SuppressWarnings("SystemConsoleNull")
  public static boolean isInteractive() {
    try {
      return System.console() != null
          && (Runtime.version().feature() < 22
              || (Boolean) Console.class.getMethod("isTerminal").invoke(System.console()));
    } catch (ReflectiveOperationException e) {
      return false;
    }
  }

  public static String describe(Exception failure) {
    String message = failure.getMessage() == null ? failure.toString() : failure.getMessage();
    if (failure instanceof NoSuchFileException) {
      message += ": no such file";
    } else if (failure instanceof AccessDeniedException) {
      message += ": permission denied";
    }
    return printable(message);
  }
}
