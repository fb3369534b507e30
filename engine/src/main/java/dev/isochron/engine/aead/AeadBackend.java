package dev.isochron.engine.aead;

import dev.isochron.engine.block.Aes;
import dev.isochron.engine.core.Public;
import dev.isochron.engine.kernel.Replaceable;

/** Makes the AEADs' cores, in Java. The kernels' subclass makes faster twins. */
public class AeadBackend {
  @Public
  public static final Replaceable<AeadBackend> IN_USE =
      new Replaceable<>(AeadBackend.class, new AeadBackend());

  protected AeadBackend() {}

  /** Takes a key of 16, 24 or 32 bytes. */
  public AeadCore aesGcm(byte[] key) {
    return new GcmCore(new Aes(key));
  }

  /** Takes a key of 32 bytes. */
  public AeadCore chaCha20Poly1305(byte[] key) {
    return new ChaCha20Poly1305Core(key);
  }
}
