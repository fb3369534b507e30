package dev.isochron.protocols;

import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Public;
import java.security.SecureRandom;

/** An OPRF's group and mode: its domain tags, and its proofs (RFC 9497 §2.2 and §3.1). */
record OprfContext(Group group, @Public byte[] contextString) {
  byte[] tag(String purpose) {
    return Bytes.concat(Wire.ascii(purpose), contextString);
  }

  Element hashToGroup(byte[] input) {
    return group.hashToGroup(input, tag("HashToGroup-"));
  }

  Scalar hashToScalar(byte[]... parts) {
    return group.hashToScalar(Bytes.concat(parts), tag("HashToScalar-"));
  }

  /** Proves that k takes the base to B, and each C to its D. Gives c and then s. */
  byte[] prove(Scalar k, Element[] cs, Element[] ds, @Public SecureRandom random) {
    Element b = group.multiplyBase(k);
    Element m = combine(weights(b, cs, ds), cs);
    Scalar r = group.randomScalar(random);
    Scalar c = challenge(b, m, m.multiply(k), group.multiplyBase(r), m.multiply(r));
    Scalar ck = c.multiply(k);
    byte[] proof = Bytes.concat(c.encode(), r.subtract(ck).encode());
    r.wipe();
    ck.wipe();
    return proof;
  }

  void verify(Element b, Element[] cs, Element[] ds, Scalar c, Scalar s)
      throws InvalidMessageException {
    Scalar[] weights = weights(b, cs, ds);
    Element m = combine(weights, cs);
    Element z = combine(weights, ds);
    if (!c.equals(
        challenge(
            b, m, z, group.multiplyBase(s).add(b.multiply(c)), m.multiply(s).add(z.multiply(c))))) {
      throw new InvalidMessageException(
          "The server's proof fails: it used another key or info, or answered another request");
    }
  }

  private Scalar[] weights(Element b, Element[] cs, Element[] ds) {
    byte[] seed = group.hash.hash(Wire.fields(b.encode(), tag("Seed-")));
    Scalar[] weights = new Scalar[cs.length];
    for (int i = 0; i < cs.length; i++) {
      weights[i] =
          hashToScalar(
              Wire.fields(seed),
              Wire.twoBytes(i),
              Wire.fields(cs[i].encode(), ds[i].encode()),
              Wire.ascii("Composite"));
    }
    return weights;
  }

  private Element combine(Scalar[] weights, Element[] elements) {
    Element sum = group.identity();
    for (int i = 0; i < weights.length; i++) {
      sum = sum.add(elements[i].multiply(weights[i]));
    }
    return sum;
  }

  private Scalar challenge(Element b, Element m, Element z, Element t2, Element t3) {
    return hashToScalar(
        Wire.fields(b.encode(), m.encode(), z.encode(), t2.encode(), t3.encode()),
        Wire.ascii("Challenge"));
  }
}
