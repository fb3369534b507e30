package dev.isochron.openpgp.packet;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.List;

/** One statement of a signature, RFC 9580 §5.2.3.7. */
public record Subpacket(int type, boolean critical, byte[] data) {
  /** Adds those of an area, up to any damage. Returns whether there was none. */
  static boolean readAll(byte[] area, List<Subpacket> found) {
    ByteBuffer in = ByteBuffer.wrap(area);
    try {
      while (in.hasRemaining()) {
        long length = Fields.octet(in);
        if (length == 255) {
          length = Fields.word(in);
        } else if (length >= 192) {
          length = ((length - 192) << 8) + Fields.octet(in) + 192;
        }
        int type = Fields.octet(in);
        found.add(new Subpacket(type & 0x7f, type >= 0x80, Fields.take(in, length - 1)));
      }
      return true;
    } catch (BufferUnderflowException damaged) {
      return false;
    }
  }

  /** Those of table 5, but for notations: none has a meaning here. */
  boolean isKnown() {
    return switch (type) {
      case 2, 3, 4, 5, 6, 7, 9, 11, 12, 16, 35, 39 -> true;
      default -> type >= 21 && type <= 33;
    };
  }
}
