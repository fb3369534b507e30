package dev.isochron.openpgp.message;

import dev.isochron.openpgp.base.RefusedException;
import dev.isochron.openpgp.bc.SignaturePolicy;
import dev.isochron.openpgp.packet.KeyName;
import dev.isochron.openpgp.packet.OnePassPacket;
import dev.isochron.openpgp.packet.Packet;
import dev.isochron.openpgp.packet.SignatureHash;
import dev.isochron.openpgp.packet.SignaturePacket;
import dev.isochron.openpgp.packet.Use;
import dev.isochron.openpgp.ring.KeyView;
import dev.isochron.openpgp.ring.Ring;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.bouncycastle.openpgp.PGPSignature;
import org.jspecify.annotations.Nullable;

/** One signature over a document, while the document goes by. */
final class SignatureCheck {
  /** How far ahead of ours a signer's clock may be. */
  private static final Duration SKEW = Duration.ofMinutes(30);

  /**
   * A signature that is not BAD.
   *
   * @param objection why it does not count, though its key is in the keyring
   */
  record Outcome(Verdict verdict, @Nullable RefusedException objection) {}

  private final Ring ring;

  /** Null, like the signature, if its packet cannot be read. */
  private final @Nullable OnePassPacket announced;

  private final @Nullable DocumentHash hash;
  private @Nullable SignaturePacket signature;

  private SignatureCheck(Ring ring, @Nullable OnePassPacket announced, List<KeyName> issuers) {
    this.ring = ring;
    this.announced = announced;
    hash =
        announced == null || (!issuers.contains(KeyName.HIDDEN) && ring.holding(issuers).isEmpty())
            ? null
            : SignatureHash.numbered(announced.hash())
                .map(each -> new DocumentHash(each, announced.salt(), !isBinary(announced)))
                .orElse(null);
  }

  /** For a signature that comes after its document. */
  static SignatureCheck announcedBy(Ring ring, Packet packet) {
    OnePassPacket announced = OnePassPacket.parse(packet).orElse(null);
    return new SignatureCheck(
        ring, announced, announced == null ? List.of() : List.of(announced.issuer()));
  }

  static SignatureCheck of(Ring ring, Packet packet) {
    Optional<SignaturePacket> signature = SignaturePacket.parse(packet);
    SignatureCheck check =
        new SignatureCheck(
            ring,
            signature.map(OnePassPacket::of).orElse(null),
            signature.map(SignaturePacket::issuers).orElse(List.of()));
    check.complete(packet);
    return check;
  }

  private static boolean isBinary(OnePassPacket announced) {
    return announced.type() != PGPSignature.CANONICAL_TEXT_DOCUMENT;
  }

  /** Whether it vouches for the line ends too. */
  boolean coversEveryByte() {
    return hash != null && announced != null && isBinary(announced);
  }

  void complete(Packet trailing) {
    signature = SignaturePacket.parse(trailing).orElse(null);
  }

  void update(byte[] data, int length) {
    if (hash != null) {
      hash.update(data, length);
    }
  }

  /**
   * Empty if the signature cannot be read. It throws if the signature is BAD.
   *
   * @param literal the document's format, name and date
   * @param cleartext if so, a lone CR never passes for a line's end: put in place of one, it would
   *     hide signed text on a terminal
   */
  Optional<Outcome> finish(byte[] literal, boolean cleartext) throws RefusedException {
    SignaturePacket packet = signature;
    if (packet == null) {
      return Optional.empty();
    }
    Verdict unchecked =
        new Verdict(
            packet.issuers().stream().findFirst().orElse(KeyName.HIDDEN).toString(),
            packet.created(),
            Optional.empty());
    // Anyone may attach another's key to a certificate, but only its owner can make it a signing
    // key.
    List<KeyView> keys = new ArrayList<>(ring.holding(packet.issuers()));
    keys.sort(Comparator.comparing(each -> !each.uses().contains(Use.SIGN)));
    if (keys.isEmpty()) {
      return Optional.of(new Outcome(unchecked, null));
    }
    String subject = "The signature by key " + keys.get(0).fingerprint();
    // The one-pass packet chose the hash, and the policy is about to judge the signature's own.
    if (announced != null && !announced.announces(packet)) {
      throw new RefusedException(subject + " is BAD: it is not the one that the message announced");
    }
    keys.removeIf(key -> !key.parsed().isKnown() || !key.parsed().isOf(packet.algorithm()));
    if (hash == null || keys.isEmpty()) {
      return Optional.of(
          new Outcome(
              unchecked,
              new RefusedException(
                  subject
                      + " cannot be checked: its algorithm or hash is one that Isochron does not"
                      + " have, or its one-pass packet is not its own")));
    }
    List<byte[]> all = hash.finish(packet.trailer(literal));
    List<byte[]> digests = cleartext ? all.subList(0, 1) : all;
    keys.removeIf(
        key -> digests.stream().noneMatch(each -> key.parsed().signedDigest(packet, each)));
    if (keys.isEmpty()) {
      throw new RefusedException(subject + " is BAD: the data is not what was signed");
    }
    List<RefusedException> objections = new ArrayList<>();
    for (KeyView key : keys) {
      try {
        return Optional.of(new Outcome(judge(packet, key), null));
      } catch (RefusedException e) {
        objections.add(e);
      }
    }
    return Optional.of(new Outcome(unchecked, objections.get(0)));
  }

  /** The key must have been valid when it signed. A key that was compromised never was. */
  private static Verdict judge(SignaturePacket packet, KeyView key) throws RefusedException {
    String subject = "The signature by key " + key.fingerprint();
    Instant created = packet.created();
    if (packet.type() > PGPSignature.CANONICAL_TEXT_DOCUMENT) {
      throw new RefusedException(subject + " is not over a document");
    }
    KeyView then = key.at(created);
    // GnuPG drops old self-signatures when it renews a key, and then the present ones must serve.
    KeyView judged = then.state() == KeyView.State.INVALID ? key : then;
    if (judged.state() != KeyView.State.EXPIRED
        || !created.isBefore(judged.expires().orElseThrow())) {
      judged.requireValid();
    }
    if (!judged.uses().contains(Use.SIGN)) {
      throw new RefusedException(subject + " does not count: the key's flags do not let it sign");
    }
    if (created.isAfter(Instant.now().plus(SKEW))) {
      throw new RefusedException(subject + " is dated in the future, at " + created);
    }
    if (packet.hasExpiredAt(Instant.now())) {
      throw new RefusedException(subject + " expired at " + packet.expires().orElseThrow());
    }
    Optional<String> objection = SignaturePolicy.objection(packet, key.parsed());
    if (objection.isPresent()) {
      throw new RefusedException(subject + " does not count: " + objection.get());
    }
    return new Verdict(key.fingerprint(), created, Optional.of(key.cert().now()));
  }
}
