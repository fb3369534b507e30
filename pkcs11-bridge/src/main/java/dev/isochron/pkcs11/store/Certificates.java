package dev.isochron.pkcs11.store;

import dev.isochron.pkcs11.uri.Pkcs11Uri;
import java.io.IOException;
import java.security.KeyStoreException;
import java.security.cert.X509Certificate;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * For the command: the certificates that the key store leaves out because they are not trusted. It
 * uses the login that a key store on the same token has made.
 */
public final class Certificates {
  private final TokenContents contents;

  public Certificates(Pkcs11Uri uri) throws IOException {
    contents = new TokenContents(uri);
  }

  /** By alias. */
  public SortedMap<String, X509Certificate> untrusted() {
    SortedMap<String, X509Certificate> certificates = new TreeMap<>();
    contents.hidden().forEach((alias, entry) -> certificates.put(alias, entry.chain().get(0)));
    return certificates;
  }

  public boolean isUntrusted(String alias) {
    return Aliases.find(contents.hidden(), alias).isPresent();
  }

  public void deleteUntrusted(String alias) throws KeyStoreException {
    contents.delete(alias, entry -> !entry.shown());
  }

  /** Marks the certificate where it stands, and returns it. */
  public X509Certificate trust(String alias) throws KeyStoreException {
    return contents.mark(alias);
  }
}
