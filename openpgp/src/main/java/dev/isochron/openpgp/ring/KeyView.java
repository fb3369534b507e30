package dev.isochron.openpgp.ring;

import dev.isochron.openpgp.base.RefusedException;
import dev.isochron.openpgp.bc.ParsedKey;
import dev.isochron.openpgp.packet.KeyPacket;
import dev.isochron.openpgp.packet.SignaturePacket;
import dev.isochron.openpgp.packet.Use;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import org.bouncycastle.openpgp.PGPPublicKey;
import org.jspecify.annotations.Nullable;

/**
 * One key of a certificate, at some moment.
 *
 * @param binding the self-signature that counts, if there is one
 */
public record KeyView(
    Cert cert,
    ParsedKey parsed,
    @Nullable SignaturePacket binding,
    Set<Use> uses,
    Optional<Instant> expires,
    State state) {
  /** A subkey is no better than its primary key. */
  public enum State {
    VALID,
    EXPIRED,
    REVOKED,
    INVALID
  }

  public KeyPacket packet() {
    return parsed.packet();
  }

  /** Refuses one of an unknown kind. */
  public PGPPublicKey key() throws RefusedException {
    return parsed.publicKey();
  }

  public String fingerprint() {
    return packet().fingerprint();
  }

  public boolean isValid() {
    return state == State.VALID;
  }

  public boolean hasSecret() {
    return packet().hasSecret();
  }

  /** The same key, at another moment. */
  public KeyView at(Instant when) {
    return cert.at(when).keys().stream()
        .filter(each -> each.packet().isPrimary() == packet().isPrimary())
        .filter(each -> each.fingerprint().equals(fingerprint()))
        .findFirst()
        .orElseThrow();
  }

  /** Refuses a key that is not valid, with the reason. */
  public KeyView requireValid() throws RefusedException {
    if (isValid()) {
      return this;
    }
    throw new RefusedException(
        "Key "
            + fingerprint()
            + switch (state) {
              case EXPIRED -> " expired at " + expires.orElseThrow();
              case REVOKED -> " is revoked";
              default ->
                  !cert.canonical().isSettled()
                      ? " is flooded with false revocations, so a true one cannot be ruled out"
                      : " has no good self-signature, or its algorithm ("
                          + parsed.algorithm()
                          + ") is too weak or unknown";
            });
  }
}
