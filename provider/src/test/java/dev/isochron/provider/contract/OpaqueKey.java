package dev.isochron.provider.contract;

import java.security.Key;

/** Keys as hardware providers have them: no encoding, and getters that throw. */
public final class OpaqueKey {
  private OpaqueKey() {}

  public static <K extends Key> K of(Class<K> type, String algorithm) {
    return type.cast(
        java.lang.reflect.Proxy.newProxyInstance(
            OpaqueKey.class.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) ->
                switch (method.getName()) {
                  case "getAlgorithm", "toString" -> algorithm;
                  case "getFormat", "getEncoded" -> null;
                  case "isDestroyed" -> false;
                  default -> throw new UnsupportedOperationException("The key is in hardware");
                }));
  }
}
