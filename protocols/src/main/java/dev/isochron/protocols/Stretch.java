package dev.isochron.protocols;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Public;
import dev.isochron.engine.kdf.Argon2;
import dev.isochron.engine.kdf.Scrypt;
import org.jspecify.annotations.Nullable;

/**
 * What an OPAQUE client does to make guessing slow. A user must always log in with the same one.
 */
public final class Stretch {
  /** RFC 9106's second choice: 64 MiB, three passes and four lanes. Others' usual default too. */
  public static final Stretch DEFAULT =
      new Stretch(new Argon2(Argon2.Type.ID, 1 << 16, 3, 4), null);

  /** None at all: for test vectors, and for passwords that are keys. */
  public static final Stretch IDENTITY = new Stretch(null, null);

  /** RFC 9807 §7: zeros, since the OPRF has already salted the password. */
  private static final int SALT_LENGTH = 16;

  private static final int LONGEST_OUTPUT = 64;

  @Public private final @Nullable Argon2 argon2;
  @Public private final @Nullable Scrypt scrypt;

  private Stretch(@Public @Nullable Argon2 argon2, @Public @Nullable Scrypt scrypt) {
    this.argon2 = argon2;
    this.scrypt = scrypt;
  }

  /**
   * Refuses a cost now, and not after a handshake has been spent on it. A constant is not checked
   * until a client takes it, or a small heap would make this whole class fail to load.
   */
  Stretch checked() {
    try {
      if (argon2 != null) {
        argon2.check(SALT_LENGTH, LONGEST_OUTPUT);
      }
      if (scrypt != null) {
        scrypt.check(LONGEST_OUTPUT);
      }
    } catch (BadInputException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
    return this;
  }

  /** RFC 9807 recommends (2097152, 1, 4). */
  public static Stretch argon2id(@Public int kibibytes, @Public int passes, @Public int lanes) {
    return new Stretch(new Argon2(Argon2.Type.ID, kibibytes, passes, lanes), null).checked();
  }

  /** RFC 9807 recommends (32768, 8, 1). */
  public static Stretch scrypt(@Public int n, @Public int r, @Public int p) {
    return new Stretch(null, new Scrypt(n, r, p)).checked();
  }

  byte[] apply(byte[] input) {
    try {
      if (argon2 != null) {
        return argon2.derive(input, new byte[SALT_LENGTH], Bytes.EMPTY, Bytes.EMPTY, input.length);
      }
      return scrypt != null
          ? scrypt.derive(input, new byte[SALT_LENGTH], input.length)
          : input.clone();
    } catch (BadInputException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }
}
