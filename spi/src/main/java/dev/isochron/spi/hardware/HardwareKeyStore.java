package dev.isochron.spi.hardware;

import java.security.KeyStore;
import java.security.KeyStoreException;
import java.security.KeyStoreSpi;
import java.security.NoSuchAlgorithmException;
import java.security.UnrecoverableEntryException;
import org.jspecify.annotations.Nullable;

/** A store on a device, whose keys need no password of their own and may lack a certificate. */
public abstract class HardwareKeyStore extends KeyStoreSpi {
  protected HardwareKeyStore() {}

  /** Whether the alias names a private key that has no certificate. */
  protected abstract boolean lacksCertificate(String alias);

  @Override
  public final KeyStore.@Nullable Entry engineGetEntry(
      String alias, KeyStore.@Nullable ProtectionParameter protection)
      throws KeyStoreException, NoSuchAlgorithmException, UnrecoverableEntryException {
    if (!engineIsKeyEntry(alias)) {
      return super.engineGetEntry(alias, null);
    }
    if (lacksCertificate(alias)) {
      throw new UnrecoverableEntryException(
          "\"" + alias + "\" has no certificate, which a PrivateKeyEntry needs; use getKey");
    }
    return super.engineGetEntry(
        alias,
        protection instanceof KeyStore.PasswordProtection
            ? protection
            : new KeyStore.PasswordProtection(null));
  }
}
