package dev.isochron.conformance.peers;

import dev.isochron.testkit.Providers;
import java.security.Provider;
import java.security.Security;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The providers that the tools compare, by the names that people type. */
public final class Peers {
  private static final Map<String, Provider> MADE = new ConcurrentHashMap<>();

  private Peers() {}

  /** Takes Isochron, JDK, BC, Corretto, Conscrypt, an installed provider's name, or a class. */
  public static Provider named(String name) {
    return MADE.computeIfAbsent(name, Peers::make);
  }

  private static Provider make(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "isochron" -> Providers.ISOCHRON;
      case "jdk" -> Providers.JDK;
      case "bc" -> Providers.bouncyCastle();
      case "corretto" -> {
        System.setProperty("com.amazon.corretto.crypto.provider.registerEdKeyFactory", "true");
        yield com.amazon.corretto.crypto.provider.AmazonCorrettoCryptoProvider.INSTANCE;
      }
      case "conscrypt" -> org.conscrypt.Conscrypt.newProvider();
      default ->
          Security.getProvider(name) != null ? Security.getProvider(name) : instantiate(name);
    };
  }

  private static Provider instantiate(String className) {
    try {
      return Class.forName(className).asSubclass(Provider.class).getConstructor().newInstance();
    } catch (ReflectiveOperationException | ClassCastException e) {
      throw new IllegalArgumentException(
          "No provider "
              + className
              + "; use Isochron, JDK, BC, Corretto, Conscrypt, an installed name or a class",
          e);
    }
  }
}
