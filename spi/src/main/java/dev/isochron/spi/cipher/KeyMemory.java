package dev.isochron.spi.cipher;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Mask;
import dev.isochron.engine.core.Secrets;
import dev.isochron.engine.core.Wipeable;
import dev.isochron.spi.hardware.HardwareKey;
import dev.isochron.spi.secretkey.SecretKeyRule;
import java.security.InvalidAlgorithmParameterException;
import java.security.InvalidKeyException;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What one Cipher remembers of its keys: the schedule of the current one, kept while the key stays
 * the same, and the key and nonce that it last encrypted with. Timing shows whether a key repeats.
 */
final class KeyMemory<T extends Wipeable> {
  private final Function<byte[], T> factory;
  private @Nullable T schedule;
  private byte[] key = Bytes.EMPTY;

  /** May be the same array as {@link #key}. */
  private byte[] sealingKey = Bytes.EMPTY;

  private byte @Nullable [] sealingNonce;

  KeyMemory(Function<byte[], T> factory) {
    this.factory = factory;
  }

  /** Takes over the array. */
  T use(byte[] newKey) {
    return use(newKey, factory);
  }

  /** A hardware key's identity stands for its bytes. It is longer than any key. */
  T use(HardwareKey hardware, Supplier<T> maker) {
    return use((hardware.identity() + " ".repeat(256)).getBytes(UTF_8), identity -> maker.get());
  }

  private T use(byte[] newKey, Function<byte[], T> maker) {
    if (schedule != null && Mask.equal(newKey, key) != 0) {
      Secrets.wipe(newKey);
      return schedule;
    }
    if (schedule != null) {
      schedule.wipe();
      schedule = null; // If making the next one fails, this one must not be taken for it.
    }
    if (key != sealingKey) {
      Secrets.wipe(key);
    }
    key = newKey;
    schedule = maker.apply(newKey);
    return schedule;
  }

  /** Refuses the key and nonce of the last encryption, with the exception that the JDK has. */
  void claim(byte[] nonce, SecretKeyRule rule)
      throws InvalidKeyException, InvalidAlgorithmParameterException {
    if (Arrays.equals(nonce, sealingNonce) && Mask.equal(key, sealingKey) != 0) {
      String message = "This key and nonce were last used to encrypt; do not reuse them";
      if (rule.equals(SecretKeyRule.CHACHA20)) {
        throw new InvalidKeyException(message);
      }
      throw new InvalidAlgorithmParameterException(message);
    }
    if (sealingKey != key) {
      Secrets.wipe(sealingKey);
      sealingKey = key;
    }
    sealingNonce = nonce;
  }
}
