package dev.isochron.openpgp.card;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Secrets;
import dev.isochron.openpgp.base.RefusedException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Commands to a card that is held, in whatever pieces it can take: card specification 3.4, §7. */
final class Link implements AutoCloseable {
  static final int OK = 0x9000;
  private static final int CHAINING = 0x10;
  private static final int NO_CHAINING = 0x6884;
  private static final int GET_RESPONSE = 0xc0;
  private static final int GET_DATA = 0xca;
  private static final int PUT_DATA = 0xda;
  private static final int SHORT = 255;
  private static final int SHORT_ANSWER = 256;
  private static final int LONGEST_ANSWER = 1 << 13;

  private record Command(int instruction, int parameters, byte[] data, boolean wantsAnswer) {}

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
    return get(tag, SHORT_ANSWER, anyRefusal -> true);
  }

  /** The same, for one that may be longer than a short APDU's answer. */
  byte[] getLong(int tag) throws IOException {
    return get(tag, LONGEST_ANSWER, anyRefusal -> true);
  }

  /** As {@link #get}, for one that must not be taken for absent just because reading it failed. */
  byte[] getSurely(int tag) throws IOException {
    return get(tag, SHORT_ANSWER, Refusal::meansAbsent);
  }

  private byte[] get(int tag, int expected, Predicate<Refusal> meansAbsent) throws IOException {
    try {
      return ask(GET_DATA, tag, Bytes.EMPTY, expected);
    } catch (Refusal refusal) {
      if (!meansAbsent.test(refusal)) {
        throw refusal;
      }
      return Bytes.EMPTY;
    }
  }

  void put(int tag, byte[] value) throws IOException {
    send(PUT_DATA, tag, value);
  }

  void send(int instruction, int parameters, byte[] data) throws IOException {
    ask(instruction, parameters, data, 0);
  }

  byte[] ask(int instruction, int parameters, byte[] data) throws IOException {
    return ask(instruction, parameters, data, SHORT_ANSWER);
  }

  /**
   * Many readers pass no extended APDU, whatever the card says. So one comes first only where a
   * short one will not do and the card does not chain. If the form of a command is refused, the
   * other is tried. A command with a PIN is short and has no answer, and so is never repeated.
   *
   * @param expected how long the answer may be
   */
  byte[] ask(int instruction, int parameters, byte[] data, int expected) throws IOException {
    Command command = new Command(instruction, parameters, data, expected > 0);
    boolean mayExtend =
        longestAnswer > 0 && data.length <= longestCommand && (data.length > SHORT || expected > 0);
    boolean extend = mayExtend && !chains && (data.length > SHORT || expected > SHORT_ANSWER);
    try {
      return extend ? extended(command) : inPieces(command);
    } catch (Refusal refusal) {
      if (!refusal.isAboutTheForm()) {
        throw refusal;
      }
      if (!mayExtend) {
        throw explained(refusal, command);
      }
    } catch (Readers.LinkException e) { // That is how most readers refuse.
      if (!extend) {
        throw e;
      }
    }
    try {
      return extend ? inPieces(command) : extended(command);
    } catch (Refusal refusal) {
      throw explained(refusal, command);
    }
  }

  private static IOException explained(Refusal refusal, Command command) {
    return refusal.isAboutTheForm() && command.data.length > SHORT
        ? new RefusedException(
            "The card, or its reader, takes no command of "
                + command.data.length
                + " bytes: "
                + refusal.getMessage())
        : refusal;
  }

  private byte[] extended(Command command) throws IOException {
    int expected = command.wantsAnswer ? Math.max(longestAnswer, SHORT_ANSWER + 1) : 0;
    return collect(transmit(0, command, command.data.clone(), expected));
  }

  /** Short APDUs, chained if there are several. */
  private static byte[] inPieces(Command command) throws IOException {
    byte[] data = command.data;
    int sent = 0;
    for (; data.length - sent > SHORT; sent += SHORT) {
      byte[] answer = transmit(CHAINING, command, Arrays.copyOfRange(data, sent, sent + SHORT), 0);
      int status = status(answer);
      Secrets.wipe(answer);
      if (status != OK || answer.length > 2) { // With an answer, it took the piece for the whole.
        throw new Refusal(status == OK ? NO_CHAINING : status);
      }
    }
    byte[] last = Arrays.copyOfRange(data, sent, data.length);
    return collect(transmit(0, command, last, command.wantsAnswer ? SHORT_ANSWER : 0));
  }

  /** The whole answer, from its first part, §7.2.9. */
  private static byte[] collect(byte[] first) throws IOException {
    byte[] part = first;
    byte[] answer = Bytes.EMPTY;
    for (boolean asked = false; ; asked = true) {
      byte[] before = answer;
      answer = Arrays.copyOf(before, before.length + part.length - 2);
      System.arraycopy(part, 0, answer, before.length, part.length - 2);
      int status = status(part);
      Secrets.wipe(before, part);
      if (status == OK) {
        return answer;
      }
      if (status >> 8 != 0x61 || answer.length > LONGEST_ANSWER || (asked && part.length == 2)) {
        Secrets.wipe(answer);
        throw new Refusal(status);
      }
      Command more = new Command(GET_RESPONSE, 0, Bytes.EMPTY, true);
      part = transmit(0, more, Bytes.EMPTY, ((status - 1) & 0xff) + 1);
    }
  }

  /** One APDU. Wipes the data, which may be a PIN or a key. */
  private static byte[] transmit(int type, Command whole, byte[] data, int expected)
      throws IOException {
    boolean extended = data.length > SHORT || expected > SHORT_ANSWER;
    ByteBuffer apdu =
        ByteBuffer.allocate(data.length + 9)
            .put((byte) type)
            .put((byte) whole.instruction)
            .putShort((short) whole.parameters);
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
