package dev.isochron.pkcs11.store;

import dev.isochron.pkcs11.token.Cryptoki;
import dev.isochron.pkcs11.token.TokenInfo;
import dev.isochron.pkcs11.uri.Pkcs11Uri;
import dev.isochron.spi.hardware.KeyStoreSource;
import java.io.IOException;
import java.security.KeyStoreSpi;
import java.util.List;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** Registers the key store with the provider. It loads no native code. */
public final class Pkcs11Source implements KeyStoreSource {
  public static final String TYPE = "Isochron-PKCS11";
  public static final String PROPERTY = "isochron.pkcs11.uri";

  /** For {@link ServiceLoader}. */
  public Pkcs11Source() {}

  /** The URIs of the tokens that are present and match. */
  public static List<String> tokens(Pkcs11Uri uri) throws IOException {
    Cryptoki library = Cryptoki.of(uri);
    return library.matching(uri, library.tokens()).stream().map(TokenInfo::uri).toList();
  }

  /** Unless it has a token of its own, the provider leaves the type PKCS11 to SunPKCS11. */
  @Override
  public List<String> types(@Nullable String configuration) {
    return setting(configuration) == null ? List.of(TYPE) : List.of(TYPE, "PKCS11");
  }

  @Override
  public void check(String configuration) throws IOException {
    Pkcs11Uri.ofSetting(configuration);
  }

  @Override
  public KeyStoreSpi create(String type, @Nullable String configuration) {
    return new Pkcs11KeyStore(setting(configuration));
  }

  private static @Nullable String setting(@Nullable String configuration) {
    return configuration != null ? configuration : System.getProperty(PROPERTY);
  }
}
