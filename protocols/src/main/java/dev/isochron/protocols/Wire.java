package dev.isochron.protocols;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Mask;
import dev.isochron.engine.core.Public;
import dev.isochron.engine.core.Secrets;
import java.security.SecureRandom;
import java.util.Arrays;

/** The encodings that the protocols share. */
final class Wire {
  static final int LONGEST_FIELD = 0xffff;

  private Wire() {}

  static byte[] ascii(String text) {
    return text.getBytes(US_ASCII);
  }

  /** I2OSP(n, 2). */
  static byte[] twoBytes(@Public int n) {
    return new byte[] {(byte) (n >> 8), (byte) n};
  }

  /** Each field after its length, in two bytes. */
  static byte[] fields(byte[]... fields) {
    byte[][] parts = new byte[2 * fields.length][];
    for (int i = 0; i < fields.length; i++) {
      parts[2 * i] = twoBytes(fields[i].length);
      parts[2 * i + 1] = fields[i];
    }
    return Bytes.concat(parts);
  }

  /** A copy of what the caller gave for a field. */
  static byte[] field(String name, byte[] value) {
    if (value.length > LONGEST_FIELD) {
      throw new IllegalArgumentException(
          name + " has " + value.length + " bytes, over the limit of " + LONGEST_FIELD);
    }
    return value.clone();
  }

  /** Cuts a message into copies of its parts, which must be all of it. */
  static byte[][] split(String name, byte[] message, @Public int... lengths)
      throws InvalidMessageException {
    int total = 0;
    for (int length : lengths) {
      total += length;
    }
    if (message.length != total) {
      throw new InvalidMessageException(
          name
              + " has "
              + total
              + " bytes, not "
              + message.length
              + ": it is cut short, out of order, or of another suite");
    }
    byte[][] parts = new byte[lengths.length][];
    int at = 0;
    for (int i = 0; i < lengths.length; i++) {
      parts[i] = Arrays.copyOfRange(message, at, at + lengths[i]);
      at += lengths[i];
    }
    return parts;
  }

  static byte[] random(@Public SecureRandom random, @Public int length) {
    byte[] bytes = new byte[length];
    random.nextBytes(bytes);
    return bytes;
  }

  static void requireTag(byte[] expected, byte[] received, String otherwise)
      throws InvalidMessageException {
    if (Secrets.declassify(Mask.equal(expected, received), "whether a tag matches") == 0) {
      throw new InvalidMessageException(otherwise);
    }
  }
}
