package dev.isochron.kernels;

import dev.isochron.engine.core.Public;
import dev.isochron.engine.edwards.CurveRoutines;
import dev.isochron.engine.edwards.EdwardsBackend;

final class NativeEdwardsBackend extends EdwardsBackend {
  /** Apart, so that only the kernel that this CPU has is ever set up. */
  private static final class Adx {
    @Public static final NativeCurve25519 CURVE = new NativeCurve25519(CurveKernel.CURVE25519_ADX);
  }

  private static final class Ifma {
    @Public static final NativeCurve25519 CURVE = new NativeCurve25519(CurveKernel.CURVE25519_IFMA);
  }

  @Public private final Cpu cpu;

  NativeEdwardsBackend(@Public Cpu cpu) {
    this.cpu = cpu;
  }

  @Override
  public CurveRoutines curve25519() {
    return cpu.avx512 ? Ifma.CURVE : cpu.adx ? Adx.CURVE : super.curve25519();
  }
}
