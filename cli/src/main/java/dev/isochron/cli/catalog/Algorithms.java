package dev.isochron.cli.catalog;

import dev.isochron.provider.IsochronProvider;
import java.security.NoSuchAlgorithmException;
import java.security.Provider;

/** Finds the provider's algorithms by the names that people type: sha256, hmac-sha256, sha3_512. */
public final class Algorithms {
  public static final Provider PROVIDER = new IsochronProvider();

  private Algorithms() {}

  public static String find(String type, String typed) throws NoSuchAlgorithmException {
    Provider.Service exact = PROVIDER.getService(type, typed);
    if (exact != null) {
      return exact.getAlgorithm();
    }
    return PROVIDER.getServices().stream()
        .filter(service -> service.getType().equals(type))
        .map(Provider.Service::getAlgorithm)
        .filter(name -> bare(name).equalsIgnoreCase(bare(typed)))
        .findFirst()
        .orElseThrow(
            () ->
                new NoSuchAlgorithmException(
                    "there is no " + type + " named " + typed + "; see isochron list"));
  }

  private static String bare(String name) {
    return name.replaceAll("[-_/]", "");
  }
}
