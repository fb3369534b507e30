package dev.isochron.openpgp.ring;

import static java.util.Objects.requireNonNull;

import dev.isochron.openpgp.base.Pause;
import dev.isochron.openpgp.base.RefusedException;
import dev.isochron.openpgp.packet.KeyName;
import dev.isochron.openpgp.packet.KeyPacket;
import dev.isochron.openpgp.packet.Packet;
import dev.isochron.openpgp.packet.SignaturePacket;
import dev.isochron.openpgp.packet.Subpacket;
import dev.isochron.openpgp.packet.Use;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bouncycastle.bcpg.SignatureSubpacket;
import org.bouncycastle.bcpg.SignatureSubpacketTags;
import org.bouncycastle.bcpg.sig.EmbeddedSignature;
import org.bouncycastle.bcpg.sig.RevocationReasonTags;
import org.bouncycastle.openpgp.PGPException;
import org.bouncycastle.openpgp.PGPSignature;
import org.bouncycastle.openpgp.PGPSignatureSubpacketGenerator;

/** Changes to a certificate. Each gives the public part with new signatures, to be merged in. */
public record Edits(Unlocker unlocker) {
  public Cert addUserId(Cert cert, String userId) throws IOException, PGPException {
    Packet added = Certifier.userId(userId);
    View view = cert.now();
    if (view.names().contains(userId)) {
      throw new RefusedException(
          "Key " + cert.fingerprint() + " already has the user ID \"" + userId + "\"");
    }
    Certifier owner = owner(view);
    PGPSignatureSubpacketGenerator stated = copyOf(requireNonNull(view.primary().binding()));
    stated.removePacketsOfType(SignatureSubpacketTags.PRIMARY_USER_ID);
    stated.removePacketsOfType(SignatureSubpacketTags.REVOCATION_KEY);
    List<Packet> made =
        new ArrayList<>(owner.sign(PGPSignature.POSITIVE_CERTIFICATION, added, stated));
    // Unless one is marked, the newest user ID is the primary one: so mark the one that is now.
    for (UserId first : view.userIds().stream().limit(1).toList()) {
      PGPSignatureSubpacketGenerator marked = copyOf(first.binding());
      if (!marked.hasSubpacket(SignatureSubpacketTags.PRIMARY_USER_ID)) {
        marked.setPrimaryUserID(false, true);
        made.addAll(owner.sign(PGPSignature.POSITIVE_CERTIFICATION, first.packet(), marked));
      }
    }
    return publicWith(cert, made);
  }

  public Cert revokeUserId(Cert cert, String userId, String reason)
      throws IOException, PGPException {
    Certifier.checkReason(reason);
    View view = cert.now();
    UserId exact = userId(view, userId);
    if (view.userIds().size() == 1) {
      throw new RefusedException(
          "\"" + exact.text() + "\" is the key's last user ID; add another first");
    }
    PGPSignatureSubpacketGenerator stated = new PGPSignatureSubpacketGenerator();
    stated.setRevocationReason(false, RevocationReasonTags.USER_NO_LONGER_VALID, reason);
    return publicWith(
        cert, owner(view).sign(PGPSignature.CERTIFICATION_REVOCATION, exact.packet(), stated));
  }

  /** A subkey with a date of its own moves with the primary key, unless it was retired before. */
  public Cert setExpiry(Selection selected, Optional<Instant> expires)
      throws IOException, PGPException {
    Cert cert = selected.cert();
    View view = cert.now();
    Certifier owner = owner(view);
    String named = selected.subkey();
    if (named != null) {
      return publicWith(cert, rebind(owner, unrevoked(view.key(named)), expires));
    }
    KeyPacket primary = view.primary().packet();
    List<Packet> made = new ArrayList<>();
    SignaturePacket direct = view.direct();
    // With no user ID left, only a direct signature can state the date.
    if (direct != null || view.userIds().isEmpty()) {
      SignaturePacket old = direct != null ? direct : requireNonNull(view.primary().binding());
      made.addAll(
          owner.sign(
              PGPSignature.DIRECT_KEY,
              primary.publicPacket().orElseThrow(),
              Certifier.expiring(copyOf(old), primary, expires)));
    }
    for (UserId id : view.userIds()) {
      made.addAll(
          owner.sign(
              PGPSignature.POSITIVE_CERTIFICATION,
              id.packet(),
              Certifier.expiring(copyOf(id.binding()), primary, expires)));
    }
    for (KeyView subkey : view.keys().subList(1, view.keys().size())) {
      boolean current =
          subkey.isValid()
              || (subkey.state() == KeyView.State.EXPIRED
                  && subkey.expires().equals(view.primary().expires()));
      if (current
          && requireNonNull(subkey.binding()).seconds(SignatureSubpacketTags.KEY_EXPIRE_TIME) > 0) {
        made.addAll(rebind(owner, subkey, expires));
      }
    }
    return publicWith(cert, made);
  }

