package dev.isochron.protocols;

import dev.isochron.engine.core.Public;
import java.util.concurrent.atomic.AtomicBoolean;

/** Lets a handshake's state be used one time, by one thread. */
final class Once {
  @Public private final AtomicBoolean spent = new AtomicBoolean();

  void spend() throws InvalidMessageException {
    if (!cancel()) {
      throw new InvalidMessageException(
          "This handshake is over: its state has been used, saved or closed");
    }
  }

  /** Returns whether the state was still there, for the caller to wipe. */
  boolean cancel() {
    return spent.compareAndSet(false, true);
  }
}
