package dev.isochron.openpgp;

import java.time.Instant;
import java.util.Optional;

/**
 * A signature that is good, or that vouches for nothing: its key is not in the keyring, or it does
 * not count and stands beside a good one. A bad one is an exception.
 *
 * @param key the fingerprint or key ID that the signature names
 * @param signer the certificate whose key made it; empty unless the signature is good
 */
public record Verification(String key, Instant created, Optional<CertificateDescription> signer) {}
