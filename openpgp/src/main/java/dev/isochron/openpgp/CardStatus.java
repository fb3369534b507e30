package dev.isochron.openpgp;

import java.security.PublicKey;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * What a card tells without a PIN.
 *
 * @param id the manufacturer and serial number, such as FFFE:12345678
 * @param version of the card specification, such as 3.4
 * @param name as "Surname, Given names"
 * @param pinForEverySignature whether the PIN is valid for one signature only
 * @param hashesPins whether the card's KDF is on
 * @param slots in the order of {@link CardSlot}
 */
public record CardStatus(
    String id,
    String version,
    String name,
    String url,
    int pinAttempts,
    int resettingCodeAttempts,
    int adminPinAttempts,
    long signatureCount,
    boolean pinForEverySignature,
    boolean hashesPins,
    List<Slot> slots) {
  /**
   * One slot, which may be empty.
   *
   * @param touch empty if the card has no button
   */
  public record Slot(
      CardSlot slot,
      String algorithm,
      Optional<PublicKey> publicKey,
      Optional<String> fingerprint,
      Optional<Instant> created,
      Optional<TouchPolicy> touch) {
    /** Whether there is a key, even one that Isochron cannot use. */
    public boolean isOccupied() {
      return publicKey.isPresent() || fingerprint.isPresent();
    }
  }

  /** The slot of that kind. */
  public Slot slot(CardSlot slot) {
    return slots.stream().filter(each -> each.slot == slot).findFirst().orElseThrow();
  }
}
