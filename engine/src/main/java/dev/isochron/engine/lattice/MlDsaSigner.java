package dev.isochron.engine.lattice;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Mask;
import dev.isochron.engine.core.Public;
import dev.isochron.engine.core.Secrets;
import dev.isochron.engine.core.Wipeable;
import dev.isochron.engine.hash.Digest;
import dev.isochron.engine.hash.ParallelShake;
import dev.isochron.engine.hash.Sponge;
import java.util.Arrays;

/** An ML-DSA private key, expanded. Safe across threads. */
public final class MlDsaSigner implements Wipeable {
  private static final int N = MlDsa.N;
  private static final Ring RING = MlDsa.RING;
  private static final int T0_TOP = 1 << (MlDsa.D - 1);

  /** Appendix C: a sound key needs more attempts with probability under 2⁻²⁵⁶. */
  private static final int MOST_ATTEMPTS = 814;

  private final MlDsa set;
  @Public private final byte[] rho;
  @Public private final int[] a;
  private final byte[] key;
  private final byte[] tr;

  // Transforms, ready to meet the challenge.
  private final int[] s1;
  private final int[] s2;
  private final int[] t0;

  /** Takes the encoding of Algorithm 24, of the right length. */
  public MlDsaSigner(MlDsa set, byte[] privateKey) throws BadInputException {
    this.set = set;
    rho = Secrets.declassify(Arrays.copyOf(privateKey, 32), "a public key");
    key = Arrays.copyOfRange(privateKey, 32, 64);
    tr = Arrays.copyOfRange(privateKey, 64, 128);
    a = set.matrixVarTime(rho);
    s1 = unpackSecret(set, privateKey, 0, set.l);
    s2 = unpackSecret(set, privateKey, set.l, set.k);
    int outOfRange = MlDsa.reaches(s1, set.eta + 1) | MlDsa.reaches(s2, set.eta + 1);
    RING.transform(s1);
    RING.transform(s2);
    t0 = RING.transform(MlDsa.unpackBelow(T0_TOP, set.k, MlDsa.D, privateKey, t0Offset(set)));
    if (Secrets.declassify(outOfRange, "whether a key is well formed") != 0) {
      throw new BadInputException("The ML-DSA private key has a coefficient out of range");
    }
  }

  private static int secretOffset(MlDsa set, int index) {
    return 128 + 32 * set.etaBits() * index;
  }

  private static int t0Offset(MlDsa set) {
    return secretOffset(set, set.l + set.k);
  }

  private static int[] unpackSecret(
      MlDsa set, byte[] privateKey, @Public int first, @Public int count) {
    return MlDsa.unpackBelow(set.eta, count, set.etaBits(), privateKey, secretOffset(set, first));
  }

  /** Algorithm 6: the private key for a seed. */
  public static byte[] expand(MlDsa set, byte[] seed) {
    byte[] h =
        Sponge.shake(256, 128).absorb(seed, new byte[] {(byte) set.k, (byte) set.l}).finish();
    byte[] privateKey = new byte[set.privateKeyLength()];
    System.arraycopy(h, 0, privateKey, 0, 32);
    System.arraycopy(h, 96, privateKey, 32, 32);
    byte[] rhoPrime = Arrays.copyOfRange(h, 32, 96);
    for (int i = 0; i < set.l + set.k; i++) {
      int[] fields = boundedFields(set, rhoPrime, i);
      RING.pack(fields, set.etaBits(), privateKey, secretOffset(set, i));
      Secrets.wipe(fields);
    }
    Sponge.shake(256, 64).absorb(complete(set, privateKey)).finish(privateKey, 64);
    Secrets.wipe(h, rhoPrime);
    return privateKey;
  }

  /** Algorithm 31, giving η less each coefficient, which is what the key stores. */
  private static int[] boundedFields(MlDsa set, byte[] seed, int index) {
    Sponge xof = Sponge.shake(256, 0).absorb(seed, new byte[] {(byte) index, 0});
    byte[] block = new byte[xof.blockLength()];
    int[] fields = new int[N];
    int count = 0;
    while (count < N) {
      xof.squeeze(block, 0, block.length);
      for (int i = 0; i < 2 * block.length && count < N; i++) {
        int half = (block[i >> 1] >> (4 * (i & 1))) & 0xf;
        fields[count] = set.eta == 2 ? half - 5 * ((half * 13) >> 6) : half; // Modulo 5.
        count -=
            Secrets.declassify(
                Mask.less(half, set.eta == 2 ? 15 : 9), "whether a random candidate is kept");
      }
    }
    xof.reset();
    Secrets.wipe(block);
    return fields;
  }

  public static byte[] publicKeyOf(MlDsa set, byte[] privateKey) {
    byte[] copy = privateKey.clone();
    byte[] publicKey = complete(set, copy);
    Secrets.wipe(copy);
    return publicKey;
  }

