package dev.isochron.openpgp.message;

import dev.isochron.openpgp.base.RefusedException;
import dev.isochron.openpgp.packet.Header;
import dev.isochron.openpgp.packet.Packet;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.List;
import org.bouncycastle.bcpg.BCPGInputStream;
import org.bouncycastle.bcpg.PacketTags;
import org.bouncycastle.openpgp.PGPCompressedData;
import org.bouncycastle.openpgp.PGPEncryptedDataList;
import org.bouncycastle.openpgp.PGPException;
import org.bouncycastle.openpgp.PGPLiteralData;

/**
 * The packets of one layer of a message. The small ones are taken whole, so that one that is not
 * understood does not hide the next; bcpg streams the data.
 */
final class MessagePackets {
  static final int END = -1;

  /** Of all that comes with one encrypted packet: enough for tens of thousands of recipients. */
  private static final int LARGEST_SESSION_KEYS = 16 << 20;

  /** The longest header, and the version after it. */
  private static final int TO_VERSION = 7;

  private final BCPGInputStream in;

  MessagePackets(InputStream in) {
    this.in = new BCPGInputStream(in);
  }

  /** The type of the next packet that means something, which is left unread. */
  int peek() throws IOException {
    while (Header.isFiller(in.nextPacketTag())) {
      header().skipBody(in);
    }
    return in.nextPacketTag();
  }

  Packet take(int limit) throws IOException {
    return header().readBody(in, limit);
  }

  PGPCompressedData compressed() throws IOException, PGPException {
    return new PGPCompressedData(in);
  }

  PGPLiteralData literal() throws IOException {
    return new PGPLiteralData(in);
  }

  /** Without the session keys that cannot be read: those are for others. RFC 9580 §10.3.2. */
  PGPEncryptedDataList encrypted() throws IOException, PGPException {
    List<Packet> sessionKeys = new ArrayList<>();
    int room = LARGEST_SESSION_KEYS;
    while (peek() == PacketTags.PUBLIC_KEY_ENC_SESSION
        || peek() == PacketTags.SYMMETRIC_KEY_ENC_SESSION) {
      Packet packet = take(Math.max(room, 0));
      room -= packet.body().length;
      if (isReadable(packet)) {
        sessionKeys.add(packet);
      }
    }
    int tag = peek();
    if (tag == PacketTags.SYMMETRIC_KEY_ENC) {
      throw new RefusedException("The message has no integrity protection, so it is refused");
    }
    if (tag != PacketTags.SYM_ENC_INTEGRITY_PRO && tag != PacketTags.AEAD_ENC_DATA) {
      throw new RefusedException("The message is cut short: it has no encrypted data");
    }
    byte[] start = new byte[TO_VERSION];
    in.readFully(start);
    InputStream peeked = new ByteArrayInputStream(start);
    Header.read(peeked);
    boolean version2 = tag == PacketTags.SYM_ENC_INTEGRITY_PRO && peeked.read() == 2;
    sessionKeys.removeIf(packet -> (packet.body()[0] == 6) != version2); // §10.3.2.1.
    ByteArrayOutputStream before = new ByteArrayOutputStream();
    before.writeBytes(Packet.join(sessionKeys));
    before.writeBytes(start);
    return new PGPEncryptedDataList(
        new BCPGInputStream(
            new Meter(
                new SequenceInputStream(new ByteArrayInputStream(before.toByteArray()), in))));
  }

  private static boolean isReadable(Packet sessionKey) {
    try {
      new BCPGInputStream(new ByteArrayInputStream(sessionKey.encoded())).readPacket();
      return sessionKey.body().length > 0;
    } catch (IOException | RuntimeException unknown) {
      return false;
    }
  }

  private Header header() throws IOException {
    Header header = Header.read(in);
    if (header == null) {
      throw new EOFException();
    }
    return header;
  }
}
