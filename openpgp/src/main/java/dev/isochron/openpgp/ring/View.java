package dev.isochron.openpgp.ring;

import static java.util.Objects.requireNonNull;

import dev.isochron.openpgp.CertificateDescription;
import dev.isochron.openpgp.KeyDescription;
import dev.isochron.openpgp.KeyUse;
import dev.isochron.openpgp.bc.Bcpg;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Date;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.bouncycastle.bcpg.SignatureSubpacketTags;
import org.bouncycastle.bcpg.sig.KeyFlags;
import org.bouncycastle.openpgp.PGPPublicKey;
import org.bouncycastle.openpgp.PGPSignature;
import org.bouncycastle.openpgp.PGPSignatureSubpacketVector;
import org.bouncycastle.openpgp.api.OpenPGPCertificate;
import org.bouncycastle.openpgp.api.OpenPGPCertificate.OpenPGPComponentKey;
import org.bouncycastle.openpgp.api.OpenPGPCertificate.OpenPGPComponentSignature;
import org.bouncycastle.openpgp.api.OpenPGPCertificate.OpenPGPUserId;
import org.jspecify.annotations.Nullable;

/**
 * A certificate at some moment. bcpg says which signatures are good and in force; this draws the
 * conclusions, by RFC 9580 §5.2.3.10 and §10.1.
 *
 * @param keys the primary key first
 * @param userIds the good ones with their self-signatures, the primary one first
 * @param direct the direct-key self-signature
 */
