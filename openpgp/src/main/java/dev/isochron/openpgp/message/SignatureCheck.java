package dev.isochron.openpgp.message;

import static java.util.Objects.requireNonNull;

import dev.isochron.openpgp.KeyDescription;
import dev.isochron.openpgp.KeyUse;
import dev.isochron.openpgp.OpenPgpException;
import dev.isochron.openpgp.Verification;
import dev.isochron.openpgp.bc.Bcpg;
import dev.isochron.openpgp.ring.KeyView;
import dev.isochron.openpgp.ring.Ring;
import dev.isochron.openpgp.ring.Selection;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.bouncycastle.bcpg.KeyIdentifier;
import org.bouncycastle.openpgp.PGPException;
import org.bouncycastle.openpgp.PGPOnePassSignature;
import org.bouncycastle.openpgp.PGPSignature;
import org.bouncycastle.openpgp.api.OpenPGPSignature;
import org.bouncycastle.openpgp.api.OpenPGPSignature.OpenPGPDocumentSignature;
import org.jspecify.annotations.Nullable;

/** One signature over a document, while the document goes by. */
final class SignatureCheck {
  /** How far ahead of ours a signer's clock may be. */
  private static final Duration SKEW = Duration.ofMinutes(30);

  private final @Nullable KeyView key;
  private final @Nullable PGPOnePassSignature announced;
  private @Nullable PGPSignature signature;

  /** For a signature that comes after its document, or else one that is at hand. */
  private SignatureCheck(
      Ring ring,
      List<KeyIdentifier> ids,
      @Nullable PGPOnePassSignature announced,
      @Nullable PGPSignature signature) {
    // Anyone may attach another's key to a certificate, but only its owner can make it a signing
    // key.
    key =
        ring.holding(ids).stream()
            .map(Selection::named)
            .max(Comparator.comparing(each -> each.uses().contains(KeyUse.SIGN)))
            .orElse(null);
    this.announced = announced;
    this.signature = signature;
  }

  static SignatureCheck of(Ring ring, PGPOnePassSignature announced) throws PGPException {
    SignatureCheck check =
        new SignatureCheck(ring, List.of(announced.getKeyIdentifier()), announced, null);
    if (check.key != null) {
      announced.init(Bcpg.OPERATORS.pgpContentVerifierBuilderProvider(), check.key.key());
    }
    return check;
  }

  static SignatureCheck of(Ring ring, PGPSignature signature) throws PGPException {
    SignatureCheck check = new SignatureCheck(ring, signature.getKeyIdentifiers(), null, signature);
    if (check.key != null) {
      signature.init(Bcpg.OPERATORS.pgpContentVerifierBuilderProvider(), check.key.key());
    }
    return check;
  }

  boolean awaitsSignature() {
    return signature == null;
  }

  void complete(PGPSignature trailing) {
    signature = trailing;
  }

  void update(byte[] data, int length) {
    if (key != null && announced != null) {
      announced.update(data, 0, length);
    } else if (key != null) {
      requireNonNull(signature).update(data, 0, length);
    }
  }

  /** The key must have been valid when it signed. A key that was compromised never was. */
  Verification finish() throws OpenPgpException, PGPException {
    PGPSignature packet = requireNonNull(signature);
    Instant created = packet.getCreationTime().toInstant();
    if (key == null) {
      KeyIdentifier id = OpenPGPSignature.getMostExpressiveIdentifier(packet.getKeyIdentifiers());
      return new Verification(
          Bcpg.name(id == null ? KeyIdentifier.wildcard() : id), created, Optional.empty());
    }
    String subject = "The signature by key " + key.fingerprint();
    OpenPGPDocumentSignature document = new OpenPGPDocumentSignature(packet, key.component());
    // The one-pass packet chose the hash, and the policy is about to judge the signature's own.
    if (announced != null
        && (announced.getHashAlgorithm() != packet.getHashAlgorithm()
            || announced.getKeyAlgorithm() != packet.getKeyAlgorithm())) {
      throw new OpenPgpException(subject + " is BAD: it is not the one that the message announced");
    }
    if (!(announced != null ? document.verify(announced) : document.verify())) {
      throw new OpenPgpException(subject + " is BAD: the data is not what was signed");
    }
    if (packet.getSignatureType() != PGPSignature.BINARY_DOCUMENT
        && packet.getSignatureType() != PGPSignature.CANONICAL_TEXT_DOCUMENT) {
      throw new OpenPgpException(subject + " is not over a document");
    }
    KeyView then = key.cert().at(created).key(key.key());
    // GnuPG drops old self-signatures when it renews a key, and then the present ones must serve.
    KeyView judged = then.state() == KeyDescription.State.INVALID ? key : then;
    if (judged.state() != KeyDescription.State.EXPIRED
        || !created.isBefore(judged.expires().orElseThrow())) {
      judged.requireValid();
    }
    if (!judged.uses().contains(KeyUse.SIGN)) {
      throw new OpenPgpException(subject + " does not count: the key's flags do not let it sign");
    }
    if (created.isAfter(Instant.now().plus(SKEW))) {
      throw new OpenPgpException(subject + " is dated in the future, at " + created);
    }
    if (document.getExpirationTime() != null
        && !document.getExpirationTime().toInstant().isAfter(Instant.now())) {
      throw new OpenPgpException(
          subject + " expired at " + document.getExpirationTime().toInstant());
    }
    synchronized (
        key.cert()) { // Throws for a weak hash, an unknown critical subpacket and the like.
      document.isValid(Bcpg.OPERATORS.policy());
    }
    return new Verification(key.fingerprint(), created, Optional.of(key.cert().now().describe()));
  }
}
