package dev.isochron.engine.hash;

import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Public;
import dev.isochron.engine.core.Secrets;

/** Keccak-p[1600, 24] (FIPS 202 §3.3) on a state of 200 bytes. It has no state of its own. */
public interface Keccak {
  int STATE_LENGTH = 200;

  void permute(byte[] state);

  /** Permutes each of a few dozen states that lie end to end. */
  default void permuteEach(byte[] states) {
    byte[] state = new byte[STATE_LENGTH];
    for (int at = 0; at < states.length; at += STATE_LENGTH) {
      System.arraycopy(states, at, state, 0, STATE_LENGTH);
      permute(state);
      System.arraycopy(state, 0, states, at, STATE_LENGTH);
    }
    Secrets.wipe(state);
  }

  /** XORs in whole blocks of {@code rate} bytes, permuting after each. */
  default void absorb(
      byte[] state, @Public int rate, byte[] in, @Public int offset, @Public int length) {
    for (int done = 0; done < length; done += rate) {
      Bytes.xor(state, 0, in, offset + done, rate);
      permute(state);
    }
  }
}
