package dev.isochron.cli.terminal;

/** One line on standard error that is rewritten, and gone at the end. Only on a terminal. */
public final class Progress implements AutoCloseable {
  private static final String CLEAR_LINE = "\r\033[K";
  private boolean shown;

  public void show(String text) {
    if (ControllingTerminal.PRESENT) {
      System.err.print(CLEAR_LINE + Terminal.printable(text));
      shown = true;
    }
  }

  @Override
  public void close() {
    if (shown) {
      System.err.print(CLEAR_LINE);
    }
  }
}
