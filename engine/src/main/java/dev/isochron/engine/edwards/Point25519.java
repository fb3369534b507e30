package dev.isochron.engine.edwards;

import static java.util.Objects.requireNonNull;

import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Secrets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A mutable point of edwards25519, -x² + y² = 1 + dx²y², in the extended coordinates of Hisil,
 * Wong, Carter and Dawson. The formulas (RFC 8032 §5.1.4) are complete.
 *
 * <p>T = XY/Z is kept as two factors, since only an addition needs their product. X, Y and Z are
 * tight.
 */
final class Point25519 {
  private static final long[] D =
      constant("52036cee2b6ffe738cc740797779e89800700a4d4141d8ab75eb4dca135978a3");
  private static final long[] SQRT_MINUS_ONE =
      constant("2b8324804fc1df0b2b4d00993dfbd7a72f431806ad2fe478c4ee1b274a0ea0b0");
  private static final long[] BASE_X =
      constant("216936d3cd6e53fec0a4e231fdd6dc5c692cc7609525a7b2c9562d608f25d51a");
  private static final long[] BASE_Y =
      constant("6666666666666666666666666666666666666666666666666666666666666658");

  /** A point made ready to be added: Y + X, Y - X, 2dT, and 2Z unless Z is 1. */
  record Addend(long[] sum, long[] difference, long[] t2d, long @Nullable [] z2) {}

  final long[] x = Field25519.of(0);
  final long[] y = Field25519.of(1);
  final long[] z = Field25519.of(1);
  private final long[] e = Field25519.of(0);
  private final long[] h = Field25519.of(1);
  private final long[] f = Field25519.of(0);
  private final long[] g = Field25519.of(0);

  /** The neutral element. */
  Point25519() {}

  private Point25519(long[] affineX, long[] affineY) {
    setAffine(affineX, affineY);
  }

  /** From what {@link #affine} gives. */
  static Point25519 ofAffine(byte[] xy) {
    byte[] second = Arrays.copyOfRange(xy, Field25519.LENGTH, xy.length);
    long[][] coordinates = {Field25519.decode(xy), Field25519.decode(second)};
    Point25519 point = new Point25519(coordinates[0], coordinates[1]);
    Secrets.wipe(second);
    Secrets.wipe(coordinates);
    return point;
  }

  static Point25519 base() {
    return new Point25519(BASE_X, BASE_Y);
  }

  private static long[] constant(String bigEndian) {
    return Field25519.decode(Bytes.reversed(Bytes.hex(bigEndian)));
  }

  private void setAffine(long[] affineX, long[] affineY) {
    System.arraycopy(affineX, 0, x, 0, x.length);
    System.arraycopy(affineX, 0, e, 0, x.length);
    System.arraycopy(affineY, 0, y, 0, x.length);
    System.arraycopy(affineY, 0, h, 0, x.length);
  }

  Point25519 copy() {
    Point25519 copy = new Point25519(x, y);
    System.arraycopy(z, 0, copy.z, 0, x.length);
    System.arraycopy(e, 0, copy.e, 0, x.length);
    System.arraycopy(h, 0, copy.h, 0, x.length);
    return copy;
  }

  /** RFC 8032 §5.1.3. Returns null for anything but the canonical encoding of a point. */
  static @Nullable Point25519 decodeVarTime(byte[] encoded) {
    long[] y = Field25519.decode(encoded);
    long[] u = Field25519.of(0);
    long[] v = Field25519.of(0);
    Field25519.square(u, y);
    Field25519.multiply(v, u, D);
    Field25519.subtract(u, u, Field25519.of(1));
    Field25519.add(v, v, Field25519.of(1));

    // x = u (uv)^((p - 5)/8) has vx² = ±u whenever u/v is a square.
    long[] x = Field25519.of(0);
    long[] t = Field25519.of(0);
    Field25519.multiply(t, u, v);
    Field25519.powerPMinus5Over8(x, t);
    Field25519.multiply(x, x, u);
    Field25519.square(t, x);
    Field25519.multiply(t, t, v);
    if (Arrays.equals(Field25519.encode(Field25519.negative(t)), Field25519.encode(u))) {
      Field25519.multiply(x, x, SQRT_MINUS_ONE);
    } else if (!Arrays.equals(Field25519.encode(t), Field25519.encode(u))) {
      return null;
    }
    if (Arrays.equals(encode(x, y), encoded)) {
      return new Point25519(x, y);
    }
    x = Field25519.negative(x);
    return Arrays.equals(encode(x, y), encoded) ? new Point25519(x, y) : null;
  }