  private static List<Packet> rebind(Certifier owner, KeyView subkey, Optional<Instant> expires)
      throws IOException, PGPException {
    SignaturePacket old = requireNonNull(subkey.binding());
    PGPSignatureSubpacketGenerator stated =
        Certifier.expiring(copyOf(old), subkey.packet(), expires);
    stated.removePacketsOfType(SignatureSubpacketTags.EMBEDDED_SIGNATURE);
    for (SignaturePacket consent : old.embedded()) {
      stated.addCustomSubpacket(new EmbeddedSignature(false, false, consent.packet().body()));
    }
    return owner.sign(
        PGPSignature.SUBKEY_BINDING, subkey.packet().publicPacket().orElseThrow(), stated);
  }

  /**
   * With no user IDs named, certifies all. A depth above zero makes trust signatures (§5.2.3.21).
   */
  public Cert certify(Cert target, List<String> userIds, Cert signer, int depth, int amount)
      throws IOException, PGPException {
    if (depth < 0 || depth > 255 || amount < 0 || amount > 255) {
      throw new RefusedException("A trust signature's depth and amount are from 0 to 255");
    }
    if (target.fingerprint().equals(signer.fingerprint())) {
      throw new RefusedException("A key cannot certify itself");
    }
    View view = target.now();
    view.primary().requireValid();
    List<UserId> chosen = new ArrayList<>(userIds.isEmpty() ? view.userIds() : List.of());
    for (String userId : userIds) {
      chosen.add(userId(view, userId));
    }
    if (chosen.isEmpty()) {
      throw new RefusedException("Key " + target.fingerprint() + " has no user ID to certify");
    }
    Certifier certifier = certifier(signer.now().primary().requireValid(), view);
    List<Packet> made = new ArrayList<>();
    for (UserId userId : chosen) {
      PGPSignatureSubpacketGenerator stated = new PGPSignatureSubpacketGenerator();
      if (depth > 0) {
        stated.setTrust(false, depth, amount);
      }
      made.addAll(certifier.sign(PGPSignature.DEFAULT_CERTIFICATION, userId.packet(), stated));
    }
    return publicWith(target, made);
  }

  /** A good user ID, by its whole text or its e-mail address. */
  private static UserId userId(View view, String wanted) throws RefusedException {
    String address = Ring.addressIn(wanted);
    boolean whole = view.names().contains(wanted);
    List<UserId> found =
        view.userIds().stream()
            .filter(
                id ->
                    whole
                        ? id.text().equals(wanted)
                        : address.equalsIgnoreCase(wanted)
                            && Ring.addressIn(id.text()).equals(address))
            .toList();
    if (found.isEmpty() || (found.size() > 1 && !whole)) {
      throw new RefusedException(
          "\"" + wanted + "\" is not exactly one of the key's user IDs, which are " + view.names());
    }
    return found.get(0);
  }

  /** All that is public, and not just what is new: the certificate may be deleted meanwhile. */
  private static Cert publicWith(Cert cert, List<Packet> made) {
    return Cert.of(cert.canonical().publicPackets()).plus(made);
  }

  /** An expired key may still be changed: that is how it is renewed. */
  private static KeyView unrevoked(KeyView key) throws RefusedException {
    return key.state() == KeyView.State.EXPIRED ? key : key.requireValid();
  }

  private Certifier owner(View view) throws IOException {
    return certifier(unrevoked(view.primary()), view);
  }

  private Certifier certifier(KeyView issuer, View target) throws IOException {
    return new Certifier(
        unlocker.first(List.of(issuer), Use.CERTIFY),
        target.primary().packet(),
        afterLast(target.primary().cert(), issuer.packet().name()));
  }

  /**
   * Signatures are dated to the second, and only a later one replaces another. So this may wait.
   */
  private static Instant afterLast(Cert cert, KeyName issuer) throws InterruptedIOException {
    Instant now = Instant.now();
    Instant second = now.truncatedTo(ChronoUnit.SECONDS);
    if (Packet.split(cert.encoded()).stream()
        .flatMap(packet -> SignaturePacket.parse(packet).stream())
        .noneMatch(signature -> signature.names(issuer) && signature.created().equals(second))) {
      return second;
    }
    Pause.of(Duration.between(now, second.plusSeconds(1)).plusMillis(1));
    return second.plusSeconds(1);
  }

  private static PGPSignatureSubpacketGenerator copyOf(SignaturePacket signature) {
    PGPSignatureSubpacketGenerator stated = new PGPSignatureSubpacketGenerator();
    for (Subpacket each : signature.statements()) {
      stated.addCustomSubpacket(
          new SignatureSubpacket(each.type(), each.critical(), false, each.data()) {});
    }
    stated.removePacketsOfType(SignatureSubpacketTags.EXPIRE_TIME);
    stated.removePacketsOfType(SignatureSubpacketTags.ISSUER_KEY_ID);
    return stated;
  }
}
