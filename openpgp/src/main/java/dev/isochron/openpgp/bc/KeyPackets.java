package dev.isochron.openpgp.bc;

import dev.isochron.engine.core.Secrets;
import dev.isochron.spi.key.BasePrivateKey;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.interfaces.ECKey;
import java.security.interfaces.RSAKey;
import java.security.interfaces.XECPrivateKey;
import java.security.spec.ECGenParameterSpec;
import java.security.spec.NamedParameterSpec;
import java.security.spec.XECPrivateKeySpec;
import java.time.Instant;
import java.util.Date;
import org.bouncycastle.bcpg.BCPGKey;
import org.bouncycastle.bcpg.PublicKeyAlgorithmTags;
import org.bouncycastle.bcpg.PublicKeyPacket;
import org.bouncycastle.bcpg.PublicSubkeyPacket;
import org.bouncycastle.openpgp.PGPException;
import org.bouncycastle.openpgp.PGPPublicKey;

/** JCA keys as OpenPGP's key packets. */
public final class KeyPackets {

  private KeyPackets() {}

  public static KeyPair generate(KeyChoice type, boolean encrypts) throws GeneralSecurityException {
    String name = type.name(encrypts);
    KeyPairGenerator generator =
        KeyPairGenerator.getInstance(
            name.startsWith("RSA") ? "RSA" : name.startsWith("secp") ? "EC" : name, Bcpg.PROVIDER);
    if (name.startsWith("RSA")) {
      generator.initialize(Integer.parseInt(name.substring("RSA-".length())));
    } else if (name.startsWith("secp")) {
      generator.initialize(new ECGenParameterSpec(name));
    }
    KeyPair pair = generator.generateKeyPair();
    if (!(pair.getPrivate() instanceof XECPrivateKey unclamped)) {
      return pair;
    }
    // RFC 9580 §5.5.5.6.1.1: a version 4 key is stored clamped, and GnuPG insists.
    byte[] scalar = clamp(unclamped.getScalar().orElseThrow());
    PrivateKey clamped =
        KeyFactory.getInstance(name, Bcpg.PROVIDER)
            .generatePrivate(new XECPrivateKeySpec(NamedParameterSpec.X25519, scalar));
    Secrets.wipe(scalar);
    ((BasePrivateKey) pair.getPrivate()).destroy();
    return new KeyPair(pair.getPublic(), clamped);
  }

  /** In place: RFC 7748 §5, for X25519. */
  public static byte[] clamp(byte[] scalar) {
    scalar[0] &= (byte) 0xf8;
    scalar[scalar.length - 1] = (byte) ((scalar[scalar.length - 1] & 0x7f) | 0x40);
    return scalar;
  }

  /** Version 4 takes the older forms of Curve25519, which are those that GnuPG reads. */
  @SuppressWarnings("deprecation") // EDDSA_LEGACY
  public static PGPPublicKey publicKey(
      int version, PublicKey key, boolean encrypts, boolean primary, Instant created)
      throws PGPException {
    int algorithm;
    if (key instanceof RSAKey) {
      algorithm = PublicKeyAlgorithmTags.RSA_GENERAL;
    } else if (version == 6 && !(key instanceof ECKey)) {
      algorithm = encrypts ? PublicKeyAlgorithmTags.X25519 : PublicKeyAlgorithmTags.Ed25519;
    } else if (encrypts) {
      algorithm = PublicKeyAlgorithmTags.ECDH;
    } else {
      algorithm =
          key instanceof ECKey ? PublicKeyAlgorithmTags.ECDSA : PublicKeyAlgorithmTags.EDDSA_LEGACY;
    }
    Date date = Date.from(created);
    BCPGKey material =
        Bcpg.KEYS.getPGPPublicKey(version, algorithm, key, date).getPublicKeyPacket().getKey();
    return new PGPPublicKey(
        primary
            ? new PublicKeyPacket(version, algorithm, date, material)
            : new PublicSubkeyPacket(version, algorithm, date, material),
        Bcpg.FINGERPRINTS);
  }
}
