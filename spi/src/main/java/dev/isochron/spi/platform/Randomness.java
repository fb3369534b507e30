package dev.isochron.spi.platform;

import java.security.SecureRandom;
import org.jspecify.annotations.Nullable;

/** The caller's SecureRandom, else the platform's, which is not made until it is needed. */
public final class Randomness {
  private static volatile @Nullable SecureRandom platform;

  private Randomness() {}

  public static SecureRandom or(@Nullable SecureRandom callers) {
    if (callers != null) {
      return callers;
    }
    SecureRandom random = platform;
    if (random == null) {
      random = new SecureRandom();
      platform = random;
    }
    return random;
  }

  public static byte[] bytes(@Nullable SecureRandom callers, int length) {
    byte[] bytes = new byte[length];
    or(callers).nextBytes(bytes);
    return bytes;
  }
}
