package dev.isochron.conformance.timing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.isochron.testkit.Seeded;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** The statistic alone. Real timings are measurements, and never tests. */
class WelchTest {
  @Test
  void followsTheFormula() {
    // Means 2 and 6, variances 1 and 4: t = -4 / sqrt(1/3 + 4/3).
    assertEquals(
        -4 / Math.sqrt(5.0 / 3), Welch.t(new long[] {1, 2, 3}, new long[] {4, 6, 8}), 1e-12);
  }

  @Test
  void seesASmallShiftUnderHeavyTailsAndNoneWhereThereIsNone() {
    Seeded random = new Seeded("welch");
    LongFunction<long[]> sample =
        shift ->
            LongStream.generate(
                    () ->
                        shift
                            + random.nextInt(100)
                            + (random.nextInt(20) == 0 ? random.nextInt(1_000_000) : 0))
                .limit(20_000)
                .toArray();
    assertTrue(Welch.largest(sample.apply(0), sample.apply(3)) > Worker.THRESHOLD);
    assertTrue(Welch.largest(sample.apply(0), sample.apply(0)) < Worker.THRESHOLD);
  }
}
