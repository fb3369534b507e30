package dev.isochron.provider;

import dev.isochron.spi.hardware.KeyStoreSource;
import dev.isochron.spi.keyfile.PemKeyStore;
import java.io.IOException;
import java.security.InvalidParameterException;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** KeyStore. The optional modules add their types through {@link ServiceLoader}. */
final class KeyStoreRows {
  private KeyStoreRows() {}

  /** What was given to {@code Provider.configure}, and the kind of source that understood it. */
  record Configuration(Class<?> source, String text) {
    @Override
    public String toString() {
      return "a configuration"; // It may hold a PIN.
    }
  }

  static Configuration configure(String text) {
    StringJoiner causes =
        new StringJoiner(". ")
            .setEmptyValue(
                "neither isochron-pkcs11-bridge nor isochron-openpgp is on the class path or module"
                    + " path");
    for (KeyStoreSource source : sources()) {
      try {
        source.check(text);
        return new Configuration(source.getClass(), text);
      } catch (IOException e) {
        causes.add(e.getMessage());
      } catch (NoClassDefFoundError e) {
        causes.add("An optional module needs a class that is missing: " + e.getMessage());
      }
    }
    throw new InvalidParameterException("Cannot configure Isochron: " + causes);
  }

  private static List<KeyStoreSource> sources() {
    List<KeyStoreSource> sources = new ArrayList<>();
    ServiceLoader.load(KeyStoreSource.class, KeyStoreRows.class.getClassLoader())
        .forEach(sources::add);
    return sources;
  }

  static void addTo(Table table, @Nullable Configuration configuration) {
    table.add("KeyStore", Table.names("PEM"), PemKeyStore::new);
    for (KeyStoreSource source : sources()) {
      String own =
          configuration != null && configuration.source == source.getClass()
              ? configuration.text
              : null;
      for (String type : source.types(own)) {
        table.add("KeyStore", Table.names(type), () -> source.create(type, own));
      }
    }
  }
}