  /** Computes t = As₁ + s₂. Writes t₀ into the private key, and returns the public key with t₁. */
  private static byte[] complete(MlDsa set, byte[] privateKey) {
    byte[] rho = Secrets.declassify(Arrays.copyOf(privateKey, 32), "a public key");
    int[] s1 = RING.transform(unpackSecret(set, privateKey, 0, set.l));
    int[] s2 = unpackSecret(set, privateKey, set.l, set.k);
    int[] t = RING.addCanonical(RING.invert(RING.multiply(set.matrixVarTime(rho), s1)), 1, s2);
    int[] t1 = new int[t.length];
    for (int j = 0; j < t.length; j++) {
      t1[j] = (t[j] + T0_TOP - 1) >> MlDsa.D;
      t[j] -= t1[j] << MlDsa.D;
    }
    byte[] publicKey = Arrays.copyOf(rho, set.publicKeyLength());
    RING.pack(t1, MlDsa.T1_BITS, publicKey, 32);
    MlDsa.packBelow(T0_TOP, t, MlDsa.D, privateKey, t0Offset(set));
    Secrets.wipe(s1, s2, t);
    return publicKey;
  }

  /** The digest that turns a message into the μ that {@link #sign} takes. */
  public Digest messageDigest(byte[] context) {
    return MlDsa.messageDigest(tr, context);
  }

  /** Algorithm 7, with 32 random bytes, or zeros for the deterministic form. */
  public byte[] sign(byte[] mu, byte[] random) throws BadInputException {
    byte[] maskSeed = Sponge.shake(256, 64).absorb(key, random, mu).finish();
    byte[] signature = new byte[set.signatureLength()];
    try {
      for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
        if (attempt(mu, maskSeed, attempt * set.l, signature)) {
          return signature;
        }
      }
    } finally {
      Secrets.wipe(maskSeed);
    }
    Secrets.wipe(signature);
    throw new BadInputException("ML-DSA found no signature: the private key is damaged");
  }

  private boolean attempt(byte[] mu, byte[] maskSeed, @Public int kappa, byte[] signature) {
    byte[] nonces = new byte[2 * set.l];
    for (int i = 0; i < set.l; i++) {
      nonces[2 * i] = (byte) (kappa + i);
      nonces[2 * i + 1] = (byte) ((kappa + i) >> 8);
    }
    byte[] bits = ParallelShake.shake256(maskSeed, nonces, 2, 32 * set.zBits);
    int[] y = MlDsa.unpackBelow(set.gamma1, set.l, set.zBits, bits, 0);
    int[] yHat = RING.transform(y.clone());
    int[] w = RING.invert(RING.multiply(a, yHat));
    int[] w1 = set.decompose(w);
    byte[] commitment = Secrets.declassify(set.commit(mu, w1), "an ML-DSA commitment hash");
    System.arraycopy(commitment, 0, signature, 0, commitment.length);
    boolean accepted = respond(set.challengeVarTime(commitment), y, w, w1, signature);
    Secrets.wipe(bits);
    Secrets.wipe(y, yHat, w, w1);
    return accepted;
  }

  /**
   * Lines 18 to 33, on the low bits w₀ of w: the equivalent form in §5.1 of the Dilithium
   * specification. Turns y into z.
   */
  private boolean respond(@Public int[] c, int[] y, int[] w0, int[] w1, byte[] signature) {
    addProduct(w0, -1, c, s2);
    if (rejects(MlDsa.reaches(w0, set.gamma2 - set.beta()))) {
      return false;
    }
    addProduct(y, 1, c, s1);
    if (rejects(MlDsa.reaches(y, set.gamma1 - set.beta()))) {
      return false;
    }
    int[] ct0 = new int[w0.length];
    addProduct(ct0, 1, c, t0);
    int tooLarge = MlDsa.reaches(ct0, set.gamma2);
    int ones = 0;
    byte[] hint = new byte[w0.length];
    for (int j = 0; j < hint.length; j++) {
      int low = w0[j] + ct0[j];
      int carries =
          ~Mask.between(low, -set.gamma2, set.gamma2)
              | (Mask.equal(low, -set.gamma2) & ~Mask.isZero(w1[j]));
      hint[j] = (byte) carries;
      ones -= carries;
    }
    Secrets.wipe(ct0);
    if (rejects(tooLarge | Mask.less(set.omega, ones))) {
      Secrets.wipe(hint);
      return false;
    }
    MlDsa.packBelow(set.gamma1, y, set.zBits, signature, set.challengeLength);
    packHint(Secrets.declassify(hint, "a finished signature"), signature);
    return true;
  }

  /** f += sign · c · secret, a product whose coefficients are far smaller than q/2. */
  private static void addProduct(int[] f, int sign, int[] c, int[] secret) {
    int[] product = RING.invert(RING.multiply(secret, c));
    for (int j = 0; j < f.length; j++) {
      f[j] += sign * MlDsa.centred(product[j] + (MlDsa.Q & Mask.isNegative(product[j])));
    }
    Secrets.wipe(product);
  }

  private static boolean rejects(int mask) {
    return Secrets.declassify(mask, "whether an ML-DSA attempt is rejected") != 0;
  }

  /** Algorithm 20. */
  private void packHint(@Public byte[] hint, byte[] signature) {
    int start = signature.length - set.omega - set.k;
    int count = 0;
    for (int i = 0; i < hint.length; i++) {
      if (hint[i] != 0) {
        signature[start + count++] = (byte) i;
      }
      signature[start + set.omega + i / N] = (byte) count;
    }
  }

  @Override
  public void wipe() {
    Secrets.wipe(key);
    Secrets.wipe(s1, s2, t0);
  }
}
