package dev.isochron.engine.edwards;

import static java.util.Objects.requireNonNull;

import dev.isochron.engine.core.Mask;
import dev.isochron.engine.core.Secrets;
import dev.isochron.engine.field.Limbs;

/** The group law of edwards25519, on secret points as their little-endian affine x and then y. */
public final class Affine25519 {
  private static final int WIDTH = 4;

  private Affine25519() {}

  public static byte[] add(byte[] a, byte[] b) {
    Point25519 sum = Point25519.ofAffine(a);
    Point25519 other = Point25519.ofAffine(b);
    Point25519.Addend addend = other.addend();
    sum.add(addend, false);
    other.wipe();
    wipe(addend);
    return finish(sum);
  }

  public static byte[] multiplyBase(byte[] scalar) {
    return finish(BaseTable25519.multiply(scalar));
  }

  /** Each window scans all the multiples. */
  public static byte[] multiply(byte[] scalar, byte[] point) {
    Point25519.Addend[] multiples = new Point25519.Addend[1 << WIDTH];
    Point25519 running = Point25519.ofAffine(point);
    multiples[0] = new Point25519().addend();
    multiples[1] = running.addend();
    for (int i = 2; i < multiples.length; i++) {
      running.add(multiples[1], false);
      multiples[i] = running.addend();
    }
    Point25519 sum = new Point25519();
    Point25519.Addend chosen = sum.addend();
    for (int bit = 8 * scalar.length - WIDTH; bit >= 0; bit -= WIDTH) {
      for (int i = 0; i < WIDTH; i++) {
        sum.twice();
      }
      int digit = (int) Limbs.bits(scalar, bit, WIDTH);
      for (int i = 0; i < multiples.length; i++) {
        long wanted = Mask.equal(i, digit);
        Mask.copyIf(wanted, chosen.sum(), multiples[i].sum());
        Mask.copyIf(wanted, chosen.difference(), multiples[i].difference());
        Mask.copyIf(wanted, chosen.t2d(), multiples[i].t2d());
        Mask.copyIf(wanted, requireNonNull(chosen.z2()), requireNonNull(multiples[i].z2()));
      }
      sum.add(chosen, false);
    }
    running.wipe();
    wipe(chosen);
    wipe(multiples);
    return finish(sum);
  }

  private static void wipe(Point25519.Addend... addends) {
    for (Point25519.Addend addend : addends) {
      Secrets.wipe(addend.sum(), addend.difference(), addend.t2d(), requireNonNull(addend.z2()));
    }
  }

  private static byte[] finish(Point25519 point) {
    byte[] affine = point.affine();
    point.wipe();
    return affine;
  }
}
