package dev.isochron.protocols;

import dev.isochron.engine.core.Secrets;
import org.jspecify.annotations.Nullable;

/** An integer modulo a {@link Group}'s order. */
public final class Scalar {
  private final Group group;
  private final long[] value;

  Scalar(Group group, long[] value) {
    this.group = group;
    this.value = value;
  }

  /** The group that it belongs to. */
  public Group group() {
    return group;
  }

  /** The sum. */
  public Scalar add(Scalar other) {
    Scalar sum = blankWith(other);
    group.order.add(sum.value, value, other.value);
    return sum;
  }

  /** The difference. */
  public Scalar subtract(Scalar other) {
    Scalar difference = blankWith(other);
    group.order.subtract(difference.value, value, other.value);
    return difference;
  }

  /** The product. */
  public Scalar multiply(Scalar other) {
    Scalar product = blankWith(other);
    group.order.multiply(product.value, value, other.value);
    return product;
  }

  /** The inverse. Zero has none, and throws {@link ArithmeticException}. */
  public Scalar invert() {
    if (isZero()) {
      throw new ArithmeticException("Zero has no inverse");
    }
    Scalar inverse = blankWith(this);
    group.order.invert(inverse.value, value);
    return inverse;
  }

  private Scalar blankWith(Scalar other) {
    group.require(other.group);
    return new Scalar(group, group.order.element());
  }

  /** Whether it is zero. */
  public boolean isZero() {
    return Secrets.declassify(
            group.order.isZero(value), "whether two scalars or elements are equal")
        != 0;
  }

  /** In {@link Group#scalarLength} bytes. */
  public byte[] encode() {
    byte[] number = in(group);
    byte[] encoded = group.otherOrder(number);
    Secrets.wipe(number);
    return encoded;
  }

  /** Little-endian, for a group that must be its own. */
  byte[] in(Group user) {
    user.require(group);
    return group.order.encode(value);
  }

  /** For the scalars that a protocol makes and never shows. */
  void wipe() {
    Secrets.wipe(value);
  }

  /** In constant time. */
  @Override
  public boolean equals(@Nullable Object other) {
    if (!(other instanceof Scalar scalar) || scalar.group != group) {
      return false;
    }
    Scalar difference = subtract(scalar);
    boolean same = difference.isZero();
    difference.wipe();
    return same;
  }

  /** The same for all, since any other would tell of a secret. */
  @Override
  public int hashCode() {
    return group.scalarLength();
  }

  /** Does not show the value. */
  @Override
  public String toString() {
    return "a scalar of " + group;
  }
}
