package dev.isochron.cli.catalog;

import java.security.Provider;
import java.util.Comparator;
import picocli.CommandLine.Command;

@Command(name = "list", description = "List the provider's services.")
public final class ListCommand implements Runnable {
  @Override
  public void run() {
    Algorithms.PROVIDER.getServices().stream()
        .sorted(
            Comparator.comparing(Provider.Service::getType)
                .thenComparing(Provider.Service::getAlgorithm))
        .forEach(
            service -> System.out.printf("%-20s %s%n", service.getType(), service.getAlgorithm()));
  }
}
