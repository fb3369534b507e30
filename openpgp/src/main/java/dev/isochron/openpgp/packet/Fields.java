package dev.isochron.openpgp.packet;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;

/** Reads the fields of a packet's body, RFC 9580 §3. Past the end, each throws as a buffer does. */
final class Fields {
  private Fields() {}

  static int octet(ByteBuffer in) {
    return Byte.toUnsignedInt(in.get());
  }

  static long word(ByteBuffer in) {
    return Integer.toUnsignedLong(in.getInt());
  }

  static byte[] take(ByteBuffer in, long length) {
    if (length < 0 || length > in.remaining()) {
      throw new BufferUnderflowException();
    }
    byte[] bytes = new byte[(int) length];
    in.get(bytes);
    return bytes;
  }

  /** The octets of a multiprecision integer, §3.2. */
  static byte[] number(ByteBuffer in) {
    return take(in, (in.getChar() + 7) / 8);
  }
}
