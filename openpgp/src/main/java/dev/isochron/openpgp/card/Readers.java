package dev.isochron.openpgp.card;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.isochron.engine.core.Bytes;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** This process's one way to the card readers. Whoever uses it holds {@link #LOCK}. */
final class Readers {
  static final Lock LOCK = new ReentrantLock();

  private static final Pcsc LOCAL = new Pcsc();
  private static @Nullable PcscRelay relay;

  private Readers() {}

  /** The reader or the service failed, or the card went away or was reset. */
  static final class LinkException extends IOException {
    private static final long serialVersionUID = 1;

    LinkException(@Nullable String reason) {
      super(reason);
    }
  }

  static List<String> names() throws IOException {
    try {
      return list();
    } catch (LinkException e) {
      if (Pcsc.NO_SERVICE.equals(e.getMessage())) {
        throw e;
      }
      if (relay != null) { // The service has restarted since this context was opened.
        relay.stop();
      }
      relay = new PcscRelay();
      return list();
    }
  }

  private static List<String> list() throws LinkException {
    return new String(call(Pcsc.LIST, Bytes.EMPTY), UTF_8).lines().toList();
  }

  static byte[] call(int operation, byte[] argument) throws LinkException {
    try {
      return relay == null ? LOCAL.call(operation, argument) : relay.call(operation, argument);
    } catch (IOException e) {
      throw new LinkException(e.getMessage());
    }
  }
}
