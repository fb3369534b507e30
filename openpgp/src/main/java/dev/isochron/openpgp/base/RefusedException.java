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

  /** The user's own exception, if this only stands for one on its way through our code. */
  private final @Nullable IOException users;

  public RefusedException(String message) {
    super(message);
    users = null;
  }

  /** For a wrong PIN or password, the cause is an UnrecoverableKeyException. */
  public RefusedException(String message, @Nullable Throwable cause) {
    super(message, cause);
    users = null;
  }

  /** Makes a refusal from the user's own code count as one of ours. */
  public RefusedException(IOException users) {
    super(users.getMessage(), users.getCause());
    this.users = users;
  }

  public boolean standsForUsers() {
    return users != null;
  }

  /** A failure as users see it: any refusal is made anew, from its message and its cause. */
  public static IOException shown(
      IOException failure, BiFunction<String, @Nullable Throwable, IOException> maker) {
    if (!(failure instanceof RefusedException refusal)) {
      return failure;
    }
    if (refusal.users != null) {
      return refusal.users;
    }
    Throwable cause =
        refusal.getCause() instanceof IOException inner ? shown(inner, maker) : refusal.getCause();
    IOException shown = maker.apply("" + refusal.getMessage(), cause);
    shown.setStackTrace(refusal.getStackTrace());
    for (Throwable suppressed : refusal.getSuppressed()) {
      shown.addSuppressed(suppressed);
    }
    return shown;
  }
}
