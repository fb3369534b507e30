package dev.isochron.conformance.bench;

import dev.isochron.conformance.peers.Peers;
import dev.isochron.engine.kernel.Kernels;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "bench",
    description =
        "Measure Isochron beside other providers, and print its ratio to the fastest, as Markdown.")
public final class BenchCommand implements Callable<Integer> {
  @Parameters(
      arity = "0..1",
      paramLabel = "PATTERN",
      description = "Only the rows whose names, or whose tables' titles, match.")
  Pattern pattern = Pattern.compile("");

  @Option(
      names = "--peers",
      split = ",",
      paramLabel = "NAME",
      defaultValue = "JDK,BC,Corretto,Conscrypt",
      description = "Default: ${DEFAULT-VALUE}.")
  List<String> peers;

  @Option(
      names = "--forks",
      description = "JVMs for each figure; the median counts. Default: ${DEFAULT-VALUE}.")
  int forks = 1;

  @Option(
      names = "--quick",
      description = "For tuning: let the providers take short turns within this JVM.")
  boolean quick;

  @Option(names = "--java-alone", description = "Also measure Isochron without its kernels.")
  boolean javaAlone;

  @Option(
      names = "--two-threads",
      description = "Also measure what a second thread gains Isochron and the JDK.")
  boolean twoThreads;

  @Option(names = "--chart", paramLabel = "FILE", description = "Also draw the ratios, as SVG.")
  Path chart;

  @Option(
      names = "--millis",
      description =
          "The length of each of 4 warm-up and 3 timed iterations; up to three times that for some"
              + " rows. Default: ${DEFAULT-VALUE}.")
  int millis = 500;

  @Override
  public Integer call() throws Exception {
    List<Row> rows =
        Row.all().stream()
            .filter(
                row ->
                    pattern.matcher(row.name()).find()
                        || pattern.matcher(Group.of(row).title).find())
            .toList();
    boolean coldStart = pattern.matcher(ColdStart.NAME).find();
    boolean keyring = pattern.matcher(KeyringOpening.NAME).find();
    if (rows.isEmpty() && !coldStart && !keyring) {
      throw new IOException("No row matches " + pattern);
    }
    if (quick && (javaAlone || twoThreads || forks > 1)) {
      throw new IOException("--quick cannot go with --forks, --java-alone or --two-threads");
    }
    if (quick && rows.stream().anyMatch(row -> Group.of(row) == Group.TLS)) {
      throw new IOException(
          "--quick cannot measure TLS, which takes its providers from the whole JVM's list;"
              + " give a pattern that leaves it out");
    }
    peers.forEach(Peers::named);
    System.out.printf("Java %s, kernels %s%n", Runtime.version(), Kernels.status());
    List<Result> results = new ArrayList<>();
    for (Group group : Group.values()) {
      results.addAll(measure(group, rows.stream().filter(row -> Group.of(row) == group).toList()));
    }
    if (chart != null) {
      Files.writeString(chart, Chart.of(results));
    }
    if (coldStart) {
      ColdStart.print();
    }
    if (keyring) {
      KeyringOpening.print();
    }
    return 0;
  }

  private List<Result> measure(Group group, List<Row> rows) throws Exception {
    List<Result> results = new ArrayList<>();
    if (!rows.isEmpty()) {
      List<Entrant> entrants = entrants(group);
      Table table = new Table(group, entrants);
      for (Row row : rows) {
        int length = stretch(group, row) * millis;
        Result result =
            quick
                ? Turns.measure(row, entrants, length)
                : Result.measure(row, entrants, forks, length);
        table.add(result);
        results.add(result);
      }
      table.printMeans();
    }
    return results;
  }

  /**
   * Some rows take the JIT longer. In half the time, the JDK's PBKDF2 shows a third of its rate.
   */
  private static int stretch(Group group, Row row) {
    return switch (group) {
      case TLS -> 3;
      case RSA, LATTICES -> 2;
      default -> row.name().startsWith("PBKDF2") ? 2 : 1;
    };
  }

  private List<Entrant> entrants(Group group) {
    List<Entrant> entrants = new ArrayList<>(List.of(Entrant.OURS));
    if (group == Group.TLS || group == Group.TOKENS) {
      entrants.add(Entrant.JDK);
    } else {
      peers.forEach(peer -> entrants.add(Entrant.of(peer)));
    }
    if (twoThreads) {
      entrants.addAll(List.of(Entrant.OURS.onTwoThreads(), Entrant.JDK.onTwoThreads()));
    }
    if (javaAlone) {
      entrants.add(Entrant.JAVA_ALONE);
    }
    return entrants;
  }
}
