package dev.isochron.openpgp.packet;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.bouncycastle.bcpg.PacketTags;
import org.jspecify.annotations.Nullable;

/**
 * A packet's type and length, in either format of RFC 9580 §4.2.
 *
 * @param length negative if the body comes in parts, or runs to the end of the input
 */
public record Header(int tag, long length, byte[] encoded) {
  private static final int IN_PARTS = -1;
  private static final int TO_THE_END = -2;

  /** §4.3: a packet of an unknown type from here on may be passed over. */
  private static final int FIRST_NON_CRITICAL = 40;

  static Header of(int tag, int length) {
    ByteBuffer out = ByteBuffer.allocate(length < 192 ? 2 : length < 8384 ? 3 : 6);
    out.put((byte) (0xc0 | tag));
    switch (out.remaining()) {
      case 1 -> out.put((byte) length);
      case 2 -> out.putShort((short) (length - 192 + (192 << 8)));
      default -> out.put((byte) 0xff).putInt(length);
    }
    return new Header(tag, length, out.array());
  }

  /** Null at the end of the input. */
  public static @Nullable Header read(InputStream in) throws IOException {
    int first = in.read();
    if (first < 0) {
      return null;
    }
    if (first < 0x80) {
      throw new IOException("the data is damaged: a packet has no header");
    }
    ByteArrayOutputStream seen = new ByteArrayOutputStream(6);
    seen.write(first);
    if (first < 0xc0) {
      long length = (first & 3) == 3 ? TO_THE_END : number(in, 1 << (first & 3), seen);
      return new Header(tagOf(first), length, seen.toByteArray());
    }
    long length = number(in, 1, seen);
    if (length == 255) {
      length = number(in, 4, seen);
    } else if (length >= 224) {
      length = IN_PARTS;
    } else if (length >= 192) {
      length = ((length - 192) << 8) + number(in, 1, seen) + 192;
    }
    return new Header(tagOf(first), length, seen.toByteArray());
  }

  /** The type that a header's first octet gives, in either format. */
  public static int tagOf(int first) {
    return (first & 0x40) == 0 ? (first >> 2) & 0xf : first & 0x3f;
  }

  private static long number(InputStream in, int octets, ByteArrayOutputStream seen)
      throws IOException {
    long value = 0;
    for (int i = 0; i < octets; i++) {
      int octet = in.read();
      if (octet < 0) {
        throw new EOFException();
      }
      seen.write(octet);
      value = (value << 8) | octet;
    }
    return value;
  }

  /** Whether packets of this type mean nothing, wherever they stand: §4.3, §5.8 and §5.14. */
  public static boolean isFiller(int tag) {
    return tag == PacketTags.MARKER || tag == PacketTags.PADDING || tag >= FIRST_NON_CRITICAL;
  }

  /** Memory is taken as the bytes arrive, never on the header's word. */
  public Packet readBody(InputStream in, int limit) throws IOException {
    requireOnePart();
    byte[] body =
        in.readNBytes((int) (length == TO_THE_END || length > limit ? limit + 1 : length));
    if (body.length > limit) {
      throw new IOException("the packets are over the limit of their size");
    }
    if (body.length < length) {
      throw new EOFException();
    }
    return length == TO_THE_END ? Packet.of(tag, body) : new Packet(this, body);
  }

  public void skipBody(InputStream in) throws IOException {
    requireOnePart();
    // By reading: a file lets one skip past its end, and a limit on the stream would not see it.
    for (long left = length; left > 0; left -= 1 << 13) {
      int count = (int) Math.min(left, 1 << 13);
      if (in.readNBytes(count).length < count) {
        throw new EOFException();
      }
    }
  }

  /** §4.2.1.4. */
  private void requireOnePart() throws IOException {
    if (length == IN_PARTS) {
      throw new IOException("a packet of type " + tag + " comes in parts, as only data may");
    }
  }
}
