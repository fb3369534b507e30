package dev.isochron.engine.group;

import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Public;
import dev.isochron.engine.core.Secrets;
import dev.isochron.engine.curve.Curve;
import dev.isochron.engine.field.Calculator;
import dev.isochron.engine.field.Modulus;
import java.math.BigInteger;

/** The simplified SWU map, RFC 9380 §6.6.2, for a prime that is 3 modulo 4. */
final class SimplifiedSwu {
  /** §8.7: secp256k1 has A = 0, so the map goes by way of a curve that is isogenous to it. */
  private static final String ISOGENOUS_A =
      "3f8731abdd661adca08a5558f0f5d272e953d363cb6f0e5d405447c01a444533";

  private static final String ISOGENOUS_B = "06eb";

  /**
   * Appendix E.1: the numerator and denominator of x, and then of y, each from its constant term.
   */
  private static final String[][] ISOGENY = {
    {
      "8e38e38e38e38e38e38e38e38e38e38e38e38e38e38e38e38e38e38daaaaa8c7",
      "07d3d4c80bc321d5b9f315cea7fd44c5d595d2fc0bf63b92dfff1044f17c6581",
      "534c328d23f234e6e2a413deca25caece4506144037c40314ecbd0b53d9dd262",
      "8e38e38e38e38e38e38e38e38e38e38e38e38e38e38e38e38e38e38daaaaa88c"
    },
    {
      "d35771193d94918a9ca34ccbb7b640dd86cd409542f8487d9fe6b745781eb49b",
      "edadc6f64383dc1df7c4b2d51b54225406d36b641f5e41bbc52a56612a8c6d14",
      "01"
    },
    {
      "4bda12f684bda12f684bda12f684bda12f684bda12f684bda12f684b8e38e23c",
      "c75e0c32d5cb7c0fa9d0a54b12a0a6d5647ab046d686da6fdffc90fc201d71a3",
      "29a6194691f91a73715209ef6512e576722830a201be2018a765e85a9ecee931",
      "2f684bda12f684bda12f684bda12f684bda12f684bda12f684bda12f38e38d84"
    },
    {
      "fffffffffffffffffffffffffffffffffffffffffffffffffffffffefffff93b",
      "7a06534bb8bdb49fd5e9e6632722c2989467c1bfc8e8d978dfb425d2685c2573",
      "6484aa716545ca2cf3a70c3fa8fe337e0a3d21162f0d6299a7bf8192bfd2a76f",
      "01"
    }
  };

  /** Not the curve's own field, which cannot reduce an input that is half as long again. */
  @Public private final Modulus field;

  private final boolean isogenous;
  private final long[] a;
  private final long[] b;
  private final long[] z;
  @Public private final byte[] rootExponent;

  /** Takes -Z. */
  SimplifiedSwu(Curve curve, @Public int minusZ) {
    Curve.Domain domain = curve.domain();
    field = Modulus.ofHex(domain.p());
    isogenous = curve == Curve.K256;
    a = field.constant(isogenous ? ISOGENOUS_A : domain.a());
    b = field.constant(isogenous ? ISOGENOUS_B : domain.b());
    z = field.element();
    field.subtract(z, z, field.decode(new byte[] {(byte) minusZ}));
    rootExponent =
        Bytes.reversed(
            new BigInteger(domain.p(), 16).add(BigInteger.ONE).shiftRight(2).toByteArray());
  }

  /** Takes a big-endian number, and gives an affine point. */
  byte[] map(byte[] uniform) {
    byte[] number = Bytes.reversed(uniform);
    try (Calculator c = new Calculator(field)) {
      long[] u = c.of(number);
      long[] zu2 = c.times(z, u, u);
      long[] t = c.plus(c.times(zu2, zu2), zu2);
      long exceptional = field.isZero(t);
      // x₁ = (-B/A)(1 + 1/t), or B/(ZA) if t is zero.
      long[] x1 =
          c.over(
              c.times(b, c.plus(t, c.one())), c.times(a, c.select(exceptional, z, c.negative(t))));
      long[] x2 = c.times(zu2, x1);
      long[] gx1 = rightSide(c, x1);
      long[] y1 = c.power(gx1, rootExponent);
      long[] y2 = c.power(rightSide(c, x2), rootExponent);
      long isSquare = c.equal(c.times(y1, y1), gx1);
      long[] x = c.select(isSquare, x1, x2);
      long[] root = c.select(isSquare, y1, y2);
      long[] y = c.negativeIf(c.isOdd(u) ^ c.isOdd(root), root);
      // Where the denominators vanish, this gives zeros: the identity, as §6.6.3 asks.
      return isogenous
          ? c.pair(
              c.over(polynomial(c, 0, x), polynomial(c, 1, x)),
              c.over(c.times(y, polynomial(c, 2, x)), polynomial(c, 3, x)))
          : c.pair(x, y);
    } finally {
      Secrets.wipe(number);
    }
  }

  private long[] rightSide(Calculator c, long[] x) {
    return c.plus(c.times(c.plus(c.times(x, x), a), x), b);
  }

  private long[] polynomial(Calculator c, @Public int which, long[] x) {
    long[] sum = field.element();
    for (int i = ISOGENY[which].length - 1; i >= 0; i--) {
      sum = c.plus(c.times(sum, x), field.constant(ISOGENY[which][i]));
    }
    return sum;
  }
}
