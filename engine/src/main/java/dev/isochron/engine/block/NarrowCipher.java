package dev.isochron.engine.block;

import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Mask;
import dev.isochron.engine.core.Public;

/** A cipher of 64-bit blocks, one at a time. These are for reading old data, and are slow. */
abstract class NarrowCipher implements BlockCipher {
  /** Takes and gives a big-endian block. */
  abstract long crypt(long block, boolean forward);

  @Override
  public final int blockLength() {
    return Long.BYTES;
  }

  @Override
  public final void encrypt(byte[] data, @Public int offset, @Public int length) {
    for (int at = offset; at < offset + length; at += Long.BYTES) {
      Bytes.putLongBe(data, at, crypt(Bytes.longBe(data, at), true));
    }
  }

  @Override
  public final void decrypt(byte[] data, @Public int offset, @Public int length) {
    for (int at = offset; at < offset + length; at += Long.BYTES) {
      Bytes.putLongBe(data, at, crypt(Bytes.longBe(data, at), false));
    }
  }

  /** Reads one of several 256-word tables, by the low byte of the index, touching all of it. */
  static int scan(int[] tables, @Public int table, int index) {
    int found = 0;
    for (int i = 0; i < 256; i++) {
      found |= tables[256 * table + i] & Mask.less(i ^ (index & 0xff), 1);
    }
    return found;
  }

  static long join(int high, int low) {
    return ((long) high << 32) | Integer.toUnsignedLong(low);
  }
}
