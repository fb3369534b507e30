package dev.isochron.provider;

import dev.isochron.spi.params.ParameterCodec;
import dev.isochron.spi.params.ParametersAdapter;
import java.security.InvalidParameterException;
import java.security.Key;
import java.security.NoSuchAlgorithmException;
import java.security.Provider;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The provider's services, as the {@code Rows} classes declare them. */
final class Table {
  private final Provider provider;
  private final List<Provider.Service> services = new ArrayList<>();

  Table(Provider provider) {
    this.provider = provider;
  }

  Provider provider() {
    return provider;
  }

  List<Provider.Service> services() {
    return services;
  }

  /** A standard name, then its aliases. An OID also answers as "OID.1.2.3"; "" is passed over. */
  static List<String> names(String... names) {
    List<String> all = new ArrayList<>();
    for (String name : names) {
      if (!name.isEmpty()) {
        all.add(name);
        if (Character.isDigit(name.charAt(0))) {
          all.add("OID." + name);
        }
      }
    }
    return all;
  }

  /** Adds a service that takes no key. */
  void add(String type, List<String> names, Supplier<Object> factory) {
    services.add(new Row(provider, type, names, null, factory));
  }

  /** Adds a service that the JCA should pass over for any key but these. */
  void add(String type, List<String> names, Predicate<Key> keys, Supplier<Object> factory) {
    services.add(new Row(provider, type, names, keys, factory));
  }

  void addParameters(List<String> names, ParameterCodec<?> codec) {
    add("AlgorithmParameters", names, () -> new ParametersAdapter<>(codec));
  }

  /** A service made without reflection. */
  private static final class Row extends Provider.Service {
    private final @Nullable Predicate<Key> keys;
    private final Supplier<Object> factory;

    Row(
        Provider provider,
        String type,
        List<String> names,
        @Nullable Predicate<Key> keys,
        Supplier<Object> factory) {
      super(
          provider, type, names.get(0), Row.class.getName(), names.subList(1, names.size()), null);
      this.keys = keys;
      this.factory = factory;
    }

    @Override
    public Object newInstance(@Nullable Object parameter) throws NoSuchAlgorithmException {
      if (parameter != null) {
        throw new InvalidParameterException(getType() + " takes no constructor parameter");
      }
      try {
        return factory.get();
      } catch (NoClassDefFoundError e) {
        // An optional module lacks a library. KeyStore.getInstance(File) tries every type, and
        // passes over this exception alone.
        throw new NoSuchAlgorithmException(
            getAlgorithm() + " needs a class that is missing: " + e.getMessage(), e);
      }
    }

    @Override
    public boolean supportsParameter(@Nullable Object parameter) {
      if (keys == null || !(parameter instanceof Key key)) {
        return super.supportsParameter(parameter);
      }
      return keys.test(key);
    }
  }
}
