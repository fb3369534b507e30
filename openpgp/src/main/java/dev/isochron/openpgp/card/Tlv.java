package dev.isochron.openpgp.card;

import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Secrets;
import dev.isochron.openpgp.base.RefusedException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** The BER-TLV of ISO 7816-4, with tags of one or two bytes. */
record Tlv(int tag, byte[] value) {
  private static final int DEEPEST = 4;

  /** Every object, at any depth, in order. */
  static List<Tlv> flatten(byte[] encoded) throws RefusedException {
    List<Tlv> all = new ArrayList<>();
    try {
      flatten(ByteBuffer.wrap(encoded), 0, all);
    } catch (BufferUnderflowException e) {
      throw new RefusedException("The card's answer is malformed", e);
    }
    return all;
  }

  private static void flatten(ByteBuffer in, int depth, List<Tlv> all) {
    while (in.hasRemaining()) {
      int first = in.get() & 0xff;
      if (first == 0 || first == 0xff) { // Filler.
        continue;
      }
      int tag = (first & 0x1f) == 0x1f ? first << 8 | (in.get() & 0xff) : first;
      int length = in.get() & 0xff;
      byte[] value =
          new byte
              [length == 0x81 ? in.get() & 0xff : length == 0x82 ? in.getShort() & 0xffff : length];
      in.get(value);
      all.add(new Tlv(tag, value));
      if ((first & 0x20) != 0 && depth < DEEPEST) {
        flatten(ByteBuffer.wrap(value), depth + 1, all);
      }
    }
  }

  /** The first value with the tag; empty if there is none. */
  static byte[] find(List<Tlv> objects, int tag) {
    return objects.stream()
        .filter(object -> object.tag == tag)
        .map(Tlv::value)
        .findFirst()
        .orElse(Bytes.EMPTY);
  }

  static byte[] header(int tag, int length) {
    String lengthForm = length < 0x80 ? "%02x" : length < 0x100 ? "81%02x" : "82%04x";
    return Bytes.hex(String.format("%02x" + lengthForm, tag, length));
  }

  /** Wipes the parts. */
  static byte[] encode(int tag, byte[]... parts) {
    byte[] value = Bytes.concat(parts);
    byte[] encoded = Bytes.concat(header(tag, value.length), value);
    Secrets.wipe(parts);
    Secrets.wipe(value);
    return encoded;
  }

  /** A big-endian field. Bytes that the card left out are zeros. */
  static long number(byte[] bytes, int offset, int length) {
    long number = 0;
    for (int i = offset; i < offset + length; i++) {
      number = number << 8 | (i < bytes.length ? bytes[i] & 0xff : 0);
    }
    return number;
  }
}
