package dev.isochron.conformance.bench;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.runner.RunnerException;

/** A row's rates. Whatever was not measured is NaN, and so is any ratio to it. */
record Result(Row row, Map<Entrant, Double> rates) {
  /** The entrants take turns, so that a slow spell of the machine falls on all alike. */
  static Result measure(Row row, List<Entrant> entrants, int forks, int millis)
      throws RunnerException {
    Map<Entrant, double[]> runs = new LinkedHashMap<>();
    entrants.stream()
        .filter(entrant -> entrant.canRun(row))
        .forEach(entrant -> runs.put(entrant, new double[forks]));
    for (int fork = 0; fork < forks; fork++) {
      for (Map.Entry<Entrant, double[]> entry : runs.entrySet()) {
        entry.getValue()[fork] = entry.getKey().rate(row, millis);
      }
    }
    return ofMedians(row, runs);
  }

  static Result ofMedians(Row row, Map<Entrant, double[]> runs) {
    Map<Entrant, Double> medians = new LinkedHashMap<>();
    runs.forEach(
        (entrant, rates) ->
            medians.put(entrant, Arrays.stream(rates).sorted().toArray()[rates.length / 2]));
    return new Result(row, medians);
  }

  double rate(Entrant entrant) {
    return rates.getOrDefault(entrant, Double.NaN);
  }

  /** Over the rate of the fastest peer. */
  double ratio(Entrant entrant) {
    return rate(entrant)
        / rates.keySet().stream()
            .filter(Entrant::isPeer)
            .mapToDouble(this::rate)
            .max()
            .orElse(Double.NaN);
  }

  double gainFromSecondThread(Entrant entrant) {
    return rate(entrant.onTwoThreads()) / rate(entrant);
  }
}
