package dev.isochron.engine.hash;

import static dev.isochron.engine.hash.Blake3Compression.BLOCK;
import static dev.isochron.engine.hash.Blake3Nodes.CHUNK;

import dev.isochron.engine.core.Public;
import dev.isochron.engine.core.Secrets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** BLAKE3's unkeyed hash (its specification, §2), for results of up to 64 bytes. */
public final class Blake3 implements Hash {
  /** Input waits until it would fill the widest kernel. */
  private static final int BATCH = 16 * CHUNK;

  @Public private final int length;
  private final Blake3Compression java = new Blake3Compression();

  /** It grows up to a batch, by whole blocks, and has zeros after its data. */
  private byte[] buffer = new byte[2 * BLOCK];

  @Public private int buffered;

  /** Made by the first message that has more than one chunk. */
  private @Nullable Blake3Tree tree;

  public Blake3(@Public int length) {
    this.length = length;
  }

  @Override
  public int length() {
    return length;
  }

  @Override
  public int blockLength() {
    return BLOCK;
  }

  @Override
  public void update(byte[] in, @Public int offset, @Public int count) {
    int done = 0;
    if (buffered > 0 && count >= BATCH - buffered) {
      done = BATCH - buffered;
      buffer(in, offset, done);
      tree().addChunks(buffer, 0, BATCH / CHUNK);
      emptyBuffer();
    }
    int whole = (count - done) & -BATCH;
    if (whole > 0) {
      tree().addChunks(in, offset + done, whole / CHUNK);
    }
    buffer(in, offset + done + whole, count - done - whole);
  }

  private void buffer(byte[] in, @Public int offset, @Public int count) {
    if (buffered + count > buffer.length) {
      byte[] smaller = buffer;
      buffer = Arrays.copyOf(smaller, buffered + count > CHUNK ? BATCH : CHUNK);
      Secrets.wipe(smaller);
    }
    System.arraycopy(in, offset, buffer, buffered, count);
    buffered += count;
  }

  private void emptyBuffer() {
    Arrays.fill(buffer, 0, buffered, (byte) 0);
    buffered = 0;
  }

  private Blake3Tree tree() {
    if (tree == null) {
      tree = new Blake3Tree(java);
    }
    return tree;
  }

  @Override
  public void finish(byte[] out, @Public int offset) {
    if (buffered <= CHUNK && (tree == null || tree.isEmpty())) {
      java.chunk(0, buffer, 0, buffered, Blake3Compression.ROOT);
      java.output(out, offset, length);
    } else {
      int whole = buffered & -CHUNK;
      tree().addChunks(buffer, 0, whole / CHUNK);
      if (whole < buffered) {
        tree().addPartialChunk(buffer, whole, buffered - whole);
      }
      tree().finish(out, offset, length);
    }
    reset();
  }

  @Override
  public void reset() {
    emptyBuffer();
    if (tree != null) {
      tree.reset();
    }
  }

  @Override
  public void setTo(Hash other) {
    Blake3 source = (Blake3) other;
    reset();
    buffer(source.buffer, 0, source.buffered);
    if (source.tree != null) {
      tree().setTo(source.tree);
    }
  }

  @Override
  public Hash copy() {
    Hash copy = new Blake3(length);
    copy.setTo(this);
    return copy;
  }
}
