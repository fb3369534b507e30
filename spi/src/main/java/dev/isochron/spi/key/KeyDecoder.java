package dev.isochron.spi.key;

import dev.isochron.engine.core.BadInputException;
import java.security.Key;
import java.util.ServiceLoader;

/**
 * Reads a {@link SerializedKey}. The families of keys stand above this package, since they write
 * that form, so the class that knows them all registers here with {@link ServiceLoader}.
 */
public interface KeyDecoder {
  /** Takes the PKCS #8 encoding of a private key, or the X.509 encoding of a public one. */
  Key decode(boolean isPrivate, byte[] der) throws BadInputException;
}
