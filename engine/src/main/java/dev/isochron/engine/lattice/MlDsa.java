package dev.isochron.engine.lattice;

import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Mask;
import dev.isochron.engine.core.Public;
import dev.isochron.engine.hash.Digest;
import dev.isochron.engine.hash.Framed;
import dev.isochron.engine.hash.Sponge;

/** The parameter sets of ML-DSA (FIPS 204 §4), and what signing and verifying share. */
public enum MlDsa {
  ML_DSA_44(4, 4, 2, 39, 32, 17, 44, 80),
  ML_DSA_65(6, 5, 4, 49, 48, 19, 16, 55),
  ML_DSA_87(8, 7, 2, 60, 64, 19, 16, 75);

  public static final int SEED_LENGTH = 32;

  static final int Q = 8380417;
  static final int N = Packing.N;

  /** The bits dropped from t, and those kept. */
  static final int D = 13;

  static final int T1_BITS = 10;
  static final Ring RING = new Ring(Q, 1753, 1);

  @Public final int k;
  @Public final int l;
  @Public final int eta;
  @Public final int tau;
  @Public final int challengeLength;
  @Public final int zBits;
  @Public final int gamma1;
  @Public final int gamma2;

  /** The number of values that the high bits take: (q - 1)/2γ₂. */
  @Public final int steps;

  @Public final int omega;

  /**
   * ⌈2³⁴/2γ₂⌉. As 2⁹ divides 2γ₂, it gives the quotient of any number under q + γ₂, within an int.
   */
  @Public private final int stepReciprocal;

  MlDsa(
      @Public int k,
      @Public int l,
      @Public int eta,
      @Public int tau,
      @Public int challengeLength,
      @Public int gamma1Bits,
      @Public int steps,
      @Public int omega) {
    this.k = k;
    this.l = l;
    this.eta = eta;
    this.tau = tau;
    this.challengeLength = challengeLength;
    this.steps = steps;
    this.omega = omega;
    zBits = gamma1Bits + 1;
    gamma1 = 1 << gamma1Bits;
    gamma2 = (Q - 1) / (2 * steps);
    stepReciprocal = (1 << 25) / (gamma2 >> 8) + 1;
  }

  public String standardName() {
    return name().replace('_', '-');
  }

  @Public
  public int publicKeyLength() {
    return 32 + 32 * T1_BITS * k;
  }

  @Public
  public int privateKeyLength() {
    return 128 + 32 * (etaBits() * (k + l) + D * k);
  }

  @Public
  public int signatureLength() {
    return challengeLength + 32 * zBits * l + omega + k;
  }

  int etaBits() {
    return eta == 2 ? 3 : 4;
  }

  int beta() {
    return tau * eta;
  }

  /**
   * Gives μ for a message: Algorithm 2, and line 6 of Algorithm 7. A context has 0 to 255 bytes.
   */
  static Digest messageDigest(byte[] tr, byte[] context) {
    if (context.length > 255) {
      throw new IllegalArgumentException(
          "An ML-DSA context has at most 255 bytes, not " + context.length);
    }
    return new Framed(
        Sponge.shake(256, 64).absorb(tr, new byte[] {0, (byte) context.length}, context),
        Bytes.EMPTY);
  }

  /** Algorithm 32. */
  int[] matrixVarTime(byte[] rho) {
    return RING.matrixVarTime(rho, k, l, false);
  }

  /** Algorithm 29, transformed. */
  int[] challengeVarTime(byte[] seed) {
    Sponge xof = Sponge.shake(256, 0).absorb(seed);
    byte[] bytes = new byte[Long.BYTES];
    xof.squeeze(bytes, 0, Long.BYTES);
    long signs = Bytes.longLe(bytes, 0);
    int[] c = new int[N];
    for (int i = N - tau; i < N; i++) {
      do {
        xof.squeeze(bytes, 0, 1);
      } while ((bytes[0] & 0xff) > i);
      c[i] = c[bytes[0] & 0xff];
      c[bytes[0] & 0xff] = 1 - 2 * (int) (signs & 1);
      signs >>>= 1;
    }
    return RING.transform(c);
  }

  /**
   * Algorithm 36, for magnitudes under q. Returns the high bits r₁, and leaves the low bits r₀ in
   * their place.
   */
  int[] decompose(int[] r) {
    int[] high = new int[r.length];
    for (int j = 0; j < r.length; j++) {
      r[j] += Q & Mask.isNegative(r[j]);
    }
    for (int j = 0; j < r.length; j++) {
      int quotient = (((r[j] + gamma2 - 1) >> 9) * stepReciprocal) >> 25;
      high[j] = quotient & Mask.isNegative(quotient - steps);
    }
    for (int j = 0; j < r.length; j++) {
      r[j] = centred(r[j] - high[j] * 2 * gamma2);
    }
    return high;
  }

  static int centred(int residue) {
    return residue - (Q & Mask.isNegative(Q / 2 - residue));
  }

  /** The commitment hash: H(μ ‖ w1Encode(w₁)). */
  byte[] commit(byte[] mu, int[] w1) {
    int bits = steps == 16 ? 4 : 6;
    byte[] packed = new byte[32 * bits * k];
    RING.pack(w1, bits, packed, 0);
    return Sponge.shake(256, challengeLength).absorb(mu, packed).finish();
  }

  /** Algorithm 19: the fields hold {@code top} less each coefficient. */
  static int[] unpackBelow(
      int top, @Public int polynomials, @Public int width, byte[] in, @Public int offset) {
    return reflect(top, RING.unpack(polynomials, width, in, offset));
  }

  /** Algorithm 17. Spoils the vector. */
  static void packBelow(int top, int[] f, @Public int width, byte[] out, @Public int offset) {
    RING.pack(reflect(top, f), width, out, offset);
  }

  private static int[] reflect(int top, int[] f) {
    for (int j = 0; j < f.length; j++) {
      f[j] = top - f[j];
    }
    return f;
  }

  /** A mask: whether any coefficient has at least this magnitude. */
  static int reaches(int[] f, int bound) {
    int signs = 0;
    for (int coefficient : f) {
      signs |= (bound - 1 - coefficient) | (bound - 1 + coefficient);
    }
    return Mask.isNegative(signs);
  }
}
