package dev.isochron.openpgp.store;

import dev.isochron.openpgp.base.RefusedException;
import dev.isochron.openpgp.bc.Bcpg;
import dev.isochron.openpgp.packet.Use;
import dev.isochron.openpgp.ring.KeyView;
import dev.isochron.openpgp.ring.Selection;
import java.io.IOException;
import java.io.NotSerializableException;
import java.security.ProviderException;
import java.security.PublicKey;
import java.security.SignatureException;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.Stream;
import org.bouncycastle.openpgp.PGPException;
import org.bouncycastle.openpgp.PGPPublicKey;
import org.jspecify.annotations.Nullable;

/** An OpenPGP certificate, standing for one of its keys. */
final class OpenPgpCertificate extends Certificate {
  private static final long serialVersionUID = 1;

  final transient Selection selection;
  private final transient @Nullable Use use;

  /** With no use given, it is the first that the certificate has of signing, and the others. */
  OpenPgpCertificate(Selection selection, @Nullable Use use) {
    super("OpenPGP");
    this.selection = selection;
    this.use = use;
  }

  /**
   * The primary key if that has the use, else the newest subkey that does; but a key whose secret
   * is here comes before one that is kept offline.
   */
  KeyView key() throws RefusedException {
    KeyView named = selection.named().requireValid();
    Use wanted =
        use != null
            ? use
            : Stream.of(Use.SIGN, Use.AUTHENTICATE, Use.ENCRYPT)
                .filter(each -> !selection.flagged(each).isEmpty())
                .findFirst()
                .orElse(Use.CERTIFY);
    return selection.keysFor(wanted).stream()
        .min(
            Comparator.comparing((KeyView key) -> !key.hasSecret())
                .thenComparing(key -> !key.fingerprint().equals(named.fingerprint())))
        .orElseThrow();
  }

  /** An expired or revoked key can be listed, but it is not given out. */
  @Override
  public PublicKey getPublicKey() {
    try {
      return Bcpg.attempt("use the key", () -> Bcpg.KEYS.getPublicKey(key().key()));
    } catch (IOException e) {
      throw new ProviderException(e.getMessage(), Causes.shown(e));
    }
  }

  @Override
  public byte[] getEncoded() {
    return selection.cert().encodePublic();
  }

  /** Checks that the key is the primary one, and that its self-signatures are good. */
  @Override
  public void verify(PublicKey key) throws CertificateException, SignatureException {
    try {
      PGPPublicKey primary = selection.cert().now().primary().requireValid().key();
      if (!Arrays.equals(key.getEncoded(), Bcpg.KEYS.getPublicKey(primary).getEncoded())) {
        throw new SignatureException("That is not the certificate's primary key");
      }
    } catch (RefusedException e) {
      throw new CertificateException(e.getMessage(), Causes.shown(e));
    } catch (PGPException e) {
      throw new CertificateException(e.getMessage(), e);
    }
  }

  @Override
  public void verify(PublicKey key, String provider)
      throws CertificateException, SignatureException {
    verify(key);
  }

  @Override
  public String toString() {
    return "OpenPGP certificate "
        + selection.cert().fingerprint()
        + ", "
        + selection.named().state().name().toLowerCase(Locale.ROOT);
  }

  @Override
  protected Object writeReplace() throws NotSerializableException {
    throw new NotSerializableException("Keep an OpenPGP certificate as its encoding");
  }
}