  /** RFC 8032 §5.1.2. */
  byte[] encode() {
    divideByZ();
    return encode(f, g);
  }

  /** The little-endian x and then y. */
  byte[] affine() {
    divideByZ();
    byte[][] halves = {Field25519.encode(f), Field25519.encode(g)};
    byte[] xy = Bytes.concat(halves);
    Secrets.wipe(halves);
    return xy;
  }

  /** Leaves x in f, and y in g. */
  private void divideByZ() {
    Field25519.invert(f, z);
    Field25519.multiply(g, y, f);
    Field25519.multiply(f, x, f);
  }

  private static byte[] encode(long[] affineX, long[] affineY) {
    byte[] encoded = Field25519.encode(affineY);
    encoded[Field25519.LENGTH - 1] |= (byte) (Field25519.encode(affineX)[0] << 7);
    return encoded;
  }

  /** The same point on Curve25519, RFC 7748 §4.1: u = (1 + y)/(1 - y). */
  byte[] encodeMontgomery() {
    Field25519.subtract(f, z, y);
    Field25519.invert(f, f);
    Field25519.add(g, z, y);
    Field25519.multiply(f, f, g);
    return Field25519.encode(f);
  }

  Addend addend() {
    Addend addend = new Addend(Field25519.of(0), Field25519.of(0), Field25519.of(0), z.clone());
    Field25519.add(addend.sum, y, x);
    Field25519.subtract(addend.difference, y, x);
    Field25519.multiply(addend.t2d, e, h);
    Field25519.multiply(addend.t2d, addend.t2d, D);
    Field25519.add(addend.t2d, addend.t2d, addend.t2d);
    Field25519.add(requireNonNull(addend.z2), z, z);
    return addend;
  }

  /** The points' addends with Z = 1, for one inversion in all (Montgomery's trick). */
  static Addend[] affineAddends(Point25519[] points) {
    long[][] productBefore = new long[points.length][];
    long[] running = Field25519.of(1);
    for (int i = 0; i < points.length; i++) {
      productBefore[i] = running.clone();
      Field25519.multiply(running, running, points[i].z);
    }
    Field25519.invert(running, running);
    Addend[] addends = new Addend[points.length];
    for (int i = points.length - 1; i >= 0; i--) {
      long[] zInverse = productBefore[i];
      Field25519.multiply(zInverse, zInverse, running);
      Field25519.multiply(running, running, points[i].z);
      Addend scaled = points[i].addend();
      Field25519.multiply(scaled.sum, scaled.sum, zInverse);
      Field25519.multiply(scaled.difference, scaled.difference, zInverse);
      Field25519.multiply(scaled.t2d, scaled.t2d, zInverse);
      addends[i] = new Addend(scaled.sum, scaled.difference, scaled.t2d, null);
    }
    return addends;
  }

  /** Adds the other point, or its negative. */
  void add(Addend other, boolean negate) {
    long[] c = x; // X and Y are spent before these two are written.
    long[] d = y;
    Field25519.subtract(f, y, x);
    Field25519.add(g, y, x);
    Field25519.multiply(f, f, negate ? other.sum : other.difference); // A
    Field25519.multiply(g, g, negate ? other.difference : other.sum); // B
    Field25519.multiply(c, e, h);
    Field25519.multiply(c, c, other.t2d);
    long[] z2 = other.z2;
    if (z2 == null) {
      Field25519.add(d, z, z);
    } else {
      Field25519.multiply(d, z, z2);
    }
    Field25519.subtract(e, g, f);
    Field25519.add(h, g, f);
    Field25519.subtract(negate ? g : f, d, c);
    Field25519.add(negate ? f : g, d, c);
    combine();
  }

  void twice() {
    Field25519.add(e, x, y);
    Field25519.square(e, e);
    Field25519.square(x, x); // A
    Field25519.square(y, y); // B
    Field25519.square(z, z);
    Field25519.add(z, z, z); // C
    Field25519.add(h, x, y);
    Field25519.subtract(e, h, e);
    Field25519.subtract(g, x, y);
    Field25519.add(f, z, g);
    combine();
  }

  private void combine() {
    Field25519.multiply(x, e, f);
    Field25519.multiply(y, g, h);
    Field25519.multiply(z, f, g);
  }

  void wipe() {
    Secrets.wipe(x, y, z, e, f, g, h);
  }
}
