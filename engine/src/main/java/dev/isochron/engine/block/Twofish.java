package dev.isochron.engine.block;

import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Mask;
import dev.isochron.engine.core.Public;
import dev.isochron.engine.core.Secrets;

/**
 * Twofish, by §4 of its paper, for keys of 16, 24 or 32 bytes. The permutations q₀ and q₁ are
 * computed each time from 4-bit tables that fit in a register.
 */
public final class Twofish implements BlockCipher {
  /** t₀ to t₃ of q₀ and then of q₁, a hex digit for each entry. */
  private static final long[] T = {
    0x817d6f320b59eca4L,
    0xecb81235f4a6709dL,
    0xba5e6d90c8f32471L,
    0xd7f4126e9b3085caL,
    0x28bdf76e31940ac5L,
    0x1e2b4c376da5f908L,
    0x4c75169a0ed82b3fL,
    0xb951c3de647f208aL
  };

  /** Which q each byte meets in the function h: last of all, then before key words 0 to 3. */
  private static final int[][] Q_ORDER = {
    {1, 0, 1, 0}, {0, 0, 1, 1}, {0, 1, 0, 1}, {1, 1, 0, 0}, {1, 0, 0, 1}
  };

  /** The columns of the two matrices, first row in the low byte. */
  private static final int[] MDS = {0xefef5b01, 0x015befef, 0xef01ef5b, 0x5bef015b};

  private static final int[] RS = {
    0xa402a401, 0x55a156a4, 0x87fc8255, 0x5ac1f387, 0x58471e5a, 0xdbaec658, 0x9e3d68db, 0x0319e59e
  };

  private final int[] subkeys = new int[40];
  private final int[] boxKey;

  public Twofish(byte[] key) {
    int k = key.length / 8;
    int[] even = new int[k];
    int[] odd = new int[k];
    boxKey = new int[k];
    for (int i = 0; i < key.length; i++) {
      boxKey[k - 1 - i / 8] ^= scale(RS[i % 8], key[i], 0x4d);
      (i % 8 < 4 ? even : odd)[i / 8] |= (key[i] & 0xff) << (8 * (i % 4));
    }
    for (int i = 0; i < subkeys.length; i += 2) {
      int a = h(i * 0x01010101, even);
      int b = Integer.rotateLeft(h((i + 1) * 0x01010101, odd), 8);
      subkeys[i] = a + b;
      subkeys[i + 1] = Integer.rotateLeft(a + 2 * b, 9);
    }
    Secrets.wipe(even, odd);
  }

  /** Four elements of GF(2⁸) times one, modulo x⁸ + polynomial. */
  private static int scale(int column, int factor, int polynomial) {
    int product = 0;
    int power = column;
    for (int bit = 0; bit < 8; bit++) {
      product ^= power & Mask.ofLowBit(factor >> bit);
      power = ((power & 0x7f7f7f7f) << 1) ^ (((power >>> 7) & 0x01010101) * polynomial);
    }
    return product;
  }

  private static int q(@Public int which, int x) {
    int a = (x >> 4) & 0xf;
    int b = x & 0xf;
    for (int t = 4 * which; t < 4 * which + 4; t += 2) {
      int mixed = (a ^ (b >> 1) ^ (b << 3) ^ (a << 3)) & 0xf;
      a = (int) (T[t] >>> (60 - 4 * (a ^ b))) & 0xf;
      b = (int) (T[t + 1] >>> (60 - 4 * mixed)) & 0xf;
    }
    return (b << 4) | a;
  }

  private static int h(int x, int[] key) {
    int result = 0;
    for (int j = 0; j < 4; j++) {
      int y = x >>> (8 * j);
      for (int i = key.length - 1; i >= 0; i--) {
        y = q(Q_ORDER[i + 1][j], y) ^ (key[i] >>> (8 * j));
      }
      result ^= scale(MDS[j], q(Q_ORDER[0][j], y), 0x69);
    }
    return result;
  }

  @Override
  public int blockLength() {
    return 16;
  }

  @Override
  public void encrypt(byte[] data, @Public int offset, @Public int length) {
    crypt(true, data, offset, length);
  }

  @Override
  public void decrypt(byte[] data, @Public int offset, @Public int length) {
    crypt(false, data, offset, length);
  }

  private void crypt(boolean forward, byte[] data, @Public int offset, @Public int length) {
    int[] r = new int[4];
    for (int at = offset; at < offset + length; at += 16) {
      for (int i = 0; i < 4; i++) {
        r[i] = Bytes.intLe(data, at + 4 * i) ^ subkeys[forward ? i : 4 + i];
      }
      for (int round = 0; round < 16; round++) {
        int source = 2 * (round % 2); // The halves change roles, not places.
        int target = 2 - source;
        int key = 8 + 2 * (forward ? round : 15 - round);
        int t0 = h(r[source], boxKey);
        int t1 = h(Integer.rotateLeft(r[source + 1], 8), boxKey);
        int f0 = t0 + t1 + subkeys[key];
        int f1 = t0 + 2 * t1 + subkeys[key + 1];
        r[target] =
            forward
                ? Integer.rotateRight(r[target] ^ f0, 1)
                : Integer.rotateLeft(r[target], 1) ^ f0;
        r[target + 1] =
            forward
                ? Integer.rotateLeft(r[target + 1], 1) ^ f1
                : Integer.rotateRight(r[target + 1] ^ f1, 1);
      }
      for (int i = 0; i < 4; i++) {
        Bytes.putIntLe(data, at + 4 * i, r[i ^ 2] ^ subkeys[forward ? 4 + i : i]);
      }
    }
    Secrets.wipe(r);
  }

  @Override
  public void wipe() {
    Secrets.wipe(subkeys, boxKey);
  }
}
