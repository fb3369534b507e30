package dev.isochron.conformance.bench;

import dev.isochron.conformance.peers.Peers;
import dev.isochron.engine.kernel.Kernels;
import dev.isochron.testkit.Providers;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.List;
import javax.crypto.NoSuchPaddingException;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** One way to run a row: a column of the table. */
record Entrant(String provider, boolean javaAlone, int threads) {
  static final Entrant OURS = of(Providers.OURS);
  static final Entrant JDK = of("JDK");
  static final Entrant JAVA_ALONE = new Entrant(Providers.OURS, true, 1);

  static Entrant of(String provider) {
    return new Entrant(provider, false, 1);
  }

  Entrant onTwoThreads() {
    return new Entrant(provider, javaAlone, 2);
  }

  boolean isPeer() {
    return threads == 1 && !provider.equals(Providers.OURS);
  }

  boolean canRun(Row row) {
    try {
      row.setup().prepare(Peers.named(provider)).call();
      return true;
    } catch (NoSuchAlgorithmException | NoSuchPaddingException absent) {
      return false;
    } catch (Exception e) {
      System.err.println(provider + " cannot run " + row.name() + ": " + e);
      return false;
    }
  }

  /** Operations a second, in a JVM of its own: the median of three timed iterations. */
  double rate(Row row, int millis) throws RunnerException {
    TimeValue iteration = TimeValue.milliseconds(millis);
    var options =
        new OptionsBuilder()
            .include(Measured.class.getName())
            .param("row", row.name())
            .param("provider", provider)
            // A small heap, touched beforehand: in a VM, first touches would outweigh the
            // cryptography.
            .jvmArgsPrepend("-Xms256m", "-Xmx256m", "-XX:+AlwaysPreTouch")
            .forks(1)
            .threads(threads)
            .warmupIterations(4)
            .warmupTime(iteration)
            .measurementIterations(3)
            .measurementTime(iteration)
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT);
    List<String> flags =
        new ArrayList<>(javaAlone ? List.of("-D" + Kernels.PROPERTY + "=off") : List.of());
    if (Runtime.version().feature() >= 23) { // Or each JVM would warn, amid the table, of JMH's.
      flags.add("--sun-misc-unsafe-memory-access=allow");
    }
    options.jvmArgsAppend(flags.toArray(String[]::new));
    return new Runner(options.build())
        .runSingle()
        .getPrimaryResult()
        .getStatistics()
        .getPercentile(50);
  }
}
