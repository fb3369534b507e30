package dev.isochron.cli.launch;

import java.io.File;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.security.Provider;
import java.security.Security;
import java.util.jar.JarFile;

/** Puts Isochron first before a program's main method runs. An agent works even under -jar. */
public final class Agent {
  private Agent() {}

  /**
   * Called by the JVM.
   *
   * @param libraries the class path of the provider
   */
  @SuppressWarnings("exports") // Nothing here is for other modules.
  public static void premain(String libraries, Instrumentation instrumentation)
      throws IOException, ReflectiveOperationException {
    for (String library : libraries.split(File.pathSeparator, -1)) {
      try (JarFile jar = new JarFile(library)) {
        instrumentation.appendToSystemClassLoaderSearch(jar);
      }
    }
    // By name: this class is linked before those jars can be seen.
    Class<? extends Provider> provider =
        Class.forName("dev.isochron.provider.IsochronProvider").asSubclass(Provider.class);
    Security.removeProvider("Isochron");
    Security.insertProviderAt(provider.getConstructor().newInstance(), 1);
  }
}
