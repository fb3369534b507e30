package dev.isochron.openpgp;

import dev.isochron.openpgp.card.KeySlot;
import dev.isochron.openpgp.card.Status;
import dev.isochron.openpgp.message.Verdict;
import dev.isochron.openpgp.packet.Use;
import dev.isochron.openpgp.ring.KeyView;
import dev.isochron.openpgp.ring.View;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** The way out: what the floors below have found, as the records that users get. */
final class Descriptions {
  private Descriptions() {}

  static CertificateDescription of(View cert) {
    return new CertificateDescription(
        cert.keys().stream().map(Descriptions::of).toList(), cert.names(), cert.revokedNames());
  }

  private static KeyDescription of(KeyView key) {
    Set<KeyUse> uses = EnumSet.noneOf(KeyUse.class);
    key.uses().forEach(use -> uses.add(of(use)));
    return new KeyDescription(
        key.fingerprint(),
        key.packet().version(),
        key.parsed().algorithm(),
        key.packet().created(),
        key.expires(),
        of(key.state()),
        Collections.unmodifiableSet(uses),
        key.hasSecret());
  }

  static List<Verification> of(List<Verdict> verdicts) {
    return verdicts.stream()
        .map(
            each ->
                new Verification(each.key(), each.created(), each.signer().map(Descriptions::of)))
        .toList();
  }

  static CardStatus of(String id, Status card) {
    return new CardStatus(
        id,
        card.version(),
        card.name(),
        card.url(),
        card.attempts().user(),
        card.attempts().resettingCode(),
        card.attempts().admin(),
        card.signatureCount(),
        card.pinForEverySignature(),
        card.hashesPins(),
        card.slots().stream().map(Descriptions::of).toList());
  }

  private static CardStatus.Slot of(Status.Slot slot) {
    return new CardStatus.Slot(
        of(slot.slot()),
        slot.algorithm(),
        slot.publicKey(),
        slot.fingerprint(),
        slot.created(),
        slot.touch().map(Border.TOUCH_POLICIES::get));
  }

  static CardSlot of(KeySlot slot) {
    return switch (slot) {
      case SIGNATURE -> CardSlot.SIGNATURE;
      case DECRYPTION -> CardSlot.DECRYPTION;
      case AUTHENTICATION -> CardSlot.AUTHENTICATION;
    };
  }

  private static KeyUse of(Use use) {
    return switch (use) {
      case CERTIFY -> KeyUse.CERTIFY;
      case SIGN -> KeyUse.SIGN;
      case ENCRYPT -> KeyUse.ENCRYPT;
      case AUTHENTICATE -> KeyUse.AUTHENTICATE;
    };
  }

  private static KeyDescription.State of(KeyView.State state) {
    return switch (state) {
      case VALID -> KeyDescription.State.VALID;
      case EXPIRED -> KeyDescription.State.EXPIRED;
      case REVOKED -> KeyDescription.State.REVOKED;
      case INVALID -> KeyDescription.State.INVALID;
    };
  }
}
