package dev.isochron.openpgp.store;

import dev.isochron.openpgp.armor.Armor;
import dev.isochron.openpgp.base.RefusedException;
import dev.isochron.openpgp.base.SecretSource;
import dev.isochron.openpgp.packet.Use;
import dev.isochron.openpgp.ring.Cert;
import dev.isochron.openpgp.ring.KeyList;
import dev.isochron.openpgp.ring.Ring;
import dev.isochron.openpgp.ring.Unlocker;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.Key;
import java.security.KeyStoreException;
import java.security.KeyStoreSpi;
import java.security.ProviderException;
import java.security.UnrecoverableKeyException;
import java.security.cert.Certificate;
import java.security.cert.CertificateEncodingException;
import java.util.Collections;
import java.util.Date;
import java.util.Enumeration;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bouncycastle.bcpg.BCPGInputStream;
import org.bouncycastle.bcpg.PacketTags;
import org.jspecify.annotations.Nullable;

/**
 * The Isochron-OpenPGP key store. Its aliases are the primary fingerprints, but any ID will do, and
 * may end in /sign, /encrypt or /authenticate to choose a key by its flags.
 */
final class KeyringStore extends KeyStoreSpi {
  private static final Pattern ALIAS =
      Pattern.compile("(?is)(.*?)(?:/(sign|encrypt|authenticate|certify))?");

  private volatile Ring ring = Ring.EMPTY;

  /** A keyring has no password of its own: each key does. */
  @Override
  public void engineLoad(@Nullable InputStream stream, char @Nullable [] password)
      throws IOException {
    try {
      ring = stream == null ? Ring.EMPTY : Ring.read(stream, Ring.EMPTY);
    } catch (RefusedException e) {
      throw Causes.shown(e);
    }
  }

  @Override
  public void engineStore(OutputStream stream, char @Nullable [] password) throws IOException {
    try {
      ring.write(stream);
    } catch (RefusedException e) {
      throw Causes.shown(e);
    }
  }

  @Override
  public boolean engineProbe(InputStream stream) {
    try {
      int tag =
          new BCPGInputStream(Armor.open(new ByteArrayInputStream(stream.readNBytes(1 << 12))))
              .nextPacketTag();
      return tag == PacketTags.PUBLIC_KEY || tag == PacketTags.SECRET_KEY;
    } catch (IOException notAKeyring) {
      return false;
    }
  }

  /**
   * Null if nothing matches. A short or ambiguous ID is refused, and not taken for a missing one.
   */
  private @Nullable OpenPgpCertificate find(String alias) throws RefusedException {
    Matcher parts = ALIAS.matcher(alias);
    Ring now = ring;
    if (!parts.matches()
        || !Ring.looksLikeId(parts.group(1))
        || now.candidates(parts.group(1)).isEmpty()) {
      return null;
    }
    return new OpenPgpCertificate(
        now.find(parts.group(1)),
        parts.group(2) == null ? null : Use.valueOf(parts.group(2).toUpperCase(Locale.ROOT)));
  }

  /** For the questions that have no way to refuse. */
  private Optional<Cert> certOf(String alias) {
    try {
      return Optional.ofNullable(find(alias)).map(found -> found.selection.cert());
    } catch (RefusedException shortOrAmbiguous) {
      return Optional.empty();
    }
  }

  @Override
  public @Nullable Key engineGetKey(String alias, char @Nullable [] password)
      throws UnrecoverableKeyException {
    Unlocker unlocker =
        new Unlocker(password == null ? SecretSource.NONE : SecretSource.of(password));
    try {
      OpenPgpCertificate found = find(alias);
      return found == null || !found.selection.cert().hasSecrets()
          ? null
          : unlocker.unlock(found.key());
    } catch (IOException e) {
      throw (UnrecoverableKeyException)
          new UnrecoverableKeyException(e.getMessage()).initCause(Causes.shown(e));
    } finally {
      unlocker.forgetPassword();
    }
  }

  @Override
  public @Nullable Certificate engineGetCertificate(String alias) {
    try {
      return find(alias);
    } catch (RefusedException e) {
      throw new ProviderException(e.getMessage(), Causes.shown(e));
    }
  }

  @Override
  public Certificate @Nullable [] engineGetCertificateChain(String alias) {
    Certificate certificate = engineGetCertificate(alias);
    return certificate != null && engineIsKeyEntry(alias) ? new Certificate[] {certificate} : null;
  }

  @Override
  public @Nullable Date engineGetCreationDate(String alias) {
    return certOf(alias)
        .map(cert -> Date.from(cert.now().primary().packet().created()))
        .orElse(null);
  }

  @Override
  public void engineSetKeyEntry(String alias, Key key, char[] password, Certificate[] chain)
      throws KeyStoreException {
    throw new KeyStoreException(
        "A bare key is not an OpenPGP key: use Keyring.generate or Keyring.importKeys");
  }

  @Override
  public void engineSetKeyEntry(String alias, byte[] key, Certificate[] chain)
      throws KeyStoreException {
    throw new KeyStoreException("Import an OpenPGP key with Keyring.importKeys");
  }

  /** Merges it in. Its alias is its fingerprint, whatever is asked for. */
  @Override
  public synchronized void engineSetCertificateEntry(String alias, Certificate certificate)
      throws KeyStoreException {
    if (!certificate.getType().equals("OpenPGP")) {
      throw new KeyStoreException(
          "A keyring takes OpenPGP certificates, not " + certificate.getType());
    }
    try {
      ring = ring.with(KeyList.read(new ByteArrayInputStream(certificate.getEncoded()), ring));
    } catch (IOException e) {
      throw new KeyStoreException(e.getMessage(), Causes.shown(e));
    } catch (CertificateEncodingException e) {
      throw new KeyStoreException(e.getMessage(), e);
    }
  }

  @Override
  public synchronized void engineDeleteEntry(String alias) throws KeyStoreException {
    try {
      if (find(alias) != null) {
        ring = ring.without(ring.findWhole(alias));
      }
    } catch (RefusedException e) {
      throw new KeyStoreException(e.getMessage(), Causes.shown(e));
    }
  }

  @Override
  public Enumeration<String> engineAliases() {
    return Collections.enumeration(ring.certs().stream().map(Cert::fingerprint).toList());
  }

  @Override
  public boolean engineContainsAlias(String alias) {
    return certOf(alias).isPresent();
  }

  @Override
  public int engineSize() {
    return ring.certs().size();
  }

  @Override
  public boolean engineIsKeyEntry(String alias) {
    return certOf(alias).filter(Cert::hasSecrets).isPresent();
  }

  @Override
  public boolean engineIsCertificateEntry(String alias) {
    return certOf(alias).filter(cert -> !cert.hasSecrets()).isPresent();
  }

  @Override
  public @Nullable String engineGetCertificateAlias(Certificate certificate) {
    return certificate instanceof OpenPgpCertificate ours
        ? certOf(ours.selection.cert().fingerprint()).map(Cert::fingerprint).orElse(null)
        : null;
  }
}
