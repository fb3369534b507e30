package dev.isochron.engine.hash;

import dev.isochron.engine.core.Public;
import dev.isochron.engine.core.Secrets;

/** Many streams of SHAKE in step, so that a kernel can permute several at once. */
public final class ParallelShake {
  public static final int RATE_128 = 168;
  private static final int RATE_256 = 136;

  private final Keccak keccak = HashBackend.IN_USE.get().keccak();
  private final byte[] states;

  private ParallelShake(@Public int rate, byte[] seed, byte[] suffixes, @Public int suffixLength) {
    int count = suffixes.length / suffixLength;
    states = new byte[offset(count)];
    for (int i = 0; i < count; i++) {
      System.arraycopy(seed, 0, states, offset(i), seed.length);
      System.arraycopy(suffixes, suffixLength * i, states, offset(i) + seed.length, suffixLength);
      states[offset(i) + seed.length + suffixLength] = Sponge.SHAKE;
      states[offset(i) + rate - 1] ^= (byte) 0x80;
    }
  }

  /** SHAKE128 of a seed followed by each of the suffixes. Together they are under a block. */
  public static ParallelShake shake128(byte[] seed, byte[] suffixes, @Public int suffixLength) {
    return new ParallelShake(RATE_128, seed, suffixes, suffixLength);
  }

  /** Likewise SHAKE256: so many bytes of each stream, end to end. */
  public static byte[] shake256(
      byte[] seed, byte[] suffixes, @Public int suffixLength, @Public int length) {
    ParallelShake streams = new ParallelShake(RATE_256, seed, suffixes, suffixLength);
    int count = suffixes.length / suffixLength;
    byte[] out = new byte[count * length];
    for (int done = 0; done < length; done += RATE_256) {
      byte[] blocks = streams.next();
      for (int i = 0; i < count; i++) {
        System.arraycopy(
            blocks, offset(i), out, length * i + done, Math.min(RATE_256, length - done));
      }
    }
    Secrets.wipe(streams.states);
    return out;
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
