package dev.isochron.spi.hardware;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Mask;
import dev.isochron.engine.core.Secrets;
import java.security.InvalidKeyException;
import java.security.ProviderException;
import java.security.PublicKey;
import java.util.Arrays;
import java.util.Optional;

/**
 * What a device answers is input. These methods bring it to its canonical width, and check a
 * signature before anyone sees it. An answer that does not pass is wiped, and is the device's
 * fault: a {@link ProviderException}, never bad padding or a bad tag.
 */
public final class Answers {
  /** Some devices drop leading zeros. A random number seldom has more: once in 2³³ on P-521. */
  private static final int MOST_ZEROS_DROPPED = 4;

  /** Whether a signature is good for what was signed. */
  public interface Check {
    boolean passes(PublicKey key) throws InvalidKeyException, BadInputException;
  }

  /** An answer that cannot be right, whatever was asked. */
  public static final class Malformed extends ProviderException {
    private static final long serialVersionUID = 1;

    private Malformed(String message) {
      super(message);
    }
  }

  private Answers() {}

  /**
   * Releases a signature, or raw RSA's result, only if it verifies, where the public key is known.
   * A faulty one can give the private key away: with RSA, one is enough to factor the modulus.
   */
  public static byte[] verified(HardwareKey key, byte[] signature, Check check) {
    Optional<PublicKey> publicKey = key.publicKey();
    Exception cause = null;
    try {
      if (publicKey.isEmpty() || check.passes(publicKey.get())) {
        return signature;
      }
    } catch (InvalidKeyException | BadInputException e) {
      cause = e;
    }
    Secrets.wipe(signature);
    throw new ProviderException(
        key
            + " gave a result that its public key does not verify, so it was withheld. The"
            + " device is faulty, or that public key or certificate belongs to another key",
        cause);
  }

  public static byte[] exactly(HardwareKey key, byte[] answer, long length) {
    return between(key, answer, length, length);
  }

  public static byte[] between(HardwareKey key, byte[] answer, long shortest, long longest) {
    if (answer.length < shortest || answer.length > longest) {
      throw malformed(
          key, answer, (shortest == longest ? "" : shortest + " to ") + longest + " bytes");
    }
    return answer;
  }

  /** A big-endian number of any size that fits, with leading zeros added or taken away. */
  public static byte[] number(HardwareKey key, byte[] answer, int width) {
    int excess = Math.max(0, answer.length - width);
    if (answer.length == 0 || Mask.isZero(Arrays.copyOf(answer, excess)) == 0) {
      throw malformed(key, answer, "a number of " + width + " bytes");
    }
    byte[] number = new byte[width];
    int length = answer.length - excess;
    System.arraycopy(answer, excess, number, width - length, length);
    Secrets.wipe(answer);
    return number;
  }

  /** As {@link #number}, for one that is as good as random, so that a short one was cut off. */
  public static byte[] randomNumber(HardwareKey key, byte[] answer, int width) {
    if (answer.length < width - MOST_ZEROS_DROPPED) {
      throw malformed(key, answer, "a number of " + width + " bytes");
    }
    return number(key, answer, width);
  }

  /**
   * ECDSA's r and s. The two halves are of equal length, which may be less than the order's (PKCS
   * #11 v2.40 mechanisms, §2.3.1), or more, where a device keeps DER's sign byte.
   */
  public static byte[] pair(HardwareKey key, byte[] answer, int width) {
    if (answer.length % 2 != 0) {
      throw malformed(key, answer, "two numbers of equal length");
    }
    int half = answer.length / 2;
    return Bytes.concat(
        randomNumber(key, Arrays.copyOf(answer, half), width),
        randomNumber(key, Arrays.copyOfRange(answer, half, answer.length), width));
  }

  /** ECDH's secret, from x alone or from a whole point (SEC 1 §2.3.3), even without its prefix. */
  public static byte[] xCoordinate(HardwareKey key, byte[] answer, int width) {
    if (answer.length == 2 * width
        || (answer.length == 2 * width + 1 && answer[0] == 4)
        || (answer.length == width + 1 && answer[0] >= 2 && answer[0] <= 4)) {
      return secret(key, cut(answer, answer.length == 2 * width ? 0 : 1, width));
    }
    return secret(key, randomNumber(key, answer, width));
  }

  /**
   * XDH's secret, which may follow one of OpenPGP's prefixes for a native point. It is
   * little-endian, so there is no telling at which end a short one lost its zeros.
   */
  public static byte[] uCoordinate(HardwareKey key, byte[] answer, int width) {
    return secret(
        key,
        answer.length == width + 1 && (answer[0] == 0x40 || answer[0] == 0x41)
            ? cut(answer, 1, width)
            : exactly(key, answer, width));
  }

  /** Zeros are a buffer that the device never filled: no peer can bring them about. */
  private static byte[] secret(HardwareKey key, byte[] answer) {
    if (Mask.isZero(answer) != 0) {
      throw malformed(key, answer, "a secret that is not all zeros");
    }
    return answer;
  }

  private static byte[] cut(byte[] answer, int start, int length) {
    byte[] part = Arrays.copyOfRange(answer, start, start + length);
    Secrets.wipe(answer);
    return part;
  }

  private static ProviderException malformed(HardwareKey key, byte[] answer, String wanted) {
    Secrets.wipe(answer);
    return new Malformed(
        "The device is faulty: for %s it gave a malformed answer of %d bytes, in place of %s"
            .formatted(key, answer.length, wanted));
  }
}
