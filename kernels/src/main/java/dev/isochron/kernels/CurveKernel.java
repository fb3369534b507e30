package dev.isochron.kernels;

import dev.isochron.engine.core.Public;

/** The curves' kernels, with their places in CURVE_KERNELS of kernels.h. */
enum CurveKernel {
  P256_ADX(0),
  P384_ADX(1),
  CURVE25519_ADX(2),
  P224_IFMA(3),
  P256_IFMA(4),
  P384_IFMA(5),
  P521_IFMA(6),
  K256_IFMA(7),
  CURVE25519_IFMA(8);

  @Public final int number;

  CurveKernel(@Public int number) {
    this.number = number;
  }
}
