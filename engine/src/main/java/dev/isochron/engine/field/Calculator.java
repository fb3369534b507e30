package dev.isochron.engine.field;

import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Mask;
import dev.isochron.engine.core.Public;
import dev.isochron.engine.core.Secrets;
import java.util.Arrays;

/**
 * A field's arithmetic as expressions, for formulas that should read as their standard prints them.
 * Each result is a new element; closing wipes them all. For one thread, and one formula.
 */
public final class Calculator implements AutoCloseable {
  @Public private final Field field;
  private long[][] made = new long[64][];
  @Public private int count;

  public Calculator(@Public Field field) {
    this.field = field;
  }

  private long[] keep(long[] element) {
    if (count == made.length) {
      made = Arrays.copyOf(made, 2 * count);
    }
    made[count++] = element;
    return element;
  }

  public long[] of(byte[] littleEndian) {
    return keep(field.decode(littleEndian));
  }

  public long[] one() {
    return keep(field.one());
  }

  public long[] plus(long[] a, long[] b) {
    long[] r = keep(field.element());
    field.add(r, a, b);
    return r;
  }

  public long[] minus(long[] a, long[] b) {
    long[] r = keep(field.element());
    field.subtract(r, a, b);
    return r;
  }

  public long[] negative(long[] a) {
    return minus(field.element(), a);
  }

  public long[] times(long[] a, long[] b) {
    long[] r = keep(field.element());
    field.multiply(r, a, b);
    return r;
  }

  public long[] times(long[] a, long[] b, long[] c) {
    return times(times(a, b), c);
  }

  /** a/b, or zero if b is. */
  public long[] over(long[] a, long[] b) {
    long[] inverse = keep(field.element());
    field.invert(inverse, b);
    return times(a, inverse);
  }

  public long[] power(long[] a, @Public byte[] exponent) {
    long[] r = keep(field.element());
    field.powerByPublic(r, a, exponent);
    return r;
  }

  public long[] select(long mask, long[] ifSet, long[] ifClear) {
    long[] r = keep(ifClear.clone());
    Mask.copyIf(mask, r, ifSet);
    return r;
  }

  public long[] negativeIf(long mask, long[] a) {
    return select(mask, negative(a), a);
  }

  /** A mask. */
  public long equal(long[] a, long[] b) {
    return field.isZero(minus(a, b));
  }

  /** A mask: whether the least residue is odd. */
  public long isOdd(long[] a) {
    byte[] residue = field.encode(a);
    long odd = Mask.ofLowBit(residue[0]);
    Secrets.wipe(residue);
    return odd;
  }

  /** One element of a pair that {@link #pair} made. */
  public long[] half(byte[] pair, @Public int which) {
    byte[] bytes = Arrays.copyOfRange(pair, which * field.length(), (which + 1) * field.length());
    long[] element = of(bytes);
    Secrets.wipe(bytes);
    return element;
  }

  /** The two encodings, end to end. */
  public byte[] pair(long[] x, long[] y) {
    byte[][] halves = {field.encode(x), field.encode(y)};
    byte[] pair = Bytes.concat(halves);
    Secrets.wipe(halves);
    return pair;
  }

  @Override
  public void close() {
    for (int i = 0; i < count; i++) {
      Secrets.wipe(made[i]);
    }
  }
}
