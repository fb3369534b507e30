package dev.isochron.conformance.compatibility;

import dev.isochron.cli.Main;
import dev.isochron.provider.IsochronProvider;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.Provider;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * The names that programs and scripts rely on: services, aliases, commands and flags. With no
 * argument it prints them. Given a release's list, it fails if this build has broken any.
 */
public final class Surface {
  /** What may be used. A later build must keep each line. */
  private final Set<String> offers = new TreeSet<>();

  /** What must be given. A later build may add no line for a command that was released. */
  private final Set<String> demands = new TreeSet<>();

  private Surface() {}

  public static void main(String[] args) throws IOException {
    Surface surface = new Surface();
    surface.addServices(new IsochronProvider());
    surface.addCommand("isochron", new CommandLine(Main.class).getCommandSpec());
    if (args.length == 0) {
      surface.offers.forEach(line -> System.out.println("offers " + line));
      surface.demands.forEach(line -> System.out.println("demands " + line));
      return;
    }
    List<String> breaks = surface.breaksOf(Files.readAllLines(Path.of(args[0])));
    breaks.forEach(System.err::println);
    System.exit(breaks.isEmpty() ? 0 : 1);
  }

  private List<String> breaksOf(List<String> released) {
    List<String> breaks = new ArrayList<>();
    for (String line : released) {
      if (line.startsWith("offers ") && !offers.contains(line.substring("offers ".length()))) {
        breaks.add("The release " + line + ", and this build does not");
      }
    }
    for (String demand : demands) {
      String command = demand.substring(0, demand.indexOf(':'));
      if (released.contains("offers " + command) && !released.contains("demands " + demand)) {
        breaks.add("This build demands " + demand + ", and the release does not");
      }
    }
    return breaks;
  }

  private void addServices(Provider provider) {
    for (String key : provider.stringPropertyNames()) {
      if (!key.startsWith("Provider.") && !key.contains(" ")) {
        offers.add(key.replace("Alg.Alias.", "").toUpperCase(Locale.ROOT));
      }
    }
  }

  private void addCommand(String path, CommandSpec command) {
    offers.add(path);
    for (OptionSpec option : command.options()) {
      for (String name : option.names()) {
        addArgument(path + ": " + name, option);
      }
    }
    for (var operand : command.positionalParameters()) {
      addArgument(path + ": operand " + operand.index().min(), operand);
    }
    command
        .subcommands()
        .forEach((name, inner) -> addCommand(path + " " + name, inner.getCommandSpec()));
  }

  private void addArgument(String name, ArgSpec argument) {
    if (argument.required()) {
      demands.add(name);
    }
    if (argument.arity().min() == 0) {
      offers.add(name + " with no value");
    }
    if (argument.arity().max() > 0) {
      offers.add(name + " with a value");
    }
    if (argument.isMultiValue()) {
      offers.add(name + " with many values");
    }
    if (argument.completionCandidates() != null) {
      argument.completionCandidates().forEach(value -> offers.add(name + " " + value));
    }
  }
}
