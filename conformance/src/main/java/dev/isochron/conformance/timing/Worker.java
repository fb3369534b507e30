package dev.isochron.conformance.timing;

import dev.isochron.conformance.peers.Peers;
import dev.isochron.engine.core.Mask;
import dev.isochron.testkit.Providers;
import java.security.GeneralSecurityException;
import java.security.NoSuchAlgorithmException;
import java.security.Provider;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import javax.crypto.NoSuchPaddingException;

/**
 * Times the probes in one JVM, and prints a line for each: name, tab, result. Arguments: a
 * provider, a pattern, and the seconds for a reading.
 */
final class Worker {
  static final double THRESHOLD = 4.5;
  static final String FLAG = "LEAK";

  /** A high reading counts only if it comes back this many times in a row. */
  private static final int READINGS = 3;

  private static final int BATCH = 16;
  private static final int LEAST_SAMPLES = 64;

  private record Reading(double t, int samples) {}

  @SuppressWarnings("unused") // Keeps results alive, so that the JIT must compute them.
  private static Object sink;

  private Worker() {}

  public static void main(String[] args) throws Exception {
    Provider provider = Peers.named(args[0]);
    for (Probe probe : TimingCommand.probes(Pattern.compile(args[1]))) {
      System.out.println(
          probe.name() + "\t" + result(probe, provider, Double.parseDouble(args[2])));
    }
  }

  private static String result(Probe probe, Provider provider, double seconds) throws Exception {
    try {
      Probe.Subject subject = probe.setup().on(provider);
      read(probe, subject, seconds / 2, BATCH);
      Reading reading = read(probe, subject, seconds, LEAST_SAMPLES);
      for (int i = 1; i < READINGS && reading.t >= THRESHOLD; i++) {
        reading = read(probe, subject, seconds, LEAST_SAMPLES);
      }
      return String.format(
          Locale.ROOT,
          "%s%.1f (%,d)",
          reading.t >= THRESHOLD ? FLAG + " " : "",
          reading.t,
          reading.samples);
    } catch (GeneralSecurityException | RuntimeException e) {
      boolean absent = e instanceof NoSuchAlgorithmException || e instanceof NoSuchPaddingException;
      if (!absent && provider.getName().equals(Providers.OURS)) {
        throw e;
      }
      return absent ? "none" : "refused";
    }
  }

  /** Both classes are prepared by the same instructions, and timed in one random order. */
  private static Reading read(Probe probe, Probe.Subject subject, double seconds, int leastSamples)
      throws Exception {
    LongStream.Builder[] classes = {LongStream.builder(), LongStream.builder()};
    Random random = new Random();
    Callable<?>[] operations = new Callable<?>[BATCH];
    int[] isFixed = new int[BATCH];
    long[] times = new long[BATCH];
    int samples = 0;
    for (long end = System.nanoTime() + (long) (seconds * 1e9);
        System.nanoTime() < end || samples < leastSamples;
        samples += BATCH) {
      for (int i = 0; i < BATCH; i++) {
        byte[] secret = new byte[probe.fixed().length];
        random.nextBytes(secret);
        isFixed[i] = random.nextInt(2);
        Mask.copyIf(-isFixed[i], secret, probe.fixed());
        operations[i] = subject.with(secret);
      }
      time(operations, times);
      for (int i = 0; i < BATCH; i++) {
        classes[isFixed[i]].add(times[i]);
      }
    }
    return new Reading(
        Welch.largest(classes[0].build().toArray(), classes[1].build().toArray()), samples);
  }

  private static void time(Callable<?>[] operations, long[] times) throws Exception {
    for (int i = 0; i < operations.length; i++) {
      long start = System.nanoTime();
      sink = operations[i].call();
      times[i] = System.nanoTime() - start;
    }
  }
}
