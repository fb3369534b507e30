package dev.isochron.openpgp.ring;

import dev.isochron.openpgp.KeyDescription;
import dev.isochron.openpgp.KeyUse;
import dev.isochron.openpgp.OpenPgpException;
import dev.isochron.openpgp.bc.Bcpg;
import dev.isochron.openpgp.bc.KeyNames;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import org.bouncycastle.bcpg.PublicKeyAlgorithmTags;
import org.bouncycastle.openpgp.PGPException;
import org.bouncycastle.openpgp.PGPPublicKey;
import org.bouncycastle.openpgp.PGPSignature;
import org.bouncycastle.openpgp.api.OpenPGPCertificate.OpenPGPComponentKey;
import org.jspecify.annotations.Nullable;

/**
 * One key of a certificate, at some moment.
 *
 * @param component null if bcpg cannot make sense of the certificate
 * @param binding the self-signature that counts, if there is one
 */
public record KeyView(
    Cert cert,
    PGPPublicKey key,
    @Nullable OpenPGPComponentKey component,
    @Nullable PGPSignature binding,
    Set<KeyUse> uses,
    Optional<Instant> expires,
    KeyDescription.State state) {
  public String fingerprint() {
    return Bcpg.fingerprint(key);
  }

  public boolean isValid() {
    return state == KeyDescription.State.VALID;
  }

  public boolean hasSecret() {
    return cert.secret(key) != null;
  }

  /** Refuses a key that is not valid, with the reason. */
  public KeyView requireValid() throws OpenPgpException {
    if (isValid()) {
      return this;
    }
    throw new OpenPgpException(
        "Key "
            + fingerprint()
            + switch (state) {
              case EXPIRED -> " expired at " + expires.orElseThrow();
              case REVOKED -> " is revoked";
              default ->
                  " has no good self-signature, or its algorithm ("
                      + algorithm()
                      + ") is too weak or unknown";
            });
  }

  public KeyDescription describe() {
    return new KeyDescription(
        fingerprint(),
        key.getVersion(),
        algorithm(),
        key.getCreationTime().toInstant(),
        expires,
        state,
        uses,
        hasSecret());
  }

  private String algorithm() {
    try {
      return KeyNames.of(Bcpg.KEYS.getPublicKey(key));
    } catch (PGPException notIsochrons) {
      return switch (key.getAlgorithm()) {
        case PublicKeyAlgorithmTags.DSA -> "DSA";
        case PublicKeyAlgorithmTags.ELGAMAL_ENCRYPT -> "Elgamal";
        default -> "number " + key.getAlgorithm();
      };
    }
  }
}
