package dev.isochron.openpgp.rig;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.isochron.openpgp.CardSlot;
import dev.isochron.openpgp.KeyType;
import dev.isochron.openpgp.Keyring;
import dev.isochron.openpgp.OpenPgpCard;
import dev.isochron.openpgp.OpenPgpException;
import dev.isochron.openpgp.PasswordSource;
import dev.isochron.openpgp.TouchPolicy;
import dev.isochron.openpgp.base.RefusedException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Calls every method of an exported class, so that none can forget to translate its refusals. */
public final class Sweep {
  private Sweep() {}

  /**
   * Each instance method that can fail must refuse its arguments, which name what is not there. It
   * must do so with an OpenPgpException, and no internal refusal among the causes.
   */
  public static void assertEachRefuses(Object target, Keyring keyring, OpenPgpCard absent) {
    Map<Class<?>, Object> arguments =
        Map.ofEntries(
            Map.entry(String.class, "nobody@example.org"),
            Map.entry(List.class, List.of("nobody@example.org")),
            Map.entry(Optional.class, Optional.empty()),
            Map.entry(Set.class, Set.of(CardSlot.SIGNATURE)),
            Map.entry(Map.class, Map.of(CardSlot.SIGNATURE, "nobody@example.org")),
            Map.entry(boolean.class, false),
            Map.entry(int.class, 0),
            Map.entry(char[].class, "12345678".toCharArray()),
            Map.entry(InputStream.class, InputStream.nullInputStream()),
            Map.entry(OutputStream.class, OutputStream.nullOutputStream()),
            Map.entry(PasswordSource.class, PasswordSource.NONE),
            Map.entry(CardSlot.class, CardSlot.SIGNATURE),
            Map.entry(KeyType.class, KeyType.P_256),
            Map.entry(TouchPolicy.class, TouchPolicy.ON),
            Map.entry(Keyring.class, keyring),
            Map.entry(OpenPgpCard.class, absent));
    List<Method> methods =
        Stream.of(target.getClass().getDeclaredMethods())
            .filter(
                method ->
                    Modifier.isPublic(method.getModifiers())
                        && !Modifier.isStatic(method.getModifiers()))
            .filter(method -> method.getExceptionTypes().length > 0)
            .toList();
    assertFalse(methods.isEmpty());
    for (Method method : methods) {
      Object[] given = Stream.of(method.getParameterTypes()).map(arguments::get).toArray();
      if (method.getName().equals("list")) {
        given[0] = "12345678"; // An unknown ID only lists nothing, but a short one is refused.
      }
      Throwable thrown =
          assertThrows(
                  InvocationTargetException.class,
                  () -> method.invoke(target, given),
                  method::toString)
              .getCause();
      assertShown(thrown, method.toString());
    }
  }

  public static void assertShown(Throwable thrown, String where) {
    assertInstanceOf(OpenPgpException.class, thrown, where);
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      assertFalse(cause instanceof RefusedException, where);
    }
  }
}
