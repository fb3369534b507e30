package dev.isochron.engine.rsa;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Public;
import dev.isochron.engine.core.Secrets;
import dev.isochron.engine.field.Limbs;
import java.util.Arrays;

/** The RSA public operation, RFC 8017 §5.1.1. Immutable. */
public final class RsaPublic {
  public static final int MAX_BITS = 16384;

  /** Above this size of modulus, the exponent is limited to 64 bits, as in the JDK. */
  public static final int MAX_BITS_FOR_ANY_EXPONENT = 3072;

  @Public private final byte[] n;
  @Public private final byte[] e;
  private final Exponentiation powers;

  /** Takes little-endian numbers: an odd modulus, and a smaller odd exponent above one. */
  public RsaPublic(@Public byte[] modulus, @Public byte[] exponent) {
    n = trimmed(modulus);
    e = trimmed(exponent);
    powers = RsaBackend.IN_USE.get().exponentiation(n, Limbs.bitLength(n));
  }

  @Public
  static byte[] trimmed(@Public byte[] number) {
    return Arrays.copyOf(number, (Limbs.bitLength(number) + 7) >> 3);
  }

  /** Raises a big-endian number, which may be secret. The result is as long as the modulus. */
  public byte[] apply(byte[] input) throws BadInputException {
    byte[] m = representative(n, input);
    byte[] c = power(m);
    Secrets.wipe(m);
    return octets(c);
  }

  byte[] power(byte[] m) {
    return powers.powerByPublic(m, e);
  }

  /** OS2IP, and the check that the number is less than the modulus. */
  static byte[] representative(@Public byte[] modulus, byte[] bigEndian) throws BadInputException {
    byte[] number = new byte[modulus.length];
    int borrow = 0;
    for (int i = 0; i < Math.max(modulus.length, bigEndian.length); i++) {
      int digit = i < bigEndian.length ? bigEndian[bigEndian.length - 1 - i] & 0xff : 0;
      borrow = (borrow + digit - (i < modulus.length ? modulus[i] & 0xff : 0)) >> Byte.SIZE;
      if (i < number.length) {
        number[i] = (byte) digit;
      }
    }
    if (Secrets.declassify(borrow, "whether an RSA input is less than the modulus") == 0) {
      throw new BadInputException("The input, as a number, is not less than the RSA modulus");
    }
    return number;
  }

  /** I2OSP. Wipes the number. */
  static byte[] octets(byte[] number) {
    byte[] bigEndian = Bytes.reversed(number);
    Secrets.wipe(number);
    return bigEndian;
  }
}
