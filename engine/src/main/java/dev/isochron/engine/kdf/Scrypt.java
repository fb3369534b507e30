package dev.isochron.engine.kdf;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Public;
import dev.isochron.engine.core.Secrets;
import dev.isochron.engine.hash.HashAlgorithm;

/** scrypt, RFC 7914. By design, the second loop of ROMix reads memory at secret addresses. */
public record Scrypt(@Public int n, @Public int r, @Public int p) {
  /** Refuses what {@link #derive} would, without its work. */
  public void check(@Public int length) throws BadInputException {
    if (n < 2 || (n & (n - 1)) != 0 || r < 1 || p < 1 || (long) r * p >= 1 << 23 || length < 1) {
      throw new BadInputException(
          "scrypt takes a power of two above 1 for N, a positive r, p and length, and rp under"
              + " 2^23");
    }
    CostLimit.MEMORY.check(128L * r, (long) n + p);
    CostLimit.WORK.check(256L * r * p, n);
  }

  public byte[] derive(byte[] password, byte[] salt, @Public int length) throws BadInputException {
    check(length);
    int[][] v;
    try {
      v = new int[n][32 * r];
    } catch (OutOfMemoryError e) {
      throw CostLimit.heapIsFull();
    }
    byte[] b = Pbkdf2.derive(HashAlgorithm.SHA_256, password, salt, 1, 128 * r * p);
    for (int i = 0; i < p; i++) {
      roMix(b, 128 * r * i, v);
    }
    Secrets.wipe(v);
    try {
      return Pbkdf2.derive(HashAlgorithm.SHA_256, password, b, 1, length);
    } finally {
      Secrets.wipe(b);
    }
  }

  /** §5. */
  private void roMix(byte[] b, @Public int offset, int[][] v) {
    int[] x = new int[32 * r];
    int[] y = new int[32 * r];
    int[] t = new int[16];
    for (int k = 0; k < x.length; k++) {
      v[0][k] = Bytes.intLe(b, offset + 4 * k);
    }
    for (int i = 0; i < n; i++) {
      blockMix(v[i], i + 1 < n ? v[i + 1] : x, t);
    }
    for (int i = 0; i < n; i++) {
      int[] chosen =
          v[Secrets.declassify(x[x.length - 16] & (n - 1), "an address in scrypt's memory")];
      for (int k = 0; k < x.length; k++) {
        y[k] = x[k] ^ chosen[k];
      }
      blockMix(y, x, t);
    }
    for (int k = 0; k < x.length; k++) {
      Bytes.putIntLe(b, offset + 4 * k, x[k]);
    }
    Secrets.wipe(x, y, t);
  }

  /** §4: even blocks go to the first half of the output, and odd ones to the second. */
  private void blockMix(int[] in, int[] out, int[] t) {
    for (int i = 0; i < 2 * r; i++) {
      int at = 16 * (i / 2 + r * (i % 2));
      int[] previous = i == 0 ? in : t;
      for (int k = 0; k < 16; k++) {
        t[k] = previous[previous.length - 16 + k] ^ in[16 * i + k];
      }
      System.arraycopy(t, 0, out, at, 16);
      salsaRounds(t);
      for (int k = 0; k < 16; k++) {
        t[k] += out[at + k];
      }
      System.arraycopy(t, 0, out, at, 16);
    }
  }

  /** §3, without the final addition. */
  private static void salsaRounds(int[] x) {
    for (int round = 0; round < 8; round += 2) {
      quarterRound(x, 0, 4, 8, 12);
      quarterRound(x, 5, 9, 13, 1);
      quarterRound(x, 10, 14, 2, 6);
      quarterRound(x, 15, 3, 7, 11);
      quarterRound(x, 0, 1, 2, 3);
      quarterRound(x, 5, 6, 7, 4);
      quarterRound(x, 10, 11, 8, 9);
      quarterRound(x, 15, 12, 13, 14);
    }
  }

  private static void quarterRound(
      int[] x, @Public int a, @Public int b, @Public int c, @Public int d) {
    x[b] ^= Integer.rotateLeft(x[a] + x[d], 7);
    x[c] ^= Integer.rotateLeft(x[b] + x[a], 9);
    x[d] ^= Integer.rotateLeft(x[c] + x[b], 13);
    x[a] ^= Integer.rotateLeft(x[d] + x[c], 18);
  }
}
