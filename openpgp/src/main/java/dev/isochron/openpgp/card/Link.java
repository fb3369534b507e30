package dev.isochron.openpgp.card;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Secrets;
import dev.isochron.openpgp.OpenPgpException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Commands to a card that is held, in whatever pieces it can take: card specification 3.4, §7. */
final class Link implements AutoCloseable {
  static final int OK = 0x9000;
  private static final int CHAINING = 0x10;
  private static final int GET_RESPONSE = 0xc0;
  private static final int GET_DATA = 0xca;
  private static final int PUT_DATA = 0xda;
  private static final int SHORT = 255;
  private static final int LONGEST_ANSWER = 1 << 13;

  /** A status other than success. */
  static final class Refusal extends IOException {
    private static final long serialVersionUID = 1;
    final int status;

    Refusal(int status) {
      super(String.format("%s (status %04X)", meaning(status), status));
      this.status = status;
    }

    private static String meaning(int status) {
      return switch (status) {
        case 0x6285 -> "it is terminated; finish its reset with gpg --card-edit";
        case 0x6600, 0x6982 -> "it wanted a touch, or forbids this";
        case 0x6700 -> "the data has the wrong length";
        case 0x6983 -> "the PIN is blocked";
        case 0x6985 -> "its conditions of use are not met, such as a touch";
        case 0x6a80 -> "it does not accept the data";
        case 0x6a82, 0x6a88 -> "it has no such key or setting";
        case 0x6b00, 0x6a86, 0x6d00, 0x6e00 -> "it does not have this command";
        default -> "it failed";
      };
    }
  }

  /** T=0 cannot carry extended lengths. */
  private final boolean blockProtocol;

  private boolean chains;
  private int longestCommand = SHORT;
  private int longestAnswer;
  private boolean resetOnClose;

  private Link(boolean blockProtocol) {
    this.blockProtocol = blockProtocol;
  }

  /** Null if the reader is empty. */
  static @Nullable Link to(String reader) throws IOException {
    Link link = null;
    try {
      String protocol = new String(Readers.call(Pcsc.CONNECT, reader.getBytes(UTF_8)), UTF_8);
      link = protocol.isEmpty() ? null : new Link(protocol.equals("T=1"));
      return link;
    } finally {
      if (link == null) {
        new Link(false).close();
      }
    }
  }

  /** Takes the third byte of the card's capabilities (§6). */
  void allow(int capabilities) {
    chains = (capabilities & 0x80) != 0;
    if (blockProtocol && (capabilities & 0x40) != 0) {
      longestCommand = 2048;
      longestAnswer = 2048;
    }
  }

  /** Takes the card's own limits on extended APDUs (§4.1.3.1), where zero is none given. */
  void limit(int command, int answer) {
    if (longestAnswer > 0 && command > 0 && answer > 0) {
      longestCommand = Math.max(SHORT, command - 9);
      longestAnswer = Math.min(answer, LONGEST_ANSWER - 2);
    }
  }

  /** A data object; empty if the card does not have it. */
  byte[] get(int tag) throws IOException {
    try {
      return ask(GET_DATA, tag, Bytes.EMPTY);
    } catch (Refusal absent) {
      return Bytes.EMPTY;
    }
  }

  void put(int tag, byte[] value) throws IOException {
    send(PUT_DATA, tag, value);
  }

  void send(int instruction, int parameters, byte[] data) throws IOException {
    exchange(instruction, parameters, data, false);
  }

  byte[] ask(int instruction, int parameters, byte[] data) throws IOException {
    return exchange(instruction, parameters, data, true);
  }

  private byte[] exchange(int instruction, int parameters, byte[] data, boolean wantsAnswer)
      throws IOException {
    if (data.length > longestCommand && !chains) {
      throw new OpenPgpException(
          "The card takes at most "
              + longestCommand
              + " bytes in a command, and this has "
              + data.length);
    }
    int sent = 0;
    for (; data.length - sent > longestCommand; sent += longestCommand) {
      requireOk(
          transmit(
              CHAINING,
              instruction,
              parameters,
              Arrays.copyOfRange(data, sent, sent + longestCommand),
              0));
    }
    int expected = wantsAnswer ? Math.max(256, longestAnswer) : 0;
    byte[] part =
        transmit(0, instruction, parameters, Arrays.copyOfRange(data, sent, data.length), expected);
    byte[] answer = Bytes.EMPTY;
    while (true) {
      byte[] before = answer;
      answer = Arrays.copyOf(before, before.length + part.length - 2);
      System.arraycopy(part, 0, answer, before.length, part.length - 2);
      int status = status(part);
      Secrets.wipe(before, part);
      if (status == OK) {
        return answer;
      }
      if (status >> 8 != 0x61
          || answer.length > LONGEST_ANSWER
          || (before.length > 0 && answer.length == before.length)) {
        throw new Refusal(status);
      }
      part = transmit(0, GET_RESPONSE, 0, Bytes.EMPTY, ((status - 1) & 0xff) + 1);
    }
  }

  /** One APDU. Wipes the data, which may be a PIN or a key. */
  private static byte[] transmit(
      int type, int instruction, int parameters, byte[] data, int expected) throws IOException {
    boolean extended = data.length > SHORT || expected > 256;
    ByteBuffer apdu =
        ByteBuffer.allocate(data.length + 9)
            .put((byte) type)
            .put((byte) instruction)
            .putShort((short) parameters);
    if (extended) {
      apdu.put((byte) 0);
    }
    putLength(apdu, data.length, extended).put(data);
    putLength(apdu, expected, extended);
    byte[] command = Arrays.copyOf(apdu.array(), apdu.position());
    try {
      byte[] answer = Readers.call(Pcsc.TRANSMIT, command);
      if (answer.length < 2) {
        throw new Readers.LinkException("the card did not answer");
      }
      return answer;
    } finally {
      Secrets.wipe(data, command, apdu.array());
    }
  }

  private static ByteBuffer putLength(ByteBuffer apdu, int length, boolean extended) {
    return length == 0 ? apdu : extended ? apdu.putShort((short) length) : apdu.put((byte) length);
  }

  private static int status(byte[] answer) {
    return (int) Tlv.number(answer, answer.length - 2, 2);
  }

  private static void requireOk(byte[] answer) throws Refusal {
    if (status(answer) != OK) {
      throw new Refusal(status(answer));
    }
  }

  void resetOnClose() {
    resetOnClose = true;
  }

  @Override
  public void close() {
    try {
      Readers.call(Pcsc.DISCONNECT, new byte[resetOnClose ? 1 : 0]);
    } catch (Readers.LinkException gone) {
      // Then nothing is held.
    }
  }
}
