package dev.isochron.kernels;

import dev.isochron.engine.core.Public;
import dev.isochron.engine.hash.Compression;
import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The hash kernels. */
enum NativeCompression implements Compression {
  SHA1(Native.SHA1_SHANI, 64),
  SHA256(Native.SHA256_SHANI, 64),
  SHA512(Native.SHA512_AVX2, 128);

  @Public private final int kernel;
  @Public private final int blockLength;

  NativeCompression(@Public int kernel, @Public int blockLength) {
    this.kernel = kernel;
    this.blockLength = blockLength;
  }

  @Override
  public int blockLength() {
    return blockLength;
  }

  @Override
  public void compress(byte[] state, byte[] in, @Public int offset, @Public int length) {
    Objects.checkFromIndexSize(offset, length, in.length);
    check(state, length);
    if (in == state) {
      Native.compressWithin(kernel, state, offset, length);
    } else {
      compressSlices(state, in, offset, length);
    }
  }

  @Override
  public void compress(byte[] state, ByteBuffer in, @Public int length) {
    check(state, length);
    try {
      compressSlices(
          state, Native.arrayOf(in), Native.positionOf(in, in.position(), length), length);
    } finally {
      Reference.reachabilityFence(in);
    }
    in.position(in.position() + length);
  }

  @Override
  public void iterate(byte[] work, @Public int digestLength, @Public int rounds) {
    Objects.checkFromIndexSize(0, WORK_LENGTH, work.length);
    Objects.checkFromIndexSize(0, digestLength, LONGEST_STATE);
    int slice = Native.SLICE / (2 * blockLength);
    for (int left = rounds; left > 0; left -= slice) {
      Native.pbkdf2(kernel, blockLength, work, digestLength, Math.min(left, slice));
    }
  }

  private void compressSlices(
      byte[] state, byte @Nullable [] in, @Public long position, @Public int length) {
    for (int left = length; left > 0; left -= Native.SLICE) {
      Native.compress(kernel, state, in, position + length - left, Math.min(left, Native.SLICE));
    }
  }

  private void check(byte[] state, @Public int length) {
    if (state.length < LONGEST_STATE || (length & (blockLength - 1)) != 0) {
      throw new IllegalArgumentException("A hash kernel takes a whole state and whole blocks");
    }
  }
}
