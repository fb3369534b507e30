package dev.isochron.pkcs11.token;

import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKR_ARGUMENTS_BAD;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKR_ATTRIBUTE_READ_ONLY;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKR_ATTRIBUTE_TYPE_INVALID;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKR_ATTRIBUTE_VALUE_INVALID;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKR_BUFFER_TOO_SMALL;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKR_CRYPTOKI_NOT_INITIALIZED;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKR_CURVE_NOT_SUPPORTED;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKR_DEVICE_ERROR;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKR_DEVICE_REMOVED;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKR_DOMAIN_PARAMS_INVALID;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKR_FUNCTION_NOT_SUPPORTED;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKR_KEY_FUNCTION_NOT_PERMITTED;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKR_KEY_SIZE_RANGE;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKR_KEY_TYPE_INCONSISTENT;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKR_MECHANISM_INVALID;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKR_MECHANISM_PARAM_INVALID;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKR_SESSION_CLOSED;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKR_SESSION_HANDLE_INVALID;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKR_SLOT_ID_INVALID;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKR_TEMPLATE_INCOMPLETE;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKR_TEMPLATE_INCONSISTENT;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKR_TOKEN_NOT_PRESENT;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKR_TOKEN_NOT_RECOGNIZED;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.ckrCodeToName;

import iaik.pkcs.pkcs11.wrapper.PKCS11Exception;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Sorts {@code CKR_} codes by what they mean, and turns them into messages that say what to do. */
public final class Failures {
  interface Call {
    void make() throws PKCS11Exception;
  }

  /** A request whose answer can be done without. */
  public interface Question<T> {
    @Nullable T ask() throws PKCS11Exception;
  }

  private static final Set<Long> GONE =
      Set.of(
          CKR_DEVICE_ERROR,
          CKR_DEVICE_REMOVED,
          CKR_TOKEN_NOT_PRESENT,
          CKR_TOKEN_NOT_RECOGNIZED,
          CKR_SLOT_ID_INVALID,
          CKR_SESSION_CLOSED,
          CKR_SESSION_HANDLE_INVALID,
          CKR_CRYPTOKI_NOT_INITIALIZED);

  private static final Set<Long> DECLINED =
      Set.of(
          CKR_MECHANISM_INVALID,
          CKR_MECHANISM_PARAM_INVALID,
          CKR_ARGUMENTS_BAD,
          CKR_BUFFER_TOO_SMALL,
          CKR_FUNCTION_NOT_SUPPORTED,
          CKR_KEY_FUNCTION_NOT_PERMITTED,
          CKR_KEY_TYPE_INCONSISTENT,
          CKR_KEY_SIZE_RANGE,
          CKR_CURVE_NOT_SUPPORTED,
          CKR_DOMAIN_PARAMS_INVALID,
          CKR_TEMPLATE_INCOMPLETE,
          CKR_TEMPLATE_INCONSISTENT,
          CKR_ATTRIBUTE_READ_ONLY,
          CKR_ATTRIBUTE_TYPE_INVALID,
          CKR_ATTRIBUTE_VALUE_INVALID);

  private Failures() {}

  /** Whether the token does not do this in this way, so that another way is worth trying. */
  public static boolean meansDeclined(long code) {
    return DECLINED.contains(code);
  }

  /** Whether the token failed without saying why, or how far it got. */
  static boolean isUnexplained(long code) {
    return name(code).matches("CKR_(DEVICE_ERROR|GENERAL_ERROR|FUNCTION_FAILED)");
  }

  /** Whether the whole work must start again, because its session or its handles are no more. */
  public static boolean meansInterrupted(PKCS11Exception e) {
    return meansGone(e) || meansLoggedOut(e);
  }

  /** Whether the token, or the way to it, was lost. */
  static boolean meansGone(PKCS11Exception e) {
    return GONE.contains(e.getErrorCode());
  }

  /** Whether someone logged out, which also ends the handles of private objects. */
  static boolean meansLoggedOut(PKCS11Exception e) {
    return name(e.getErrorCode()).matches("CKR_(USER_NOT_LOGGED_IN|.*(KEY|OBJECT)_HANDLE_INVALID)");
  }

  static String name(long code) {
    return ckrCodeToName(code);
  }

  static TokenException of(String subject, String operation, PKCS11Exception e) {
    return of(subject, operation, e.getErrorCode(), advice(e));
  }

  static TokenException of(String subject, String operation, long code, String advice) {
    return new TokenException(
        subject + " could not " + operation + ": " + name(code) + ". " + advice, code);
  }

  private static String advice(PKCS11Exception e) {
    String name = name(e.getErrorCode());
    if (meansGone(e)) {
      return "Check that the token is plugged in; work resumes when it is back.";
    } else if (name.endsWith("NOT_LOGGED_IN")) {
      return "Give the PIN, as the key store's password or by pin-source.";
    } else if (name.endsWith("HANDLE_INVALID")) {
      return "The key is no longer on the token; load the key store again.";
    } else if (name.contains("MECHANISM")) {
      return "The token lacks this algorithm or these parameters; choose others.";
    } else if (name.matches(".*(NOT_PERMITTED|UNEXTRACTABLE|NOT_WRAPPABLE|PROHIBITED)")) {
      return "The key's attributes forbid this; use a key made for it.";
    } else if (name.matches(".*(READ_ONLY|WRITE_PROTECTED)")) {
      return "The token is read-only here; change it with its maker's tool.";
    } else if (name.matches(".*(TEMPLATE|ATTRIBUTE|KEY_SIZE|CURVE|DOMAIN).*")) {
      return "The token does not take a key of this type or size; choose another.";
    } else if (name.matches(".*(DATA|WRAPPED_KEY)_.*")) {
      return "Check the input, and that this is the right key.";
    } else if (name.endsWith("SESSION_COUNT")) {
      return "Lower x-max-sessions in the URI.";
    } else if (name.endsWith("MEMORY")) {
      return "Delete objects that are no longer needed.";
    }
    return "Check the input, and the module's own log.";
  }

  /** Empty if the token fails the question, in any way that leaves the session good. */
  public static <T> Optional<T> unlessRefused(Question<T> question) throws PKCS11Exception {
    try {
      return Optional.ofNullable(question.ask());
    } catch (PKCS11Exception e) {
      if (meansInterrupted(e)) {
        throw e;
      }
      return Optional.empty();
    }
  }

  /** For cleaning up, where a second failure must not hide the first. */
  static void quietly(Call call) {
    try {
      call.make();
    } catch (PKCS11Exception e) {
      System.getLogger("dev.isochron.pkcs11")
          .log(System.Logger.Level.DEBUG, "Cleaning up failed", e);
    }
  }
}
