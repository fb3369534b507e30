package dev.isochron.conformance.bench;

import dev.isochron.conformance.peers.Peers;
import java.security.GeneralSecurityException;
import java.util.concurrent.Callable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The one JMH benchmark: a row on a provider, alone in its JVM. */
@State(Scope.Thread)
public class Measured {
  @Param("")
  public String row;

  @Param("")
  public String provider;

  private Callable<Object> operation;

  @Setup
  public void prepare() throws GeneralSecurityException {
    Row chosen =
        Row.all().stream()
            .filter(candidate -> candidate.name().equals(row))
            .findFirst()
            .orElseThrow();
    operation = chosen.setup().prepare(Peers.named(provider));
  }

  @Benchmark
  public Object run() throws Exception {
    return operation.call();
  }
}
