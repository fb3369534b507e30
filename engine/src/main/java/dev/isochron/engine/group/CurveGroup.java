package dev.isochron.engine.group;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Mask;
import dev.isochron.engine.core.Public;
import dev.isochron.engine.core.Secrets;
import dev.isochron.engine.curve.Curve;
import dev.isochron.engine.field.Calculator;
import dev.isochron.engine.field.Modulus;

/** A Weierstrass curve, with SEC 1's compressed points. The identity is held as zeros. */
public final class CurveGroup implements PrimeOrderGroup {
  private final Curve curve;
  @Public private final int mapLength;
  private final SimplifiedSwu swu;
  private final byte[] generator;

  /** Takes the -Z and L of the curve's suite in RFC 9380 §8. */
  public CurveGroup(Curve curve, @Public int minusZ, @Public int mapLength) {
    this.curve = curve;
    this.mapLength = mapLength;
    swu = new SimplifiedSwu(curve, minusZ);
    generator = Bytes.reversed(Bytes.hex(curve.domain().y() + curve.domain().x()));
  }

  @Override
  public Modulus order() {
    return curve.arithmetic().order();
  }

  @Override
  public int encodedLength() {
    return 1 + curve.length();
  }

  @Override
  public byte[] identity() {
    return new byte[generator.length];
  }

  @Override
  public byte[] add(byte[] a, byte[] b) {
    return curve.arithmetic().add(a, b);
  }

  @Override
  public byte[] negate(byte[] a) {
    try (Calculator c = new Calculator(curve.arithmetic().field())) {
      return c.pair(c.half(a, 0), c.negative(c.half(a, 1)));
    }
  }

  /** The routines take no identity, so the generator stands in for it. */
  @Override
  public byte[] multiply(byte[] scalar, byte[] element) {
    int isIdentity = Mask.isZero(element);
    byte[] point = element.clone();
    Mask.copyIf(isIdentity, point, generator);
    byte[] product = curve.routines().multiply(scalar, point);
    Mask.copyIf(isIdentity, product, element);
    Secrets.wipe(point);
    return product;
  }

  @Override
  public byte[] multiplyBase(byte[] scalar) {
    return curve.routines().multiplyBase(scalar);
  }

  @Override
  public byte[] encode(byte[] element) {
    int length = curve.length();
    byte[] encoded = new byte[1 + length];
    encoded[0] = (byte) ((2 | (element[length] & 1)) & ~Mask.isZero(element));
    for (int i = 0; i < length; i++) {
      encoded[length - i] = element[i];
    }
    return encoded;
  }

  @Override
  public byte[] decodeVarTime(byte[] encoded) throws BadInputException {
    return curve.arithmetic().decodeVarTime(encoded);
  }

  @Override
  public int mapLength() {
    return mapLength;
  }

  @Override
  public byte[] map(byte[] uniform) {
    return swu.map(uniform);
  }
}
