package dev.isochron.conformance;

import dev.isochron.cli.Main;
import dev.isochron.conformance.bench.BenchCommand;
import dev.isochron.conformance.fuzz.FuzzCommand;
import dev.isochron.conformance.timing.TimingCommand;
import dev.isochron.conformance.wycheproof.ConformanceCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The commands that exist only in a checkout. */
@Command(
    name = "isochron",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    subcommands = {
      ConformanceCommand.class,
      BenchCommand.class,
      TimingCommand.class,
      FuzzCommand.class
    })
public final class Tools {
  private Tools() {}

  public static void main(String[] args) {
    System.exit(Main.execute(new Tools(), args));
  }
}
