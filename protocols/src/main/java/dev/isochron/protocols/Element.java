package dev.isochron.protocols;

import dev.isochron.engine.core.Mask;
import dev.isochron.engine.core.Secrets;
import org.jspecify.annotations.Nullable;

/** An element of a {@link Group}. */
public final class Element {
  private final Group group;
  private final byte[] point;

  Element(Group group, byte[] point) {
    this.group = group;
    this.point = point;
  }

  /** The group that it belongs to. */
  public Group group() {
    return group;
  }

  /** The sum. */
  public Element add(Element other) {
    group.require(other.group);
    return new Element(group, group.arithmetic.add(point, other.point));
  }

  /** The element that adds to this one to give the identity. */
  public Element negate() {
    return new Element(group, group.arithmetic.negate(point));
  }

  /** The multiple. */
  public Element multiply(Scalar scalar) {
    byte[] number = scalar.in(group);
    Element product = new Element(group, group.arithmetic.multiply(number, point));
    Secrets.wipe(number);
    return product;
  }

  /** Whether it is the neutral element. */
  public boolean isIdentity() {
    return equals(group.identity());
  }

  /** Compressed, in {@link Group#elementLength} bytes. The identity gives zeros. */
  public byte[] encode() {
    return group.arithmetic.encode(point);
  }

  /** For the elements that a protocol makes and never shows: this is their last use. */
  byte[] encodeAndWipe() {
    byte[] encoded = encode();
    wipe();
    return encoded;
  }

  void wipe() {
    Secrets.wipe(point);
  }

  /** In constant time. */
  @Override
  public boolean equals(@Nullable Object other) {
    if (!(other instanceof Element element) || element.group != group) {
      return false;
    }
    byte[][] both = {encode(), element.encode()};
    int same = Mask.equal(both[0], both[1]);
    Secrets.wipe(both);
    return Secrets.declassify(same, "whether two scalars or elements are equal") != 0;
  }

  /** The same for all, since any other would tell of a secret. Key a map by the encoding. */
  @Override
  public int hashCode() {
    return group.elementLength();
  }

  /** Does not show the value. */
  @Override
  public String toString() {
    return "an element of " + group;
  }
}
