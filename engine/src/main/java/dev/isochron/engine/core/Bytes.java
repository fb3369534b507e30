package dev.isochron.engine.core;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.HexFormat;

/** Words in byte arrays, and the few array operations that every algorithm needs. */
public final class Bytes {
  /** The size of the scratch arrays through which long inputs pass: well within the L1 cache. */
  public static final int CHUNK = 4096;

  /** The longest array that every JVM allocates. */
  public static final int MAX_ARRAY = Integer.MAX_VALUE - 8;

  public static final byte[] EMPTY = {};

  /**
   * A JVM's first VarHandle takes ten milliseconds to make. So these are apart, and big-endian
   * ints, which are all that a first SHA-256 needs, do without.
   */
  private static final class Views {
    static final VarHandle INT_LE = view(int[].class, ByteOrder.LITTLE_ENDIAN);
    static final VarHandle LONG_LE = view(long[].class, ByteOrder.LITTLE_ENDIAN);
    static final VarHandle LONG_BE = view(long[].class, ByteOrder.BIG_ENDIAN);

    private static VarHandle view(Class<?> words, @Public ByteOrder order) {
      return MethodHandles.byteArrayViewVarHandle(words, order);
    }
  }

  private Bytes() {}

  public static int intLe(byte[] bytes, @Public int offset) {
    return (int) Views.INT_LE.get(bytes, offset);
  }

  public static int intBe(byte[] bytes, @Public int offset) {
    return bytes[offset] << 24
        | (bytes[offset + 1] & 0xff) << 16
        | (bytes[offset + 2] & 0xff) << 8
        | (bytes[offset + 3] & 0xff);
  }

  public static long longLe(byte[] bytes, @Public int offset) {
    return (long) Views.LONG_LE.get(bytes, offset);
  }

  public static long longBe(byte[] bytes, @Public int offset) {
    return (long) Views.LONG_BE.get(bytes, offset);
  }

  public static void putIntLe(byte[] bytes, @Public int offset, int value) {
    Views.INT_LE.set(bytes, offset, value);
  }

  public static void putIntBe(byte[] bytes, @Public int offset, int value) {
    bytes[offset] = (byte) (value >>> 24);
    bytes[offset + 1] = (byte) (value >>> 16);
    bytes[offset + 2] = (byte) (value >>> 8);
    bytes[offset + 3] = (byte) value;
  }

  public static void putLongLe(byte[] bytes, @Public int offset, long value) {
    Views.LONG_LE.set(bytes, offset, value);
  }

  public static void putLongBe(byte[] bytes, @Public int offset, long value) {
    Views.LONG_BE.set(bytes, offset, value);
  }

  /** XORs a range of {@code from} into a range of {@code to}. */
  public static void xor(
      byte[] to, @Public int toOffset, byte[] from, @Public int fromOffset, @Public int length) {
    int i = 0;
    for (; i <= length - Long.BYTES; i += Long.BYTES) {
      putLongLe(to, toOffset + i, longLe(to, toOffset + i) ^ longLe(from, fromOffset + i));
    }
    for (; i < length; i++) {
      to[toOffset + i] ^= from[fromOffset + i];
    }
  }

  public static byte[] reversed(byte[] bytes) {
    byte[] reversed = new byte[bytes.length];
    for (int i = 0; i < bytes.length; i++) {
      reversed[i] = bytes[bytes.length - 1 - i];
    }
    return reversed;
  }

  public static byte[] concat(byte[]... parts) {
    int length = 0;
    for (byte[] part : parts) {
      length += part.length;
    }
    byte[] whole = new byte[length];
    int offset = 0;
    for (byte[] part : parts) {
      System.arraycopy(part, 0, whole, offset, part.length);
      offset += part.length;
    }
    return whole;
  }

  /** Decodes a constant. */
  public static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits);
  }
}
