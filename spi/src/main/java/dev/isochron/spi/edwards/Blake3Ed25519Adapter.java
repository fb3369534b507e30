package dev.isochron.spi.edwards;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.edwards.EdDsa;
import dev.isochron.engine.hash.Blake3;
import dev.isochron.spi.signature.SignatureAdapter;
import java.security.InvalidKeyException;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signer;

/**
 * Signature for Isochron's own, non-standard Ed25519 over a prehash: Ed25519ctx (RFC 8032 §5.1) of
 * the first 64 bytes of the message's BLAKE3, under a fixed context. So no plain Ed25519 or
 * Ed25519ph signature can pass for one of these, nor one of these for them.
 */
public final class Blake3Ed25519Adapter extends SignatureAdapter {
  private static final int DIGEST_LENGTH = 64;
  private static final EdDsa.Form FORM =
      new EdDsa.Form(false, "Isochron BLAKE3withEd25519 v1".getBytes(US_ASCII));

  private final EdDsaKeys keys;

  /** Takes the keys of Ed25519 alone. Unless it hashes, the message is the digest already. */
  public Blake3Ed25519Adapter(EdDsaKeys keys, boolean hashes) {
    this.keys = keys;
    hashWith(hashes ? new Blake3(DIGEST_LENGTH) : null);
  }

  @Override
  protected Signer signer(PrivateKey key) throws InvalidKeyException {
    if (keys.inHardware(key) != null) {
      throw new InvalidKeyException(
          "A key in hardware signs pure EdDSA only, with no context or prehash");
    }
    EdDsaKeys.PrivateHalf ours = keys.privateKey(key);
    EdDsa.Signer signer = ours.signer();
    return digest -> ours.unlessDestroyed(signer.sign(FORM, ofLength("A BLAKE3 digest", digest)));
  }

  @Override
  protected Verifier verifier(PublicKey key) throws InvalidKeyException {
    EdDsa.VarTimeVerifier verifier = keys.publicKey(key).verifier();
    return (digest, signature) ->
        verifier.verify(
            FORM, ofLength("A BLAKE3 digest", digest), ofLength("A signature", signature));
  }

  /** A signature is as long as the digest. */
  private static byte[] ofLength(String what, byte[] bytes) throws BadInputException {
    if (bytes.length != DIGEST_LENGTH) {
      throw new BadInputException(
          what + " has " + DIGEST_LENGTH + " bytes here, not " + bytes.length);
    }
    return bytes;
  }
}
