package dev.isochron.cli.catalog;

import dev.isochron.cli.terminal.Terminal;
import dev.isochron.engine.kernel.Kernels;
import dev.isochron.engine.kernel.Routines;
import picocli.CommandLine.Command;

@Command(
    name = "info",
    description = "Show the version, the CPU's features, and the path each algorithm takes.")
public final class InfoCommand implements Runnable {
  public static String version() {
    return "Isochron " + Algorithms.PROVIDER.getVersionStr();
  }

  @Override
  public void run() {
    Routines routines = Kernels.routines();
    System.out.println(version() + " on Java " + Runtime.version());
    System.out.println("Kernels: " + Terminal.printable(Kernels.status()));
    if (!routines.cpuFeatures().isEmpty()) {
      System.out.println("CPU features: " + String.join(" ", routines.cpuFeatures()));
    }
    System.out.println();
    for (Routines.Family family : Routines.Family.values()) {
      System.out.printf("%-36s %s%n", family.algorithms(), routines.path(family));
    }
    System.out.printf("%-36s %s%n", "Everything else", Routines.JAVA);
  }
}
