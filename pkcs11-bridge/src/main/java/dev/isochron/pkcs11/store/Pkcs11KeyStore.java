package dev.isochron.pkcs11.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKO_CERTIFICATE;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKO_PRIVATE_KEY;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKO_SECRET_KEY;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.pkcs11.NewTokenKey;
import dev.isochron.pkcs11.TokenPrivateKey;
import dev.isochron.pkcs11.token.Credentials;
import dev.isochron.pkcs11.token.TokenException;
import dev.isochron.pkcs11.uri.Pkcs11Uri;
import dev.isochron.spi.anykey.AnyKey;
import dev.isochron.spi.hardware.HardwareKeyStore;
import dev.isochron.spi.key.BasePrivateKey;
import dev.isochron.spi.key.KeyBytes;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.Key;
import java.security.KeyStore;
import java.security.KeyStoreException;
import java.security.PublicKey;
import java.security.UnrecoverableKeyException;
import java.security.cert.Certificate;
import java.security.cert.X509Certificate;
import java.security.interfaces.RSAKey;
import java.security.interfaces.RSAPrivateCrtKey;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.Date;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.crypto.SecretKey;
import org.jspecify.annotations.Nullable;

/** The Isochron-PKCS11 key store. Changes reach the token at once; its file holds only the URI. */
final class Pkcs11KeyStore extends HardwareKeyStore {
  private record Loaded(TokenContents contents, Credentials credentials, Instant when) {}

  private final @Nullable String setting;
  private volatile @Nullable Loaded loaded;

  Pkcs11KeyStore(@Nullable String setting) {
    this.setting = setting;
  }

  @Override
  public void engineLoad(@Nullable InputStream stream, char @Nullable [] password)
      throws IOException {
    open(
        new Credentials(stream != null ? Pkcs11Uri.read(stream) : configuredUri(), password, null));
  }

  @Override
  public void engineLoad(KeyStore.@Nullable LoadStoreParameter parameter) throws IOException {
    KeyStore.ProtectionParameter protection =
        parameter == null ? null : parameter.getProtectionParameter();
    open(
        new Credentials(
            configuredUri(),
            protection instanceof KeyStore.PasswordProtection given ? given.getPassword() : null,
            protection instanceof KeyStore.CallbackHandlerProtection asked
                ? asked.getCallbackHandler()
                : null));
  }

  private Pkcs11Uri configuredUri() throws IOException {
    if (setting == null) {
      throw new IOException(
          "No token is named: load a file that holds a pkcs11: URI, call Provider.configure, or set"
              + " "
              + Pkcs11Source.PROPERTY);
    }
    return Pkcs11Uri.ofSetting(setting);
  }

  private void open(Credentials credentials) throws IOException {
    try {
      TokenContents contents = new TokenContents(credentials.uri());
      contents.token.logIn(credentials);
      contents.warnOfUnmarked();
      loaded = new Loaded(contents, credentials, Instant.now());
    } catch (TokenException e) {
      // By the KeyStore contract, this cause is how callers know a wrong password.
      throw new IOException(
          e.getMessage(),
          e.isAboutThePin() ? new UnrecoverableKeyException(e.getMessage()).initCause(e) : e);
    }
  }

  @Override
  public void engineStore(@Nullable OutputStream stream, char @Nullable [] password)
      throws IOException {
    if (stream != null) {
      stream.write((loaded().credentials.uri() + "\n").getBytes(UTF_8));
      stream.flush();
    }
  }

  @Override
  public void engineStore(KeyStore.@Nullable LoadStoreParameter parameter) {}

  @Override
  public boolean engineProbe(InputStream stream) {
    try {
      Pkcs11Uri.read(stream);
      return true;
    } catch (IOException notAUri) {
      return false;
    }
  }

  /** The password is the key's own PIN, if it wants one at every use; else it may log in. */
  @Override
  public @Nullable Key engineGetKey(String alias, char @Nullable [] password)
      throws UnrecoverableKeyException {
    Loaded store = loaded();
    Credentials own =
        new Credentials(store.credentials.uri(), password, store.credentials.callback());
    try {
      if (own.password() != null && !store.contents.token.hasLoggedIn()) {
        store.contents.token.logIn(own);
        store.contents.refresh();
      }
      Entry entry = entry(alias).orElse(null);
      return entry == null ? null : entry.toKey(store.contents.token, own);
    } catch (BadInputException | TokenException e) {
      throw (UnrecoverableKeyException) new UnrecoverableKeyException(e.getMessage()).initCause(e);
    }
  }

  @Override
  protected boolean lacksCertificate(String alias) {
    return entry(alias)
        .filter(entry -> entry.name().objectClass() == CKO_PRIVATE_KEY && entry.chain().isEmpty())
        .isPresent();
  }

  @Override
  public Certificate @Nullable [] engineGetCertificateChain(String alias) {
    return entry(alias)
        .filter(entry -> entry.key() != null && !entry.chain().isEmpty())
        .map(entry -> entry.chain().toArray(new X509Certificate[0]))
        .orElse(null);
  }

  @Override
  public @Nullable Certificate engineGetCertificate(String alias) {
    return entry(alias).flatMap(entry -> entry.chain().stream().findFirst()).orElse(null);
  }

  /** Tokens keep no such date, so it is when the store was loaded. */
  @Override
  public @Nullable Date engineGetCreationDate(String alias) {
    return engineContainsAlias(alias) ? Date.from(loaded().when) : null;
  }

