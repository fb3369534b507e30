package dev.isochron.openpgp.card;

import java.security.PublicKey;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** What a card tells without a PIN. The slots are in the order of {@link KeySlot}. */
public record Status(
    String version,
    String name,
    String url,
    PinCounters attempts,
    long signatureCount,
    boolean pinForEverySignature,
    boolean hashesPins,
    List<Slot> slots) {
  /**
   * One slot, which may be empty.
   *
   * @param touch the code of its touch policy; empty if the card has no button, or a code unknown
   */
  public record Slot(
      KeySlot slot,
      String algorithm,
      Optional<PublicKey> publicKey,
      Optional<String> fingerprint,
      Optional<Instant> created,
      Optional<Integer> touch) {}
}
