package dev.isochron.cli.terminal;

import static java.util.Objects.requireNonNull;

import dev.isochron.openpgp.OpenPgpException;
import dev.isochron.openpgp.PasswordSource;
import dev.isochron.spi.password.Passwords;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Questions for the person at the terminal. */
public final class Prompt {
  private Prompt() {}

  /** From the file if there is one; else typed, without echo. */
  public static char[] secret(@Nullable Path file, String option, String question)
      throws IOException {
    if (file != null) {
      return Passwords.read(file);
    }
    char[] typed = ask(question, false, "give " + option);
    if (typed == null) {
      throw new IOException("nothing was typed");
    }
    return typed;
  }

  /** As {@link #secret}; what is typed is asked for twice. */
  public static char[] newSecret(@Nullable Path file, String option, String name)
      throws IOException {
    char[] secret = secret(file, option, "New " + name + ": ");
    if (file == null && !Arrays.equals(secret, secret(null, option, "Again: "))) {
      throw new IOException("the two " + name + "s differ");
    }
    return secret;
  }

  /** A file is read once, as it may be a pipe. */
  public static PasswordSource source(@Nullable Path file, String option) {
    return new PasswordSource() {
      private char @Nullable [] fromFile;

      @Override
      public char[] get(String subject) throws IOException {
        try {
          char[] secret =
              fromFile != null
                  ? fromFile
                  : secret(file, option + " for the " + subject, "Enter the " + subject + ": ");
          fromFile = file == null ? null : secret;
          return secret.clone();
        } catch (IOException e) {
          throw new OpenPgpException(Terminal.describe(e));
        }
      }

      @Override
      public boolean isInteractive() {
        return file == null;
      }
    };
  }

  /** Goes on only after a yes. */
  public static void confirm(String question, String option) throws IOException {
    char[] answer = ask(question + " [y/N] ", true, question + " Give " + option);
    if (answer == null || !new String(answer).strip().matches("(?i)y|yes")) {
      throw new IOException("nothing was changed");
    }
  }

  private static char @Nullable [] ask(String question, boolean echo, String otherwise)
      throws IOException {
    if (!echo && Terminal.isInteractive()) {
      return requireNonNull(System.console()).readPassword("%s", Terminal.printable(question));
    }
    if (ControllingTerminal.PRESENT) {
      return ControllingTerminal.ask(Terminal.printable(question), echo);
    }
    if (Terminal.isInteractive()) {
      String line = requireNonNull(System.console()).readLine("%s", Terminal.printable(question));
      return line == null ? null : line.toCharArray();
    }
    throw new IOException(otherwise + ", as there is no terminal to ask at");
  }
}
