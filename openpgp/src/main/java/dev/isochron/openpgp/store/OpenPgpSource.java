package dev.isochron.openpgp.store;

import dev.isochron.openpgp.base.RefusedException;
import dev.isochron.openpgp.card.Card;
import dev.isochron.spi.hardware.KeyStoreSource;
import java.io.IOException;
import java.security.KeyStoreSpi;
import java.util.List;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** Registers the two key stores with the provider. It loads neither bcpg nor PC/SC. */
public final class OpenPgpSource implements KeyStoreSource {
  private static final String KEYRING = "Isochron-OpenPGP";
  private static final String CARD = "Isochron-OpenPGPCard";
  private static final String PROPERTY = "isochron.openpgp.card";

  /** For {@link ServiceLoader}. */
  public OpenPgpSource() {}

  @Override
  public List<String> types(@Nullable String configuration) {
    return List.of(KEYRING, CARD);
  }

  @Override
  public void check(String configuration) throws IOException {
    try {
      Card.named(configuration);
    } catch (RefusedException e) {
      throw Causes.shown(e);
    }
  }

  @Override
  public KeyStoreSpi create(String type, @Nullable String configuration) {
    return type.equals(KEYRING)
        ? new KeyringStore()
        : new CardStore(configuration != null ? configuration : System.getProperty(PROPERTY));
  }
}
