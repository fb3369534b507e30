package dev.isochron.engine.block;

import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Mask;
import dev.isochron.engine.core.Secrets;

/** Triple DES (FIPS 46-3), for keys of 16 or 24 bytes. Every S-box look-up scans the box. */
public final class DesEde extends NarrowCipher {
  // The standard's tables, which number bits from 1 at the top.
  private static final byte[] IP = {
    58, 50, 42, 34, 26, 18, 10, 2, 60, 52, 44, 36, 28, 20, 12, 4, 62, 54, 46, 38, 30, 22, 14, 6, 64,
    56, 48, 40, 32, 24, 16, 8, 57, 49, 41, 33, 25, 17, 9, 1, 59, 51, 43, 35, 27, 19, 11, 3, 61, 53,
    45, 37, 29, 21, 13, 5, 63, 55, 47, 39, 31, 23, 15, 7
  };
  private static final byte[] P = {
    16, 7, 20, 21, 29, 12, 28, 17, 1, 15, 23, 26, 5, 18, 31, 10, 2, 8, 24, 14, 32, 27, 3, 9, 19, 13,
    30, 6, 22, 11, 4, 25
  };
  private static final byte[] PC1 = {
    57, 49, 41, 33, 25, 17, 9, 1, 58, 50, 42, 34, 26, 18, 10, 2, 59, 51, 43, 35, 27, 19, 11, 3, 60,
    52, 44, 36, 63, 55, 47, 39, 31, 23, 15, 7, 62, 54, 46, 38, 30, 22, 14, 6, 61, 53, 45, 37, 29,
    21, 13, 5, 28, 20, 12, 4
  };
  private static final byte[] PC2 = {
    14, 17, 11, 24, 1, 5, 3, 28, 15, 6, 21, 10, 23, 19, 12, 4, 26, 8, 16, 7, 27, 20, 13, 2, 41, 52,
    31, 37, 47, 55, 30, 40, 51, 45, 33, 48, 44, 49, 39, 56, 34, 53, 46, 42, 50, 36, 29, 32
  };
  private static final byte[] SHIFTS = {1, 1, 2, 2, 2, 2, 2, 2, 1, 2, 2, 2, 2, 2, 2, 1};

  /** S1 to S8, four rows each, a hex digit for each column. */
  private static final long[] ROWS = {
    0xe4d12fb83a6c5907L, 0x0f74e2d1a6cb9538L, 0x41e8d62bfc973a50L, 0xfc8249175b3ea06dL,
    0xf18e6b34972dc05aL, 0x3d47f28ec01a69b5L, 0x0e7ba4d158c6932fL, 0xd8a13f42b67c05e9L,
    0xa09e63f51dc7b428L, 0xd709346a285ecbf1L, 0xd6498f30b12c5ae7L, 0x1ad069874fe3b52cL,
    0x7de3069a1285bc4fL, 0xd8b56f03472c1ae9L, 0xa690cb7df13e5284L, 0x3f06a1d8945bc72eL,
    0x2c417ab6853fd0e9L, 0xeb2c47d150fa3986L, 0x421bad78f9c5630eL, 0xb8c71e2d6f09a453L,
    0xc1af92680d34e75bL, 0xaf427c9561de0b38L, 0x9ef528c3704a1db6L, 0x432c95fabe17608dL,
    0x4b2ef08d3c975a61L, 0xd0b7491ae35c2f86L, 0x14bdc37eaf680592L, 0x6bd814a7950fe23cL,
    0xd2846fb1a93e50c7L, 0x1fd8a374c56b0e92L, 0x7b419ce206adf358L, 0x21e74a8dfc90356bL
  };

  /** The 48 round keys, in the order that encryption uses them. */
  private final long[] subkeys = new long[48];

  public DesEde(byte[] key) {
    for (int pass = 0; pass < 3; pass++) {
      long halves = permute(Bytes.longBe(key, 8 * pass % key.length), 64, PC1);
      for (int round = 0; round < 16; round++) {
        halves =
            (rotate28(halves >>> 28, SHIFTS[round]) << 28)
                | rotate28(halves & 0xfffffff, SHIFTS[round]);
        subkeys[16 * pass + (pass == 1 ? 15 - round : round)] = permute(halves, 56, PC2);
      }
    }
  }

  private static long rotate28(long x, int bits) {
    return ((x << bits) | (x >>> (28 - bits))) & 0xfffffff;
  }

  private static long permute(long x, int width, byte[] table) {
    long permuted = 0;
    for (byte bit : table) {
      permuted = (permuted << 1) | ((x >>> (width - bit)) & 1);
    }
    return permuted;
  }

  /** Between two passes, IP and its inverse cancel. */
  @Override
  long crypt(long block, boolean forward) {
    long x = permute(block, 64, IP);
    for (int i = 0; i < subkeys.length; i++) {
      x =
          join(
              (int) x,
              (int) (x >>> 32) ^ f((int) x, subkeys[forward ? i : subkeys.length - 1 - i]));
      if (i % 16 == 15) {
        x = Long.rotateLeft(x, 32);
      }
    }
    long result = 0;
    for (int i = 0; i < 64; i++) {
      result |= ((x >>> (63 - i)) & 1) << (64 - IP[i]);
    }
    return result;
  }

  private static int f(int right, long subkey) {
    long substituted = 0;
    for (int box = 0; box < 8; box++) {
      int six = Integer.rotateLeft(right, 4 * box + 5) ^ (int) (subkey >>> (42 - 6 * box));
      int wanted = ((six >> 4) & 2) | (six & 1);
      long row = 0;
      for (int i = 0; i < 4; i++) {
        row |= ROWS[4 * box + i] & Mask.equal(i, wanted);
      }
      substituted = (substituted << 4) | ((row >>> (60 - 4 * ((six >> 1) & 0xf))) & 0xf);
    }
    return (int) permute(substituted, 32, P);
  }

  @Override
  public void wipe() {
    Secrets.wipe(subkeys);
  }
}
