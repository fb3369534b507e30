package dev.isochron.spi.keypair;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Secrets;
import dev.isochron.spi.der.KeyInfo;
import dev.isochron.spi.hardware.HardwareKey;
import dev.isochron.spi.key.BasePrivateKey;
import dev.isochron.spi.key.BasePublicKey;
import dev.isochron.spi.key.KeyBytes;
import java.security.InvalidKeyException;
import java.security.Key;
import java.security.KeyPair;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.SecureRandom;
import java.security.spec.AlgorithmParameterSpec;
import java.security.spec.KeySpec;
import org.jspecify.annotations.Nullable;

/**
 * One kind of key pair: how its keys are decoded, built from specs, and adopted from other
 * providers. An object may stand for a whole family (EdDSA) or for one member (Ed25519).
 */
public abstract class KeyFamily<U extends BasePublicKey, R extends BasePrivateKey> {
  private final String name;
  private final Class<U> publicType;
  private final Class<R> privateType;

  protected KeyFamily(String name, Class<U> publicType, Class<R> privateType) {
    this.name = name;
    this.publicType = publicType;
    this.privateType = privateType;
  }

  public final String name() {
    return name;
  }

  protected abstract U decodePublic(KeyInfo info) throws BadInputException;

  /** Must not keep the array in {@code info}. */
  protected abstract R decodePrivate(KeyInfo info) throws BadInputException;

  /** Builds a key from one of the family's own kinds of spec; returns null for any other. */
  protected abstract @Nullable Key fromSpec(KeySpec spec) throws BadInputException;

  /** Reads any provider's key through the JDK's interfaces; returns null if it has none. */
  protected abstract @Nullable KeySpec toSpec(Key key);

  /** Whether a key of our own classes belongs to the member that this object stands for. */
  protected abstract boolean includes(Key key);

  /**
   * Whether keys with this algorithm OID are for {@code decodePublic} and {@code decodePrivate}.
   */
  public abstract boolean hasOid(String oid);

  /** Makes pairs of the size or parameters asked for. */
  public interface Generator {
    KeyPair generate(SecureRandom random);
  }

  protected abstract Generator defaultGenerator() throws BadInputException;

  protected abstract Generator generator(int bits) throws BadInputException;

  protected abstract Generator generator(AlgorithmParameterSpec parameters)
      throws BadInputException;

  public final U decodePublic(byte[] der) throws BadInputException {
    return decodePublic(KeyInfo.decodePublic(der));
  }

  public final R decodePrivate(byte[] der) throws BadInputException {
    KeyInfo info = KeyInfo.decodePrivate(der);
    try {
      return decodePrivate(info);
    } finally {
      Secrets.wipe(info.key());
    }
  }

  public final U publicKey(@Nullable Key key) throws InvalidKeyException {
    return adopt(key, PublicKey.class, publicType);
  }

  public final R privateKey(@Nullable Key key) throws InvalidKeyException {
    R adopted = adopt(key, PrivateKey.class, privateType);
    if (adopted.isDestroyed()) {
      throw KeyBytes.unreadable(adopted);
    }
    return adopted;
  }

  public final Key translate(@Nullable Key key) throws InvalidKeyException {
    return key instanceof PrivateKey ? privateKey(key) : publicKey(key);
  }

  /** The key, if it is a private key of this family that is in hardware. */
  public final @Nullable HardwareKey inHardware(@Nullable Key key) {
    return key instanceof HardwareKey hardware && hasOid(hardware.oid()) ? hardware : null;
  }

  /** Whether this family's operations take the key. */
  public final boolean takes(Key key) {
    if (inHardware(key) != null) {
      return true;
    }
    try {
      if (translate(key) instanceof BasePrivateKey copy && copy != key) {
        copy.destroy();
      }
      return true;
    } catch (InvalidKeyException e) {
      return false;
    }
  }

  private <K extends Key> K adopt(@Nullable Key key, Class<? extends Key> kind, Class<K> ours)
      throws InvalidKeyException {
    if (key == null || !kind.isInstance(key)) {
      throw new InvalidKeyException(
          name
              + " needs a "
              + kind.getSimpleName()
              + " here, not "
              + (key == null ? null : key.getClass().getName()));
    }
    if (ours.isInstance(key) && includes(key)) {
      return ours.cast(key);
    }
    InvalidKeyException refusal = null;
    byte[] encoded = KeyBytes.encoding(key, kind == PublicKey.class ? "X.509" : "PKCS#8");
    if (encoded != null) {
      try {
        return ours.cast(kind == PublicKey.class ? decodePublic(encoded) : decodePrivate(encoded));
      } catch (BadInputException e) {
        refusal = new InvalidKeyException(e.getMessage(), e);
      } finally {
        Secrets.wipe(encoded);
      }
    }
    // A key may have no encoding, or a lax one, and still answer its getters.
    try {
      KeySpec spec = readThroughGetters(key);
      Key built = spec == null ? null : fromSpec(spec);
      if (built != null && ours.isInstance(built)) {
        return ours.cast(built);
      }
    } catch (BadInputException e) {
      throw new InvalidKeyException(e.getMessage(), e);
    }
    throw refusal != null ? refusal : KeyBytes.unreadable(key);
  }

  private @Nullable KeySpec readThroughGetters(Key key) {
    try {
      return toSpec(key);
    } catch (RuntimeException opaque) {
      return null;
    }
  }
}
