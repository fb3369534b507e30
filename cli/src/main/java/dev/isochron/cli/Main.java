package dev.isochron.cli;

import static dev.isochron.cli.io.ExitCodes.FAILED;

import dev.isochron.cli.catalog.InfoCommand;
import dev.isochron.cli.catalog.ListCommand;
import dev.isochron.cli.demo.DemoCommand;
import dev.isochron.cli.keys.KeyCommand;
import dev.isochron.cli.keys.SignatureCommands;
import dev.isochron.cli.launch.JavaCommand;
import dev.isochron.cli.pgp.CardCommand;
import dev.isochron.cli.pgp.PgpCommand;
import dev.isochron.cli.sexp.SexpCommand;
import dev.isochron.cli.sums.HashCommand;
import dev.isochron.cli.sums.MacCommand;
import dev.isochron.cli.terminal.Terminal;
import dev.isochron.cli.token.TokenCommand;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The isochron command. */
@Command(
    name = "isochron",
    description = "A JCA security provider on a constant-time engine.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    subcommands = {
      InfoCommand.class,
      ListCommand.class,
      DemoCommand.class,
      HashCommand.class,
      MacCommand.class,
      SignatureCommands.Sign.class,
      SignatureCommands.Verify.class,
      KeyCommand.class,
      SexpCommand.class,
      JavaCommand.class,
      TokenCommand.class,
      CardCommand.class,
      PgpCommand.class
    })
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    List<String> words = new ArrayList<>(List.of(args));
    if (args.length > 1 && args[0].equals("java") && !args[1].matches("-h|--help|--")) {
      words.add(1, "--"); // The rest is the program's.
    }
    int code;
    try {
      code = execute(new Main(), words.toArray(String[]::new));
    } catch (OutOfMemoryError e) { // EdDSA, for one, holds its whole message.
      System.err.println("isochron: out of memory; raise it with JAVA_OPTS=-Xmx...");
      code = FAILED;
    }
    if (System.out.checkError()) {
      System.err.println("isochron: standard output could not be written");
      code = FAILED;
    }
    System.exit(code);
  }

  /** Runs a picocli command, reporting a failure in one line. */
  public static int execute(Object command, String... args) {
    return new CommandLine(command)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExecutionExceptionHandler(
            (failure, line, parsed) -> {
              line.getErr().println("isochron: " + Terminal.describe(failure));
              return FAILED;
            })
        .execute(args);
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {InfoCommand.version()};
    }
  }
}
