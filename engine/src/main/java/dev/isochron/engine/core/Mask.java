package dev.isochron.engine.core;

/**
 * Conditions on secrets. A mask is all ones for true and all zeros for false; it is never a {@code
 * boolean}, since Java makes those by branching. An {@code int} mask widens to a {@code long} one.
 */
public final class Mask {
  private Mask() {}

  public static int ofLowBit(int x) {
    return -(x & 1);
  }

  public static long ofLowBit(long x) {
    return -(x & 1);
  }

  public static int isNegative(int x) {
    return x >> 31;
  }

  public static long isNegative(long x) {
    return x >> 63;
  }

  public static int isZero(int x) {
    return ~isNegative(x | -x);
  }

  public static long isZero(long x) {
    return ~isNegative(x | -x);
  }

  public static int isZero(byte[] bytes) {
    int any = 0;
    for (byte b : bytes) {
      any |= b;
    }
    return isZero(any);
  }

  public static long isZero(long[] words, @Public int count) {
    long any = 0;
    for (int i = 0; i < count; i++) {
      any |= words[i];
    }
    return isZero(any);
  }

  public static int equal(int x, int y) {
    return isZero(x ^ y);
  }

  /** Arrays of different lengths are unequal; lengths are public. */
  public static int equal(byte[] x, byte[] y) {
    return x.length == y.length ? equal(x, 0, y, 0, x.length) : 0;
  }

  public static int equal(
      byte[] x, @Public int xOffset, byte[] y, @Public int yOffset, @Public int length) {
    long difference = 0;
    int i = 0;
    for (; i <= length - Long.BYTES; i += Long.BYTES) {
      difference |= Bytes.longLe(x, xOffset + i) ^ Bytes.longLe(y, yOffset + i);
    }
    for (; i < length; i++) {
      difference |= x[xOffset + i] ^ y[yOffset + i];
    }
    return (int) isZero(difference);
  }

  /** Whether x &lt; y, where x - y does not overflow. */
  public static int less(int x, int y) {
    return isNegative(x - y);
  }

  /** Whether low ≤ x ≤ high, where no difference overflows. */
  public static int between(int x, int low, int high) {
    return ~(less(x, low) | less(high, x));
  }

  public static int select(int mask, int ifSet, int ifClear) {
    return ifClear ^ (mask & (ifSet ^ ifClear));
  }

  public static long select(long mask, long ifSet, long ifClear) {
    return ifClear ^ (mask & (ifSet ^ ifClear));
  }

  /** Returns -x if the mask is set, else x. */
  public static int negateIf(int mask, int x) {
    return (x ^ mask) - mask;
  }

  public static void copyIf(int mask, byte[] to, byte[] from) {
    for (int i = 0; i < to.length; i++) {
      to[i] = (byte) select(mask, from[i], to[i]);
    }
  }

  public static void copyIf(long mask, long[] to, long[] from) {
    for (int i = 0; i < to.length; i++) {
      to[i] = select(mask, from[i], to[i]);
    }
  }

  /** One step of reading a table under a mask, into words that started as zero. */
  public static void orIf(long mask, long[] to, long[] from, @Public int count) {
    for (int i = 0; i < count; i++) {
      to[i] |= mask & from[i];
    }
  }

  public static void swapIf(long mask, long[] x, long[] y) {
    for (int i = 0; i < x.length; i++) {
      long difference = mask & (x[i] ^ y[i]);
      x[i] ^= difference;
      y[i] ^= difference;
    }
  }
}
