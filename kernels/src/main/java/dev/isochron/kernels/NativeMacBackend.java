package dev.isochron.kernels;

import dev.isochron.engine.core.Public;
import dev.isochron.engine.mac.MacBackend;
import dev.isochron.engine.mac.Polyval;

final class NativeMacBackend extends MacBackend {
  @Public private final Cpu cpu;

  NativeMacBackend(@Public Cpu cpu) {
    this.cpu = cpu;
  }

  @Override
  public Polyval.Routine polyval() {
    return cpu.aes ? new NativePolyval() : super.polyval();
  }
}
