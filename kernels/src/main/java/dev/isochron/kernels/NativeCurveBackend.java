package dev.isochron.kernels;

import dev.isochron.engine.core.Public;
import dev.isochron.engine.curve.Curve;
import dev.isochron.engine.curve.CurveBackend;
import dev.isochron.engine.curve.PointRoutines;

final class NativeCurveBackend extends CurveBackend {
  /** Apart, so that only the kernels that this CPU has are ever set up. */
  private static final class AdxCurves {
    @Public static final NativePoints P256 = NativePoints.of(CurveKernel.P256_ADX, Curve.P256);
    @Public static final NativePoints P384 = NativePoints.of(CurveKernel.P384_ADX, Curve.P384);
  }

  private static final class IfmaCurves {
    @Public static final NativePoints P224 = NativePoints.of(CurveKernel.P224_IFMA, Curve.P224);
    @Public static final NativePoints P256 = NativePoints.of(CurveKernel.P256_IFMA, Curve.P256);
    @Public static final NativePoints P384 = NativePoints.of(CurveKernel.P384_IFMA, Curve.P384);
    @Public static final NativePoints P521 = NativePoints.of(CurveKernel.P521_IFMA, Curve.P521);
    @Public static final NativePoints K256 = NativePoints.of(CurveKernel.K256_IFMA, Curve.K256);
  }

  @Public private final Cpu cpu;

  NativeCurveBackend(@Public Cpu cpu) {
    this.cpu = cpu;
  }

  @Override
  public PointRoutines points(Curve curve) {
    return switch (curve) {
      case P224 -> cpu.avx512 ? IfmaCurves.P224 : super.points(curve);
      case P256 -> cpu.avx512 ? IfmaCurves.P256 : cpu.adx ? AdxCurves.P256 : super.points(curve);
      case P384 -> cpu.avx512 ? IfmaCurves.P384 : cpu.adx ? AdxCurves.P384 : super.points(curve);
      case P521 -> cpu.avx512 ? IfmaCurves.P521 : super.points(curve);
      case K256 -> cpu.avx512 ? IfmaCurves.K256 : super.points(curve);
      default -> super.points(curve);
    };
  }
}
