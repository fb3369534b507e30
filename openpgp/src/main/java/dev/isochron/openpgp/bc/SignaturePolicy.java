package dev.isochron.openpgp.bc;

import dev.isochron.openpgp.packet.KeyPacket;
import dev.isochron.openpgp.packet.SignaturePacket;
import java.util.Date;
import java.util.Optional;
import org.bouncycastle.openpgp.PGPSignature;
import org.bouncycastle.openpgp.api.OpenPGPPolicy;

/** What a signature needs, beyond its mathematics, to grant anything. A revocation needs none. */
public final class SignaturePolicy {
  private SignaturePolicy() {}

  /** Why it does not count, if it does not. */
  public static Optional<String> objection(SignaturePacket signature, ParsedKey issuer) {
    KeyPacket key = issuer.packet();
    OpenPGPPolicy policy = Bcpg.OPERATORS.policy();
    Date created = Date.from(signature.created());
    if (signature.flaw().isPresent()) {
      return signature.flaw();
    }
    if (!issuer.isSound()) {
      return Optional.of("its key's algorithm (" + issuer.algorithm() + ") is too weak or unknown");
    }
    if ((signature.version() == 6) != (key.version() == 6)) { // RFC 9580 §5.2.
      return Optional.of("its version is not its key's");
    }
    if (!(signature.type() <= PGPSignature.CANONICAL_TEXT_DOCUMENT
        ? policy.isAcceptableDocumentSignatureHashAlgorithm(signature.hash(), created)
        : policy.isAcceptableCertificationSignatureHashAlgorithm(signature.hash(), created))) {
      return Optional.of("its hash algorithm, number " + signature.hash() + ", is too weak");
    }
    return signature.created().isBefore(key.created())
        ? Optional.of("it is older than its key")
        : Optional.empty();
  }
}