  @Override
  public void engineSetEntry(
      String alias, KeyStore.Entry entry, KeyStore.@Nullable ProtectionParameter protection)
      throws KeyStoreException {
    if (entry instanceof NewTokenKey order) {
      loaded()
          .contents
          .replace(alias, NewObjects.classOf(order), objects -> objects.generate(order));
    } else {
      super.engineSetEntry(
          alias,
          entry,
          entry instanceof KeyStore.TrustedCertificateEntry
              ? null
              : new KeyStore.PasswordProtection(new char[0]));
    }
  }

  @Override
  public void engineSetKeyEntry(
      String alias, Key key, char @Nullable [] password, Certificate @Nullable [] certificates)
      throws KeyStoreException {
    TokenContents contents = loaded().contents;
    List<X509Certificate> chain = x509(certificates == null ? new Certificate[0] : certificates);
    if (key instanceof TokenKey own) {
      if (own.place.token() != contents.token) {
        throw new KeyStoreException("A key cannot move from one token to another");
      }
      checkChain(own instanceof TokenPrivateKey pair ? pair.publicKey().orElse(null) : null, chain);
      contents.attach(alias, own.place.object(), chain);
    } else if (key instanceof SecretKey secret) {
      contents.replace(alias, CKO_SECRET_KEY, objects -> objects.importSecret(secret));
    } else {
      BasePrivateKey copy = copyOf(key);
      try {
        PublicKey publicKey =
            copy instanceof RSAKey && !(copy instanceof RSAPrivateCrtKey) ? null : copy.publicKey();
        checkChain(publicKey, chain);
        KeyObject same =
            contents
                .get(alias)
                .filter(old -> publicKey != null && publicKey.equals(old.publicKey()))
                .map(Entry::key)
                .orElse(null);
        if (same != null) { // A renewed certificate: the key need not be touched.
          contents.attach(alias, same, chain);
          return;
        }
        contents.replace(
            alias,
            CKO_PRIVATE_KEY,
            objects -> {
              objects.importPair(copy);
              objects.importChain(chain);
            });
      } finally {
        copy.destroy();
      }
    }
  }

  private static BasePrivateKey copyOf(Key key) throws KeyStoreException {
    try {
      return KeyBytes.readPkcs8(key, AnyKey::decodePrivate)
          .orElseThrow(
              () ->
                  new KeyStoreException(
                      "Only a private or secret key that gives out its contents can be imported"));
    } catch (BadInputException e) {
      throw new KeyStoreException(e.getMessage(), e);
    }
  }

  private static void checkChain(@Nullable PublicKey key, List<X509Certificate> chain)
      throws KeyStoreException {
    if (key != null && !chain.isEmpty() && !key.equals(chain.get(0).getPublicKey())) {
      throw new KeyStoreException("The first certificate is for another key");
    }
  }

  private static List<X509Certificate> x509(Certificate... certificates) throws KeyStoreException {
    if (!Arrays.stream(certificates).allMatch(X509Certificate.class::isInstance)) {
      throw new KeyStoreException("A token takes X.509 certificates only");
    }
    return Arrays.stream(certificates).map(X509Certificate.class::cast).toList();
  }

  @Override
  public void engineSetKeyEntry(String alias, byte[] key, Certificate[] chain)
      throws KeyStoreException {
    throw new KeyStoreException("A token takes a Key, not one that is already encrypted");
  }

  @Override
  public void engineSetCertificateEntry(String alias, Certificate certificate)
      throws KeyStoreException {
    loaded().contents.trust(alias, x509(certificate).get(0));
  }

  @Override
  public void engineDeleteEntry(String alias) throws KeyStoreException {
    loaded().contents.delete(alias, Entry::shown);
  }

  @Override
  public Enumeration<String> engineAliases() {
    return Collections.enumeration(loaded().contents.shown().keySet());
  }

  @Override
  public boolean engineContainsAlias(String alias) {
    return entry(alias).isPresent();
  }

  @Override
  public int engineSize() {
    return loaded().contents.shown().size();
  }

  @Override
  public boolean engineIsKeyEntry(String alias) {
    return entry(alias).filter(entry -> entry.key() != null).isPresent();
  }

  @Override
  public boolean engineIsCertificateEntry(String alias) {
    return entry(alias).filter(entry -> entry.key() == null).isPresent();
  }

  @Override
  public boolean engineEntryInstanceOf(String alias, Class<? extends KeyStore.Entry> type) {
    long wanted =
        type == KeyStore.PrivateKeyEntry.class
            ? CKO_PRIVATE_KEY
            : type == KeyStore.SecretKeyEntry.class
                ? CKO_SECRET_KEY
                : type == KeyStore.TrustedCertificateEntry.class ? CKO_CERTIFICATE : -1;
    return entry(alias).filter(entry -> entry.name().objectClass() == wanted).isPresent();
  }

  @Override
  public @Nullable String engineGetCertificateAlias(Certificate certificate) {
    return loaded().contents.shown().entrySet().stream()
        .filter(named -> named.getValue().chain().indexOf(certificate) == 0)
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(null);
  }

  private Optional<Entry> entry(String alias) {
    return loaded().contents.get(alias);
  }

  private Loaded loaded() {
    return requireNonNull(loaded, "KeyStore lets no call through before load");
  }
}
