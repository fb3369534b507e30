package dev.isochron.kernels;

import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Public;
import dev.isochron.engine.mode.Mode;
import dev.isochron.engine.stream.ChaCha20;

/** ChaCha20 alone, on the AEAD's kernel, which spends the block before the first on a MAC key. */
final class NativeChaCha20 implements Mode {
  private final NativeAeadCore core;

  NativeChaCha20(@Public int kernel, byte[] key) {
    core = new NativeAeadCore(kernel, ChaCha20.BLOCK_LENGTH, key);
  }

  @Override
  public int blockLength() {
    return ChaCha20.BLOCK_LENGTH;
  }

  @Override
  public void process(byte[] counterAndNonce, byte[] data, @Public int length) {
    int counter = Bytes.intLe(counterAndNonce, 0);
    Bytes.putIntLe(counterAndNonce, 0, counter - 1);
    core.start(counterAndNonce);
    core.xorKeystream(data, length);
    Bytes.putIntLe(counterAndNonce, 0, counter + length / ChaCha20.BLOCK_LENGTH);
  }

  @Override
  public void wipe() {
    core.wipe();
  }
}
