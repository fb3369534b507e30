package dev.isochron.openpgp;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A key, message, PIN or card that is refused. The message names the cause and holds no secret. */
@SuppressWarnings("exports") // Callers compile without JSpecify, and need not have it.
public final class OpenPgpException extends IOException {
  private static final long serialVersionUID = 1;

  /** Makes one with no cause. */
  public OpenPgpException(String message) {
    super(message);
  }

  /** Makes one whose cause, for a wrong PIN or password, is an UnrecoverableKeyException. */
  public OpenPgpException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
