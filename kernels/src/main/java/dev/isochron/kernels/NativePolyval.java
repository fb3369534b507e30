package dev.isochron.kernels;

import dev.isochron.engine.core.Public;
import dev.isochron.engine.mac.Polyval;
import java.util.Objects;

/** The kernel for POLYVAL and GHASH outside GCM. */
final class NativePolyval implements Polyval.Routine {
  @Override
  public void absorb(
      long[] state, boolean reversed, byte[] data, @Public int offset, @Public int length) {
    Objects.checkFromIndexSize(0, STATE_WORDS, state.length);
    Objects.checkFromIndexSize(offset, length, data.length);
    for (int left = length & -Polyval.BLOCK_LENGTH, at = offset;
        left > 0;
        left -= Native.SLICE, at += Native.SLICE) {
      Native.polyval(state, reversed, data, at, Math.min(left, Native.SLICE));
    }
  }
}
