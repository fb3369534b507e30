package dev.isochron.engine.mac;

import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Mask;
import dev.isochron.engine.core.Public;
import dev.isochron.engine.core.Secrets;
import java.util.Arrays;

/**
 * POLYVAL (RFC 8452 §3) and GHASH (SP 800-38D §6.4). GHASH is POLYVAL on reversed bytes under the
 * key times x (RFC 8452, appendix A).
 */
public final class Polyval {
  public static final int BLOCK_LENGTH = 16;

  private final boolean reversed;

  private final Routine routine = MacBackend.IN_USE.get().polyval();
  private final long[] state;

  /** The arithmetic, which has no state of its own. */
  public interface Routine {
    int STATE_WORDS = 4;

    /** Takes whole blocks. The state is the key h and the sum s, each with its low word first. */
    void absorb(
        long[] state, boolean reversed, byte[] data, @Public int offset, @Public int length);
  }

  private Polyval(boolean reversed, long keyLow, long keyHigh) {
    this.reversed = reversed;
    state = new long[] {keyLow, keyHigh, 0, 0};
  }

  public static Polyval polyval(byte[] key) {
    return new Polyval(false, Bytes.longLe(key, 0), Bytes.longLe(key, 8));
  }

  public static Polyval ghash(byte[] key) {
    long high = Bytes.longBe(key, 0);
    long low = Bytes.longBe(key, 8);
    long overflow = Mask.isNegative(high);
    return new Polyval(
        true,
        (low << 1) ^ (overflow & 1),
        ((high << 1) | (low >>> 63)) ^ (overflow & (0xc2L << 56)));
  }

  /** Takes data, padding a partial block at its end with zeros. */
  public void absorb(byte[] data, @Public int offset, @Public int length) {
    int whole = length & -BLOCK_LENGTH;
    routine.absorb(state, reversed, data, offset, whole);
    if (whole < length) {
      byte[] last = new byte[BLOCK_LENGTH];
      System.arraycopy(data, offset + whole, last, 0, length - whole);
      routine.absorb(state, reversed, last, 0, BLOCK_LENGTH);
      Secrets.wipe(last);
    }
  }

  /** Writes the sum to the start of {@code out}, and resets it. */
  public void finish(byte[] out) {
    if (reversed) {
      Bytes.putLongBe(out, 0, state[3]);
      Bytes.putLongBe(out, 8, state[2]);
    } else {
      Bytes.putLongLe(out, 0, state[2]);
      Bytes.putLongLe(out, 8, state[3]);
    }
    reset();
  }

  public Polyval copy() {
    Polyval copy = new Polyval(reversed, state[0], state[1]);
    System.arraycopy(state, 0, copy.state, 0, state.length);
    return copy;
  }

  public void reset() {
    Arrays.fill(state, 2, 4, 0);
  }

  public void wipe() {
    Secrets.wipe(state);
  }
}
