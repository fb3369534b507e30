package dev.isochron.engine.curve;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Mask;
import dev.isochron.engine.core.Public;
import dev.isochron.engine.core.Secrets;
import dev.isochron.engine.field.Field;
import dev.isochron.engine.field.Modulus;
import dev.isochron.engine.field.SquareRoot;
import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One curve's arithmetic in Java: decoding points, and {@link PointRoutines}. */
public final class Weierstrass implements PointRoutines {
  @Public private final Field field;
  @Public private final Modulus order;
  @Public private final BigInteger prime;
  @Public private final WeierstrassPoint.Equation equation;
  @Public private final WeierstrassPoint generator;
  @Public private volatile @Nullable FixedBase baseTable;

  Weierstrass(Curve curve, @Public Field field) {
    this.field = field;
    Curve.Domain domain = curve.domain();
    order = Modulus.ofHex(domain.n());
    prime = new BigInteger(domain.p(), 16);
    BigInteger a = new BigInteger(domain.a(), 16);
    int smallA =
        a.signum() == 0
            ? 0
            : prime.subtract(a).equals(BigInteger.valueOf(3))
                ? -3
                : WeierstrassPoint.Equation.ANY_A;
    long[] b = field.constant(domain.b());
    long[] b3 = field.element();
    field.scale(b3, b, 3);
    equation =
        new WeierstrassPoint.Equation(
            field, smallA, field.constant(domain.a()), b, b3, field.one());
    generator =
        new WeierstrassPoint(equation, field.constant(domain.x()), field.constant(domain.y()));
  }

  @Public
  public Field field() {
    return field;
  }

  @Public
  public Modulus order() {
    return order;
  }

  /**
   * SEC 1 §2.3.4, for any point but the neutral element. Gives the form of {@link PointRoutines}.
   */
  public byte[] decodeVarTime(byte[] encoded) throws BadInputException {
    int length = field.length();
    boolean compressed = encoded.length == 1 + length && (encoded[0] | 1) == 3;
    if (!compressed && !(encoded.length == 1 + 2 * length && encoded[0] == 4)) {
      throw new BadInputException(
          "A point of this curve is 02 or 03 and " + length + " bytes, or 04 and " + 2 * length);
    }
    byte[] x = Bytes.reversed(Arrays.copyOfRange(encoded, 1, 1 + length));
    if (field.exceeds(x) != 0) {
      long[] square = equation.rightSide(field.decode(x));
      byte[] y =
          compressed
              ? rootVarTime(square, encoded[0] & 1)
              : Bytes.reversed(Arrays.copyOfRange(encoded, 1 + length, encoded.length));
      if (field.exceeds(y) != 0) {
        long[] difference = field.decode(y);
        field.square(difference, difference);
        field.subtract(difference, difference, square);
        if (field.isZero(difference) != 0) {
          return Bytes.concat(x, y);
        }
      }
    }
    throw new BadInputException("The point is not on the curve");
  }

  /** The square root with the given low bit, if there is one; else some other number. */
  private byte[] rootVarTime(long[] square, int lowBit) {
    long[] root = SquareRoot.candidateVarTime(field, prime, square);
    if ((field.encode(root)[0] & 1) != lowBit) {
      field.scale(root, root, -1);
    }
    return field.encode(root);
  }

  @Override
  public byte[] multiplyBase(byte[] scalar) {
    return encode(baseTable().times(scalar));
  }

  @Override
  public byte[] multiply(byte[] scalar, byte[] point) {
    return encode(point(point).times(scalar));
  }

  /** Either point may be the neutral element, as zeros. */
  public byte[] add(byte[] a, byte[] b) {
    ProjectivePoint sum = point(a);
    ProjectivePoint other = point(b);
    sum.copyIf(Mask.isZero(a), sum.neutral());
    other.copyIf(Mask.isZero(b), sum.neutral());
    sum.add(other, false);
    other.wipe();
    return encode(sum);
  }

  @Override
  public byte[] invertScalar(byte[] scalar) {
    return order.inverter().invert(scalar);
  }

  @Override
  public Verifier verifierVarTime(byte[] point) {
    return new VarTimeVerifier(equation, baseTable(), point(point));
  }

  @Public
  private FixedBase baseTable() {
    FixedBase table = baseTable;
    if (table == null) {
      table = new FixedBase(generator, order.length());
      baseTable = table;
    }
    return table;
  }

  private WeierstrassPoint point(byte[] xy) {
    int length = field.length();
    return new WeierstrassPoint(
        equation,
        field.decode(Arrays.copyOf(xy, length)),
        field.decode(Arrays.copyOfRange(xy, length, 2 * length)));
  }

  static byte[] encode(ProjectivePoint point) {
    point.normalize();
    byte[] x = point.x();
    byte[] y = point.y();
    byte[] xy = Bytes.concat(x, y);
    point.wipe();
    Secrets.wipe(x, y);
    return xy;
  }
}
