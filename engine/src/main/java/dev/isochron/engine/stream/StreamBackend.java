package dev.isochron.engine.stream;

import dev.isochron.engine.core.Public;
import dev.isochron.engine.kernel.Replaceable;
import dev.isochron.engine.mode.Mode;

/** Makes stream ciphers, in Java. The kernels' subclass makes faster twins. */
public class StreamBackend {
  @Public
  public static final Replaceable<StreamBackend> IN_USE =
      new Replaceable<>(StreamBackend.class, new StreamBackend());

  protected StreamBackend() {}

  /** Takes a key of 32 bytes. The mode's chain is the counter and the nonce. */
  public Mode chaCha20(byte[] key) {
    return new ChaCha20(key);
  }
}
