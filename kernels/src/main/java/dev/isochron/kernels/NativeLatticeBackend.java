package dev.isochron.kernels;

import dev.isochron.engine.core.Public;
import dev.isochron.engine.lattice.Butterflies;
import dev.isochron.engine.lattice.LatticeBackend;
import dev.isochron.engine.lattice.RingRoutines;

final class NativeLatticeBackend extends LatticeBackend {
  @Public private final Cpu cpu;

  NativeLatticeBackend(@Public Cpu cpu) {
    this.cpu = cpu;
  }

  @Override
  public RingRoutines ring(@Public Butterflies ring) {
    return cpu.avx2 ? new NativeRing(cpu.avx512, ring) : super.ring(ring);
  }
}
