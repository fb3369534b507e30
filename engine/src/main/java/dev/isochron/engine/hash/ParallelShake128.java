package dev.isochron.engine.hash;

import dev.isochron.engine.core.Public;
import dev.isochron.engine.kernel.Kernels;

/** Many streams of SHAKE128 in step, so that a kernel can permute several at once. */
public final class ParallelShake128 {
  public static final int RATE = 168;

  private final Keccak keccak = Kernels.routines().keccak();
  private final byte[] states;

  /** Takes messages that are shorter than a block. */
  public ParallelShake128(byte[][] messages) {
    states = new byte[Keccak.STATE_LENGTH * messages.length];
    for (int i = 0; i < messages.length; i++) {
      System.arraycopy(messages[i], 0, states, offset(i), messages[i].length);
      states[offset(i) + messages[i].length] = Sponge.SHAKE;
      states[offset(i) + RATE - 1] ^= (byte) 0x80;
    }
  }

  @Public
  public static int offset(@Public int stream) {
    return Keccak.STATE_LENGTH * stream;
  }

  /** The next block of each stream, at its {@link #offset}. The array is lent, for reading. */
  public byte[] next() {
    keccak.permuteEach(states);
    return states;
  }
}
