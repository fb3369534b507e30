package dev.isochron.openpgp.ring;

import static java.util.Objects.requireNonNull;

import dev.isochron.openpgp.KeyDescription;
import dev.isochron.openpgp.KeyUse;
import dev.isochron.openpgp.OpenPgpException;
import dev.isochron.openpgp.card.Pause;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bouncycastle.bcpg.SignatureSubpacketTags;
import org.bouncycastle.bcpg.sig.RevocationReasonTags;
import org.bouncycastle.openpgp.PGPException;
import org.bouncycastle.openpgp.PGPPublicKey;
import org.bouncycastle.openpgp.PGPSignature;
import org.bouncycastle.openpgp.PGPSignatureSubpacketGenerator;

/** Changes to a certificate. Each gives the public part with new signatures, to be merged in. */
public record Edits(Unlocker unlocker) {
  public Cert addUserId(Cert cert, String userId) throws IOException, PGPException {
    Certifier.checkUserId(userId);
    View view = cert.now();
    if (view.userIds().containsKey(userId)) {
      throw new OpenPgpException(
          "Key " + cert.fingerprint() + " already has the user ID \"" + userId + "\"");
    }
    Certifier owner = owner(view);
    PGPSignatureSubpacketGenerator stated = copyOf(requireNonNull(view.primary().binding()));
    stated.removePacketsOfType(SignatureSubpacketTags.PRIMARY_USER_ID);
    stated.removePacketsOfType(SignatureSubpacketTags.REVOCATION_KEY);
    PGPPublicKey primary =
        owner.sign(PGPSignature.POSITIVE_CERTIFICATION, cert.primary(), userId, stated);
    // Unless one is marked, the newest user ID is the primary one: so mark the one that is now.
    for (Map.Entry<String, PGPSignature> first :
        view.userIds().entrySet().stream().limit(1).toList()) {
      PGPSignatureSubpacketGenerator marked = copyOf(first.getValue());
      if (!marked.hasSubpacket(SignatureSubpacketTags.PRIMARY_USER_ID)) {
        marked.setPrimaryUserID(false, true);
        primary = owner.sign(PGPSignature.POSITIVE_CERTIFICATION, primary, first.getKey(), marked);
      }
    }
    return cert.publicWith(List.of(primary));
  }

  public Cert revokeUserId(Cert cert, String userId, String reason)
      throws IOException, PGPException {
    View view = cert.now();
    String exact = userId(view, userId);
    if (view.userIds().size() == 1) {
      throw new OpenPgpException("\"" + exact + "\" is the key's last user ID; add another first");
    }
    PGPSignatureSubpacketGenerator stated = new PGPSignatureSubpacketGenerator();
    stated.setRevocationReason(false, RevocationReasonTags.USER_NO_LONGER_VALID, reason);
    return cert.publicWith(
        List.of(
            owner(view)
                .sign(PGPSignature.CERTIFICATION_REVOCATION, cert.primary(), exact, stated)));
  }

  /** A subkey with a date of its own moves with the primary key, unless it was retired before. */
  public Cert setExpiry(Selection selected, Optional<Instant> expires)
      throws IOException, PGPException {
    Cert cert = selected.cert();
    View view = cert.now();
    Certifier owner = owner(view);
    PGPPublicKey named = selected.subkey();
    if (named != null) {
      return cert.publicWith(List.of(rebind(owner, unrevoked(view.key(named)), expires)));
    }
    PGPPublicKey primary = cert.primary();
    PGPSignature direct = view.direct();
    if (direct != null) {
      primary = owner.signDirectly(primary, Certifier.expiring(copyOf(direct), primary, expires));
    }
    for (Map.Entry<String, PGPSignature> id : view.userIds().entrySet()) {
      primary =
          owner.sign(
              PGPSignature.POSITIVE_CERTIFICATION,
              primary,
              id.getKey(),
              Certifier.expiring(copyOf(id.getValue()), primary, expires));
    }
    List<PGPPublicKey> changed = new ArrayList<>(List.of(primary));
    for (KeyView subkey : view.keys().subList(1, view.keys().size())) {
      boolean current =
          subkey.isValid()
              || (subkey.state() == KeyDescription.State.EXPIRED
                  && subkey.expires().equals(view.primary().expires()));
      if (current
          && requireNonNull(subkey.binding()).getHashedSubPackets().getKeyExpirationTime() > 0) {
        changed.add(rebind(owner, subkey, expires));
      }
    }
    return cert.publicWith(changed);
  }

