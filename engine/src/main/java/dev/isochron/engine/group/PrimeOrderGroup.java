package dev.isochron.engine.group;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Public;
import dev.isochron.engine.field.Modulus;

/**
 * A group of prime order. An element is a point's little-endian affine x and then y, and may be
 * secret; one element may have several such forms. Scalars are little-endian and reduced.
 */
public interface PrimeOrderGroup {
  @Public
  Modulus order();

  /** The length of an encoded element. */
  @Public
  int encodedLength();

  byte[] identity();

  byte[] add(byte[] a, byte[] b);

  byte[] negate(byte[] a);

  byte[] multiply(byte[] scalar, byte[] element);

  byte[] multiplyBase(byte[] scalar);

  /** The one encoding of an element. The identity's is all zeros. */
  byte[] encode(byte[] element);

  /** Takes {@link #encodedLength} bytes that are not all zeros. */
  byte[] decodeVarTime(byte[] encoded) throws BadInputException;

  /** How many uniform bytes {@link #map} takes. */
  @Public
  int mapLength();

  /** To an element whose logarithm no one knows. The sum of two such is uniform. */
  byte[] map(byte[] uniform);
}
