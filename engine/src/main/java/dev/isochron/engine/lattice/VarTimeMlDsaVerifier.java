package dev.isochron.engine.lattice;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Mask;
import dev.isochron.engine.hash.Digest;
import dev.isochron.engine.hash.Sponge;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An ML-DSA public key, expanded. Immutable. */
public final class VarTimeMlDsaVerifier {
  private static final int N = MlDsa.N;
  private static final Ring RING = MlDsa.RING;

  private final MlDsa set;
  private final byte[] tr;

  /** Each row of A, and after it -2^d t₁, so that one inner product with (z, c) gives w. */
  private final int[] rows;

  /** Takes the encoding of Algorithm 22, of the right length. */
  public VarTimeMlDsaVerifier(MlDsa set, byte[] publicKey) {
    this.set = set;
    tr = Sponge.shake(256, 64).absorb(publicKey).finish();
    int[] a = set.matrixVarTime(Arrays.copyOf(publicKey, 32));
    int[] t1 = RING.unpack(set.k, MlDsa.T1_BITS, publicKey, 32);
    for (int j = 0; j < t1.length; j++) {
      t1[j] = -t1[j] << MlDsa.D;
    }
    RING.canonical(RING.transform(t1));
    rows = new int[a.length + t1.length];
    int width = N * set.l;
    for (int i = 0; i < set.k; i++) {
      System.arraycopy(a, width * i, rows, (width + N) * i, width);
      System.arraycopy(t1, N * i, rows, (width + N) * i + width, N);
    }
  }

  /** The digest that turns a message into the μ that {@link #verify} takes. */
  public Digest messageDigest(byte[] context) {
    return MlDsa.messageDigest(tr.clone(), context.clone());
  }

  /** Algorithm 8. */
  public boolean verify(byte[] mu, byte[] signature) throws BadInputException {
    if (signature.length != set.signatureLength()) {
      throw new BadInputException(
          "An "
              + set.standardName()
              + " signature has "
              + set.signatureLength()
              + " bytes, not "
              + signature.length);
    }
    boolean[] hint = unpackHint(signature);
    if (hint == null) {
      return false;
    }
    byte[] commitment = Arrays.copyOf(signature, set.challengeLength);
    int[] z = MlDsa.unpackBelow(set.gamma1, set.l, set.zBits, signature, set.challengeLength);
    if (MlDsa.reaches(z, set.gamma1 - set.beta()) != 0) {
      return false;
    }
    int[] response = Arrays.copyOf(RING.transform(z), z.length + N);
    System.arraycopy(set.challengeVarTime(commitment), 0, response, z.length, N);
    int[] w0 = RING.invert(RING.multiply(rows, response));
    int[] w1 = set.decompose(w0);
    for (int j = 0; j < hint.length; j++) {
      if (hint[j]) {
        w1[j] = Math.floorMod(w1[j] + (w0[j] > 0 ? 1 : -1), set.steps);
      }
    }
    return Arrays.equals(commitment, set.commit(mu, w1));
  }

  /** Algorithm 21. Returns null for any but the one encoding of a hint. */
  private boolean @Nullable [] unpackHint(byte[] signature) {
    int start = signature.length - set.omega - set.k;
    boolean[] hint = new boolean[set.k * N];
    int index = 0;
    for (int i = 0; i < set.k; i++) {
      int end = signature[start + set.omega + i] & 0xff;
      if (end < index || end > set.omega) {
        return null;
      }
      for (int previous = -1; index < end; index++) {
        int position = signature[start + index] & 0xff;
        if (position <= previous) {
          return null;
        }
        hint[N * i + position] = true;
        previous = position;
      }
    }
    return Mask.isZero(Arrays.copyOfRange(signature, start + index, start + set.omega)) != 0
        ? hint
        : null;
  }
}
