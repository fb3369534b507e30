package dev.isochron.engine.rsa;

import dev.isochron.engine.core.Public;
import dev.isochron.engine.kernel.Replaceable;

/** Makes modular powers, in Java. The kernels' subclass makes faster twins. */
public class RsaBackend {
  @Public
  public static final Replaceable<RsaBackend> IN_USE =
      new Replaceable<>(RsaBackend.class, new RsaBackend());

  protected RsaBackend() {}

  /** Takes an odd little-endian modulus of exactly so many bits. */
  public Exponentiation exponentiation(byte[] modulus, @Public int bits) {
    return new ModulusPowers(modulus, bits);
  }
}
