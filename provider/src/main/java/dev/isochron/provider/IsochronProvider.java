package dev.isochron.provider;

import java.io.NotSerializableException;
import java.io.Serializable;
import java.security.InvalidParameterException;
import java.security.Provider;
import org.jspecify.annotations.Nullable;

/**
 * The Isochron provider. Install it with {@code Security.insertProviderAt(new IsochronProvider(),
 * 1)} or a line in {@code java.security}, or pass it to any {@code getInstance}.
 *
 * <p>Constructing it looks nothing up in the JCA and loads no native code.
 */
public final class IsochronProvider extends StagedProvider {
  private static final long serialVersionUID = 1;

  private final transient KeyStoreRows.@Nullable Configuration configuration;

  /** Makes the provider, under the name {@code Isochron}. */
  public IsochronProvider() {
    this(null);
  }

  private IsochronProvider(KeyStoreRows.@Nullable Configuration configuration) {
    super(
        "Isochron",
        "0.1.0",
        "Constant-time digests, ciphers, MACs, signatures, key agreement and key derivation");
    this.configuration = configuration;
  }

  @Override
  void fill(Stage stage, Table table) {
    switch (stage) {
      case DIGESTS -> DigestRows.addTo(table);
      case MACS -> MacRows.addTo(table);
      case CIPHERS -> CipherRows.addTo(table);
      case DERIVATIONS -> DerivationRows.addTo(table);
      case PUBLIC_KEYS -> {
        PublicKeyRows.addTo(table);
        EcRows.addTo(table);
        RsaRows.addTo(table);
      }
      case KEY_STORES -> KeyStoreRows.addTo(table, configuration);
    }
  }

  /**
   * Makes a new provider whose {@code Isochron-PKCS11} key store, loaded from a null stream, opens
   * the given token. It also answers to the type {@code PKCS11}. Given a card's identifier, it does
   * the same for {@code Isochron-OpenPGPCard}. No device is touched yet.
   *
   * @param token an RFC 7512 URI, the path of a file that holds one, or an identifier such as
   *     FFFE:12345678
   * @return the new provider; this one is unchanged
   * @throws InvalidParameterException if it is none of those, or the module for it is missing
   */
  @Override
  public Provider configure(String token) {
    return new IsochronProvider(KeyStoreRows.configure(token));
  }

  private Object writeReplace() throws NotSerializableException {
    if (configuration != null) {
      throw new NotSerializableException(
          "A configured provider may hold a PIN, so it is not serialized");
    }
    return new Serialized(1);
  }

  /** The table is code, so it is made anew. */
  private record Serialized(int version) implements Serializable {
    private Object readResolve() {
      return new IsochronProvider();
    }
  }
}
