package dev.isochron.conformance.bench;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;

/** Prints one group's results as Markdown, a line at a time, as they come in. */
final class Table {
  private final Map<String, Function<Result, String>> columns = new LinkedHashMap<>();
  private final Map<String, Entrant> ours = new LinkedHashMap<>(Map.of("Isochron", Entrant.OURS));
  private final List<Result> results = new ArrayList<>();

  Table(Group group, List<Entrant> entrants) {
    for (Entrant peer : entrants.stream().filter(Entrant::isPeer).toList()) {
      columns.put(peer.provider(), result -> rate(result, peer));
    }
    columns.put("Isochron", result -> rate(result, Entrant.OURS));
    columns.put("Ratio", result -> ratio(result.ratio(Entrant.OURS)));
    if (entrants.contains(Entrant.JAVA_ALONE)) {
      ours.put("Java alone", Entrant.JAVA_ALONE);
      columns.put("Java alone", result -> rate(result, Entrant.JAVA_ALONE));
      columns.put("Its ratio", result -> ratio(result.ratio(Entrant.JAVA_ALONE)));
    }
    if (entrants.contains(Entrant.OURS.onTwoThreads())) {
      columns.put(
          "Two threads (JDK)",
          result ->
              "%s (%s)"
                  .formatted(
                      ratio(result.gainFromSecondThread(Entrant.OURS)),
                      ratio(result.gainFromSecondThread(Entrant.JDK))));
    }
    System.out.printf(
        "%n## %s%n%n| Row | %s |%n|---|%s%n",
        group.title, String.join(" | ", columns.keySet()), "--:|".repeat(columns.size()));
  }

  void add(Result result) {
    results.add(result);
    StringJoiner line = new StringJoiner(" | ", "| ", " |").add(result.row().name());
    columns.values().forEach(column -> line.add(column.apply(result)));
    System.out.println(line);
  }

  void printMeans() {
    System.out.println();
    ours.forEach(
        (name, entrant) -> {
          DoubleSummaryStatistics logs =
              results.stream()
                  .mapToDouble(result -> Math.log(result.ratio(entrant)))
                  .filter(Double::isFinite)
                  .summaryStatistics();
          if (logs.getCount() > 0) {
            System.out.printf(
                "%s: geometric mean %s, lowest %s.%n",
                name, ratio(Math.exp(logs.getAverage())), ratio(Math.exp(logs.getMin())));
          }
        });
  }

  static String ratio(double ratio) {
    return Double.isNaN(ratio) ? "none" : String.format(Locale.ROOT, "%.2f", ratio);
  }

  private static String rate(Result result, Entrant entrant) {
    double rate = result.rate(entrant);
    int bytes = result.row().bytes();
    if (Double.isNaN(rate)) {
      return "none";
    }
    return bytes > 0
        ? String.format(Locale.ROOT, "%,.0f MB/s", rate * bytes / 1e6)
        : String.format(Locale.ROOT, "%,.0f/s", rate);
  }
}
