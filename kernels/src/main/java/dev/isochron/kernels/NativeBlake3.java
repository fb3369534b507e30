package dev.isochron.kernels;

import dev.isochron.engine.core.Public;
import dev.isochron.engine.hash.Blake3Nodes;
import java.util.Objects;

/** The BLAKE3 kernels. */
record NativeBlake3(boolean avx512) implements Blake3Nodes {
  @Override
  public void hashChunks(
      @Public long number, byte[] in, @Public int offset, @Public int count, byte[] values) {
    Objects.checkFromIndexSize(0, count, Native.SLICE / CHUNK);
    Objects.checkFromIndexSize(offset, CHUNK * count, in.length);
    Objects.checkFromIndexSize(FIRST, VALUE * count, values.length);
    Native.blake3(avx512, true, number, in, offset, count, values, FIRST);
  }

  @Override
  public void hashParents(byte[] values, @Public int offset, @Public int count) {
    Objects.checkFromIndexSize(offset, 2L * VALUE * count, values.length);
    Objects.checkFromIndexSize(FIRST, (long) VALUE * count, values.length);
    Native.blake3(avx512, false, 0, null, offset, count, values, FIRST);
  }
}
