package dev.isochron.openpgp.packet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * A packet whose body is held whole and is not yet understood, RFC 9580 §4. It keeps the header
 * that it came with, so it is written back as it was read.
 */
public record Packet(Header header, byte[] body) {
  public static Packet of(int tag, byte[] body) {
    return new Packet(Header.of(tag, body.length), body);
  }

  /** Takes packets that were read or written here before, and so are known to be whole. */
  public static List<Packet> split(byte[] encoded) {
    List<Packet> packets = new ArrayList<>();
    InputStream in = new ByteArrayInputStream(encoded);
    try {
      for (Header next = Header.read(in); next != null; next = Header.read(in)) {
        packets.add(next.readBody(in, encoded.length));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packets;
  }

  public static byte[] join(List<Packet> packets) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (Packet packet : packets) {
      out.writeBytes(packet.header.encoded());
      out.writeBytes(packet.body);
    }
    return out.toByteArray();
  }

  public int tag() {
    return header.tag();
  }

  public byte[] encoded() {
    return join(List.of(this));
  }

  /**
   * The type and the body, as a key for a map. A string has an order, which keeps a map fast even
   * if someone has made all the hash codes alike.
   */
  public String identity() {
    return (char) tag() + new String(body, ISO_8859_1);
  }

  ByteBuffer contents() {
    return ByteBuffer.wrap(body);
  }
}
