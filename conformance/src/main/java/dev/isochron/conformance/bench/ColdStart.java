package dev.isochron.conformance.bench;

import dev.isochron.cli.launch.Jvm;
import dev.isochron.provider.IsochronProvider;
import dev.isochron.testkit.Providers;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.Provider;
import java.security.Security;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** The row for a first digest: the whole life of a JVM that does nothing else. */
final class ColdStart {
  static final String NAME = "First digest in a fresh JVM";
  private static final int RUNS = 41;

  private ColdStart() {}

  /** The program that is timed. Arguments: who must serve, and any provider to insert. */
  static final class FirstDigest {
    private FirstDigest() {}

    public static void main(String[] args) throws GeneralSecurityException {
      if (args.length > 1 && args[1].equals(Providers.OURS)) {
        Installer.install();
      } else if (args.length > 1) {
        Empty.install();
      }
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      digest.digest(new byte[64]);
      System.exit(digest.getProvider().getName().equals(args[0]) ? 0 : 1);
    }
  }

  /** Apart, so that the JDK's run loads none of Isochron. */
  private static final class Installer {
    static void install() {
      Security.insertProviderAt(new IsochronProvider(), 1);
    }
  }

  /** Shows what the JDK charges any provider. */
  private static final class Empty extends Provider {
    private static final long serialVersionUID = 1;

    private Empty() {
      super("Empty", "1", "No services");
    }

    static void install() {
      Security.insertProviderAt(new Empty(), 1);
    }
  }

  static void print() throws IOException, InterruptedException {
    List<String> lines = Providers.linesPuttingFirst(Providers.OURS);
    Path settings = Files.write(Files.createTempFile("first", ".security"), lines);
    String main = FirstDigest.class.getName();
    long[][] nanos = new long[4][RUNS];
    try {
      for (int run = 0; run < RUNS; run++) {
        nanos[0][run] = time(false, main, "SUN");
        nanos[1][run] = time(true, "-Djava.security.properties=" + settings, main, Providers.OURS);
        nanos[2][run] = time(true, main, Providers.OURS, Providers.OURS);
        nanos[3][run] = time(false, main, "SUN", "Empty");
      }
    } finally {
      Files.delete(settings);
    }
    System.out.printf("%n| %s | With it | JDK alone | Difference |%n|---|--:|--:|--:|%n", NAME);
    printRow("Isochron, by java.security", medianMillis(nanos[1]), medianMillis(nanos[0]));
    printRow("Isochron, by insertProviderAt", medianMillis(nanos[2]), medianMillis(nanos[0]));
    printRow(
        "An empty provider, by insertProviderAt", medianMillis(nanos[3]), medianMillis(nanos[0]));
  }

  private static void printRow(String way, long ours, long jdk) {
    System.out.printf("| %s | %d ms | %d ms | %d ms |%n", way, ours, jdk, ours - jdk);
  }

  private static long medianMillis(long[] nanos) {
    return Math.round((double) Arrays.stream(nanos).sorted().toArray()[RUNS / 2] / 1e6);
  }

  private static long time(boolean withIsochron, String... arguments)
      throws IOException, InterruptedException {
    // The JDK alone opens none of the libraries' jars.
    String wanted =
        "isochron-(conformance" + (withIsochron ? "|engine|kernels|spi|provider" : "") + ")-.*";
    List<String> command = Jvm.command();
    command.set(
        command.size() - 1,
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .filter(entry -> new File(entry).getName().matches(wanted))
            .collect(Collectors.joining(File.pathSeparator)));
    command.addAll(List.of(arguments));
    long start = System.nanoTime();
    if (new ProcessBuilder(command).inheritIO().start().waitFor() != 0) {
      throw new IOException("The first digest failed, or came from the wrong provider");
    }
    return System.nanoTime() - start;
  }
}
