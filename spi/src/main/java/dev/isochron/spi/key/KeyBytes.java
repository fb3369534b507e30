package dev.isochron.spi.key;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Secrets;
import java.security.InvalidKeyException;
import java.security.Key;
import java.util.Optional;
import javax.security.auth.Destroyable;
import org.jspecify.annotations.Nullable;

/** The one place where the bytes of a key from anywhere are taken out. */
public final class KeyBytes {
  private KeyBytes() {}

  /**
   * A key's encoding in an array that the caller owns, or null if the key is opaque, destroyed or
   * in another format.
   */
  public static byte @Nullable [] encoding(Key key, String format) {
    try {
      byte[] encoded = format.equalsIgnoreCase(key.getFormat()) ? key.getEncoded() : null;
      return encoded == null || givesCopies(key.getClass()) ? encoded : encoded.clone();
    } catch (RuntimeException opaque) {
      return null;
    }
  }

  /** Makes something of a key's encoding, which it must not keep. */
  public interface Reader<T> {
    T read(byte[] encoded) throws BadInputException;
  }

  /** Reads a private key's PKCS #8 encoding, and wipes it. Empty if the key gives none. */
  public static <T> Optional<T> readPkcs8(Key key, Reader<T> reader) throws BadInputException {
    byte[] encoded = encoding(key, "PKCS#8");
    if (encoded == null) {
      return Optional.empty();
    }
    try {
      return Optional.of(reader.read(encoded));
    } finally {
      Secrets.wipe(encoded);
    }
  }

  /** Some keys hand out their own array, which must not be wiped. */
  private static boolean givesCopies(Class<?> type) {
    return type.getClassLoader() == null
        || type == RawSecretKey.class
        || type == DerivedKey.class
        || BasePrivateKey.class.isAssignableFrom(type);
  }

  /** The refusal of a key that {@link #encoding} could not read. */
  public static InvalidKeyException unreadable(Key key) {
    return new InvalidKeyException(
        key instanceof Destroyable destroyable && destroyable.isDestroyed()
            ? "The key has been destroyed"
            : "A "
                + key.getClass().getName()
                + " does not give out its contents; use it with its own provider");
  }
}
