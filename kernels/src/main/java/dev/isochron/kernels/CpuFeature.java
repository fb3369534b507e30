package dev.isochron.kernels;

import dev.isochron.engine.core.Public;
import java.util.EnumSet;
import java.util.Set;

/** The instruction sets that kernels use, in the order of the bits that cpu.c reports. */
enum CpuFeature {
  SSE41(Level.SSE),
  AES(Level.SSE),
  PCLMUL(Level.SSE),
  SHA(Level.SSE),
  AVX2(Level.AVX2),
  BMI2(Level.AVX2),
  ADX(Level.AVX2),
  VAES(Level.VAES),
  VPCLMUL(Level.VAES),
  AVX512(Level.AVX512),
  IFMA(Level.AVX512);

  /** The values of {@code isochron.kernels.level}: each allows its features and those before. */
  enum Level {
    SSE,
    AVX2,
    VAES,
    AVX512
  }

  private final Level level;

  CpuFeature(Level level) {
    this.level = level;
  }

  @Public
  static Set<CpuFeature> detect(Level cap) {
    int found = Native.cpuFeatures();
    Set<CpuFeature> features = EnumSet.noneOf(CpuFeature.class);
    for (CpuFeature feature : values()) {
      if ((found & 1) != 0 && feature.level.compareTo(cap) <= 0) {
        features.add(feature);
      }
      found >>>= 1;
    }
    return features;
  }
}
