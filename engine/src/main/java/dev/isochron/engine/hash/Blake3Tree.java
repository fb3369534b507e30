package dev.isochron.engine.hash;

import static dev.isochron.engine.hash.Blake3Nodes.CHUNK;
import static dev.isochron.engine.hash.Blake3Nodes.FIRST;
import static dev.isochron.engine.hash.Blake3Nodes.VALUE;

import dev.isochron.engine.core.Public;
import dev.isochron.engine.core.Secrets;
import java.util.Arrays;

/**
 * The tree over two or more of BLAKE3's chunks (its specification, §2.1). It grows by many chunks
 * at a time, level by level, so that a kernel can hash the nodes side by side.
 *
 * <p>Any node above the newest chunk may turn out to be the root, which is hashed differently. So
 * that chunk stays apart, and the others form one whole subtree for each bit of their number.
 */
final class Blake3Tree {
  private static final int MOST_CHUNKS = 64;

  /** Enough for 2⁶⁴ bytes. */
  private static final int LEVELS = 54;

  private final Blake3Compression java;
  private final byte[] subtrees = new byte[VALUE * LEVELS];
  private final byte[] newest = new byte[VALUE];
  private final byte[] values = new byte[FIRST + VALUE * (MOST_CHUNKS + 1)];
  @Public private long chunks;

  Blake3Tree(Blake3Compression java) {
    this.java = java;
  }

  boolean isEmpty() {
    return chunks == 0;
  }

  void addChunks(byte[] in, @Public int offset, @Public int count) {
    HashBackend backend = HashBackend.IN_USE.ifWorthLoading((long) CHUNK * count);
    Blake3Nodes nodes = backend == null ? java : backend.blake3();
    for (int done = 0; done < count; done += MOST_CHUNKS) {
      int step = Math.min(count - done, MOST_CHUNKS);
      nodes.hashChunks(chunks, in, offset + CHUNK * done, step, values);
      join(nodes, step);
    }
  }

  /** Takes the last chunk, with zeros after it to the end of a block. */
  void addPartialChunk(byte[] in, @Public int offset, @Public int length) {
    java.chunk(chunks, in, offset, length, 0);
    java.output(values, FIRST, VALUE);
    join(java, 1);
  }

  /** Takes in the values of so many new chunks. */
  private void join(Blake3Nodes nodes, @Public int added) {
    int count = added - 1;
    if (chunks > 0) {
      System.arraycopy(values, FIRST, values, FIRST + VALUE, VALUE * added);
      System.arraycopy(newest, 0, values, FIRST, VALUE);
      count++;
    }
    System.arraycopy(values, FIRST + VALUE * count, newest, 0, VALUE);
    long joined = Math.max(chunks - 1, 0);
    for (int level = 0; count > 0; level++, count /= 2) {
      int start = FIRST;
      if ((joined >>> level & 1) != 0) {
        start = 0;
        System.arraycopy(subtrees, VALUE * level, values, start, VALUE);
        count++;
      }
      // The last node waits here for a sibling. If it has one, this copy is never read.
      System.arraycopy(values, start + VALUE * (count - 1), subtrees, VALUE * level, VALUE);
      if (count > 1) {
        nodes.hashParents(values, start, count / 2);
      }
    }
    chunks += added;
    Arrays.fill(values, 0, FIRST + VALUE * (added + 1), (byte) 0);
  }

  void finish(byte[] out, @Public int offset, @Public int length) {
    System.arraycopy(newest, 0, values, VALUE, VALUE);
    long joined = chunks - 1;
    for (int level = 0; joined >>> level > 1; level++) {
      if ((joined >>> level & 1) != 0) {
        System.arraycopy(subtrees, VALUE * level, values, 0, VALUE);
        java.parent(values, 0, 0);
        java.output(values, VALUE, VALUE);
      }
    }
    System.arraycopy(subtrees, VALUE * (levels() - 1), values, 0, VALUE);
    java.parent(values, 0, Blake3Compression.ROOT);
    java.output(out, offset, length);
    Arrays.fill(values, 0, 2 * VALUE, (byte) 0);
  }

  @Public
  private int levels() {
    return Long.SIZE - Long.numberOfLeadingZeros(Math.max(chunks - 1, 0));
  }

  void reset() {
    Arrays.fill(subtrees, 0, VALUE * levels(), (byte) 0);
    Secrets.wipe(newest);
    chunks = 0;
  }

  void setTo(Blake3Tree other) {
    System.arraycopy(other.subtrees, 0, subtrees, 0, subtrees.length);
    System.arraycopy(other.newest, 0, newest, 0, VALUE);
    chunks = other.chunks;
  }
}
