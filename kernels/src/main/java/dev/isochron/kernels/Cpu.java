package dev.isochron.kernels;

import dev.isochron.engine.core.Public;
import java.util.List;
import java.util.Set;

/** Which sets of kernels a CPU's features allow. */
final class Cpu {
  @Public final Set<CpuFeature> features;
  final boolean sha;
  final boolean avx2;
  final boolean aes;
  final boolean vaes;
  final boolean adx;
  final boolean avx512;
  @Public final int aesKernel;
  @Public final int chaChaKernel;

  Cpu(@Public Set<CpuFeature> features) {
    this.features = features;
    sha = has(CpuFeature.SSE41, CpuFeature.SHA);
    avx2 = has(CpuFeature.AVX2, CpuFeature.BMI2);
    adx = avx2 && has(CpuFeature.ADX);
    aes = has(CpuFeature.SSE41, CpuFeature.AES, CpuFeature.PCLMUL);
    vaes = aes && has(CpuFeature.AVX2, CpuFeature.VAES, CpuFeature.VPCLMUL);
    avx512 = vaes && adx && has(CpuFeature.AVX512, CpuFeature.IFMA);
    aesKernel = avx512 ? Native.AES_AVX512 : vaes ? Native.AES_VAES : Native.AES_AESNI;
    chaChaKernel = avx512 ? Native.CHACHA20_POLY1305_AVX512 : Native.CHACHA20_POLY1305_AVX2;
  }

  private boolean has(@Public CpuFeature... needed) {
    return features.containsAll(List.of(needed));
  }
}
