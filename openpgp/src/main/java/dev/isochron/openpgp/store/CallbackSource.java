package dev.isochron.openpgp.store;

import dev.isochron.openpgp.base.SecretSource;
import java.io.IOException;
import javax.security.auth.callback.Callback;
import javax.security.auth.callback.CallbackHandler;
import javax.security.auth.callback.PasswordCallback;
import javax.security.auth.callback.UnsupportedCallbackException;

/** A callback handler, which is taken to ask a person. */
record CallbackSource(CallbackHandler handler) implements SecretSource {
  @Override
  public char[] get(String subject) throws IOException {
    PasswordCallback question = new PasswordCallback(subject + ": ", false);
    try {
      handler.handle(new Callback[] {question});
      char[] answer = question.getPassword();
      return answer != null ? answer : NONE.get(subject);
    } catch (UnsupportedCallbackException e) {
      return NONE.get(subject);
    } finally {
      question.clearPassword();
    }
  }

  @Override
  public boolean isInteractive() {
    return true;
  }
}
