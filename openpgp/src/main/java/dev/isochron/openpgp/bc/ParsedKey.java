package dev.isochron.openpgp.bc;

import dev.isochron.openpgp.base.RefusedException;
import dev.isochron.openpgp.packet.KeyPacket;
import dev.isochron.openpgp.packet.Packet;
import dev.isochron.openpgp.packet.SignaturePacket;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.security.PublicKey;
import java.security.interfaces.ECKey;
import java.security.interfaces.EdECKey;
import java.security.interfaces.RSAKey;
import java.security.interfaces.XECKey;
import java.util.HexFormat;
import org.bouncycastle.bcpg.BCPGInputStream;
import org.bouncycastle.bcpg.DSAPublicBCPGKey;
import org.bouncycastle.bcpg.ECDHPublicBCPGKey;
import org.bouncycastle.bcpg.HashAlgorithmTags;
import org.bouncycastle.bcpg.PublicKeyAlgorithmTags;
import org.bouncycastle.bcpg.PublicKeyPacket;
import org.bouncycastle.bcpg.SecretKeyPacket;
import org.bouncycastle.bcpg.SymmetricKeyAlgorithmTags;
import org.bouncycastle.openpgp.PGPException;
import org.bouncycastle.openpgp.PGPPublicKey;
import org.bouncycastle.openpgp.PGPSecretKey;
import org.jspecify.annotations.Nullable;

/** As much of one key packet as can be understood. Making one never fails. */
public final class ParsedKey {
  private final KeyPacket packet;
  private final @Nullable PGPPublicKey parsed;
  private final @Nullable PublicKey key;

  public ParsedKey(KeyPacket packet) {
    this.packet = packet;
    parsed = packet.publicPacket().map(this::parse).orElse(null);
    key = parsed == null ? null : convert(parsed);
  }

  private @Nullable PGPPublicKey parse(Packet publicPart) {
    try {
      return new PGPPublicKey(
          (PublicKeyPacket) read(publicPart),
          same -> HexFormat.of().parseHex(packet.fingerprint()));
    } catch (IOException | PGPException | RuntimeException unknown) {
      return null;
    }
  }

  private static @Nullable PublicKey convert(PGPPublicKey parsed) {
    try {
      PublicKey key = Bcpg.KEYS.getPublicKey(parsed);
      // bcpg has keys of its own for the composite algorithms, which are not served here.
      return key instanceof RSAKey
              || key instanceof ECKey
              || key instanceof EdECKey
              || key instanceof XECKey
          ? key
          : null;
    } catch (PGPException | RuntimeException notIsochrons) {
      return null;
    }
  }

  private static Object read(Packet packet) throws IOException {
    return new BCPGInputStream(new ByteArrayInputStream(packet.encoded())).readPacket();
  }

  public KeyPacket packet() {
    return packet;
  }

  /** In bcpg's form. */
  public PGPPublicKey publicKey() throws RefusedException {
    if (parsed == null || key == null) {
      throw new RefusedException(
          "Key "
              + packet.fingerprint()
              + " is damaged, or of a kind that Isochron does not have: "
              + algorithm());
    }
    return parsed;
  }

  /** Still locked. It throws if the protection is of a kind that cannot be opened. */
  public PGPSecretKey secretKey() throws IOException {
    PGPPublicKey publicKey = publicKey();
    PGPSecretKey locked =
        Bcpg.attempt(
            "read how the secret of key " + packet.fingerprint() + " is protected",
            () -> new PGPSecretKey((SecretKeyPacket) read(packet.packet()), publicKey));
    if (locked.getKeyEncryptionAlgorithm() != SymmetricKeyAlgorithmTags.NULL) {
      Bcpg.requireCipher(locked.getKeyEncryptionAlgorithm(), "Key " + packet.fingerprint());
    }
    return locked;
  }

  /** Whether Isochron has its algorithm, at all. */
  public boolean isKnown() {
    return key != null;
  }

  /** Whether it is known in every part, and strong enough. */
  public boolean isSound() {
    return parsed != null
        && key != null
        && packet.version() >= 4
        && Bcpg.OPERATORS.policy().isAcceptablePublicKey(parsed)
        && (!(parsed.getPublicKeyPacket().getKey() instanceof ECDHPublicBCPGKey ecdh)
            || hasKnownDerivation(ecdh));
  }

  /** RFC 9580 §5.5.5.6. */
  private static boolean hasKnownDerivation(ECDHPublicBCPGKey key) {
    return key.getReserved() == 1
        && key.getHashAlgorithm() >= HashAlgorithmTags.SHA256
        && key.getHashAlgorithm() <= HashAlgorithmTags.SHA512
        && key.getSymmetricKeyAlgorithm() >= SymmetricKeyAlgorithmTags.AES_128
        && key.getSymmetricKeyAlgorithm() <= SymmetricKeyAlgorithmTags.CAMELLIA_256
        && key.getSymmetricKeyAlgorithm() != SymmetricKeyAlgorithmTags.TWOFISH;
  }

  /** Whether another packet's algorithm is this key's. RSA has three numbers, §9.1. */
  public boolean isOf(int algorithm) {
    return Math.max(algorithm, 3) == Math.max(packet.algorithm(), 3);
  }

  /** The mathematics alone, however weak the key or the hash. */
  public boolean signedDigest(SignaturePacket signature, byte[] digest) {
    if (parsed == null || !isOf(signature.algorithm())) {
      return false;
    }
    if (parsed.getPublicKeyPacket().getKey() instanceof DSAPublicBCPGKey dsa) {
      return VarTimeSignatures.verifyDsa(dsa, signature, digest);
    }
    return key != null && VarTimeSignatures.verify(key, signature, digest);
  }

  /** Likewise, over keys and user IDs. */
  public boolean signed(SignaturePacket signature, byte[] subject) {
    return signature.digest(subject).filter(digest -> signedDigest(signature, digest)).isPresent();
  }

  public String algorithm() {
    if (key != null) {
      return KeyNames.of(key);
    }
    return switch (packet.algorithm()) {
      case PublicKeyAlgorithmTags.DSA -> "DSA";
      case PublicKeyAlgorithmTags.ELGAMAL_ENCRYPT -> "Elgamal";
      default -> "number " + packet.algorithm();
    };
  }
}
