package dev.isochron.engine.block;

import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Public;
import dev.isochron.engine.core.Secrets;
import java.util.Arrays;

/** CAST-128 (RFC 2144), for keys of 5 to 16 bytes. Every S-box look-up scans the box. */
public final class Cast5 extends NarrowCipher {
  /** The key schedule's bytes x0 to xF, and then z0 to zF. */
  private static final int Z = 16;

  /**
   * §2.4, one line of it in each row: the word to write, the word it starts from, and the bytes
   * that go through S5 to S8 and through a fifth box, which is S7, S8, S5 and S6 in turn.
   */
  private static final int[][] MIX = {
    {Z, 0, 0xd, 0xf, 0xc, 0xe, 0x8},
    {Z + 4, 8, Z, Z + 2, Z + 1, Z + 3, 0xa},
    {Z + 8, 12, Z + 7, Z + 6, Z + 5, Z + 4, 0x9},
    {Z + 12, 4, Z + 0xa, Z + 9, Z + 0xb, Z + 8, 0xb},
    {0, Z + 8, Z + 5, Z + 7, Z + 4, Z + 6, Z},
    {4, Z, 0, 2, 1, 3, Z + 2},
    {8, Z + 4, 7, 6, 5, 4, Z + 1},
    {12, Z + 12, 0xa, 9, 0xb, 8, Z + 3}
  };

  /** For each subkey, in hex digits, the bytes of z or x that go through S5 to S8 and a fifth. */
  private static final int[] EXTRACT = {
    0x89762, 0xab546, 0xcd329, 0xef10c, 0x32cd8, 0x10efd, 0x76893, 0x54ab7, 0x32cd9, 0x10efc,
    0x76892, 0x54ab6, 0x89763, 0xab547, 0xcd328, 0xef10d
  };

  @Public private final int rounds;

  /** Sixteen masking subkeys, then sixteen rotations. */
  private final int[] subkeys = new int[32];

  public Cast5(byte[] key) {
    rounds = key.length <= 10 ? 12 : 16;
    byte[] state = Arrays.copyOf(key, 2 * Z);
    for (int group = 0; group < 8; group++) {
      for (int i = 0; i < 4; i++) {
        int[] line = MIX[4 * (group % 2) + i];
        int word = Bytes.intBe(state, line[1]) ^ box(4 + (i + 2) % 4, state[line[6]]);
        for (int j = 0; j < 4; j++) {
          word ^= box(4 + j, state[line[2 + j]]);
        }
        Bytes.putIntBe(state, line[0], word);
      }
      for (int i = 0; i < 4; i++) {
        for (int j = 0; j < 5; j++) {
          int index = (EXTRACT[4 * (group % 4) + i] >> (16 - 4 * j)) & 0xf;
          subkeys[4 * group + i] ^=
              box(4 + (j < 4 ? j : i), state[(group % 2 == 0 ? Z : 0) + index]);
        }
      }
    }
    Secrets.wipe(state);
  }

  private static int box(@Public int number, int index) {
    return scan(Cast5Boxes.ALL, number, index);
  }

  @Override
  long crypt(long block, boolean forward) {
    int left = (int) (block >>> 32);
    int right = (int) block;
    for (int i = 0; i < rounds; i++) {
      int next = left ^ f(forward ? i : rounds - 1 - i, right);
      left = right;
      right = next;
    }
    return join(right, left);
  }

  /** §2.2. */
  private int f(@Public int round, int data) {
    int type = round % 3;
    int key = subkeys[round];
    int x =
        Integer.rotateLeft(
            type == 0 ? key + data : type == 1 ? key ^ data : key - data, subkeys[16 + round]);
    int a = box(0, x >>> 24);
    int b = box(1, x >>> 16);
    int c = box(2, x >>> 8);
    int d = box(3, x);
    return type == 0 ? (a ^ b) - c + d : type == 1 ? (a - b + c) ^ d : ((a + b) ^ c) - d;
  }

  @Override
  public void wipe() {
    Secrets.wipe(subkeys);
  }
}
