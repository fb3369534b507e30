package dev.isochron.cli.io;

/** How a command ends. A wrong command line gives 2, which is picocli's choice. */
public final class ExitCodes {
  /** The command could not do its work. */
  public static final int FAILED = 1;

  private ExitCodes() {}
}
