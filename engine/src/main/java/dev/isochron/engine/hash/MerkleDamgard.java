package dev.isochron.engine.hash;

import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Public;
import dev.isochron.engine.core.Secrets;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Buffering and padding (FIPS 180-4 §5.1) around any {@link Compression}.
 *
 * <p>The chaining value and several blocks of input share one array, so a short message costs a
 * kernel one call and one pinned array.
 */
final class MerkleDamgard implements Hash {
  private static final int BUFFER_OFFSET = Compression.LONGEST_STATE;
  private static final int BUFFER_LENGTH = 256;

  private Compression compression;
  private final byte[] start;
  @Public private final int length;
  @Public private final int blockLength;
  private final byte[] state = new byte[BUFFER_OFFSET + BUFFER_LENGTH];
  @Public private int buffered;
  @Public private long total;

  MerkleDamgard(Compression compression, byte[] start, @Public int length) {
    this.compression = compression;
    this.start = start;
    this.length = length;
    blockLength = compression.blockLength();
    System.arraycopy(start, 0, state, 0, start.length);
  }

  @Override
  public int length() {
    return length;
  }

  @Override
  public int blockLength() {
    return blockLength;
  }

  @Override
  public void update(byte[] in, @Public int offset, @Public int count) {
    total += count;
    int done = 0;
    if (count >= BUFFER_LENGTH - buffered) {
      done = -buffered & (blockLength - 1);
      buffer(in, offset, done);
      settle();
      int whole = (count - done) & -blockLength;
      compressionFor(whole).compress(state, in, offset + done, whole);
      done += whole;
    }
    buffer(in, offset + done, count - done);
  }

  @Override
  public void update(ByteBuffer in) {
    if (in.isDirect() && in.remaining() >= BUFFER_LENGTH) {
      int fill = -buffered & (blockLength - 1);
      in.get(state, BUFFER_OFFSET + buffered, fill);
      buffered += fill;
      settle();
      int whole = in.remaining() & -blockLength;
      compressionFor(whole).compress(state, in, whole);
      total += fill + (long) whole;
    }
    Hash.super.update(in);
  }

  private Compression compressionFor(@Public long count) {
    Compression fastest = compression.fastestFor(count);
    if (fastest != compression) {
      compression = fastest;
    }
    return fastest;
  }

  private void buffer(byte[] in, @Public int offset, @Public int count) {
    System.arraycopy(in, offset, state, BUFFER_OFFSET + buffered, count);
    buffered += count;
  }

  @Override
  public void settle() {
    int whole = buffered & -blockLength;
    if (whole > 0) {
      compressionFor(whole).compress(state, state, BUFFER_OFFSET, whole);
      System.arraycopy(state, BUFFER_OFFSET + whole, state, BUFFER_OFFSET, buffered - whole);
      dropBufferFrom(buffered - whole);
    }
  }

  /** Keeps the buffer zero beyond its data, which wipes it and spares the padding that work. */
  private void dropBufferFrom(@Public int kept) {
    Arrays.fill(state, BUFFER_OFFSET + kept, BUFFER_OFFSET + buffered, (byte) 0);
    buffered = kept;
  }

  @Override
  public void finish(byte[] out, @Public int offset) {
    int leastPadding = 1 + (blockLength >> 3);
    if (buffered + leastPadding > BUFFER_LENGTH) {
      settle();
    }
    state[BUFFER_OFFSET + buffered] = (byte) 0x80;
    buffered = (buffered + leastPadding + blockLength - 1) & -blockLength;
    putLength(state, BUFFER_OFFSET + buffered - Long.BYTES, total);
    compressionFor(buffered).compress(state, state, BUFFER_OFFSET, buffered);
    System.arraycopy(state, 0, out, offset, length);
    reset();
  }

  private void putLength(byte[] block, @Public int offset, @Public long bytes) {
    if (compression.isBigEndian()) {
      Bytes.putIntBe(block, offset, (int) (bytes >>> 29));
      Bytes.putIntBe(block, offset + Integer.BYTES, (int) bytes << 3);
    } else {
      Bytes.putLongLe(block, offset, bytes << 3);
    }
  }

  /** Every message is a digest after one block, so one padding serves them all. */
  @Override
  public void iterate(Hash outer, byte[] sum, @Public int rounds) {
    byte[] work = new byte[Compression.WORK_LENGTH];
    System.arraycopy(state, 0, work, 0, BUFFER_OFFSET);
    System.arraycopy(((MerkleDamgard) outer).state, 0, work, Compression.OUTER, BUFFER_OFFSET);
    System.arraycopy(sum, 0, work, Compression.SUM, length);
    System.arraycopy(sum, 0, work, Compression.BLOCK, length);
    work[Compression.BLOCK + length] = (byte) 0x80;
    putLength(work, Compression.BLOCK + blockLength - Long.BYTES, blockLength + (long) length);
    compressionFor(2L * blockLength * rounds).iterate(work, length, rounds);
    System.arraycopy(work, Compression.SUM, sum, 0, length);
    Secrets.wipe(work);
  }

  @Override
  public void reset() {
    System.arraycopy(start, 0, state, 0, start.length);
    dropBufferFrom(0);
    total = 0;
  }

  @Override
  public void setTo(Hash other) {
    MerkleDamgard source = (MerkleDamgard) other;
    System.arraycopy(
        source.state, 0, state, 0, BUFFER_OFFSET + Math.max(buffered, source.buffered));
    buffered = source.buffered;
    total = source.total;
  }

  @Override
  public Hash copy() {
    Hash copy = new MerkleDamgard(compression, start, length);
    copy.setTo(this);
    return copy;
  }
}
