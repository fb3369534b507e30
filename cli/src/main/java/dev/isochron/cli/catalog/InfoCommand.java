package dev.isochron.cli.catalog;

import dev.isochron.cli.terminal.Terminal;
import dev.isochron.engine.kernel.KernelSet;
import dev.isochron.engine.kernel.Kernels;
import java.util.Map;
import picocli.CommandLine.Command;

@Command(
    name = "info",
    description = "Show the version, the CPU's features, and the path each algorithm takes.")
public final class InfoCommand implements Runnable {
  private static final String JAVA = "Java";

  public static String version() {
    return "Isochron " + Algorithms.PROVIDER.getVersionStr();
  }

  @Override
  public void run() {
    KernelSet kernels = Kernels.inUse();
    System.out.println(version() + " on Java " + Runtime.version());
    System.out.println("Kernels: " + Terminal.printable(Kernels.status()));
    if (!kernels.cpuFeatures().isEmpty()) {
      System.out.println("CPU features: " + String.join(" ", kernels.cpuFeatures()));
    }
    System.out.println();
    Map<String, String> paths = kernels.paths();
    for (String algorithms : Kernels.algorithms()) {
      System.out.printf("%-36s %s%n", algorithms, paths.getOrDefault(algorithms, JAVA));
    }
    System.out.printf("%-36s %s%n", "Everything else", JAVA);
  }
}
