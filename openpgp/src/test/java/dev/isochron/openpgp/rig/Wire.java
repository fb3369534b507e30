package dev.isochron.openpgp.rig;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.isochron.engine.core.Bytes;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.bouncycastle.util.BigIntegers;

/** The fields and packets of RFC 9580, written without the product's code. */
public final class Wire {
  public static final int SIGNATURE = 2;
  public static final int SECRET_KEY = 5;
  public static final int KEY = 6;
  public static final int SECRET_SUBKEY = 7;
  public static final int USER_ID = 13;
  public static final int SUBKEY = 14;

  private Wire() {}

  public static byte[] octets(int... values) {
    byte[] bytes = new byte[values.length];
    for (int i = 0; i < values.length; i++) {
      bytes[i] = (byte) values[i];
    }
    return bytes;
  }

  public static byte[] word(long value) {
    return ByteBuffer.allocate(4).putInt((int) value).array();
  }

  /** With its length in two octets before it. */
  public static byte[] counted(byte[]... parts) {
    byte[] all = Bytes.concat(parts);
    return Bytes.concat(octets(all.length >> 8, all.length), all);
  }

  public static byte[] number(BigInteger value) {
    return Bytes.concat(
        octets(value.bitLength() >> 8, value.bitLength()), BigIntegers.asUnsignedByteArray(value));
  }

  public static byte[] packet(int tag, byte[]... parts) {
    byte[] body = Bytes.concat(parts);
    return Bytes.concat(octets(0xc0 | tag, 0xff), word(body.length), body);
  }

  /** Of a packet that {@link #packet} made. */
  public static byte[] body(byte[] packet) {
    return Arrays.copyOfRange(packet, 6, packet.length);
  }

  public static byte[] subpacket(int type, byte[]... parts) {
    byte[] data = Bytes.concat(parts);
    int length = data.length + 1;
    return Bytes.concat(
        length < 192 ? octets(length) : Bytes.concat(octets(0xff), word(length)),
        octets(type),
        data);
  }

  public static byte[] flags(int flags) {
    return subpacket(27, octets(flags));
  }

  public static byte[] reason(int code) {
    return subpacket(29, octets(code));
  }

  public static byte[] literal(char format, String text) {
    return packet(11, octets(format, 0, 0, 0, 0, 0), text.getBytes(UTF_8));
  }

  public static byte[] join(List<byte[]> packets) {
    return Bytes.concat(packets.toArray(byte[][]::new));
  }
}
