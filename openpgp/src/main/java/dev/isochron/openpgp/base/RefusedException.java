package dev.isochron.openpgp.base;

import java.io.IOException;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * A key, message, PIN or card that is refused. The message names the cause and holds no secret.
 *
 * <p>Users see an OpenPgpException in its place. That class shares its package with the classes
 * that call all the others, so nothing on the floors below can name it.
 */
public final class RefusedException extends IOException {
  private static final long serialVersionUID = 1;

  /** Whether the cause is the user's own exception, which this only carries through our code. */
  private final boolean carries;

  public RefusedException(String message) {
    super(message);
    carries = false;
  }

  /** For a wrong PIN or password, the cause is an UnrecoverableKeyException. */
  public RefusedException(String message, @Nullable Throwable cause) {
    super(message, cause);
    carries = false;
  }

  /** Makes a refusal from the user's own code count as one of ours. */
  public RefusedException(IOException users) {
    super(users.getMessage(), users);
    carries = true;
  }

  /** A failure as users see it: any refusal is made anew, from its message and its cause. */
  public static IOException shown(
      IOException failure, BiFunction<String, @Nullable Throwable, IOException> maker) {
    if (!(failure instanceof RefusedException refusal)) {
      return failure;
    }
    Throwable cause = refusal.getCause();
    if (cause instanceof IOException inner) {
      if (refusal.carries) {
        return inner;
      }
      cause = shown(inner, maker);
    }
    IOException shown = maker.apply("" + refusal.getMessage(), cause);
    shown.setStackTrace(refusal.getStackTrace());
    for (Throwable suppressed : refusal.getSuppressed()) {
      shown.addSuppressed(suppressed);
    }
    return shown;
  }
}
