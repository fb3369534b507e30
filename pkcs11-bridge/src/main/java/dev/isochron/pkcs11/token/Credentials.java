package dev.isochron.pkcs11.token;

import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKF_PROTECTED_AUTHENTICATION_PATH;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKF_USER_PIN_FINAL_TRY;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKR_ARGUMENTS_BAD;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKR_FUNCTION_CANCELED;

import dev.isochron.pkcs11.uri.Pkcs11Uri;
import dev.isochron.spi.password.Passwords;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import javax.security.auth.callback.Callback;
import javax.security.auth.callback.CallbackHandler;
import javax.security.auth.callback.PasswordCallback;
import javax.security.auth.callback.UnsupportedCallbackException;
import org.jspecify.annotations.Nullable;

/**
 * Where a PIN comes from: the URI, else the password, else the reader's pad, else a callback. The
 * URI comes first because servers pass a default password, which would cost an attempt.
 */
public record Credentials(
    Pkcs11Uri uri, char @Nullable [] password, @Nullable CallbackHandler callback) {
  /** The caller may wipe its password afterwards. An empty one is none. */
  public Credentials(
      Pkcs11Uri uri, char @Nullable [] password, @Nullable CallbackHandler callback) {
    this.uri = uri;
    this.password = password == null || password.length == 0 ? null : password.clone();
    this.callback = callback;
  }

  /** Whether there is a PIN to be had without asking anyone. */
  boolean hasPin() {
    return uri.has("pin-value") || uri.has("pin-source") || password != null;
  }

  /** Returns null if there is no source. */
  @Nullable Pin storePin(TokenInfo token) {
    try {
      if (uri.has("pin-value")) {
        return new Pin(uri.text("pin-value").orElseThrow().toCharArray(), false);
      }
      if (uri.has("pin-source")) {
        return new Pin(
            Passwords.read(
                Path.of(uri.text("pin-source").orElseThrow().replaceFirst("^file:(//)?", ""))),
            false);
      }
      return password != null
          ? new Pin(password, false)
          : ask(token, "PIN for token " + token + ": ");
    } catch (IOException | InvalidPathException e) {
      throw Failures.of(
          "Token " + token,
          "log in",
          CKR_ARGUMENTS_BAD,
          "The file in pin-source cannot be read: " + e);
    }
  }

  @Nullable Pin ask(TokenInfo token, String prompt) {
    if (token.has(CKF_PROTECTED_AUTHENTICATION_PATH)) {
      return Pin.PAD;
    }
    if (callback == null) {
      return null;
    }
    PasswordCallback question =
        new PasswordCallback(
            (token.has(CKF_USER_PIN_FINAL_TRY) ? "Last attempt! " : "") + prompt, false);
    try {
      callback.handle(new Callback[] {question});
      char[] answer = question.getPassword();
      return answer == null ? null : new Pin(answer, true);
    } catch (IOException | UnsupportedCallbackException e) {
      throw Failures.of(
          "Token " + token, "log in", CKR_FUNCTION_CANCELED, "No PIN was given: " + e.getMessage());
    } finally {
      question.clearPassword();
    }
  }

  boolean allowsLastAttempt() {
    return uri.text("x-last-attempt").orElse("").equals("true");
  }

  @Override
  public String toString() {
    return "credentials for " + uri;
  }
}
