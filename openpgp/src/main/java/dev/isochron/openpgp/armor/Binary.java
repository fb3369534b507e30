package dev.isochron.openpgp.armor;

import dev.isochron.openpgp.packet.Header;
import dev.isochron.openpgp.packet.KeyPacket;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;
import org.bouncycastle.bcpg.PacketTags;

/** Tells packets from text, which may stand before armor in any language and encoding. */
final class Binary {
  static final int LOOK_AHEAD = 1 << 16;

  /** That of a whole keyring. Four printable characters make a greater length. */
  private static final int LONGEST_PACKET = 256 << 20;

  private Binary() {}

  /** Takes the first few bytes, and leaves the stream at them. */
  static boolean comesNext(byte[] start, BufferedInputStream in) throws IOException {
    return hasControlByte(start) || startsWithFiller(start, in) || startsWithKey(start, in);
  }

  /** Text may start with a high bit too, in UTF-8; but a packet has a control byte soon after. */
  private static boolean hasControlByte(byte[] start) {
    String hex = HexFormat.of().formatHex(start);
    return start[0] < 0
        && !hex.matches("(efbbbf|feff|fffe|a000|[c-f].00).*")
        && hex.matches("(ca|a8).*|(..)*(0[0-8]|0[bcef]|1.).*");
  }

  /** Padding looks like anything, so it is known by the packet that follows it. */
  private static boolean startsWithFiller(byte[] start, BufferedInputStream in) throws IOException {
    if ((start[0] & 0xc0) != 0xc0 || !Header.isFiller(Header.tagOf(start[0]))) {
      return false;
    }
    InputStream ahead = new ByteArrayInputStream(lookAhead(in));
    try {
      Header next = Header.read(ahead);
      while (next != null && Header.isFiller(next.tag())) {
        next.skipBody(ahead);
        next = Header.read(ahead);
      }
      return next != null && (next.tag() == PacketTags.LITERAL_DATA || isVersion(ahead.read()));
    } catch (IOException text) {
      return false;
    }
  }

  /**
   * A key of an unknown version looks like anything too, and a keyring that we wrote may start with
   * one. It is known by its packets' lengths, which lead from each header to the next.
   */
  private static boolean startsWithKey(byte[] start, BufferedInputStream in) throws IOException {
    if (start[0] >= 0 || !KeyPacket.isPrimary(Header.tagOf(start[0]))) {
      return false;
    }
    byte[] seen = lookAhead(in);
    InputStream ahead = new ByteArrayInputStream(seen);
    try {
      for (Header next = Header.read(ahead); next != null; next = Header.read(ahead)) {
        if (next.length() < 0 || next.length() > LONGEST_PACKET) {
          return false;
        }
        next.skipBody(ahead);
      }
      return true;
    } catch (EOFException cut) {
      return seen.length == LOOK_AHEAD;
    } catch (IOException text) {
      return false;
    }
  }

  private static byte[] lookAhead(BufferedInputStream in) throws IOException {
    in.mark(LOOK_AHEAD);
    byte[] ahead = in.readNBytes(LOOK_AHEAD);
    in.reset();
    return ahead;
  }

  private static boolean isVersion(int octet) {
    return octet >= 1 && octet <= 6;
  }
}
