package dev.isochron.openpgp;

import java.time.Instant;
import java.util.Optional;
import java.util.Set;

/**
 * A primary key or a subkey, as it stands now.
 *
 * @param fingerprint in upper-case hex
 * @param algorithm such as Ed25519 or RSA-3072
 * @param expires for a subkey, the earlier of its own date and its primary key's
 * @param hasSecret whether the keyring holds the secret itself, and not a card
 */
public record KeyDescription(
    String fingerprint,
    int version,
    String algorithm,
    Instant created,
    Optional<Instant> expires,
    State state,
    Set<KeyUse> uses,
    boolean hasSecret) {
  /** Whether a key may be used. A subkey is no better than its primary key. */
  public enum State {
    VALID,
    EXPIRED,
    REVOKED,
    /** It has no good self-signature, or its algorithm is weak or unknown. */
    INVALID
  }
}
