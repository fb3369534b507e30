package dev.isochron.engine.curve;

import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Public;
import dev.isochron.engine.core.Secrets;
import dev.isochron.engine.field.Limbs;
import dev.isochron.engine.field.Modulus;
import dev.isochron.engine.hash.HashAlgorithm;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** ECDSA, FIPS 186-5 §6.4. A signature is r and then s, big-endian, each as long as the order. */
public final class Ecdsa {
  private Ecdsa() {}

  /**
   * Signs with the nonce of RFC 6979.
   *
   * @param privateKey little-endian, from 1 to the order less 1
   * @param hedge fresh random bytes, mixed in as §3.6 describes; none for the deterministic form
   */
  public static byte[] sign(
      Curve curve, byte[] privateKey, byte[] digest, HashAlgorithm nonceHash, byte[] hedge) {
    Modulus n = curve.arithmetic().order();
    long[] d = n.decode(privateKey);
    long[] e = n.decode(leftmostBits(digest, n.bits()));
    byte[] keyOctets = Bytes.reversed(privateKey);
    byte[] seed = Bytes.concat(keyOctets, Bytes.reversed(n.encode(e)), hedge);
    HmacDrbg nonces = new HmacDrbg(nonceHash, seed);
    byte[] signature = null;
    while (signature == null) {
      byte[] bits = nonces.next(n.length());
      byte[] k = leftmostBits(bits, n.bits());
      if (Secrets.declassify(curve.isScalar(k), "whether a random candidate is kept") != 0) {
        signature = attempt(curve, d, e, k);
      }
      Secrets.wipe(bits, k);
    }
    nonces.wipe();
    Secrets.wipe(keyOctets, seed);
    Secrets.wipe(d);
    return signature;
  }

  /** Returns null if r or s is zero. */
  private static byte @Nullable [] attempt(Curve curve, long[] d, long[] e, byte[] nonce) {
    Modulus n = curve.arithmetic().order();
    long[] r = xModuloOrder(curve, curve.routines().multiplyBase(nonce));
    byte[] inverse = curve.routines().invertScalar(nonce);
    long[] kInverse = n.decode(inverse);
    long[] s = n.element();
    n.multiply(s, r, d);
    n.add(s, s, e);
    n.multiply(s, s, kInverse);
    byte[] signature = Bytes.reversed(Bytes.concat(n.encode(s), n.encode(r)));
    long degenerate = n.isZero(r) | n.isZero(s);
    Secrets.wipe(inverse);
    Secrets.wipe(kInverse, s);
    return Secrets.declassify(degenerate, "whether a random candidate is kept") == 0
        ? signature
        : null;
  }

  /** Takes a signature of the right length. */
  public static boolean verifyVarTime(
      Curve curve, PointRoutines.Verifier publicKey, byte[] digest, byte[] signature) {
    Modulus n = curve.arithmetic().order();
    byte[] r = Bytes.reversed(Arrays.copyOf(signature, n.length()));
    byte[] s = Bytes.reversed(Arrays.copyOfRange(signature, n.length(), signature.length));
    if (curve.isScalar(r) == 0 || curve.isScalar(s) == 0) {
      return false;
    }
    long[] sInverse = n.decode(curve.routines().invertScalar(s));
    long[] u = n.decode(leftmostBits(digest, n.bits()));
    long[] v = n.decode(r);
    n.multiply(u, u, sInverse);
    n.multiply(v, v, sInverse);
    // The neutral element gives zero, which r is not.
    byte[] sum = publicKey.combineVarTime(n.encode(u), n.encode(v));
    return Arrays.equals(n.encode(xModuloOrder(curve, sum)), r);
  }

  private static long[] xModuloOrder(Curve curve, byte[] point) {
    return curve.arithmetic().order().decode(Arrays.copyOf(point, point.length / 2));
  }

  /** RFC 6979's bits2int, as a little-endian number as long as the order. */
  private static byte[] leftmostBits(byte[] string, @Public int bits) {
    byte[] whole = Bytes.reversed(string);
    byte[] number = new byte[(bits + 7) >> 3];
    int dropped = Math.max(0, 8 * string.length - bits);
    for (int i = 0; i < number.length; i++) {
      number[i] = (byte) Limbs.bits(whole, dropped + 8 * i, 8);
    }
    Secrets.wipe(whole);
    return number;
  }
}
