package dev.isochron.spi.hardware;

import java.io.IOException;
import java.security.KeyStoreSpi;
import java.util.List;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** What an optional module registers with {@link ServiceLoader} to add a type of key store. */
public interface KeyStoreSource {
  /**
   * The names of the type. Takes what was given to {@code Provider.configure}, if that was for this
   * source.
   */
  List<String> types(@Nullable String configuration);

  /** Throws, with the reason, unless the configuration is one that this source understands. */
  void check(String configuration) throws IOException;

  KeyStoreSpi create(String type, @Nullable String configuration);
}
