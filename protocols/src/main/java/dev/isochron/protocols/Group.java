package dev.isochron.protocols;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Mask;
import dev.isochron.engine.core.Public;
import dev.isochron.engine.core.Secrets;
import dev.isochron.engine.curve.Curve;
import dev.isochron.engine.field.Modulus;
import dev.isochron.engine.group.CurveGroup;
import dev.isochron.engine.group.ExpandMessage;
import dev.isochron.engine.group.PrimeOrderGroup;
import dev.isochron.engine.group.Ristretto255;
import dev.isochron.engine.hash.HashAlgorithm;
import java.security.SecureRandom;
import java.util.Arrays;

/**
 * A group of prime order, with the hashing of RFC 9380. Groups, scalars and elements are immutable,
 * and all their operations but decoding an element take constant time. Mixing groups throws {@link
 * IllegalArgumentException}.
 */
public enum Group {
  /** With SHA-256. */
  P256("P-256", "secp256r1", new CurveGroup(Curve.P256, 10, 48), HashAlgorithm.SHA_256),
  /** With SHA-384. */
  P384("P-384", "secp384r1", new CurveGroup(Curve.P384, 12, 72), HashAlgorithm.SHA_384),
  /** With SHA-512. */
  P521("P-521", "secp521r1", new CurveGroup(Curve.P521, 4, 98), HashAlgorithm.SHA_512),
  /** With SHA-256. */
  SECP256K1("secp256k1", "secp256k1", new CurveGroup(Curve.K256, 11, 48), HashAlgorithm.SHA_256),
  /** RFC 9496, with SHA-512. Its scalars are little-endian, where the others' are big-endian. */
  RISTRETTO255("ristretto255", "ristretto255", new Ristretto255(), HashAlgorithm.SHA_512);

  private final String title;
  private final String alias;
  @Public final PrimeOrderGroup arithmetic;
  @Public final Modulus order;
  final HashAlgorithm hash;
  private final boolean ristretto;

  Group(String title, String alias, @Public PrimeOrderGroup arithmetic, HashAlgorithm hash) {
    this.title = title;
    this.alias = alias;
    this.arithmetic = arithmetic;
    this.hash = hash;
    order = arithmetic.order();
    ristretto = arithmetic instanceof Ristretto255;
  }

  /** Takes P-256, P-384, P-521, secp256k1 or ristretto255, in any case. */
  public static Group named(String name) {
    for (Group group : values()) {
      if (group.title.equalsIgnoreCase(name) || group.alias.equalsIgnoreCase(name)) {
        return group;
      }
    }
    throw new IllegalArgumentException(
        "There is no group " + name + "; use P-256, P-384, P-521, secp256k1 or ristretto255");
  }

  /** The length of an encoded element. */
  @Public
  public int elementLength() {
    return arithmetic.encodedLength();
  }

  /** The length of an encoded scalar. */
  @Public
  public int scalarLength() {
    return order.length();
  }

  /** The neutral element. */
  public Element identity() {
    return new Element(this, arithmetic.identity());
  }

  /** The standard generator. */
  public Element base() {
    return multiplyBase(new Scalar(this, order.one()));
  }

  /** The same as {@code base().multiply(scalar)}, but faster. */
  public Element multiplyBase(Scalar scalar) {
    byte[] number = scalar.in(this);
    Element product = new Element(this, arithmetic.multiplyBase(number));
    Secrets.wipe(number);
    return product;
  }

  /** Uniform, and not zero. */
  public Scalar randomScalar(@Public SecureRandom random) {
    while (true) {
      byte[] drawn = Wire.random(random, scalarLength());
      byte[] number = otherOrder(drawn);
      number[number.length - 1] &= (byte) (0xff >> (-order.bits() & 7));
      long valid = order.exceeds(number) & ~Mask.isZero(number);
      Scalar candidate = new Scalar(this, order.decode(number));
      Secrets.wipe(drawn, number);
      if (Secrets.declassify(valid, "whether a random candidate is kept") != 0) {
        return candidate;
      }
    }
  }

  /** Takes exactly what {@link Scalar#encode} gives: a number under the order, at full length. */
  public Scalar decodeScalar(byte[] encoded) throws InvalidMessageException {
    byte[] number = otherOrder(encoded);
    try {
      if (encoded.length != scalarLength()
          || Secrets.declassify(order.exceeds(number), "whether a key is well formed") == 0) {
        throw new InvalidMessageException(
            "A " + title + " scalar has " + scalarLength() + " bytes, and is less than the order");
      }
      return new Scalar(this, order.decode(number));
    } finally {
      Secrets.wipe(number);
    }
  }

  /** Takes what {@link Element#encode} gives, but never the identity. The bytes must be public. */
  public Element decodeElement(@Public byte[] encoded) throws InvalidMessageException {
    if (encoded.length != elementLength()) {
      throw new InvalidMessageException(
          "A " + title + " element has " + elementLength() + " bytes, not " + encoded.length);
    }
    if (Mask.isZero(encoded) != 0) {
      throw new InvalidMessageException(
          "The " + title + " element is the identity, which is never accepted");
    }
    try {
      return new Element(this, arithmetic.decodeVarTime(encoded));
    } catch (BadInputException e) {
      throw new InvalidMessageException(
          "The bytes are not the encoding of a " + title + " element");
    }
  }

  /** hash_to_curve: as a random oracle would. The domain separation tag must not be empty. */
  public Element hashToGroup(byte[] message, byte[] dst) {
    int length = arithmetic.mapLength();
    byte[] uniform = expand(message, dst, 2 * length);
    byte[][] halves = {
      Arrays.copyOf(uniform, length), Arrays.copyOfRange(uniform, length, 2 * length)
    };
    byte[][] points = {arithmetic.map(halves[0]), arithmetic.map(halves[1])};
    Element sum = new Element(this, arithmetic.add(points[0], points[1]));
    Secrets.wipe(uniform, halves[0], halves[1], points[0], points[1]);
    return sum;
  }

  /** encode_to_curve: half the work, and not uniform. ristretto255 has none, and hashes instead. */
  public Element encodeToGroup(byte[] message, byte[] dst) {
    if (ristretto) {
      return hashToGroup(message, dst);
    }
    byte[] uniform = expand(message, dst, arithmetic.mapLength());
    Element mapped = new Element(this, arithmetic.map(uniform));
    Secrets.wipe(uniform);
    return mapped;
  }

  /** hash_to_field modulo the order, as RFC 9497 §4 has it. */
  public Scalar hashToScalar(byte[] message, byte[] dst) {
    byte[] uniform = expand(message, dst, (ristretto ? 2 : 1) * arithmetic.mapLength());
    byte[] number = otherOrder(uniform);
    Scalar reduced = new Scalar(this, order.decode(number));
    Secrets.wipe(uniform, number);
    return reduced;
  }

  private byte[] expand(byte[] message, byte[] dst, @Public int length) {
    if (dst.length == 0) {
      throw new IllegalArgumentException("The domain separation tag must not be empty");
    }
    return ExpandMessage.xmd(hash, message, dst, length);
  }

  /** A copy, turned from the group's byte order to little-endian, or back. */
  byte[] otherOrder(byte[] number) {
    return ristretto ? number.clone() : Bytes.reversed(number);
  }

  void require(Group other) {
    if (other != this) {
      throw new IllegalArgumentException(
          "A value of " + other.title + " cannot be used in " + title);
    }
  }

  /** Its standard name. */
  @Override
  public String toString() {
    return title;
  }
}
