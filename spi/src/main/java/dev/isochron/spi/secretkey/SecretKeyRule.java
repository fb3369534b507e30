package dev.isochron.spi.secretkey;

import dev.isochron.engine.core.Secrets;
import dev.isochron.spi.hardware.HardwareKey;
import dev.isochron.spi.key.KeyBytes;
import dev.isochron.spi.params.Lengths;
import java.security.InvalidKeyException;
import java.security.Key;
import java.util.List;
import javax.crypto.SecretKey;
import org.jspecify.annotations.Nullable;

/**
 * The secret keys that an algorithm takes.
 *
 * @param names what a key may call itself, as the JDK has it; anything, if there are none
 */
public record SecretKeyRule(String algorithm, Lengths lengths, List<String> names) {
  public static final SecretKeyRule AES =
      new SecretKeyRule("AES", new Lengths(16, 32, 8), List.of("AES", "Rijndael"));
  public static final SecretKeyRule CAMELLIA = new SecretKeyRule("Camellia", AES.lengths);
  public static final SecretKeyRule CHACHA20 = new SecretKeyRule("ChaCha20", Lengths.exactly(32));
  public static final SecretKeyRule HMAC = new SecretKeyRule("HMAC", Lengths.atLeast(0));

  public SecretKeyRule(String algorithm, Lengths lengths) {
    this(algorithm, lengths, List.of());
  }

  /** The same rule for one key length only. */
  public SecretKeyRule ofLength(int length) {
    return withLengths(algorithm + "_" + 8 * length, Lengths.exactly(length));
  }

  public SecretKeyRule withLengths(String newAlgorithm, Lengths newLengths) {
    return new SecretKeyRule(newAlgorithm, newLengths, names);
  }

  /** Whether this is a key whose bytes can be read. A wrong length is for init to explain. */
  public static boolean isReadable(Key key) {
    byte[] bytes = key instanceof SecretKey ? KeyBytes.encoding(key, "RAW") : null;
    if (bytes != null) {
      Secrets.wipe(bytes);
    }
    return bytes != null;
  }

  /** The key, if it is an AES key in hardware, and this is the rule for AES keys of any length. */
  public @Nullable HardwareKey inHardware(@Nullable Key key) {
    return key instanceof HardwareKey hardware && equals(AES) && isNamed(key.getAlgorithm())
        ? hardware
        : null;
  }

  /** Returns the key's bytes, for the caller to wipe. */
  public byte[] bytesOf(@Nullable Key key) throws InvalidKeyException {
    if (!(key instanceof SecretKey)) {
      throw new InvalidKeyException(
          algorithm + " needs a SecretKey, not " + (key == null ? null : key.getClass().getName()));
    }
    if (!isNamed(key.getAlgorithm())) {
      throw new InvalidKeyException("The key is for " + key.getAlgorithm() + ", not " + algorithm);
    }
    byte[] bytes = KeyBytes.encoding(key, "RAW");
    if (bytes == null) {
      throw KeyBytes.unreadable(key);
    }
    if (!lengths.allows(bytes.length)) {
      Secrets.wipe(bytes);
      throw new InvalidKeyException(
          algorithm + " takes a key of " + lengths.inBytes() + ", not " + bytes.length);
    }
    return bytes;
  }

  private boolean isNamed(String name) {
    for (int i = 0; i < names.size(); i++) {
      if (names.get(i).equalsIgnoreCase(name)) {
        return true;
      }
    }
    return names.isEmpty();
  }
}
