package dev.isochron.openpgp;

import java.time.Instant;
import java.util.Optional;

/**
 * A signature that is good, or whose key is not in the keyring. A bad one is an exception.
 *
 * @param key the fingerprint or key ID that the signature names
 * @param signer the certificate whose key made it; empty if that is unknown, and nothing was
 *     checked
 */
public record Verification(String key, Instant created, Optional<CertificateDescription> signer) {}
