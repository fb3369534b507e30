package dev.isochron.kernels;

import dev.isochron.engine.core.Public;
import dev.isochron.engine.hash.Keccak;
import java.util.Objects;

/** The Keccak kernels. */
record NativeKeccak(boolean avx512) implements Keccak {
  @Override
  public void permute(byte[] state) {
    Objects.checkFromIndexSize(0, STATE_LENGTH, state.length);
    Native.keccak(avx512, state, 0, null, 0, 1);
  }

  @Override
  public void permuteEach(byte[] states) {
    Objects.checkIndex(states.length, Native.SLICE);
    Native.keccakEach(avx512, states, states.length / STATE_LENGTH);
  }

  @Override
  public void absorb(
      byte[] state, @Public int rate, byte[] in, @Public int offset, @Public int length) {
    Objects.checkFromIndexSize(0, STATE_LENGTH, state.length);
    Objects.checkFromIndexSize(offset, length, in.length);
    Objects.checkIndex(rate, STATE_LENGTH);
    int blocks = length / rate;
    int slice = Native.SLICE / rate;
    for (int done = 0; done < blocks; done += slice) {
      Native.keccak(avx512, state, rate, in, offset + done * rate, Math.min(slice, blocks - done));
    }
  }
}
