package dev.isochron.engine.curve;

/**
 * Scalar multiplication on one Weierstrass curve. Scalars are little-endian and reduced. A point is
 * its little-endian x and then y, and is on the curve; the neutral element comes out as zeros.
 */
public interface PointRoutines {
  /** A public key Q. Safe across threads. */
  interface Verifier {
    /** [a]G + [b]Q. */
    byte[] combineVarTime(byte[] a, byte[] b);
  }

  byte[] multiplyBase(byte[] scalar);

  /** The point may be secret too. */
  byte[] multiply(byte[] scalar, byte[] point);

  /** Modulo the order. Zero gives zero. */
  byte[] invertScalar(byte[] scalar);

  Verifier verifierVarTime(byte[] point);
}
