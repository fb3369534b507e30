package dev.isochron.spi.digest;

import dev.isochron.engine.aead.Gmac;
import dev.isochron.engine.block.BlockAlgorithm;
import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Secrets;
import dev.isochron.engine.hash.Digest;
import dev.isochron.engine.hash.HashAlgorithm;
import dev.isochron.engine.mac.Cmac;
import dev.isochron.engine.mac.Hmac;
import dev.isochron.engine.mac.Kmac;
import dev.isochron.engine.mac.Poly1305;
import dev.isochron.engine.mac.Poly1305Mac;
import dev.isochron.spec.KmacParameterSpec;
import dev.isochron.spi.hardware.HardwareHmac;
import dev.isochron.spi.hardware.HardwareKey;
import dev.isochron.spi.hardware.Step;
import dev.isochron.spi.params.Lengths;
import dev.isochron.spi.secretkey.SecretKeyRule;
import java.security.InvalidAlgorithmParameterException;
import java.security.InvalidKeyException;
import java.security.Key;
import java.security.spec.AlgorithmParameterSpec;
import java.util.function.Function;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.IvParameterSpec;
import org.jspecify.annotations.Nullable;

/**
 * One MAC algorithm.
 *
 * @param length the length of a tag, unless parameters say otherwise
 * @param oneTime whether a second message after one init would give the key away
 * @param hmacHash the hash, if this is an HMAC, which hardware can do too
 */
public record MacScheme(
    SecretKeyRule keys,
    int length,
    boolean oneTime,
    Factory factory,
    @Nullable HashAlgorithm hmacHash) {
  private MacScheme(SecretKeyRule keys, int length, boolean oneTime, Factory factory) {
    this(keys, length, oneTime, factory, null);
  }

  Digest start(Key key, @Nullable AlgorithmParameterSpec parameters)
      throws InvalidKeyException, InvalidAlgorithmParameterException {
    if (hmacHash != null && parameters == null && key instanceof HardwareKey hardware) {
      return new HardwareHmac(hardware.require(Step.hmac(hmacHash)), hmacHash);
    }
    byte[] bytes = keys.bytesOf(key);
    try {
      return factory.start(bytes, parameters);
    } finally {
      Secrets.wipe(bytes);
    }
  }

  /** Keys the MAC. It must not keep the array. */
  public interface Factory {
    Digest start(byte[] key, @Nullable AlgorithmParameterSpec parameters)
        throws InvalidAlgorithmParameterException;
  }

  private static final Lengths GMAC_TAGS = new Lengths(12, 16, 1);
  private static final Lengths KMAC_TAGS = new Lengths(4, 1 << 16, 1);

  public static MacScheme hmac(HashAlgorithm hash) {
    return new MacScheme(
        SecretKeyRule.HMAC,
        hash.length(),
        false,
        withoutParameters(key -> new Hmac(hash, key)),
        hash);
  }

  public static MacScheme cmac(BlockAlgorithm cipher) {
    return new MacScheme(
        new SecretKeyRule("CMAC", SecretKeyRule.AES.lengths()),
        16,
        false,
        withoutParameters(key -> new Cmac(cipher, key)));
  }

  public static MacScheme poly1305() {
    return new MacScheme(
        new SecretKeyRule("Poly1305", Lengths.exactly(Poly1305.KEY_LENGTH)),
        16,
        true,
        withoutParameters(Poly1305Mac::new));
  }

  public static MacScheme gmac(BlockAlgorithm cipher) {
    return new MacScheme(
        new SecretKeyRule("GMAC", SecretKeyRule.AES.lengths()),
        16,
        true,
        (key, parameters) -> {
          AlgorithmParameterSpec full =
              parameters instanceof IvParameterSpec iv
                  ? new GCMParameterSpec(128, iv.getIV())
                  : parameters;
          if (!(full instanceof GCMParameterSpec spec)
              || spec.getIV().length == 0
              || !GMAC_TAGS.allowsBits(spec.getTLen())) {
            throw new InvalidAlgorithmParameterException(
                "GMAC needs a nonce of a byte or more, in an IvParameterSpec, or in a"
                    + " GCMParameterSpec for a tag of "
                    + GMAC_TAGS.inBits());
          }
          return Gmac.create(cipher, key, spec.getIV(), spec.getTLen() / 8);
        });
  }

  public static MacScheme kmac(int strength) {
    return new MacScheme(
        new SecretKeyRule("KMAC", Lengths.atLeast(0)),
        strength / 4,
        false,
        (key, parameters) -> {
          AlgorithmParameterSpec full =
              parameters == null ? new KmacParameterSpec(strength / 4, Bytes.EMPTY) : parameters;
          if (!(full instanceof KmacParameterSpec spec) || !KMAC_TAGS.allows(spec.length())) {
            throw new InvalidAlgorithmParameterException(
                "KMAC takes a KmacParameterSpec for a tag of " + KMAC_TAGS.inBytes());
          }
          return Kmac.create(strength, key, spec.customization(), spec.length());
        });
  }

  private static Factory withoutParameters(Function<byte[], Digest> factory) {
    return (key, parameters) -> {
      if (parameters != null) {
        throw new InvalidAlgorithmParameterException("This MAC takes no parameters");
      }
      return factory.apply(key);
    };
  }
}
