package dev.isochron.conformance.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Looks for time, memory or stack that grows faster than the input. Jazzer keeps its inputs short,
 * where that does not show. So this takes what Jazzer found, and repeats a piece or two of it until
 * the parser's limit is reached.
 */
public final class Stretcher {
  /** One in so many goes to the limit in any case, since memory can run out in linear time. */
  private static final int ALWAYS = 64;

  private Stretcher() {}

  /** Takes a {@link Workspace}, and the seconds to go on for. Exits with 1 on a finding. */
  public static void main(String[] args) throws Exception {
    Workspace workspace = Workspace.at(args[0]);
    Subject subject = workspace.target().subject(workspace);
    List<Path> files = new ArrayList<>(Workspace.filesIn(workspace.seeds()));
    int seeds = files.size();
    files.addAll(Workspace.filesIn(workspace.corpus()));
    Random random = new Random();
    long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(Long.parseLong(args[1]));
    int count = 0;
    for (; System.nanoTime() < end; count++) {
      Path file = files.get(random.nextInt(random.nextBoolean() ? seeds : files.size()));
      byte[] input = Files.readAllBytes(file);
      List<Integer> cuts = subject.cuts(input);
      long plan = random.nextLong();
      // Each step is four times as long. Only an input whose time looks quadratic takes the next.
      Duration before = Duration.ZERO;
      for (int part = count % ALWAYS == 0 ? 1 : 64; part > 0; part /= 4) {
        int length = workspace.target().longest / part;
        Duration spent =
            time(workspace, subject, Stretches.stretch(input, cuts, length, new Random(plan)));
        if (spent.compareTo(before.multipliedBy(8)) < 0
            || spent.multipliedBy(2L * part * part).compareTo(FuzzCommand.PATIENCE) < 0) {
          break;
        }
        before = spent;
      }
    }
    System.out.println("Stretched " + count);
  }

  private static Duration time(Workspace workspace, Subject subject, byte[] input)
      throws IOException, InterruptedException {
    long start = System.nanoTime();
    Throwable finding = findingIn(subject, input, FuzzCommand.PATIENCE);
    if (finding != null) {
      finding.printStackTrace();
      Workspace.keep(workspace.findings(), "stretched", input);
      System.exit(1);
    }
    return Duration.ofNanos(System.nanoTime() - start);
  }

  /** Null if there is none. One that is out of time says where the parser then was. */
  static Throwable findingIn(Subject subject, byte[] input, Duration patience)
      throws InterruptedException {
    FutureTask<Boolean> reading = new FutureTask<>(() -> subject.read(input));
    Thread thread = new Thread(reading);
    thread.setDaemon(true);
    thread.start();
    try {
      reading.get(patience.toMillis(), TimeUnit.MILLISECONDS);
      return null;
    } catch (ExecutionException failure) {
      return failure.getCause();
    } catch (TimeoutException slow) {
      Throwable finding = new AssertionError("Still at work after " + patience);
      finding.setStackTrace(thread.getStackTrace());
      return finding;
    }
  }
}
