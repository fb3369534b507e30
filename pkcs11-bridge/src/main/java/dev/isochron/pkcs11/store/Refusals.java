package dev.isochron.pkcs11.store;

import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKR_DATA_INVALID;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKR_DATA_LEN_RANGE;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKR_ENCRYPTED_DATA_INVALID;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKR_ENCRYPTED_DATA_LEN_RANGE;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKR_FUNCTION_FAILED;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKR_GENERAL_ERROR;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKR_SIGNATURE_INVALID;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKR_WRAPPED_KEY_INVALID;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKR_WRAPPED_KEY_LEN_RANGE;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.pkcs11.token.Failures;
import dev.isochron.pkcs11.token.TokenException;
import java.util.Optional;
import java.util.Set;

/** Decides whose fault a failed step is: the way's, the input's or the device's. */
final class Refusals {
  /** CKR_AEAD_DECRYPT_FAILED, which the headers of PKCS #11 3.0 number in two ways. */
  private static final Set<Long> BAD_TAG = Set.of(0x35L, 0x42L);

  /** What tokens answer to a bad tag, bad padding or bad length, and to nothing else. */
  private static final Set<Long> BAD_INPUT =
      Set.of(
          CKR_ENCRYPTED_DATA_INVALID,
          CKR_ENCRYPTED_DATA_LEN_RANGE,
          CKR_DATA_INVALID,
          CKR_DATA_LEN_RANGE,
          CKR_WRAPPED_KEY_INVALID,
          CKR_WRAPPED_KEY_LEN_RANGE,
          CKR_SIGNATURE_INVALID);

  /** These mean a fault, but SoftHSM and others also give them for bad input. */
  private static final Set<Long> VAGUE = Set.of(CKR_GENERAL_ERROR, CKR_FUNCTION_FAILED);

  private Refusals() {}

  /** Whether the failure could as well be the input's as the device's. */
  static boolean isVague(Call call, TokenException failure) {
    return VAGUE.contains(failure.code()) && check(call).isPresent();
  }

  static boolean mayBeTheInputs(Call call, TokenException failure) {
    return isVague(call, failure) || (isPlain(failure.code()) && check(call).isPresent());
  }

  private static boolean isPlain(long code) {
    return BAD_INPUT.contains(code) || BAD_TAG.contains(code);
  }

  /**
   * The refusal that a failure amounts to.
   *
   * @param works whether the device has just done the same step on a good input
   * @throws TokenException the failure itself, if it is the device's
   */
  static BadInputException of(KeyObject key, Call call, TokenException failure, boolean works) {
    long code = failure.code();
    String message = failure.getMessage() + " (" + key + ", " + call.step.mechanism() + ")";
    if (Failures.meansDeclined(code)) {
      return new BadInputException(BadInputException.Kind.UNSUPPORTED, message);
    }
    if (isPlain(code) || (works && VAGUE.contains(code))) {
      return new BadInputException(check(call).orElseThrow(() -> failure), message);
    }
    throw failure;
  }

  /** What the token checked in the input. Raw RSA and raw AES have nothing that could be bad. */
  private static Optional<BadInputException.Kind> check(Call call) {
    if (!call.sentInput()) {
      return Optional.empty();
    }
    return switch (call.step.mechanism()) {
      case AES_GCM -> Optional.of(BadInputException.Kind.TAG);
      case AES_KW, AES_KWP -> Optional.of(BadInputException.Kind.LENGTH);
      case RSA_PKCS1, RSA_OAEP -> Optional.of(BadInputException.Kind.PADDING);
      default -> Optional.empty();
    };
  }
}