public record View(
    List<KeyView> keys,
    Map<String, PGPSignature> userIds,
    List<String> revokedUserIds,
    @Nullable PGPSignature direct) {
  static final Map<KeyUse, Integer> FLAGS =
      Map.of(
          KeyUse.CERTIFY, KeyFlags.CERTIFY_OTHER,
          KeyUse.SIGN, KeyFlags.SIGN_DATA,
          KeyUse.ENCRYPT, KeyFlags.ENCRYPT_COMMS | KeyFlags.ENCRYPT_STORAGE,
          KeyUse.AUTHENTICATE, KeyFlags.AUTHENTICATION);

  static View invalid(Cert cert) {
    return new View(
        cert.keys().stream()
            .map(
                key ->
                    new KeyView(
                        cert,
                        key,
                        null,
                        null,
                        Set.of(),
                        Optional.empty(),
                        KeyDescription.State.INVALID))
            .toList(),
        Map.of(),
        List.of(),
        null);
  }

  static View of(Cert cert, SelfSignatures signatures, Instant when) {
    OpenPGPCertificate verified = signatures.bindings();
    Date date = Date.from(when);
    List<Map.Entry<String, PGPSignature>> good = new ArrayList<>();
    List<String> revoked = new ArrayList<>();
    for (OpenPGPUserId id : verified.getAllUserIds()) {
      OpenPGPComponentSignature binding = id.getCertification(date);
      OpenPGPComponentSignature revocation = id.getRevocation(date);
      if (revocation != null
          && (binding == null
              || !binding
                  .getCreationTime()
                  .toInstant()
                  .isAfter(revocation.getCreationTime().toInstant()))) {
        revoked.add(id.getUserId());
      } else if (binding != null) {
        good.add(Map.entry(id.getUserId(), binding.getSignature()));
      }
    }
    good.sort(
        Map.Entry.comparingByValue(
            Comparator.comparing(
                    (PGPSignature binding) ->
                        binding.hasSubpackets() && binding.getHashedSubPackets().isPrimaryUserID())
                .thenComparing(PGPSignature::getCreationTime)
                .reversed()));
    Map<String, PGPSignature> userIds = new LinkedHashMap<>();
    good.forEach(id -> userIds.put(id.getKey(), id.getValue()));

    List<KeyView> keys = new ArrayList<>();
    View view =
        new View(
            keys,
            userIds,
            revoked,
            packet(verified.getPrimaryKey().getLatestDirectKeySelfSignature(date)));
    boolean primaryRevoked = signatures.isRevokedAt(date);
    keys.add(
        view.judge(
            cert,
            verified.getPrimaryKey(),
            view.selfSignatures(cert.primary()),
            primaryRevoked,
            when));
    for (OpenPGPComponentKey subkey : verified.getSubkeys().values()) {
      List<PGPSignature> binding =
          Stream.ofNullable(packet(subkey.getCertification(date))).toList();
      keys.add(
          view.judge(
              cert, subkey, binding, primaryRevoked || subkey.getRevocation(date) != null, when));
    }
    return view;
  }

  private static @Nullable PGPSignature packet(@Nullable OpenPGPComponentSignature signature) {
    return signature == null ? null : signature.getSignature();
  }

  /**
   * Those that speak for the primary key, the weightier first. Version 6 has the direct one only.
   */
  private List<PGPSignature> selfSignatures(PGPPublicKey primary) {
    return Stream.concat(
            userIds.values().stream().limit(primary.getVersion() == 6 ? 0 : 1),
            Stream.ofNullable(direct))
        .toList();
  }

  private static Optional<PGPSignatureSubpacketVector> having(
      int type, List<PGPSignature> signatures) {
    return signatures.stream()
        .map(PGPSignature::getHashedSubPackets)
        .filter(area -> area != null && area.hasSubpacket(type))
        .findFirst();
  }

  private KeyView judge(
      Cert cert,
      OpenPGPComponentKey component,
      List<PGPSignature> bindings,
      boolean revoked,
      Instant when) {
    PGPPublicKey key = component.getPGPPublicKey();
    Optional<KeyView> primary = keys.stream().findFirst();
    int flags =
        having(SignatureSubpacketTags.KEY_FLAGS, bindings)
            .map(PGPSignatureSubpacketVector::getKeyFlags)
            .orElse(0);
    Set<KeyUse> uses = EnumSet.allOf(KeyUse.class);
    uses.removeIf(use -> (flags & requireNonNull(FLAGS.get(use))) == 0);
    Optional<Instant> own =
        having(SignatureSubpacketTags.KEY_EXPIRE_TIME, bindings)
            .map(PGPSignatureSubpacketVector::getKeyExpirationTime)
            .filter(seconds -> seconds > 0)
            .map(key.getCreationTime().toInstant()::plusSeconds);
    Optional<Instant> expires =
        Stream.concat(own.stream(), primary.flatMap(KeyView::expires).stream())
            .min(Comparator.naturalOrder());
    KeyDescription.State state = KeyDescription.State.VALID;
    if (revoked) {
      state = KeyDescription.State.REVOKED;
    } else if (bindings.isEmpty()
        || !Bcpg.OPERATORS.policy().isAcceptablePublicKey(key)
        || primary.filter(its -> its.state() == KeyDescription.State.INVALID).isPresent()) {
      state = KeyDescription.State.INVALID;
    } else if (expires.filter(end -> !when.isBefore(end)).isPresent()) {
      state = KeyDescription.State.EXPIRED;
    }
    return new KeyView(
        cert,
        key,
        component,
        bindings.isEmpty() ? null : bindings.get(0),
        Collections.unmodifiableSet(uses),
        expires,
        state);
  }

  public KeyView primary() {
    return keys.get(0);
  }

  public KeyView key(PGPPublicKey key) {
    return keys.stream()
        .filter(each -> each.key().hasFingerprint(key.getFingerprint()))
        .findFirst()
        .orElseThrow();
  }

  /** The area of the primary key's self-signatures that has a subpacket, such as a preference. */
  public Optional<PGPSignatureSubpacketVector> stating(int type) {
    return having(type, selfSignatures(primary().key()));
  }

  public CertificateDescription describe() {
    return new CertificateDescription(
        keys.stream().map(KeyView::describe).toList(),
        List.copyOf(userIds.keySet()),
        List.copyOf(revokedUserIds));
  }
}
