package dev.isochron.pkcs11.store;

import static java.util.Objects.requireNonNull;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Bytes;
import dev.isochron.spi.der.DerReader;
import dev.isochron.spi.hardware.Answers;
import dev.isochron.spi.hardware.Step;
import java.security.interfaces.ECKey;
import java.security.interfaces.RSAKey;

/**
 * The width that each mechanism's standard gives a token's answer. {@link Answers} brings it there,
 * and does so this early because the bridge judges its own trial operations too.
 */
final class Widths {
  private static final int SEMIBLOCK = 8;

  private Widths() {}

  /** Takes over the answer, and wipes it unless it is the result. */
  static byte[] canonical(TokenKey key, Call call, byte[] answer) {
    Step step = call.step;
    int in = call.input.length;
    boolean opens = step.use() == Step.Use.DECRYPT || step.use() == Step.Use.UNWRAP;
    return switch (step.mechanism()) {
      case RSA_RAW -> Answers.number(key, answer, modulusLength(key));
      case RSA_PSS -> Answers.randomNumber(key, answer, modulusLength(key));
      // RFC 8017 §7.2.1 and §7.1.1 bound the message.
      case RSA_PKCS1 ->
          opens
              ? Answers.between(key, answer, 0, modulusLength(key) - 11)
              : Answers.randomNumber(key, answer, modulusLength(key));
      case RSA_OAEP ->
          Answers.between(
              key, answer, 0, modulusLength(key) - 2L * requireNonNull(step.hash()).length() - 2);
      case ECDSA -> ecdsa(key, answer, (((ECKey) key).getParams().getOrder().bitLength() + 7) / 8);
      // RFC 8032 §5.1.6 and §5.2.6.
      case EDDSA ->
          Answers.exactly(key, answer, key.oid().equals(NamedCurve.ED25519.oid) ? 64 : 114);
      case DIFFIE_HELLMAN ->
          key instanceof ECKey
              ? Answers.xCoordinate(key, answer, Call.secretLength(call.input))
              : Answers.exactly(key, answer, Call.secretLength(call.input));
      case AES_ECB, AES_CBC -> Answers.exactly(key, answer, in);
      case AES_GCM -> Answers.exactly(key, answer, opens ? in - step.length() : in + step.length());
      // RFC 3394 §2.2 and RFC 5649 §4.
      case AES_KW -> Answers.exactly(key, answer, opens ? in - SEMIBLOCK : in + SEMIBLOCK);
      case AES_KWP ->
          opens
              ? Answers.between(key, answer, in - 2L * SEMIBLOCK + 1, in - SEMIBLOCK)
              : Answers.exactly(key, answer, (in + 2L * SEMIBLOCK - 1) / SEMIBLOCK * SEMIBLOCK);
      case HMAC -> Answers.exactly(key, answer, requireNonNull(step.hash()).length());
    };
  }

  /**
   * A wrapped token key, whose own length we do not know: whole semiblocks, one more than it has.
   */
  static byte[] wrapped(TokenKey key, Step step, byte[] answer) {
    int least = (step.mechanism() == Step.Mechanism.AES_KW ? 3 : 2) * SEMIBLOCK;
    return Answers.exactly(key, answer, Math.max(least, answer.length / SEMIBLOCK * SEMIBLOCK));
  }

  private static int modulusLength(TokenKey key) {
    return (((RSAKey) key).getModulus().bitLength() + 7) / 8;
  }

  /** PKCS #11 wants r and s in two halves. Some tokens give DER. */
  private static byte[] ecdsa(TokenKey key, byte[] answer, int width) {
    if (answer.length == 2 * width) {
      return answer;
    }
    try {
      DerReader fields = DerReader.ofSequence(answer);
      byte[] r = fields.unsigned();
      byte[] s = fields.unsigned();
      fields.finish();
      return Bytes.concat(Answers.randomNumber(key, r, width), Answers.randomNumber(key, s, width));
    } catch (BadInputException notDer) {
      return Answers.pair(key, answer, width);
    }
  }
}
