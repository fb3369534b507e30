package dev.isochron.engine.field;

import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Mask;
import dev.isochron.engine.core.Public;

/** Moves numbers between bytes and little-endian arrays of limbs of up to 62 bits. */
public final class Limbs {
  private Limbs() {}

  /** The {@code count} bits of a little-endian number from bit {@code from}; zero past its end. */
  public static long bits(byte[] number, @Public int from, @Public int count) {
    long value = 0;
    int first = from >> 3;
    if (first <= number.length - Long.BYTES && (from & 7) + count <= Long.SIZE) {
      return (Bytes.longLe(number, first) >>> (from & 7)) & ((1L << count) - 1);
    }
    int end = Math.min(number.length, (from + count + 7) >> 3);
    for (int i = first; i < end; i++) {
      long octet = number[i] & 0xff;
      value |= i == first ? octet >>> (from & 7) : octet << (8 * i - from);
    }
    return value & ((1L << count) - 1);
  }

  /** The position of a little-endian number's highest set bit, plus one. */
  public static int bitLength(byte[] number) {
    long top = 0;
    long length = 0;
    for (int from = 0; from < 8 * number.length; from += 56) {
      long limb = bits(number, from, 56);
      top = Mask.select(Mask.isZero(limb), top, limb);
      length = Mask.select(Mask.isZero(limb), length, from);
    }
    for (int i = 0; i < 56; i++) {
      length -= ~Mask.isZero(top >>> i);
    }
    return (int) length;
  }

  /** A mask: whether a little-endian number of any length is less than the one in the limbs. */
  static long isBelow(byte[] number, long[] limbs, @Public int width) {
    long borrow = 0;
    for (int i = 0; i < limbs.length || i * width < 8 * number.length; i++) {
      borrow =
          Mask.isNegative(
              bits(number, i * width, width) - (i < limbs.length ? limbs[i] : 0) + borrow);
    }
    return borrow;
  }

  /** The inverse of an odd number modulo 2⁶⁴. */
  public static long reciprocal(long odd) {
    long reciprocal = odd; // Right to 3 bits; each Newton step doubles that.
    for (int i = 0; i < 5; i++) {
      reciprocal *= 2 - odd * reciprocal;
    }
    return reciprocal;
  }

  /** Fills the first {@code count} limbs from a little-endian number, from bit {@code from} on. */
  public static void unpack(
      long[] limbs, @Public int count, @Public int width, byte[] number, @Public int from) {
    for (int i = 0; i < count; i++) {
      limbs[i] = bits(number, from + i * width, width);
    }
  }

  /** The low {@code length} bytes, little-endian, of limbs that are all under 2^width. */
  public static byte[] pack(
      long[] limbs, @Public int count, @Public int width, @Public int length) {
    byte[] number = new byte[length];
    int limb = 0;
    int shift = 0;
    for (int i = 0; i < length && limb < count; i++) {
      long octet = limbs[limb] >>> shift;
      shift += 8;
      if (shift >= width) {
        shift -= width;
        limb++;
        octet |= limb < count ? limbs[limb] << (8 - shift) : 0;
      }
      number[i] = (byte) octet;
    }
    return number;
  }
}
