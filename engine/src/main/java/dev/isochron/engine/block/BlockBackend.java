package dev.isochron.engine.block;

import dev.isochron.engine.core.Public;
import dev.isochron.engine.kernel.Replaceable;

/** Makes block ciphers, in Java. The kernels' subclass makes faster twins. */
public class BlockBackend {
  @Public
  public static final Replaceable<BlockBackend> IN_USE =
      new Replaceable<>(BlockBackend.class, new BlockBackend());

  protected BlockBackend() {}

  /** Takes a key of 16, 24 or 32 bytes. */
  public BlockCipher aes(byte[] key) {
    return new Aes(key);
  }
}
