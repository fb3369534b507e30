package dev.isochron.kernels;

import dev.isochron.engine.core.Public;
import dev.isochron.engine.rsa.Exponentiation;
import dev.isochron.engine.rsa.RsaBackend;

final class NativeRsaBackend extends RsaBackend {
  @Public private final Cpu cpu;

  NativeRsaBackend(@Public Cpu cpu) {
    this.cpu = cpu;
  }

  @Override
  public Exponentiation exponentiation(byte[] modulus, @Public int bits) {
    return cpu.adx && NativePowers.takes(bits)
        ? new NativePowers(cpu.avx512, modulus, bits)
        : super.exponentiation(modulus, bits);
  }
}
