package dev.isochron.openpgp.packet;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;

/**
 * How a packet names a key, RFC 9580 §5.5.4.
 *
 * @param fingerprint in upper-case hex; empty if only the key ID is known
 */
public record KeyName(String fingerprint, long id) implements Comparable<KeyName> {
  /** Stands for any key. */
  public static final KeyName HIDDEN = of(0);

  private static final int VERSION_4_LENGTH = 20;

  public static KeyName of(long id) {
    return new KeyName("", id);
  }

  public static KeyName of(byte[] fingerprint) {
    return new KeyName(
        HexFormat.of().withUpperCase().formatHex(fingerprint),
        ByteBuffer.wrap(Arrays.copyOf(fingerprint, VERSION_4_LENGTH))
            .getLong(fingerprint.length == VERSION_4_LENGTH ? VERSION_4_LENGTH - 8 : 0));
  }

  /** Whether both may name one key. */
  public boolean fits(KeyName other) {
    return (fingerprint.isEmpty() || other.fingerprint.isEmpty())
        ? id == other.id
        : fingerprint.equals(other.fingerprint);
  }

  /** An order keeps a map fast even if someone has made all the hash codes alike. */
  @Override
  public int compareTo(KeyName other) {
    int byId = Long.compare(id, other.id);
    return byId != 0 ? byId : fingerprint.compareTo(other.fingerprint);
  }

  @Override
  public String toString() {
    return fingerprint.isEmpty() ? HexFormat.of().withUpperCase().toHexDigits(id) : fingerprint;
  }
}
