package dev.isochron.engine.rsa;

import dev.isochron.engine.core.Public;
import dev.isochron.engine.core.Wipeable;

/**
 * Powers modulo one odd number, which may be secret. Safe across threads. Numbers are
 * little-endian; a base and a result are reduced, and as long as the modulus.
 */
public interface Exponentiation extends Wipeable {
  /** The exponent is secret, and no longer than the modulus. */
  byte[] power(byte[] base, byte[] exponent);

  /** This {@link #power} and another's, in that order. A kernel may work on both at once. */
  default byte[][] powerBeside(
      byte[] base, byte[] exponent, Exponentiation other, byte[] otherBase, byte[] otherExponent) {
    return new byte[][] {power(base, exponent), other.power(otherBase, otherExponent)};
  }

  /** The exponent is odd, above one, and no longer than the modulus. */
  byte[] powerByPublic(byte[] base, @Public byte[] exponent);
}
