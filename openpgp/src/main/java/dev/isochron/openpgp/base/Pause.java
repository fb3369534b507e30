package dev.isochron.openpgp.base;

import java.io.InterruptedIOException;
import java.time.Duration;

/** A wait that reports an interrupt as I/O does. */
public final class Pause {
  private Pause() {}

  public static void of(Duration length) throws InterruptedIOException {
    try {
      Thread.sleep(length.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw (InterruptedIOException) new InterruptedIOException("Interrupted").initCause(e);
    }
  }
}
