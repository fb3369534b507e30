package dev.isochron.kernels;

import dev.isochron.engine.core.Public;
import dev.isochron.engine.mode.Mode;
import dev.isochron.engine.stream.StreamBackend;

final class NativeStreamBackend extends StreamBackend {
  @Public private final Cpu cpu;

  NativeStreamBackend(@Public Cpu cpu) {
    this.cpu = cpu;
  }

  @Override
  public Mode chaCha20(byte[] key) {
    return cpu.avx2 ? new NativeChaCha20(cpu.chaChaKernel, key) : super.chaCha20(key);
  }
}
