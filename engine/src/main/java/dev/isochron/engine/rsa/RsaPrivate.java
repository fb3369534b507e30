package dev.isochron.engine.rsa;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Mask;
import dev.isochron.engine.core.Public;
import dev.isochron.engine.core.Secrets;
import dev.isochron.engine.field.Limbs;
import dev.isochron.engine.field.Modulus;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The RSA private operation, RFC 8017 §5.1.2. Safe across threads. Numbers are little-endian. */
public final class RsaPrivate {
  /**
   * A prime r, the exponent d mod (r - 1), and the inverse modulo r of the product of the primes
   * before it. So PKCS #1's q comes first, and its coefficient is not used.
   */
  public record Factor(byte[] prime, byte[] exponent, byte[] coefficient) {}

  @Public private final byte[] modulus;
  @Public private final Modulus n;
  private final @Nullable RsaPublic publicKey;

  /** One for each prime; or, for a key without its primes, the modulus and d themselves. */
  private final Modulus[] moduli;

  private final Exponentiation[] powers;
  private final byte[][] exponents;
  private final long[][] coefficients;

  /** Modulo n, the product of the primes before each. */
  private final long[][] products;

  /** Takes an empty public exponent if it is unknown, and no factors if they are. */
  public RsaPrivate(
      @Public byte[] modulus,
      @Public byte[] publicExponent,
      byte[] privateExponent,
      Factor[] factors)
      throws BadInputException {
    publicKey = publicExponent.length > 0 ? new RsaPublic(modulus, publicExponent) : null;
    this.modulus = RsaPublic.trimmed(modulus);
    n = new Modulus(modulus, Limbs.bitLength(modulus));
    Factor[] parts =
        factors.length > 0
            ? factors
            : new Factor[] {new Factor(modulus.clone(), privateExponent, new byte[1])};
    moduli = new Modulus[parts.length];
    powers = new Exponentiation[parts.length];
    exponents = new byte[parts.length][];
    coefficients = new long[parts.length][];
    products = new long[parts.length][];
    long[] product = n.one();
    long wellFormed = -1;
    for (int i = 0; i < parts.length; i++) {
      int bits =
          Secrets.declassify(Limbs.bitLength(parts[i].prime), "the bit length of an RSA prime");
      wellFormed &= Mask.ofLowBit(Limbs.bits(parts[i].prime, 0, 1)) & Mask.less(1, bits);
      moduli[i] = new Modulus(parts[i].prime, Math.max(bits, 2));
      powers[i] = RsaBackend.IN_USE.get().exponentiation(parts[i].prime, moduli[i].bits());
      exponents[i] = Arrays.copyOf(parts[i].exponent, moduli[i].length());
      wellFormed &= ~Mask.less(8 * exponents[i].length, Limbs.bitLength(parts[i].exponent));
      coefficients[i] = i == 0 ? moduli[i].one() : moduli[i].decode(parts[i].coefficient);
      products[i] = product.clone();
      long[] prime = n.decode(parts[i].prime);
      n.multiply(product, product, prime);
      Secrets.wipe(prime);
    }
    if (Secrets.declassify(wellFormed & n.isZero(product), "whether a key is well formed") == 0) {
      throw new BadInputException(
          "The RSA key's primes do not make up its modulus, or an exponent is too long");
    }
  }

  /** Raises a big-endian number. The result is checked, as a faulty one would give away a prime. */
  public byte[] apply(byte[] input) throws BadInputException {
    byte[] c = RsaPublic.representative(modulus, input);
    byte[] m = root(c);
    byte[] again = publicKey != null ? publicKey.power(m) : root(c);
    int right = Mask.equal(again, publicKey != null ? c : m);
    Secrets.wipe(again);
    if (Secrets.declassify(right, "whether an RSA result passes its check") == 0) {
      Secrets.wipe(m);
      throw new BadInputException(
          "The RSA result failed its check: the key's parts do not belong together");
    }
    return RsaPublic.octets(m);
  }

  /** Garner's algorithm: each prime adds the multiple of those before it that makes m right. */
  private byte[] root(byte[] c) {
    byte[][] roots = rootsModuloPrimes(c);
    long[] m = n.decode(roots[0]);
    for (int i = 1; i < moduli.length; i++) {
      Modulus r = moduli[i];
      long[] h = r.decode(roots[i]);
      long[] soFar = convert(n, m, r);
      r.subtract(h, h, soFar);
      r.multiply(h, h, coefficients[i]);
      long[] step = convert(r, h, n);
      n.multiply(step, step, products[i]);
      n.add(m, m, step);
      Secrets.wipe(h, soFar, step);
    }
    byte[] root = n.encode(m);
    Secrets.wipe(m);
    Secrets.wipe(roots);
    return root;
  }

  /** Two primes at a time, as far as they go. */
  private byte[][] rootsModuloPrimes(byte[] c) {
    byte[][] residues = new byte[moduli.length][];
    for (int i = 0; i < moduli.length; i++) {
      long[] element = moduli[i].decode(c);
      residues[i] = moduli[i].encode(element);
      Secrets.wipe(element);
    }
    byte[][] roots = new byte[moduli.length][];
    for (int i = 0; i < moduli.length; i += 2) {
      if (i + 1 < moduli.length) {
        byte[][] pair =
            powers[i].powerBeside(
                residues[i], exponents[i], powers[i + 1], residues[i + 1], exponents[i + 1]);
        roots[i] = pair[0];
        roots[i + 1] = pair[1];
      } else {
        roots[i] = powers[i].power(residues[i], exponents[i]);
      }
    }
    Secrets.wipe(residues);
    return roots;
  }

  private static long[] convert(Modulus from, long[] element, Modulus to) {
    byte[] number = from.encode(element);
    long[] converted = to.decode(number);
    Secrets.wipe(number);
    return converted;
  }

  public void wipe() {
    for (int i = 0; i < moduli.length; i++) {
      moduli[i].wipe();
      powers[i].wipe();
    }
    Secrets.wipe(exponents);
    Secrets.wipe(coefficients);
    Secrets.wipe(products);
  }
}
