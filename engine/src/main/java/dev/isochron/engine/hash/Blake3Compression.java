package dev.isochron.engine.hash;

import dev.isochron.engine.core.Public;
import dev.isochron.engine.core.Secrets;

/** BLAKE3's nodes in Java, one at a time (its specification, §2.2 to §2.5). Not for two threads. */
public final class Blake3Compression implements Blake3Nodes {
  static final int BLOCK = 64;
  static final int ROOT = 8;

  private static final int CHUNK_START = 1;
  private static final int CHUNK_END = 2;
  private static final int PARENT = 4;

  /** The words' order in each round: the powers of the permutation in table 2. */
  private static final long[] ORDERS = new long[7];

  static {
    ORDERS[0] = BlakeRounds.SIGMA[0];
    for (int round = 1; round < ORDERS.length; round++) {
      for (int i = 0; i < 16; i++) {
        ORDERS[round] =
            (ORDERS[round] << 4)
                | BlakeRounds.word(ORDERS[round - 1], BlakeRounds.word(0x263a704d1bc59ef8L, i));
      }
    }
  }

  /** Between compressions, the first half is the chaining value. */
  private final int[] v = new int[16];

  private final int[] input = new int[8];

  @Override
  public void hashChunks(
      @Public long number, byte[] in, @Public int offset, @Public int count, byte[] values) {
    for (int i = 0; i < count; i++) {
      chunk(number + i, in, offset + CHUNK * i, CHUNK, 0);
      output(values, FIRST + VALUE * i, VALUE);
    }
  }

  @Override
  public void hashParents(byte[] values, @Public int offset, @Public int count) {
    for (int i = 0; i < count; i++) {
      parent(values, offset + BLOCK * i, 0);
      output(values, FIRST + VALUE * i, VALUE);
    }
  }

  /** Takes a chunk of any length, with zeros after it to the end of a block. */
  void chunk(long number, byte[] in, @Public int offset, @Public int length, int root) {
    BlakeRounds.setIv(v, 0, 8);
    int last = Math.max(length - 1, 0) & -BLOCK;
    for (int at = 0; at <= last; at += BLOCK) {
      int flags = (at == 0 ? CHUNK_START : 0) | (at == last ? CHUNK_END | root : 0);
      compress(in, offset + at, number, Math.min(length - at, BLOCK), flags);
    }
  }

  void parent(byte[] children, @Public int offset, int root) {
    BlakeRounds.setIv(v, 0, 8);
    compress(children, offset, 0, BLOCK, PARENT | root);
  }

  /** Writes up to 64 bytes of the last node's output, and forgets it. */
  void output(byte[] out, @Public int offset, @Public int length) {
    BlakeRounds.store(v, out, offset, length);
    Secrets.wipe(v, input);
  }

  private void compress(byte[] block, @Public int at, long counter, int count, int flags) {
    System.arraycopy(v, 0, input, 0, 8);
    BlakeRounds.setIv(v, 8, 4);
    v[12] = (int) counter;
    v[13] = (int) (counter >>> 32);
    v[14] = count;
    v[15] = flags;
    for (long order : ORDERS) {
      BlakeRounds.round(v, block, at, order);
    }
    for (int i = 0; i < 8; i++) {
      v[i] ^= v[8 + i];
      v[8 + i] ^= input[i];
    }
  }
}
