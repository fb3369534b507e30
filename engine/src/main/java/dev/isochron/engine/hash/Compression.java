package dev.isochron.engine.hash;

import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Public;
import dev.isochron.engine.core.Secrets;
import java.nio.ByteBuffer;

/**
 * The compression function of a Merkle–Damgård hash. It has no state of its own. The chaining value
 * is at the start of {@code state}, in the byte order of the hash's output.
 */
public interface Compression {
  int LONGEST_STATE = 64;

  // The parts of the array that iterate works on. The inner chaining value comes first.
  int OUTER = LONGEST_STATE;
  int SUM = 2 * LONGEST_STATE;
  int BLOCK = 3 * LONGEST_STATE;
  int WORK_LENGTH = BLOCK + 128;

  /** 64 or 128. */
  @Public
  int blockLength();

  /** The byte order of the words, and of the length in the padding. */
  default boolean isBigEndian() {
    return true;
  }

  /** This function, or a faster twin that should take its place before so many more bytes. */
  default Compression fastestFor(@Public long length) {
    return this;
  }

  /** Takes whole blocks, which may lie further on in {@code state} itself. */
  void compress(byte[] state, byte[] in, @Public int offset, @Public int length);

  /**
   * PBKDF2's loop. The block holds a digest and its padding. Each round hashes it on from the inner
   * and then the outer chaining value, replacing the digest each time, and XORs that into the sum.
   */
  default void iterate(byte[] work, @Public int digestLength, @Public int rounds) {
    byte[] state = new byte[LONGEST_STATE];
    for (int round = 0; round < rounds; round++) {
      for (int keyed = 0; keyed <= OUTER; keyed += OUTER) {
        System.arraycopy(work, keyed, state, 0, LONGEST_STATE);
        compress(state, work, BLOCK, blockLength());
        System.arraycopy(state, 0, work, BLOCK, digestLength);
      }
      Bytes.xor(work, SUM, state, 0, digestLength);
    }
    Secrets.wipe(state);
  }

  /** Consumes whole blocks from a direct buffer. */
  default void compress(byte[] state, ByteBuffer in, @Public int length) {
    byte[] chunk = new byte[Math.min(length, Bytes.CHUNK)];
    for (int left = length; left > 0; left -= chunk.length) {
      int count = Math.min(left, chunk.length);
      in.get(chunk, 0, count);
      compress(state, chunk, 0, count);
    }
    Secrets.wipe(chunk);
  }
}
