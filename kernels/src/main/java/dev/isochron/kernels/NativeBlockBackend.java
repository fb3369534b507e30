package dev.isochron.kernels;

import dev.isochron.engine.block.BlockBackend;
import dev.isochron.engine.block.BlockCipher;
import dev.isochron.engine.core.Public;

final class NativeBlockBackend extends BlockBackend {
  @Public private final Cpu cpu;

  NativeBlockBackend(@Public Cpu cpu) {
    this.cpu = cpu;
  }

  @Override
  public BlockCipher aes(byte[] key) {
    return cpu.aes ? new NativeAes(cpu.aesKernel, key) : super.aes(key);
  }
}
