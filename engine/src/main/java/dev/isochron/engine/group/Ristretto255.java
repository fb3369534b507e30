package dev.isochron.engine.group;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Secrets;
import dev.isochron.engine.edwards.Affine25519;
import dev.isochron.engine.edwards.EdDsa;
import dev.isochron.engine.field.Calculator;
import dev.isochron.engine.field.Modulus;
import java.math.BigInteger;

/**
 * ristretto255, RFC 9496 §4. An element is held as any of the points of edwards25519 in its class.
 */
public final class Ristretto255 implements PrimeOrderGroup {
  private static final int LENGTH = 32;
  private static final Modulus FIELD = Modulus.ofHex("7f" + "ff".repeat(30) + "ed");
  private static final byte[] P_MINUS_5_OVER_8 = Bytes.hex("fd" + "ff".repeat(30) + "0f");

  // §4.1.
  private static final long[] D =
      constant("37095705934669439343138083508754565189542113879843219016388785533085940283555");
  private static final long[] SQRT_M1 =
      constant("19681161376707505956807079304988542015446066515923890162744021073123829784752");
  private static final long[] SQRT_AD_MINUS_ONE =
      constant("25063068953384623474111414158702152701244531502492656460079210482610430750235");
  private static final long[] INVSQRT_A_MINUS_D =
      constant("54469307008909316920995813868745141605393597292927456921205312896311721017578");

  private record Root(long wasSquare, long[] value) {}

  private static long[] constant(String decimal) {
    return FIELD.decode(Bytes.reversed(new BigInteger(decimal).toByteArray()));
  }

  @Override
  public Modulus order() {
    return EdDsa.ED25519.order();
  }

  @Override
  public int encodedLength() {
    return LENGTH;
  }

  @Override
  public byte[] identity() {
    byte[] point = new byte[2 * LENGTH];
    point[LENGTH] = 1;
    return point;
  }

  @Override
  public byte[] add(byte[] a, byte[] b) {
    return Affine25519.add(a, b);
  }

  @Override
  public byte[] negate(byte[] a) {
    try (Calculator c = new Calculator(FIELD)) {
      return c.pair(c.negative(c.half(a, 0)), c.half(a, 1));
    }
  }

  @Override
  public byte[] multiply(byte[] scalar, byte[] element) {
    return Affine25519.multiply(scalar, element);
  }

  @Override
  public byte[] multiplyBase(byte[] scalar) {
    return Affine25519.multiplyBase(scalar);
  }

  /** §4.3.2, with z = 1. */
  @Override
  public byte[] encode(byte[] element) {
    try (Calculator c = new Calculator(FIELD)) {
      long[] x0 = c.half(element, 0);
      long[] y0 = c.half(element, 1);
      long[] u1 = c.minus(c.one(), c.times(y0, y0));
      long[] u2 = c.times(x0, y0); // And t₀.
      long[] invsqrt = sqrtRatio(c, c.one(), c.times(u1, u2, u2)).value;
      long[] den1 = c.times(invsqrt, u1);
      long[] den2 = c.times(invsqrt, u2);
      long[] zInv = c.times(den1, den2, u2);
      long rotate = c.isOdd(c.times(u2, zInv));
      long[] x = c.select(rotate, c.times(y0, SQRT_M1), x0);
      long[] y = c.select(rotate, c.times(x0, SQRT_M1), y0);
      long[] denInv = c.select(rotate, c.times(den1, INVSQRT_A_MINUS_D), den2);
      y = c.negativeIf(c.isOdd(c.times(x, zInv)), y);
      return FIELD.encode(abs(c, c.times(denInv, c.minus(c.one(), y))));
    }
  }

  /** §4.3.1. */
  @Override
  public byte[] decodeVarTime(byte[] encoded) throws BadInputException {
    try (Calculator c = new Calculator(FIELD)) {
      long[] s = c.of(encoded);
      long[] ss = c.times(s, s);
      long[] u1 = c.minus(c.one(), ss);
      long[] u2 = c.plus(c.one(), ss);
      long[] v = c.minus(c.negative(c.times(D, u1, u1)), c.times(u2, u2));
      Root invsqrt = sqrtRatio(c, c.one(), c.times(v, u2, u2));
      long[] denX = c.times(invsqrt.value, u2);
      long[] x = abs(c, c.times(c.plus(s, s), denX));
      long[] y = c.times(u1, c.times(invsqrt.value, denX, v));
      long valid =
          FIELD.exceeds(encoded)
              & ~c.isOdd(s)
              & invsqrt.wasSquare
              & ~c.isOdd(c.times(x, y))
              & ~FIELD.isZero(y);
      if (Secrets.declassify(valid, "whether a key is well formed") == 0) {
        throw new BadInputException("The bytes are not the encoding of a ristretto255 element");
      }
      return c.pair(x, y);
    }
  }

  @Override
  public int mapLength() {
    return LENGTH;
  }

  /** MAP of §4.3.4. */
  @Override
  public byte[] map(byte[] uniform) {
    byte[] bits = uniform.clone();
    bits[LENGTH - 1] &= 0x7f;
    try (Calculator c = new Calculator(FIELD)) {
      long[] one = c.one();
      long[] t = c.of(bits);
      long[] r = c.times(SQRT_M1, t, t);
      long[] u = c.times(c.plus(r, one), c.minus(one, c.times(D, D)));
      long[] v = c.times(c.minus(c.negative(one), c.times(r, D)), c.plus(r, D));
      Root root = sqrtRatio(c, u, v);
      long[] s = c.select(root.wasSquare, root.value, c.negative(abs(c, c.times(root.value, t))));
      long[] dMinusOne = c.minus(D, one);
      long[] n =
          c.minus(
              c.times(
                  c.select(root.wasSquare, c.negative(one), r),
                  c.minus(r, one),
                  c.times(dMinusOne, dMinusOne)),
              v);
      long[] ss = c.times(s, s);
      // (w₀/w₁, w₂/w₃).
      return c.pair(
          c.over(c.times(c.plus(s, s), v), c.times(n, SQRT_AD_MINUS_ONE)),
          c.over(c.minus(one, ss), c.plus(one, ss)));
    } finally {
      Secrets.wipe(bits);
    }
  }

  /** SQRT_RATIO_M1 of §4.2. */
  private static Root sqrtRatio(Calculator c, long[] u, long[] v) {
    long[] uv3 = c.times(u, c.times(v, v, v));
    long[] v2 = c.times(v, v);
    long[] r = c.times(uv3, c.power(c.times(uv3, v2, v2), P_MINUS_5_OVER_8));
    long[] check = c.times(v, r, r);
    long flipped = c.equal(check, c.negative(u));
    long flippedTimesI = c.equal(check, c.times(c.negative(u), SQRT_M1));
    return new Root(
        c.equal(check, u) | flipped,
        abs(c, c.select(flipped | flippedTimesI, c.times(r, SQRT_M1), r)));
  }

  private static long[] abs(Calculator c, long[] a) {
    return c.negativeIf(c.isOdd(a), a);
  }
}
