package dev.isochron.openpgp.card;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.BufferOverflowException;
import java.nio.ByteBuffer;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.stream.Collectors;
import javax.smartcardio.CardException;
import javax.smartcardio.CardTerminal;
import javax.smartcardio.CardTerminals;
import javax.smartcardio.TerminalFactory;
import org.jspecify.annotations.Nullable;

/**
 * The system's PC/SC service, one connection at a time, behind a single call on bytes. That lets it
 * run in another process too: see {@link PcscRelay}, for which this class uses only the JDK.
 */
public final class Pcsc {
  /** Gives the readers' names, one to a line. */
  static final int LIST = 0;

  /**
   * Takes a reader's name, and holds its card exclusively. Gives the protocol; nothing for no card.
   */
  static final int CONNECT = 1;

  static final int TRANSMIT = 2;

  /** Lets the card go. Takes one byte if it is to be reset, which ends every connection to it. */
  static final int DISCONNECT = 3;

  static final String NO_SERVICE = "No PC/SC service answers. On Linux, install and start pcscd";
  private static final byte[] NOTHING = {};

  private javax.smartcardio.@Nullable Card card;

  /** The JDK has one connection to a reader for the whole JVM, and this one is someone else's. */
  private boolean borrowed;

  private boolean exclusive;

  Pcsc() {}

  /** A failure's message is PC/SC's name for it, or {@link #NO_SERVICE}. */
  byte[] call(int operation, byte[] argument) throws IOException {
    try {
      return switch (operation) {
        case LIST ->
            terminals().list().stream()
                .map(CardTerminal::getName)
                .collect(Collectors.joining("\n"))
                .getBytes(UTF_8);
        case CONNECT -> connect(terminals().getTerminal(new String(argument, UTF_8)));
        case TRANSMIT -> transmit(argument);
        default -> disconnect(argument.length > 0);
      };
    } catch (CardException
        | IllegalStateException
        | IllegalArgumentException
        | BufferOverflowException e) {
      String name = String.valueOf((e.getCause() == null ? e : e.getCause()).getMessage());
      if (name.matches("SCARD_(E_NO_READERS_AVAILABLE|E_NO_SMARTCARD|W_REMOVED_CARD)")
          && operation <= CONNECT) {
        return NOTHING;
      }
      throw new IOException(name, e);
    }
  }

  /** Not the default factory, which never looks again if the service was down at first. */
  private static CardTerminals terminals() throws IOException {
    try {
      return TerminalFactory.getInstance("PC/SC", null).terminals();
    } catch (NoSuchAlgorithmException e) {
      throw new IOException(NO_SERVICE, e);
    }
  }

  private byte[] connect(@Nullable CardTerminal reader) throws CardException {
    if (reader == null) {
      return NOTHING;
    }
    borrowed = isConnected(reader);
    card = reader.connect("*");
    card.beginExclusive();
    exclusive = true;
    return card.getProtocol().getBytes(UTF_8);
  }

  /**
   * Asks for a protocol that does not exist. The JDK first objects that it differs from that of the
   * connection which it has, if it has one, and only then that there is no such protocol.
   */
  private static boolean isConnected(CardTerminal reader) {
    try {
      reader.connect("none");
      return true;
    } catch (CardException differs) {
      return true;
    } catch (IllegalArgumentException unknown) {
      return false;
    }
  }

  private byte[] transmit(byte[] command) throws CardException {
    ByteBuffer response = ByteBuffer.allocate(1 << 13);
    int length =
        requireNonNull(card).getBasicChannel().transmit(ByteBuffer.wrap(command), response);
    byte[] answer = Arrays.copyOf(response.array(), length);
    Arrays.fill(response.array(), (byte) 0);
    return answer;
  }

  private byte[] disconnect(boolean reset) throws CardException {
    javax.smartcardio.Card held = card;
    boolean inTransaction = exclusive;
    card = null;
    exclusive = false;
    if (held != null && (reset || !borrowed)) {
      held.disconnect(reset); // This ends the transaction too.
    } else if (held != null && inTransaction) {
      held.endExclusive();
    }
    return NOTHING;
  }

  /** Serves {@link PcscRelay} until its input ends, as it does when the parent process goes. */
  public static void main(String[] unused) throws IOException {
    Pcsc pcsc = new Pcsc();
    DataInputStream in = new DataInputStream(System.in);
    for (int operation = in.read(); operation >= 0; operation = in.read()) {
      byte[] argument = in.readNBytes(in.readInt());
      try {
        writeFrame(System.out, 0, pcsc.call(operation, argument));
      } catch (IOException e) {
        writeFrame(System.out, 1, String.valueOf(e.getMessage()).getBytes(UTF_8));
      }
      Arrays.fill(argument, (byte) 0);
    }
  }

  static void writeFrame(OutputStream out, int kind, byte[] contents) throws IOException {
    out.write(ByteBuffer.allocate(5).put((byte) kind).putInt(contents.length).array());
    out.write(contents);
    out.flush();
  }
}
