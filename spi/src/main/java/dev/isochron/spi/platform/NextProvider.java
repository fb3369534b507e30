package dev.isochron.spi.platform;

import java.security.NoSuchAlgorithmException;
import java.security.Provider;
import java.security.Security;

/**
 * The JCA gives an application one KeyFactory or AlgorithmParameters for a whole family. So that
 * being first breaks nothing, the members that Isochron lacks are passed on to whoever is next.
 */
public final class NextProvider {
  private NextProvider() {}

  public static Provider of(String type, String algorithm) throws NoSuchAlgorithmException {
    for (Provider provider : Security.getProviders()) {
      if (!provider.getName().startsWith("Isochron")
          && provider.getService(type, algorithm) != null) {
        return provider;
      }
    }
    throw new NoSuchAlgorithmException("No other provider has " + type + " " + algorithm);
  }
}
