package dev.isochron.pkcs11.store;

import static java.util.Objects.requireNonNull;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Mask;
import dev.isochron.engine.core.Secrets;
import dev.isochron.spi.der.DerReader;
import dev.isochron.spi.hardware.Step;
import java.security.ProviderException;
import java.security.interfaces.ECKey;
import java.security.interfaces.RSAKey;
import java.util.Arrays;

/**
 * Brings a token's answer to the width that its standard gives it. Tokens drop a number's leading
 * zeros or add a sign byte; an answer of any other length is the device's fault.
 */
final class Widths {
  private static final int SEMIBLOCK = 8;

  /** An answer that cannot be right. */
  static final class Misfit extends ProviderException {
    private static final long serialVersionUID = 1;

    private Misfit(String message) {
      super(message);
    }
  }

  private final TokenKey key;
  private final Call call;
  private final byte[] answer;

  private Widths(TokenKey key, Call call, byte[] answer) {
    this.key = key;
    this.call = call;
    this.answer = answer;
  }

  /** Takes over the answer, and wipes it unless it is the result. */
  static byte[] canonical(TokenKey key, Call call, byte[] answer) {
    byte[] result = Bytes.EMPTY;
    try {
      result = new Widths(key, call, answer).canonical();
      return result;
    } finally {
      if (result != answer) {
        Secrets.wipe(answer);
      }
    }
  }

  /**
   * A wrapped token key, whose own length we do not know: whole semiblocks, one more than it has.
   */
  static byte[] wrapped(TokenKey key, Step step, byte[] answer) {
    int least = (step.mechanism() == Step.Mechanism.AES_KW ? 3 : 2) * SEMIBLOCK;
    return new Widths(key, new Call(step, Bytes.EMPTY), answer)
        .between(least, answer.length / SEMIBLOCK * SEMIBLOCK);
  }

  private byte[] canonical() {
    Step step = call.step;
    int in = call.input.length;
    boolean opens = step.use() == Step.Use.DECRYPT || step.use() == Step.Use.UNWRAP;
    return switch (step.mechanism()) {
      case RSA_RAW, RSA_PSS -> number(answer, modulusLength());
      // RFC 8017 §7.2.1 and §7.1.1 bound the message.
      case RSA_PKCS1 -> opens ? between(0, modulusLength() - 11) : number(answer, modulusLength());
      case RSA_OAEP -> between(0, modulusLength() - 2 * requireNonNull(step.hash()).length() - 2);
      case ECDSA -> ecdsa((((ECKey) key).getParams().getOrder().bitLength() + 7) / 8);
      // RFC 8032 §5.1.6 and §5.2.6.
      case EDDSA -> exactly(key.oid().equals(NamedCurve.ED25519.oid) ? 64 : 114);
      // XDH's secret is little-endian, and a short one does not say which end it lost.
      case DIFFIE_HELLMAN ->
          key instanceof ECKey
              ? number(answer, Call.secretLength(call.input))
              : exactly(Call.secretLength(call.input));
      case AES_ECB, AES_CBC -> exactly(in);
      case AES_GCM -> exactly(opens ? in - step.length() : in + step.length());
      // RFC 3394 §2.2 and RFC 5649 §4.
      case AES_KW -> exactly(opens ? in - SEMIBLOCK : in + SEMIBLOCK);
      case AES_KWP ->
          opens
              ? between(in - 2 * SEMIBLOCK + 1, in - SEMIBLOCK)
              : exactly((in + 2 * SEMIBLOCK - 1) / SEMIBLOCK * SEMIBLOCK);
      case HMAC -> exactly(requireNonNull(step.hash()).length());
    };
  }

  private int modulusLength() {
    return (((RSAKey) key).getModulus().bitLength() + 7) / 8;
  }

  /** PKCS #11 wants r and s in two halves of one length, any length. Some tokens give DER. */
  private byte[] ecdsa(int width) {
    if (answer.length == 2 * width) {
      return answer;
    }
    byte[] r;
    byte[] s;
    try {
      DerReader fields = DerReader.ofSequence(answer);
      r = fields.unsigned();
      s = fields.unsigned();
      fields.finish();
    } catch (BadInputException notDer) {
      if (answer.length % 2 != 0) {
        throw misfit();
      }
      r = Arrays.copyOf(answer, answer.length / 2);
      s = Arrays.copyOfRange(answer, answer.length / 2, answer.length);
    }
    return Bytes.concat(number(r, width), number(s, width));
  }

  /** No right answer lacks more than a few bytes: eight leading zeros come once in 2⁶⁴ times. */
  private byte[] number(byte[] digits, int width) {
    if (digits.length == width) {
      return digits;
    }
    int excess = Math.max(0, digits.length - width);
    // Raw RSA may open to any number, however small.
    boolean anySize = call.step.mechanism() == Step.Mechanism.RSA_RAW && digits.length > 0;
    if ((digits.length <= width - Long.BYTES && !anySize)
        || Secrets.declassify(
                Mask.isZero(Arrays.copyOf(digits, excess)), "a working token sends zeros there")
            == 0) {
      throw misfit();
    }
    byte[] wide = new byte[width];
    System.arraycopy(digits, excess, wide, width - digits.length + excess, digits.length - excess);
    return wide;
  }

  private byte[] exactly(int length) {
    return between(length, length);
  }

  private byte[] between(int least, int most) {
    if (answer.length < least || answer.length > most) {
      throw misfit();
    }
    return answer;
  }

  private Misfit misfit() {
    return new Misfit(
        "The token is faulty: it answered %s for the %s with %d bytes, which cannot be right"
            .formatted(call.step.mechanism(), key.place.object(), answer.length));
  }
}
