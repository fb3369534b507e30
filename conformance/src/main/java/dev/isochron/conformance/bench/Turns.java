package dev.isochron.conformance.bench;

import dev.isochron.conformance.peers.Peers;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;

/**
 * Measures a row within this JVM, for tuning. The providers take short turns, so the machine's
 * drift falls on all alike. They also share the JCA's call sites, which the JIT then inlines less
 * than in an application: the smallest rows read low for every provider.
 */
final class Turns {
  private static final int WARM_UP_TURNS = 20;
  private static final int TIMED_TURNS = 15;

  /** Keeps each result, so that no work can be dropped. */
  @SuppressWarnings("unused")
  private static Object kept;

  private Turns() {}

  /** A turn is a twentieth of so many milliseconds. The median turn counts. */
  static Result measure(Row row, List<Entrant> entrants, int millis) throws Exception {
    Map<Entrant, Callable<Object>> operations = new LinkedHashMap<>();
    Map<Entrant, double[]> turns = new LinkedHashMap<>();
    for (Entrant entrant : entrants) {
      if (entrant.canRun(row)) {
        operations.put(entrant, row.setup().prepare(Peers.named(entrant.provider())));
        turns.put(entrant, new double[TIMED_TURNS]);
      }
    }
    for (int turn = -WARM_UP_TURNS; turn < TIMED_TURNS; turn++) {
      for (Map.Entry<Entrant, Callable<Object>> entry : operations.entrySet()) {
        turns.get(entry.getKey())[Math.max(turn, 0)] = rate(entry.getValue(), 50_000L * millis);
      }
    }
    return Result.ofMedians(row, turns);
  }

  private static double rate(Callable<Object> operation, long nanos) throws Exception {
    long start = System.nanoTime();
    long count = 0;
    long elapsed = 0;
    while (elapsed < nanos) {
      // Reading the clock costs as much as a small operation, so the batches grow.
      for (long end = count + count / 8 + 1; count < end; count++) {
        kept = operation.call();
      }
      elapsed = System.nanoTime() - start;
    }
    return 1e9 * count / elapsed;
  }
}
