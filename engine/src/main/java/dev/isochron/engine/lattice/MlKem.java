package dev.isochron.engine.lattice;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Mask;
import dev.isochron.engine.core.Public;
import dev.isochron.engine.core.Secrets;
import dev.isochron.engine.core.Wipeable;
import dev.isochron.engine.hash.HashAlgorithm;
import dev.isochron.engine.hash.ParallelShake;
import dev.isochron.engine.hash.Sponge;
import java.util.Arrays;

/** ML-KEM, FIPS 203. */
public enum MlKem {
  ML_KEM_512(2, 3, 10, 4),
  ML_KEM_768(3, 2, 10, 4),
  ML_KEM_1024(4, 2, 11, 5);

  public static final int SECRET_LENGTH = 32;

  /** d and then z. */
  public static final int SEED_LENGTH = 64;

  private static final int Q = 3329;
  private static final int N = Packing.N;
  private static final int ETA2 = 2;
  private static final int POLYNOMIAL_LENGTH = 384;
  private static final Ring RING = new Ring(Q, 17, 2);

  @Public private final int k;
  @Public private final int eta1;
  @Public private final int du;
  @Public private final int dv;

  MlKem(@Public int k, @Public int eta1, @Public int du, @Public int dv) {
    this.k = k;
    this.eta1 = eta1;
    this.du = du;
    this.dv = dv;
  }

  public String standardName() {
    return name().replace('_', '-');
  }

  @Public
  public int publicKeyLength() {
    return POLYNOMIAL_LENGTH * k + 32;
  }

  @Public
  public int privateKeyLength() {
    return 2 * POLYNOMIAL_LENGTH * k + 96;
  }

  @Public
  public int ciphertextLength() {
    return 32 * (du * k + dv);
  }

  /** Algorithms 13 and 16: the decapsulation key for a seed. */
  public byte[] expand(byte[] seed) {
    byte[] d = Arrays.copyOf(seed, 32);
    byte[] g = HashAlgorithm.SHA3_512.hash(d, new byte[] {(byte) k});
    byte[] rho = Secrets.declassify(Arrays.copyOf(g, 32), "a public key");
    byte[] sigma = Arrays.copyOfRange(g, 32, 64);
    int[] noise = RING.transform(noise(sigma, 0, 2 * k, eta1));
    int[] s = Arrays.copyOf(noise, N * k);
    int[] e = Arrays.copyOfRange(noise, N * k, 2 * N * k);
    int[] product = RING.multiply(RING.matrixVarTime(rho, k, k, false), s);
    byte[] dk = new byte[privateKeyLength()];
    RING.pack(RING.canonical(s), 12, dk, 0);
    RING.pack(RING.addCanonical(RING.rescaled(product), 1, e), 12, dk, POLYNOMIAL_LENGTH * k);
    System.arraycopy(rho, 0, dk, dk.length - 96, 32);
    System.arraycopy(HashAlgorithm.SHA3_256.hash(publicKeyOf(dk)), 0, dk, dk.length - 64, 32);
    System.arraycopy(seed, 32, dk, dk.length - 32, 32);
    Secrets.wipe(d, g, sigma);
    Secrets.wipe(noise, s, e, product);
    return dk;
  }

  @Public
  public byte[] publicKeyOf(byte[] privateKey) {
    return Secrets.declassify(
        Arrays.copyOfRange(privateKey, POLYNOMIAL_LENGTH * k, privateKey.length - 64),
        "a public key");
  }

  /** An encapsulation key, checked (§7.2) and expanded. Immutable. */
  public final class Encapsulator {
    /** The transpose of A, and t as one more row. */
    @Public private final int[] rows;

    @Public private final byte[] keyHash;

    private Encapsulator(@Public byte[] publicKey) throws BadInputException {
      int[] t = RING.unpack(k, 12, publicKey, 0);
      int signs = 0;
      for (int coefficient : t) {
        signs |= Q - 1 - coefficient;
      }
      if (signs < 0) {
        throw new BadInputException("The ML-KEM public key has a coefficient that is not reduced");
      }
      byte[] rho = Arrays.copyOfRange(publicKey, publicKey.length - 32, publicKey.length);
      rows = Arrays.copyOf(RING.matrixVarTime(rho, k, k, true), (k + 1) * t.length);
      System.arraycopy(t, 0, rows, k * t.length, t.length);
      keyHash = HashAlgorithm.SHA3_256.hash(publicKey);
    }

    /** Algorithm 17, for 32 random bytes m. Fills in the shared secret; returns the ciphertext. */
    public byte[] encapsulate(byte[] m, byte[] secret) {
      byte[] g = HashAlgorithm.SHA3_512.hash(m, keyHash);
      byte[] r = Arrays.copyOfRange(g, 32, 64);
      System.arraycopy(g, 0, secret, 0, SECRET_LENGTH);
      byte[] ciphertext = encrypt(m, r);
      Secrets.wipe(g, r);
      return ciphertext;
    }

