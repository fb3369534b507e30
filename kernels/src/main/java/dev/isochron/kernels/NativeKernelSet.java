package dev.isochron.kernels;

import dev.isochron.engine.aead.AeadBackend;
import dev.isochron.engine.block.BlockBackend;
import dev.isochron.engine.core.Public;
import dev.isochron.engine.curve.CurveBackend;
import dev.isochron.engine.edwards.EdwardsBackend;
import dev.isochron.engine.hash.HashBackend;
import dev.isochron.engine.kernel.KernelSet;
import dev.isochron.engine.lattice.LatticeBackend;
import dev.isochron.engine.mac.MacBackend;
import dev.isochron.engine.rsa.RsaBackend;
import dev.isochron.engine.stream.StreamBackend;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/** Gives each family its native backend. One is made only when its family is first used. */
final class NativeKernelSet extends KernelSet {
  @Public private final Cpu cpu;

  NativeKernelSet(@Public Cpu cpu) {
    this.cpu = cpu;
  }

  @Override
  public Object fastest(@Public Object java) {
    if (java instanceof HashBackend) {
      return new NativeHashBackend(cpu);
    }
    if (java instanceof BlockBackend) {
      return new NativeBlockBackend(cpu);
    }
    if (java instanceof StreamBackend) {
      return new NativeStreamBackend(cpu);
    }
    if (java instanceof MacBackend) {
      return new NativeMacBackend(cpu);
    }
    if (java instanceof AeadBackend) {
      return new NativeAeadBackend(cpu);
    }
    if (java instanceof LatticeBackend) {
      return new NativeLatticeBackend(cpu);
    }
    if (java instanceof CurveBackend) {
      return new NativeCurveBackend(cpu);
    }
    if (java instanceof EdwardsBackend) {
      return new NativeEdwardsBackend(cpu);
    }
    if (java instanceof RsaBackend) {
      return new NativeRsaBackend(cpu);
    }
    return java;
  }

  @Override
  public Map<String, String> paths() {
    Map<String, String> paths = new HashMap<>();
    for (KernelGroup group : KernelGroup.values()) {
      String path = group.path(cpu);
      if (path != null) {
        paths.put(group.algorithms(), path);
      }
    }
    return paths;
  }

  @Override
  public OptionalLong lead(ByteBuffer in, ByteBuffer out) {
    return OptionalLong.of(
        (Native.address(out) + out.position()) - (Native.address(in) + in.position()));
  }

  @Override
  public List<String> cpuFeatures() {
    return cpu.features.stream().map(CpuFeature::name).toList();
  }
}
