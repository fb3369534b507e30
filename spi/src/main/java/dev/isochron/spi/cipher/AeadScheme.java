package dev.isochron.spi.cipher;

import dev.isochron.engine.aead.Aead;
import dev.isochron.engine.aead.Ccm;
import dev.isochron.engine.aead.ChaCha20Poly1305;
import dev.isochron.engine.aead.Eax;
import dev.isochron.engine.aead.Gcm;
import dev.isochron.engine.aead.GcmSiv;
import dev.isochron.engine.aead.Ocb;
import dev.isochron.engine.aead.Siv;
import dev.isochron.engine.aead.XChaCha20Poly1305;
import dev.isochron.engine.block.BlockAlgorithm;
import dev.isochron.spi.hardware.HardwareKey;
import dev.isochron.spi.params.IvCodec;
import dev.isochron.spi.params.Lengths;
import dev.isochron.spi.params.NonceAndTagCodec;
import dev.isochron.spi.params.ParameterCodec;
import dev.isochron.spi.secretkey.SecretKeyRule;
import java.security.Key;
import java.security.Provider;
import java.util.function.Function;
import javax.crypto.CipherSpi;
import org.jspecify.annotations.Nullable;

/**
 * What one AEAD allows.
 *
 * @param name the mode, which is also the name of its AlgorithmParameters
 * @param blockSize what {@code Cipher.getBlockSize} says
 */
public record AeadScheme(
    String name,
    SecretKeyRule keys,
    Lengths nonces,
    Lengths tags,
    int blockSize,
    Function<byte[], Aead> factory)
    implements CipherScheme {
  static final int LONGEST_TAG = 16;

  public static AeadScheme gcm(BlockAlgorithm cipher, SecretKeyRule keys) {
    return new AeadScheme(
        "GCM", keys, Lengths.atLeast(1), new Lengths(12, 16, 1), 16, key -> new Gcm(cipher, key));
  }

  public static AeadScheme ccm(BlockAlgorithm cipher, SecretKeyRule keys) {
    return new AeadScheme(
        "CCM",
        keys,
        new Lengths(7, 13, 1),
        new Lengths(4, 16, 2),
        16,
        key -> new Ccm(cipher.create(key)));
  }

  public static AeadScheme eax(BlockAlgorithm cipher, SecretKeyRule keys) {
    return new AeadScheme(
        "EAX", keys, Lengths.atLeast(0), new Lengths(4, 16, 1), 16, key -> new Eax(cipher, key));
  }

  public static AeadScheme ocb(BlockAlgorithm cipher, SecretKeyRule keys) {
    return new AeadScheme(
        "OCB",
        keys,
        new Lengths(1, 15, 1),
        new Lengths(8, 16, 1),
        16,
        key -> new Ocb(cipher.create(key)));
  }

  public static AeadScheme gcmSiv() {
    return new AeadScheme(
        "GCM-SIV",
        SecretKeyRule.AES.withLengths("AES-GCM-SIV", new Lengths(16, 32, 16)),
        Lengths.exactly(12),
        Lengths.exactly(16),
        16,
        GcmSiv::new);
  }

  public static AeadScheme siv() {
    return new AeadScheme(
        "SIV",
        SecretKeyRule.AES.withLengths("AES-SIV", new Lengths(32, 64, 16)),
        Lengths.atLeast(0),
        Lengths.exactly(16),
        16,
        Siv::new);
  }

  public static AeadScheme xChaCha20Poly1305() {
    return new AeadScheme(
        "XChaCha20-Poly1305",
        SecretKeyRule.CHACHA20,
        Lengths.exactly(24),
        Lengths.exactly(16),
        0,
        XChaCha20Poly1305::new);
  }

  public static AeadScheme chaCha20Poly1305() {
    return new AeadScheme(
        "ChaCha20-Poly1305",
        SecretKeyRule.CHACHA20,
        Lengths.exactly(12),
        Lengths.exactly(16),
        0,
        ChaCha20Poly1305::new);
  }

  /** With one tag length, the parameters are a nonce alone. */
  boolean hasFixedTag() {
    return tags.least() == tags.most();
  }

  /** Other providers take a bare nonce to mean a 64-bit tag in CCM and EAX, so none is assumed. */
  boolean takesBareNonce() {
    return tags.least() > 4;
  }

  boolean nonceIsOptional() {
    return nonces.least() == 0 && hasFixedTag();
  }

  /** Twelve bytes, where a nonce is needed and that is allowed. */
  int usualNonceLength() {
    return nonceIsOptional() ? 0 : Math.max(12, nonces.least());
  }

  /** The key, if it is in hardware and this scheme can use it there. */
  @Nullable HardwareKey inHardware(@Nullable Key key) {
    return name.equals("GCM") ? keys.inHardware(key) : null;
  }

  @Override
  public CipherSpi newAdapter(Provider provider) {
    return new AeadAdapter(provider, this);
  }

  @Override
  public boolean takes(Key key) {
    return inHardware(key) != null || SecretKeyRule.isReadable(key);
  }

  public ParameterCodec<?> codec() {
    return hasFixedTag() ? new IvCodec(nonces) : new NonceAndTagCodec(tags);
  }
}
