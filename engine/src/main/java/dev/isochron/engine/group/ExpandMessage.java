package dev.isochron.engine.group;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Public;
import dev.isochron.engine.core.Secrets;
import dev.isochron.engine.hash.HashAlgorithm;

/** expand_message_xmd, RFC 9380 §5.3.1. */
public final class ExpandMessage {
  private static final int LONGEST_TAG = 255;

  private ExpandMessage() {}

  /** Gives up to 255 digests' worth. */
  public static byte[] xmd(
      HashAlgorithm algorithm, byte[] message, byte[] domainTag, @Public int length) {
    byte[] tag =
        domainTag.length <= LONGEST_TAG
            ? domainTag
            : algorithm.hash("H2C-OVERSIZE-DST-".getBytes(US_ASCII), domainTag); // §5.3.3
    byte[] tagPrime = Bytes.concat(tag, new byte[] {(byte) tag.length});
    byte[] b0 =
        algorithm.hash(
            new byte[algorithm.create().blockLength()],
            message,
            new byte[] {(byte) (length >> 8), (byte) length, 0},
            tagPrime);
    byte[] uniform = new byte[length];
    byte[] b = new byte[b0.length];
    for (int done = 0; done < length; done += b.length) {
      Bytes.xor(b, 0, b0, 0, b.length);
      byte[] next = algorithm.hash(b, new byte[] {(byte) (done / b0.length + 1)}, tagPrime);
      Secrets.wipe(b);
      b = next;
      System.arraycopy(b, 0, uniform, done, Math.min(b.length, length - done));
    }
    Secrets.wipe(b0, b);
    return uniform;
  }
}
