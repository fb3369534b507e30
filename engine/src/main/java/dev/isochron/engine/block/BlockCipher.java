package dev.isochron.engine.block;

import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Public;
import dev.isochron.engine.core.Secrets;
import dev.isochron.engine.core.Wipeable;
import java.nio.ByteBuffer;

/**
 * A keyed block cipher. It works in place, on as many whole blocks at once as the caller has. The
 * three chained operations are here so that a kernel can do a batch of them in one call; every mode
 * is built on them.
 */
public interface BlockCipher extends Wipeable {
  /** The five methods that follow {@link #blockLength}. */
  enum Operation {
    ENCRYPT,
    DECRYPT,
    ENCRYPT_CHAINED,
    DECRYPT_CHAINED,
    XOR_COUNTER
  }

  /** 8 or 16. */
  @Public
  int blockLength();

  /** Encrypts each block on its own. */
  void encrypt(byte[] data, @Public int offset, @Public int length);

  /** Decrypts each block on its own. */
  void decrypt(byte[] data, @Public int offset, @Public int length);

  /** CBC encryption. {@code chain} is the IV, and becomes the last block. */
  default void encryptChained(byte[] chain, byte[] data, @Public int offset, @Public int length) {
    for (int done = 0; done < length; done += chain.length) {
      Bytes.xor(chain, 0, data, offset + done, chain.length);
      encrypt(chain, 0, chain.length);
      System.arraycopy(chain, 0, data, offset + done, chain.length);
    }
  }

  /** The inverse of {@link #encryptChained}. */
  default void decryptChained(byte[] chain, byte[] data, @Public int offset, @Public int length) {
    byte[] previous = new byte[chain.length + Math.min(length, Bytes.CHUNK)];
    for (int left = length; left > 0; left -= Bytes.CHUNK) {
      int count = Math.min(left, Bytes.CHUNK);
      int at = offset + length - left;
      System.arraycopy(chain, 0, previous, 0, chain.length);
      System.arraycopy(data, at, previous, chain.length, count);
      System.arraycopy(previous, count, chain, 0, chain.length);
      decrypt(data, at, count);
      Bytes.xor(data, at, previous, 0, count);
    }
  }

  /** CTR, with the whole block as a big-endian counter. The last block may be partial. */
  default void xorCounter(byte[] counter, byte[] data, @Public int offset, @Public int length) {
    byte[] keystream =
        new byte[(Math.min(length, Bytes.CHUNK) + counter.length - 1) & -counter.length];
    for (int left = length; left > 0; left -= Bytes.CHUNK) {
      int count = Math.min(left, Bytes.CHUNK);
      int filled = 0;
      for (; filled < count; filled += counter.length) {
        System.arraycopy(counter, 0, keystream, filled, counter.length);
        Blocks.increment(counter);
      }
      encrypt(keystream, 0, filled);
      Bytes.xor(data, offset + length - left, keystream, 0, count);
    }
    Secrets.wipe(keystream);
  }

  /**
   * Does an operation from one buffer's position to another's without copying, or returns false if
   * it cannot. The output is the input, or apart from it. Neither position moves.
   */
  default boolean tryAcross(
      Operation operation, byte[] chain, ByteBuffer in, ByteBuffer out, @Public int length) {
    return false;
  }
}
