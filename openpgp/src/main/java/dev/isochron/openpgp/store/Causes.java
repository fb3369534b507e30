package dev.isochron.openpgp.store;

import dev.isochron.openpgp.OpenPgpException;
import dev.isochron.openpgp.base.RefusedException;
import java.io.IOException;

/** What the key stores throw, or give as a cause, is what the exported classes would throw. */
final class Causes {
  private Causes() {}

  static IOException shown(IOException failure) {
    return RefusedException.shown(failure, OpenPgpException::new);
  }
}
