package dev.isochron.testkit;

import java.security.Provider;
import java.security.Security;
import java.util.ArrayList;
import java.util.List;
import org.bouncycastle.jce.provider.BouncyCastleProvider;

/** The providers under comparison. None of them is installed. */
public final class Providers {
  public static final String OURS = "Isochron";
  public static final Provider ISOCHRON = isochron();
  public static final Provider JDK = new Jdk();

  private Providers() {}

  public static Provider bouncyCastle() {
    return BouncyCastle.PROVIDER;
  }

  /** SunPKCS11, as the peer of our token support. It knows tokens by slot alone. */
  public static Provider sunPkcs11(String library, long slot) {
    return Security.getProvider("SunPKCS11")
        .configure("--name=peer\nlibrary=" + library + "\nslot=" + slot);
  }

  /** The lines of a java.security file that put a provider before the installed ones. */
  public static List<String> linesPuttingFirst(String nameOrClass) {
    List<String> lines = new ArrayList<>(List.of("security.provider.1=" + nameOrClass));
    for (Provider provider : Security.getProviders()) {
      lines.add("security.provider." + (lines.size() + 1) + "=" + provider.getName());
    }
    return lines;
  }

  /** By name, since this module is built before the provider. */
  private static Provider isochron() {
    try {
      return Class.forName("dev.isochron.provider.IsochronProvider")
          .asSubclass(Provider.class)
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("This class is for modules that have the provider", e);
    }
  }

  /** Apart, because it takes long to make. */
  private static final class BouncyCastle {
    static final Provider PROVIDER = new BouncyCastleProvider();
  }

  /** The JDK's several providers as one. */
  private static final class Jdk extends Provider {
    private static final long serialVersionUID = 1;

    Jdk() {
      super("JDK", System.getProperty("java.specification.version"), "The JDK's own providers");
    }

    @Override
    public Service getService(String type, String algorithm) {
      for (Provider provider : Security.getProviders()) {
        Service service =
            provider.getName().equals(OURS) ? null : provider.getService(type, algorithm);
        if (service != null) {
          return service;
        }
      }
      return null;
    }
  }
}