    /** Algorithm 14. */
    private byte[] encrypt(byte[] m, byte[] r) {
      int[] y = RING.transform(noise(r, 0, k, eta1));
      int[] e = noise(r, k, k + 1, ETA2);
      int[] sums = RING.addCanonical(RING.invert(RING.multiply(rows, y)), 1, e);
      int[] u = Arrays.copyOf(sums, N * k);
      int[] v = Arrays.copyOfRange(sums, N * k, sums.length);
      int[] mu = decompress(1, 1, m, 0);
      byte[] c = new byte[ciphertextLength()];
      compress(u, du, c, 0);
      compress(RING.addCanonical(v, 1, mu), dv, c, 32 * du * k);
      Secrets.wipe(y, e, sums, u, v, mu);
      return c;
    }
  }

  /** A decapsulation key, checked (§7.3) and expanded. Safe across threads. */
  public final class Decapsulator implements Wipeable {
    private final int[] s;
    private final byte[] z;
    @Public private final Encapsulator encapsulator;

    private Decapsulator(byte[] privateKey) throws BadInputException {
      encapsulator = new Encapsulator(publicKeyOf(privateKey));
      int hashMatches = Mask.equal(encapsulator.keyHash, 0, privateKey, privateKey.length - 64, 32);
      if (Secrets.declassify(hashMatches, "whether a key is well formed") == 0) {
        throw new BadInputException(
            "The ML-KEM private key does not match the hash of its public key");
      }
      s = RING.unpack(k, 12, privateKey, 0);
      z = Arrays.copyOfRange(privateKey, privateKey.length - 32, privateKey.length);
    }

    /** Algorithms 15 and 18, for a ciphertext of the right length. Nothing shows a rejection. */
    public byte[] decapsulate(byte[] c) {
      int[] u = RING.transform(decompress(k, du, c, 0));
      int[] product = RING.invert(RING.multiply(s, u));
      int[] w = RING.addCanonical(decompress(1, dv, c, 32 * du * k), -1, product);
      byte[] m = new byte[32];
      compress(w, 1, m, 0);
      byte[] secret = new byte[SECRET_LENGTH];
      byte[] again = encapsulator.encapsulate(m, secret);
      byte[] rejection = Sponge.shake(256, SECRET_LENGTH).absorb(z, c).finish();
      Mask.copyIf(~Mask.equal(c, again), secret, rejection);
      Secrets.wipe(product, w);
      Secrets.wipe(m, again, rejection);
      return secret;
    }

    @Override
    public void wipe() {
      Secrets.wipe(s);
      Secrets.wipe(z);
    }
  }

  /** Takes a key of the right length. */
  public Encapsulator encapsulator(@Public byte[] publicKey) throws BadInputException {
    return new Encapsulator(publicKey);
  }

  /** Takes a key of the right length. */
  public Decapsulator decapsulator(byte[] privateKey) throws BadInputException {
    return new Decapsulator(privateKey);
  }

  /**
   * Algorithm 8 on the PRF, for so many nonces in a row: each coefficient is the sum of η bits less
   * the sum of η more.
   */
  private static int[] noise(byte[] seed, int firstNonce, @Public int count, @Public int eta) {
    byte[] nonces = new byte[count];
    for (int i = 0; i < count; i++) {
      nonces[i] = (byte) (firstNonce + i);
    }
    byte[] bits = ParallelShake.shake256(seed, nonces, 1, 64 * eta);
    int[] f = RING.unpack(count, 2 * eta, bits, 0);
    int lowBits = 1 | (1 << eta);
    int thirdBits = eta == 3 ? lowBits : 0;
    for (int j = 0; j < f.length; j++) {
      int sums = (f[j] & lowBits) + ((f[j] >> 1) & lowBits) + ((f[j] >> 2) & thirdBits);
      f[j] = (sums & 3) - (sums >> eta);
    }
    Secrets.wipe(bits);
    return f;
  }

  /** Rounds 2^d x/q. A multiplication gives the quotient or one less, and the remainder tells. */
  private static void compress(int[] f, @Public int d, byte[] out, @Public int offset) {
    for (int j = 0; j < f.length; j++) {
      int numerator = (f[j] << d) + Q / 2;
      int quotient = ((numerator >> 8) * ((1 << 27) / Q)) >> 19;
      f[j] = quotient - Mask.isNegative(Q - 1 - (numerator - quotient * Q));
    }
    RING.pack(f, d, out, offset);
  }

  private static int[] decompress(
      @Public int polynomials, @Public int d, byte[] in, @Public int offset) {
    int[] f = RING.unpack(polynomials, d, in, offset);
    for (int j = 0; j < f.length; j++) {
      f[j] = (f[j] * Q + (1 << (d - 1))) >> d;
    }
    return f;
  }
}
