package dev.isochron.openpgp.ring;

import static java.util.Objects.requireNonNull;

import dev.isochron.openpgp.bc.ParsedKey;
import dev.isochron.openpgp.bc.SignaturePolicy;
import dev.isochron.openpgp.packet.KeyPacket;
import dev.isochron.openpgp.packet.SignaturePacket;
import dev.isochron.openpgp.packet.Use;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.bouncycastle.bcpg.PacketTags;
import org.bouncycastle.bcpg.SignatureSubpacketTags;
import org.bouncycastle.openpgp.PGPSignature;
import org.jspecify.annotations.Nullable;

/** A certificate at some moment: what its good signatures mean, by RFC 9580 §5.2.3.10 and §10.1. */
public final class View {

  /** The algorithms of §9.1 that can do only one of the two, whatever a flag says. */
  private static final Set<Integer> ONLY_SIGN = Set.of(3, 17, 19, 22, 27, 28);

  private static final Set<Integer> ONLY_ENCRYPT = Set.of(2, 16, 18, 25, 26);

  /** One is usual. Anyone can add more, and each costs a hash of the whole subkey. */
  private static final int MOST_EMBEDDED = 4;

  private final Cert cert;
  private final Canonical form;
  private final Instant when;
  private final List<KeyView> keys = new ArrayList<>();
  private final List<UserId> userIds = new ArrayList<>();
  private final List<String> revokedUserIds = new ArrayList<>();
  private final @Nullable SignaturePacket direct;

  /** Those that speak for the primary key, the weightier first. */
  private final List<SignaturePacket> selfSignatures;

  private View(Cert cert, Canonical form, Instant when) {
    this.cert = cert;
    this.form = form;
    this.when = when;
    direct =
        inForce(form.primary())
            .findFirst()
            .filter(binding -> !isWithdrawn(form.primary(), binding))
            .orElse(null);
    SignaturePacket ofUserId =
        judgeUserIds()
            .filter(id -> form.primaryKey().packet().version() != 6)
            .map(UserId::binding)
            .orElse(null);
    selfSignatures =
        userIds.isEmpty()
            ? withoutUserIds(direct, ofUserId)
            : Stream.concat(Stream.ofNullable(ofUserId), Stream.ofNullable(direct)).toList();
    keys.add(judge(form.primary(), requireNonNull(form.primary().key()), selfSignatures));
    for (Component subkey : form.components()) {
      if (subkey.isSubkey()) {
        keys.add(judge(subkey, requireNonNull(subkey.key()), inForce(subkey).toList()));
      }
    }
  }

  /** A revoked user ID's binding only stands in for a direct signature that states no flags. */
  private static List<SignaturePacket> withoutUserIds(
      @Nullable SignaturePacket direct, @Nullable SignaturePacket withdrawn) {
    return direct != null && direct.stated(SignatureSubpacketTags.KEY_FLAGS).isPresent()
        ? List.of(direct)
        : Stream.concat(Stream.ofNullable(direct), Stream.ofNullable(withdrawn)).toList();
  }

  static View of(Cert cert, Canonical form, Instant when) {
    return new View(cert, form, when);
  }

  /** Newest first. */
  private Stream<SignaturePacket> inForce(Component component) {
    return component.bindings.stream()
        .filter(each -> form.isSettled())
        .filter(each -> !each.created().isAfter(when) && counts(each, form.primaryKey()))
        .sorted((first, second) -> second.compareAge(first));
  }

  private boolean counts(SignaturePacket signature, ParsedKey issuer) {
    return !signature.hasExpiredAt(when) && SignaturePolicy.objection(signature, issuer).isEmpty();
  }

  /** Unlike a key, a certification comes back with a later self-signature: §5.2.1.13. */
  private boolean isWithdrawn(Component component, @Nullable SignaturePacket binding) {
    return component.revocations.stream()
        .filter(SignaturePacket::revokesCertification)
        .anyMatch(
            each ->
                each.revokesAt(when)
                    && (binding == null || !binding.created().isAfter(each.created())));
  }

  /**
   * Returns the primary one. If all are revoked, the key is not, and one still states its flags.
   */
  private Optional<UserId> judgeUserIds() {
    List<UserId> withdrawn = new ArrayList<>();
    for (Component id : form.components()) {
      if (id.packet().tag() == PacketTags.USER_ID) {
        SignaturePacket binding = inForce(id).findFirst().orElse(null);
        boolean revoked = isWithdrawn(id, binding);
        if (revoked) {
          revokedUserIds.add(Component.text(id.packet()));
        }
        if (binding != null) {
          (revoked ? withdrawn : userIds).add(new UserId(id.packet(), binding));
        }
      }
    }
    Comparator<UserId> primaryFirst =
        Comparator.comparing(UserId::isMarkedPrimary)
            .thenComparing(id -> id.binding().created())
            .reversed()
            .thenComparing(UserId::text);
    userIds.sort(primaryFirst);
    return userIds.stream().findFirst().or(() -> withdrawn.stream().min(primaryFirst));
  }

