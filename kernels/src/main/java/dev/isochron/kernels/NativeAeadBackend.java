package dev.isochron.kernels;

import dev.isochron.engine.aead.AeadBackend;
import dev.isochron.engine.aead.AeadCore;
import dev.isochron.engine.block.Aes;
import dev.isochron.engine.core.Public;
import dev.isochron.engine.stream.ChaCha20;

final class NativeAeadBackend extends AeadBackend {
  @Public private final Cpu cpu;

  NativeAeadBackend(@Public Cpu cpu) {
    this.cpu = cpu;
  }

  @Override
  public AeadCore aesGcm(byte[] key) {
    return cpu.aes ? new NativeAeadCore(cpu.aesKernel, Aes.BLOCK_LENGTH, key) : super.aesGcm(key);
  }

  @Override
  public AeadCore chaCha20Poly1305(byte[] key) {
    return cpu.avx2
        ? new NativeAeadCore(cpu.chaChaKernel, ChaCha20.BLOCK_LENGTH, key)
        : super.chaCha20Poly1305(key);
  }
}
