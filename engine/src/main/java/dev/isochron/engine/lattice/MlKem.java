package dev.isochron.engine.lattice;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Mask;
import dev.isochron.engine.core.Public;
import dev.isochron.engine.core.Secrets;
import dev.isochron.engine.core.Wipeable;
import dev.isochron.engine.hash.HashAlgorithm;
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
    int[][][] a = RING.matrixVarTime(rho, k, k);
    int[][] s = transformedNoise(sigma, 0);
    int[][] e = transformedNoise(sigma, k);
    byte[] dk = new byte[privateKeyLength()];
    for (int i = 0; i < k; i++) {
      int[] t = RING.addCanonical(RING.rescale(RING.dot(a[i], s)), 1, e[i]);
      Packing.pack(t, 12, dk, POLYNOMIAL_LENGTH * (k + i));
    }
    for (int i = 0; i < k; i++) {
      Packing.pack(RING.addCanonical(s[i], 0, s[i]), 12, dk, POLYNOMIAL_LENGTH * i);
    }
    System.arraycopy(rho, 0, dk, dk.length - 96, 32);
    System.arraycopy(HashAlgorithm.SHA3_256.hash(publicKeyOf(dk)), 0, dk, dk.length - 64, 32);
    System.arraycopy(seed, 32, dk, dk.length - 32, 32);
    Secrets.wipe(d, g, sigma);
    Secrets.wipe(s);
    Secrets.wipe(e);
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
    @Public private final int[][] t = new int[k][];
    @Public private final int[][][] aTransposed = new int[k][k][];
    @Public private final byte[] keyHash;

    private Encapsulator(@Public byte[] publicKey) throws BadInputException {
      for (int i = 0; i < k; i++) {
        t[i] = Packing.unpack(publicKey, POLYNOMIAL_LENGTH * i, 12);
        for (int coefficient : t[i]) {
          if (coefficient >= Q) {
            throw new BadInputException(
                "The ML-KEM public key has a coefficient that is not reduced");
          }
        }
      }
      int[][][] a =
          RING.matrixVarTime(
              Arrays.copyOfRange(publicKey, publicKey.length - 32, publicKey.length), k, k);
      for (int i = 0; i < k * k; i++) {
        aTransposed[i / k][i % k] = a[i % k][i / k];
      }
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
      int[][] y = transformedNoise(r, 0);
      byte[] c = new byte[ciphertextLength()];
      for (int i = 0; i <= k; i++) {
        int[] e = noise(r, k + i, ETA2);
        int[] u = RING.invert(RING.dot(i < k ? aTransposed[i] : t, y));
        if (i == k) {
          int[] mu = decompress(m, 0, 1);
          RING.addCanonical(u, 1, mu);
          Secrets.wipe(mu);
        }
        compress(RING.addCanonical(u, 1, e), i < k ? du : dv, c, 32 * du * i);
        Secrets.wipe(e, u);
      }
      Secrets.wipe(y);
      return c;
    }
  }

  /** A decapsulation key, checked (§7.3) and expanded. Safe across threads. */
  public final class Decapsulator implements Wipeable {
    private final int[][] s = new int[k][];
    private final byte[] z;
    @Public private final Encapsulator encapsulator;

    private Decapsulator(byte[] privateKey) throws BadInputException {
      encapsulator = new Encapsulator(publicKeyOf(privateKey));
      int hashMatches = Mask.equal(encapsulator.keyHash, 0, privateKey, privateKey.length - 64, 32);
      if (Secrets.declassify(hashMatches, "whether a key is well formed") == 0) {
        throw new BadInputException(
            "The ML-KEM private key does not match the hash of its public key");
      }
      for (int i = 0; i < k; i++) {
        s[i] = Packing.unpack(privateKey, POLYNOMIAL_LENGTH * i, 12);
      }
      z = Arrays.copyOfRange(privateKey, privateKey.length - 32, privateKey.length);
    }

    /** Algorithms 15 and 18, for a ciphertext of the right length. Nothing shows a rejection. */
    public byte[] decapsulate(byte[] c) {
      int[][] u = new int[k][];
      for (int i = 0; i < k; i++) {
        u[i] = RING.transform(decompress(c, 32 * du * i, du));
      }
      int[] product = RING.invert(RING.dot(s, u));
      int[] w = RING.addCanonical(decompress(c, 32 * du * k, dv), -1, product);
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

  private int[][] transformedNoise(byte[] seed, @Public int firstNonce) {
    int[][] vector = new int[k][];
    for (int i = 0; i < k; i++) {
      vector[i] = RING.transform(noise(seed, firstNonce + i, eta1));
    }
    return vector;
  }

  /** Algorithm 8 on the PRF: each coefficient is the sum of η bits less the sum of η more. */
  private static int[] noise(byte[] seed, int nonce, @Public int eta) {
    byte[] bits = Sponge.shake(256, 64 * eta).absorb(seed, new byte[] {(byte) nonce}).finish();
    int[] f = Packing.unpack(bits, 0, 2 * eta);
    int lowBits = 1 | (1 << eta);
    int thirdBits = eta == 3 ? lowBits : 0;
    for (int j = 0; j < N; j++) {
      int sums = (f[j] & lowBits) + ((f[j] >> 1) & lowBits) + ((f[j] >> 2) & thirdBits);
      f[j] = (sums & 3) - (sums >> eta);
    }
    Secrets.wipe(bits);
    return f;
  }

  /** Rounds 2^d x/q by a multiplication, which is exact for every numerator under 2²³. */
  private static void compress(int[] f, @Public int d, byte[] out, @Public int offset) {
    for (int j = 0; j < N; j++) {
      f[j] = (int) (((((long) f[j] << d) + Q / 2) * ((1L << 36) / Q + 1)) >>> 36);
    }
    Packing.pack(f, d, out, offset);
  }

  private static int[] decompress(byte[] in, @Public int offset, @Public int d) {
    int[] f = Packing.unpack(in, offset, d);
    for (int j = 0; j < N; j++) {
      f[j] = (f[j] * Q + (1 << (d - 1))) >> d;
    }
    return f;
  }
}