  private static PGPPublicKey rebind(Certifier owner, KeyView subkey, Optional<Instant> expires)
      throws IOException, PGPException {
    PGPSignature old = requireNonNull(subkey.binding());
    PGPSignatureSubpacketGenerator stated = Certifier.expiring(copyOf(old), subkey.key(), expires);
    for (PGPSignature consent : old.getUnhashedSubPackets().getEmbeddedSignatures()) {
      stated.addEmbeddedSignature(false, consent);
    }
    return owner.bind(subkey.key(), stated);
  }

  /**
   * With no user IDs named, certifies all. A depth above zero makes trust signatures (§5.2.3.21).
   */
  public Cert certify(Cert target, List<String> userIds, Cert signer, int depth, int amount)
      throws IOException, PGPException {
    if (depth < 0 || depth > 255 || amount < 0 || amount > 255) {
      throw new OpenPgpException("A trust signature's depth and amount are from 0 to 255");
    }
    if (target.fingerprint().equals(signer.fingerprint())) {
      throw new OpenPgpException("A key cannot certify itself");
    }
    View view = target.now();
    view.primary().requireValid();
    List<String> chosen = new ArrayList<>(userIds.isEmpty() ? view.userIds().keySet() : List.of());
    for (String userId : userIds) {
      chosen.add(userId(view, userId));
    }
    if (chosen.isEmpty()) {
      throw new OpenPgpException("Key " + target.fingerprint() + " has no user ID to certify");
    }
    Certifier certifier =
        new Certifier(
            unlocker.first(List.of(signer.now().primary().requireValid()), KeyUse.CERTIFY),
            afterLast(target, signer.primary()));
    PGPPublicKey primary = target.primary();
    for (String userId : chosen) {
      PGPSignatureSubpacketGenerator stated = new PGPSignatureSubpacketGenerator();
      if (depth > 0) {
        stated.setTrust(false, depth, amount);
      }
      primary = certifier.sign(PGPSignature.DEFAULT_CERTIFICATION, primary, userId, stated);
    }
    return target.publicWith(List.of(primary));
  }

  /** A good user ID, by its whole text or its e-mail address. */
  private static String userId(View view, String wanted) throws OpenPgpException {
    String address = Ring.addressIn(wanted);
    List<String> found =
        view.userIds().containsKey(wanted)
            ? List.of(wanted)
            : view.userIds().keySet().stream()
                .filter(
                    id -> address.equalsIgnoreCase(wanted) && Ring.addressIn(id).equals(address))
                .toList();
    if (found.size() != 1) {
      throw new OpenPgpException(
          "\""
              + wanted
              + "\" is not exactly one of the key's user IDs, which are "
              + view.userIds().keySet());
    }
    return found.get(0);
  }

  /** An expired key may still be changed: that is how it is renewed. */
  private static KeyView unrevoked(KeyView key) throws OpenPgpException {
    return key.state() == KeyDescription.State.EXPIRED ? key : key.requireValid();
  }

  private Certifier owner(View view) throws IOException {
    KeyView primary = unrevoked(view.primary());
    return new Certifier(
        unlocker.first(List.of(primary), KeyUse.CERTIFY), afterLast(primary.cert(), primary.key()));
  }

  /**
   * Signatures are dated to the second, and only a later one replaces another. So this may wait.
   */
  private static Instant afterLast(Cert cert, PGPPublicKey issuer) throws InterruptedIOException {
    Instant now = Instant.now();
    Instant second = now.truncatedTo(ChronoUnit.SECONDS);
    for (PGPPublicKey key : cert.keys()) {
      for (Iterator<PGPSignature> all = key.getSignatures(); all.hasNext(); ) {
        PGPSignature signature = all.next();
        if (signature.hasKeyIdentifier(issuer.getKeyIdentifier())
            && signature.getCreationTime().toInstant().equals(second)) {
          Pause.of(Duration.between(now, second.plusSeconds(1)).plusMillis(1));
          return second.plusSeconds(1);
        }
      }
    }
    return second;
  }

  private static PGPSignatureSubpacketGenerator copyOf(PGPSignature signature) {
    PGPSignatureSubpacketGenerator stated =
        new PGPSignatureSubpacketGenerator(signature.getHashedSubPackets());
    stated.removePacketsOfType(SignatureSubpacketTags.EXPIRE_TIME);
    return stated;
  }
}
