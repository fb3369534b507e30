package dev.isochron.spi.key;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Secrets;
import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.io.Serializable;
import java.security.Key;
import java.security.PrivateKey;
import java.util.ServiceLoader;

/**
 * The serial form of keys that some JDK cannot decode, so that KeyRep would need an installed
 * provider. Version 1 holds the X.509 or PKCS #8 encoding. The class's name is part of the format.
 */
public record SerializedKey(int version, boolean isPrivate, byte[] encoded)
    implements Serializable {
  public static SerializedKey of(Key key) throws NotSerializableException {
    if (key instanceof BasePrivateKey secret && secret.isDestroyed()) {
      throw new NotSerializableException("The key has been destroyed");
    }
    return new SerializedKey(1, key instanceof PrivateKey, key.getEncoded());
  }

  private Object readResolve() throws InvalidObjectException {
    if (version != 1 || encoded == null) {
      throw new InvalidObjectException(
          "This release reads serialized keys of version 1, not " + version);
    }
    try {
      return ServiceLoader.load(KeyDecoder.class, KeyDecoder.class.getClassLoader())
          .findFirst()
          .orElseThrow(
              () ->
                  new InvalidObjectException(
                      "Isochron was repackaged without its META-INF/services"))
          .decode(isPrivate, encoded);
    } catch (BadInputException e) {
      throw new InvalidObjectException(e.getMessage());
    } finally {
      Secrets.wipe(encoded);
    }
  }
}
