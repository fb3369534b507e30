package dev.isochron.conformance.wycheproof;

import dev.isochron.cli.terminal.Terminal;
import dev.isochron.conformance.peers.Peers;
import dev.isochron.testkit.Providers;
import dev.isochron.testkit.VectorFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.security.Provider;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "conformance",
    description = "Score a provider on the Wycheproof vectors. Exits with 1 on any fault.")
public final class ConformanceCommand implements Callable<Integer> {
  @Option(
      names = "--provider",
      paramLabel = "NAME",
      description = "Isochron (the default), JDK, BC, Corretto, Conscrypt, or a class.")
  String provider = Providers.OURS;

  @Option(names = "--vectors", paramLabel = "DIR", description = "Where the vectors are.")
  Path vectors;

  @Option(names = "--faults", description = "List each fault.")
  boolean listFaults;

  @Parameters(
      arity = "0..1",
      paramLabel = "PATTERN",
      description = "Only the files whose names match.")
  Pattern pattern = Pattern.compile("");

  @Override
  public Integer call() throws IOException {
    Path root = vectors != null ? vectors : VectorFolder.with("wycheproof");
    List<Path> files =
        VectorFolder.wycheproofFiles(root).stream()
            .filter(file -> pattern.matcher(file.getFileName().toString()).find())
            .toList();
    if (files.isEmpty()) {
      throw new IOException("No file matches " + pattern);
    }
    Provider scored = Peers.named(provider);
    Runner.Score total = new Runner.Score("total", new EnumMap<>(Outcome.class), new ArrayList<>());
    printRow("", "file", outcome -> outcome.name().toLowerCase(Locale.ROOT));
    for (int i = 0; i < files.size(); i++) {
      Runner.Score score = Runner.run(scored, files.get(i));
      printRow((i + 1) + "/" + files.size(), score.file(), score::count);
      if (listFaults) {
        score.faults().forEach(fault -> System.out.println("    " + Terminal.printable(fault)));
      }
      score
          .counts()
          .forEach((outcome, count) -> total.counts().merge(outcome, count, Integer::sum));
      total.faults().addAll(score.faults());
    }
    printRow("", total.file(), total::count);
    return total.faults().isEmpty() ? 0 : 1;
  }

  private static void printRow(String progress, String name, Function<Outcome, Object> cell) {
    System.out.printf("%7s %-50s", progress, Terminal.printable(name));
    for (Outcome outcome : Outcome.values()) {
      System.out.printf(outcome == Outcome.UNSUPPORTED ? "%12s" : "%8s", cell.apply(outcome));
    }
    System.out.println();
  }
}