  /** §5.2.1.8: a signing subkey must sign back, or anyone could claim it. It may do so any day. */
  private boolean hasConsent(Component subkey, ParsedKey key, SignaturePacket binding) {
    return !usesOf(key, List.of(binding)).contains(Use.SIGN)
        || binding.embedded().stream()
            .limit(MOST_EMBEDDED)
            .anyMatch(
                back ->
                    back.type() == PGPSignature.PRIMARYKEY_BINDING
                        && counts(back, key)
                        && key.signed(back, subkey.subject(back.version())));
  }

  private static Optional<SignaturePacket> having(int subpacket, List<SignaturePacket> signatures) {
    return signatures.stream().filter(each -> each.stated(subpacket).isPresent()).findFirst();
  }

  private static Set<Use> usesOf(ParsedKey key, List<SignaturePacket> bindings) {
    int flags =
        having(SignatureSubpacketTags.KEY_FLAGS, bindings)
            .map(binding -> binding.octet(SignatureSubpacketTags.KEY_FLAGS))
            .orElse(0);
    Set<Use> uses = EnumSet.allOf(Use.class);
    uses.removeIf(
        use ->
            (flags & use.flags()) == 0
                || (use == Use.ENCRYPT ? ONLY_SIGN : ONLY_ENCRYPT)
                    .contains(key.packet().algorithm()));
    return Collections.unmodifiableSet(uses);
  }

  private KeyView judge(Component component, KeyPacket packet, List<SignaturePacket> candidates) {
    ParsedKey key = new ParsedKey(packet);
    List<SignaturePacket> bindings =
        component.isSubkey()
            ? candidates.stream().filter(each -> hasConsent(component, key, each)).limit(1).toList()
            : candidates;
    Optional<KeyView> primary = keys.stream().findFirst();
    Optional<Instant> own =
        having(SignatureSubpacketTags.KEY_EXPIRE_TIME, bindings)
            .map(binding -> binding.seconds(SignatureSubpacketTags.KEY_EXPIRE_TIME))
            .filter(seconds -> seconds > 0)
            .map(packet.created()::plusSeconds);
    Optional<Instant> expires =
        Stream.concat(own.stream(), primary.flatMap(KeyView::expires).stream())
            .min(Comparator.naturalOrder());
    KeyView.State inherited = primary.map(KeyView::state).orElse(KeyView.State.VALID);
    KeyView.State state = KeyView.State.VALID;
    if (inherited == KeyView.State.REVOKED || isRevoked(component)) {
      state = KeyView.State.REVOKED;
    } else if (inherited == KeyView.State.INVALID || bindings.isEmpty() || !key.isSound()) {
      state = KeyView.State.INVALID;
    } else if (expires.filter(end -> !when.isBefore(end)).isPresent()) {
      state = KeyView.State.EXPIRED;
    }
    return new KeyView(
        cert,
        key,
        bindings.isEmpty() ? null : bindings.get(0),
        usesOf(key, bindings),
        expires,
        state);
  }

  private boolean isRevoked(Component key) {
    return key.revocations.stream()
        .anyMatch(each -> !each.revokesCertification() && each.revokesAt(when));
  }

  /** The primary key first. */
  public List<KeyView> keys() {
    return Collections.unmodifiableList(keys);
  }

  public KeyView primary() {
    return keys.get(0);
  }

  KeyView key(String fingerprint) {
    return keys.stream()
        .filter(each -> each.fingerprint().equals(fingerprint))
        .findFirst()
        .orElseThrow();
  }

  /** The good ones, the primary one first. */
  List<UserId> userIds() {
    return userIds;
  }

  public List<String> names() {
    return userIds.stream().map(UserId::text).distinct().toList();
  }

  /** The direct-key self-signature. */
  @Nullable SignaturePacket direct() {
    return direct;
  }

  /** A subpacket of the primary key's self-signatures, such as a preference. */
  public Optional<byte[]> stated(int subpacket) {
    return having(subpacket, selfSignatures).flatMap(signature -> signature.stated(subpacket));
  }

  public List<String> revokedNames() {
    return List.copyOf(revokedUserIds);
  }
}
