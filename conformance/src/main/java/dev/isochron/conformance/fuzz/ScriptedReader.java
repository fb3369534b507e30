package dev.isochron.conformance.fuzz;

import java.nio.ByteBuffer;
import java.security.NoSuchAlgorithmException;
import java.security.Provider;
import java.security.Security;
import java.util.List;
import java.util.function.UnaryOperator;
import javax.smartcardio.ATR;
import javax.smartcardio.Card;
import javax.smartcardio.CardChannel;
import javax.smartcardio.CardTerminal;
import javax.smartcardio.CardTerminals;
import javax.smartcardio.CommandAPDU;
import javax.smartcardio.ResponseAPDU;
import javax.smartcardio.TerminalFactory;
import javax.smartcardio.TerminalFactorySpi;

/** A card reader in this process, in place of the system's. It has what the product calls. */
final class ScriptedReader extends CardTerminal {
  private static final Provider PROVIDER = new Readers();

  private static volatile List<CardTerminal> present = List.of();

  private final UnaryOperator<byte[]> card;

  private ScriptedReader(UnaryOperator<byte[]> card) {
    this.card = card;
  }

  /** A key without its secret sends the product to the cards, and the fuzzer has a wrong PIN. */
  static void hideRealReaders() throws NoSuchAlgorithmException {
    Security.insertProviderAt(PROVIDER, 1);
    Rules.require(
        TerminalFactory.getInstance("PC/SC", null).getProvider() instanceof Readers,
        "no real card can be reached");
  }

  /** Takes what gives the answer to each command. */
  static void insert(UnaryOperator<byte[]> card) {
    present = List.of(new ScriptedReader(card));
  }

  static void remove() {
    present = List.of();
  }

  @Override
  public String getName() {
    return "Scripted";
  }

  @Override
  public Card connect(String protocol) {
    if (!protocol.equals("*")) {
      throw new IllegalArgumentException("Unsupported protocol " + protocol);
    }
    return new Connection();
  }

  @Override
  public boolean isCardPresent() {
    return true;
  }

  @Override
  public boolean waitForCardPresent(long timeout) {
    return true;
  }

  @Override
  public boolean waitForCardAbsent(long timeout) {
    return false;
  }

  private final class Connection extends Card {
    @Override
    public String getProtocol() {
      return "T=1";
    }

    @Override
    public CardChannel getBasicChannel() {
      return new Channel();
    }

    @Override
    public void beginExclusive() {}

    @Override
    public void endExclusive() {}

    @Override
    public void disconnect(boolean reset) {}

    @Override
    public ATR getATR() {
      throw new UnsupportedOperationException();
    }

    @Override
    public CardChannel openLogicalChannel() {
      throw new UnsupportedOperationException();
    }

    @Override
    public byte[] transmitControlCommand(int code, byte[] command) {
      throw new UnsupportedOperationException();
    }
  }

  private final class Channel extends CardChannel {
    @Override
    public int transmit(ByteBuffer command, ByteBuffer response) {
      byte[] apdu = new byte[command.remaining()];
      command.get(apdu);
      byte[] answer = card.apply(apdu);
      response.put(answer);
      return answer.length;
    }

    @Override
    public ResponseAPDU transmit(CommandAPDU command) {
      return new ResponseAPDU(card.apply(command.getBytes()));
    }

    @Override
    public Card getCard() {
      return new Connection();
    }

    @Override
    public int getChannelNumber() {
      return 0;
    }

    @Override
    public void close() {}
  }

  private static final class Terminals extends CardTerminals {
    @Override
    public List<CardTerminal> list(State state) {
      return present;
    }

    @Override
    public boolean waitForChange(long timeout) {
      return false;
    }
  }

  private static final class Readers extends Provider {
    private static final long serialVersionUID = 1;

    Readers() {
      super("ScriptedReaders", "1", "Card readers for fuzzing");
      putService(
          new Service(this, "TerminalFactory", "PC/SC", Terminals.class.getName(), null, null) {
            @Override
            public Object newInstance(Object parameter) {
              return new TerminalFactorySpi() {
                @Override
                protected CardTerminals engineTerminals() {
                  return new Terminals();
                }
              };
            }
          });
    }
  }
}
