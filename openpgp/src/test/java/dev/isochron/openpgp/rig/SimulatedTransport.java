package dev.isochron.openpgp.rig;

import static dev.isochron.openpgp.rig.StatusWord.require;

import dev.isochron.engine.core.Bytes;
import dev.isochron.openpgp.rig.CardModel.Trait;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicInteger;
import javax.smartcardio.CommandAPDU;

/** How commands reach a {@link SimulatedCard}: ISO 7816-4's lengths, chaining and GET RESPONSE. */
public final class SimulatedTransport {
  interface Application {
    byte[] execute(int instruction, int parameters, byte[] data) throws StatusWord;
  }

  private final CardModel model;
  private final ByteArrayOutputStream chained = new ByteArrayOutputStream();
  private ByteBuffer pending = ByteBuffer.allocate(0);
  public final AtomicInteger extendedApdus = new AtomicInteger();

  /** Whatever the card says that it has. */
  public volatile boolean chains;

  public volatile boolean shortReader;

  SimulatedTransport(CardModel model) {
    this.model = model;
    chains = model.chains();
    shortReader = model.has(Trait.SHORT_READER);
  }

  void reset() {
    chained.reset();
  }

  byte[] answer(byte[] raw, Application application) {
    CommandAPDU command = new CommandAPDU(raw);
    try {
      if (raw.length > 5 && raw[4] == 0) {
        extendedApdus.incrementAndGet();
        if (shortReader && command.getNc() > 255) {
          return new byte[1]; // Readers refuse with a status, or with no proper answer.
        }
        require(model.hasExtendedApdus() && !shortReader, 0x6700);
      }
      require(command.getCLA() == 0 || (command.getCLA() == 0x10 && chains), 0x6e00);
      if (command.getINS() != 0xc0) {
        chained.writeBytes(command.getData());
        if (command.getCLA() == 0x10) {
          return Bytes.hex("9000");
        }
        byte[] data = chained.toByteArray();
        chained.reset();
        pending =
            ByteBuffer.wrap(
                application.execute(
                    command.getINS(), command.getP1() << 8 | command.getP2(), data));
      }
      byte[] part =
          new byte[Math.min(pending.remaining(), command.getNe() == 0 ? 256 : command.getNe())];
      pending.get(part);
      require(!pending.hasRemaining() || !model.has(Trait.NO_GET_RESPONSE), 0x6700);
      int status =
          pending.hasRemaining() ? 0x6100 | (Math.min(pending.remaining(), 256) & 0xff) : 0x9000;
      return Bytes.concat(part, Bytes.hex("%04x".formatted(status)));
    } catch (StatusWord status) {
      return Bytes.hex("%04x".formatted(status.word));
    }
  }
}
