package dev.isochron.openpgp.message;

import dev.isochron.openpgp.ring.View;
import java.time.Instant;
import java.util.Optional;

/**
 * A signature that is good, or that vouches for nothing.
 *
 * @param key the fingerprint or key ID that the signature names
 * @param signer the certificate whose key made it; empty unless the signature is good
 */
public record Verdict(String key, Instant created, Optional<View> signer) {}
