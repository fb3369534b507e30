package dev.isochron.openpgp.armor;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** A stream whose bytes are made an array at a time. */
abstract class ChunkedInput extends InputStream {
  private ByteBuffer chunk = ByteBuffer.allocate(0);

  /** Returns null at the end, and from then on. */
  abstract byte @Nullable [] nextChunk() throws IOException;

  private boolean fill() throws IOException {
    while (!chunk.hasRemaining()) {
      byte[] next = nextChunk();
      if (next == null) {
        return false;
      }
      chunk = ByteBuffer.wrap(next);
    }
    return true;
  }

  @Override
  public final int read() throws IOException {
    return fill() ? chunk.get() & 0xff : -1;
  }

  @Override
  public final int read(byte[] to, int offset, int length) throws IOException {
    if (length > 0 && !fill()) {
      return -1;
    }
    int count = Math.min(length, chunk.remaining());
    chunk.get(to, offset, count);
    return count;
  }
}
