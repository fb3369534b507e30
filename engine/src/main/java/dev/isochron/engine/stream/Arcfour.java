package dev.isochron.engine.stream;

import dev.isochron.engine.core.Mask;
import dev.isochron.engine.core.Public;
import dev.isochron.engine.mode.Mode;

/** RC4. Its whole state is the chain: the permutation, then i and j. Every access scans it. */
public final class Arcfour implements Mode {
  private static final int I = 256;
  private static final int J = 257;

  public Arcfour() {}

  /** The chain that a key starts from. */
  public static byte[] schedule(byte[] key) {
    byte[] s = new byte[J + 1];
    for (int i = 0; i < 256; i++) {
      s[i] = (byte) i;
    }
    int j = 0;
    for (int i = 0; i < 256; i++) {
      j += s[i] + key[i % key.length];
      s[i] = exchange(s, j, s[i]);
    }
    return s;
  }

  @Override
  public int blockLength() {
    return 1;
  }

  @Override
  public void process(byte[] s, byte[] data, @Public int length) {
    for (int n = 0; n < length; n++) {
      byte first = read(s, ++s[I]);
      s[J] += first;
      byte second = exchange(s, s[J], first);
      exchange(s, s[I], second);
      data[n] ^= read(s, first + second);
    }
  }

  private static byte read(byte[] s, int index) {
    int found = 0;
    for (int i = 0; i < 256; i++) {
      found |= s[i] & Mask.less(i ^ (index & 0xff), 1);
    }
    return (byte) found;
  }

  /** Stores a value, and returns the one that was there. */
  private static byte exchange(byte[] s, int index, byte value) {
    int old = 0;
    for (int i = 0; i < 256; i++) {
      int here = Mask.less(i ^ (index & 0xff), 1);
      old |= s[i] & here;
      s[i] = (byte) Mask.select(here, value, s[i]);
    }
    return (byte) old;
  }

  @Override
  public void wipe() {}
}
