package dev.isochron.testkit;

import java.security.GeneralSecurityException;
import java.util.List;

/** Calls the JDK's newer APIs, passing on what they throw as it is. */
public final class Reflection {
  private Reflection() {}

  public static Object call(Object target, String method, List<Class<?>> types, Object... arguments)
      throws GeneralSecurityException {
    return call(target.getClass().getName(), target, method, types, arguments);
  }

  public static Object call(
      String type, Object target, String method, List<Class<?>> types, Object... arguments)
      throws GeneralSecurityException {
    try {
      return Class.forName(type)
          .getMethod(method, types.toArray(Class<?>[]::new))
          .invoke(target, arguments);
    } catch (ReflectiveOperationException e) {
      if (e.getCause() instanceof GeneralSecurityException checked) {
        throw checked;
      }
      throw e.getCause() instanceof RuntimeException unchecked
          ? unchecked
          : new IllegalStateException(e);
    }
  }
}
