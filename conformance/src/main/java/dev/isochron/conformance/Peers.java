package dev.isochron.conformance;

import dev.isochron.pkcs11.token.Cryptoki;
import dev.isochron.pkcs11.uri.Pkcs11Uri;
import java.io.IOException;
import java.security.Provider;
import java.security.Security;

/** SunPKCS11, as the peer of our token support. */
public final class Peers {
  private Peers() {}

  /** Takes a URI with a module-path. SunPKCS11 knows tokens by slot alone. */
  public static Provider sunPkcs11(Pkcs11Uri uri) throws IOException {
    Cryptoki library = Cryptoki.of(uri);
    long slot = library.matching(uri, library.tokens()).get(0).slot();
    return Security.getProvider("SunPKCS11")
        .configure(
            "--name=peer\nlibrary=" + uri.text("module-path").orElseThrow() + "\nslot=" + slot);
  }
}
