package dev.isochron.engine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.MessageCipher;
import dev.isochron.engine.hash.Digest;
import dev.isochron.testkit.Seeded;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Gives input to the engine in the many ways that callers do. */
public final class Inputs {
  private Inputs() {}

  /** Nothing, and each side of the block, batch, chunk and slice sizes, up to a limit. */
  public static int[] lengths(int limit) {
    return IntStream.iterate(1, size -> size <= limit, size -> 2 * size)
        .flatMap(size -> IntStream.of(size - 1, size, size + 1))
        .distinct()
        .toArray();
  }

  /** A copy with one bit changed. */
  public static byte[] flipped(byte[] data, Seeded random) {
    return flipped(data, random.nextInt(8 * data.length));
  }

  public static byte[] flipped(byte[] data, int bit) {
    byte[] copy = data.clone();
    copy[bit / 8] ^= (byte) (1 << (bit % 8));
    return copy;
  }

  /** Runs a message through a cipher in pieces, in buffers of any kind with no room to spare. */
  public static byte[] crypt(MessageCipher cipher, byte[] message, Seeded random)
      throws BadInputException {
    ByteBuffer out = random.room((int) cipher.finishLength(message.length));
    ByteBuffer written = out.duplicate();
    List<byte[]> pieces = random.split(message);
    for (byte[] piece : pieces.subList(0, pieces.size() - 1)) {
      cipher.update(random.buffer(piece), out);
    }
    cipher.finish(random.buffer(pieces.get(pieces.size() - 1)), out);
    byte[] result = new byte[out.position() - written.position()];
    written.get(result);
    return result;
  }

  /** Asserts a message's digest: whole, then in pieces, and from a copy made part of the way. */
  public static void assertDigest(byte[] expected, Digest digest, byte[] message, Seeded random) {
    digest.update(message);
    assertArrayEquals(expected, digest.finish(), message.length + " bytes whole");

    int cut = random.nextInt(message.length + 1);
    for (byte[] piece : random.split(Arrays.copyOf(message, cut))) {
      digest.update(random.buffer(piece));
    }
    for (Digest branch : List.of(digest.copy(), digest)) {
      branch.update(message, cut, message.length - cut);
      assertArrayEquals(expected, branch.finish(), message.length + " bytes cut at " + cut);
    }
  }
}
