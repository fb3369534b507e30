package dev.isochron.cli.terminal;

import dev.isochron.engine.core.Secrets;
import dev.isochron.spi.password.Passwords;
import dev.isochron.spi.text.TextFile;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/**
 * The terminal of a command whose input or output is redirected, which Java's Console gives up on.
 */
final class ControllingTerminal {
  private static final File DEVICE = new File("/dev/tty");
  private static final int LINE_LIMIT = 4096;

  /** Whether a person is watching: standard error is a terminal. */
  static final boolean PRESENT = DEVICE.exists() && succeeds("test", "-t", "2");

  private ControllingTerminal() {}

  static char[] ask(String question, boolean echo) throws IOException {
    Thread restore = new Thread(() -> succeeds("stty", "echo"));
    Runtime.getRuntime().addShutdownHook(restore);
    byte[] line = new byte[LINE_LIMIT];
    try (InputStream in = new FileInputStream(DEVICE)) {
      if (!echo && !succeeds("stty", "-echo")) {
        throw new IOException("the terminal's echo cannot be turned off");
      }
      System.err.print(question);
      int length = Math.max(0, in.read(line)); // A terminal gives one line at a time.
      System.err.print(echo ? "" : "\n");
      byte[] typed = Arrays.copyOf(line, length);
      char[] answer = Passwords.decode(TextFile.firstLine(typed));
      Secrets.wipe(typed);
      return answer;
    } finally {
      Secrets.wipe(line);
      succeeds("stty", "echo");
      Runtime.getRuntime().removeShutdownHook(restore);
    }
  }

  private static boolean succeeds(String... command) {
    try {
      return new ProcessBuilder(command)
              .inheritIO()
              .redirectInput(DEVICE)
              .start()
              .onExit()
              .join()
              .exitValue()
          == 0;
    } catch (IOException noTerminal) {
      return false;
    }
  }
}
