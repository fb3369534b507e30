package dev.isochron.provider.contract;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.hash.Blake3Compression;
import dev.isochron.engine.hash.Blake3Nodes;
import dev.isochron.engine.hash.HashBackend;
import dev.isochron.testkit.Providers;
import dev.isochron.testkit.Seeded;
import dev.isochron.testkit.Services;
import java.nio.ByteBuffer;
import java.security.DigestException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every MessageDigest, against an independent one. */
@Tag("engine")
@Tag("kernels")
class DigestContractTest {
  static Stream<String> digests() {
    return Services.of("MessageDigest");
  }

  private static MessageDigest ours(String algorithm) throws NoSuchAlgorithmException {
    return MessageDigest.getInstance(algorithm, Providers.ISOCHRON);
  }

  private static byte[] expected(String algorithm, byte[] message) throws NoSuchAlgorithmException {
    return MessageDigest.getInstance(algorithm, Services.oracle("MessageDigest", algorithm))
        .digest(message);
  }

  @ParameterizedTest
  @MethodSource("digests")
  void anySplitInAnyBufferGivesTheOneShotResult(String algorithm) throws Exception {
    Seeded random = new Seeded(algorithm);
    MessageDigest digest = ours(algorithm);
    for (int i = 0; i < 200; i++) {
      if (random.nextInt(4) == 0) {
        digest.update(random.bytes(random.length(600)));
        digest.reset();
      }
      byte[] message = random.bytes(i < 4 ? 200_000 + i : random.length(9000));
      for (byte[] piece : random.split(message)) {
        if (piece.length == 1) {
          digest.update(piece[0]);
        } else if (random.nextBoolean()) {
          digest.update(Bytes.concat(new byte[3], piece, new byte[2]), 3, piece.length);
        } else {
          ByteBuffer buffer = random.buffer(piece);
          digest.update(buffer);
          assertFalse(buffer.hasRemaining());
        }
      }
      assertArrayEquals(expected(algorithm, message), digest.digest(), "case " + i);
    }
  }

  @ParameterizedTest
  @MethodSource("digests")
  void clonesAtAnyOffset(String algorithm) throws Exception {
    byte[] message = new Seeded(algorithm).bytes(530);
    byte[] whole = expected(algorithm, message);
    MessageDigest original = ours(algorithm);
    for (int offset = 0; offset <= message.length; offset++) {
      original.update(message, 0, offset);
      MessageDigest clone = (MessageDigest) original.clone();
      assertArrayEquals(expected(algorithm, Arrays.copyOf(message, offset)), original.digest());
      clone.update(message, offset, message.length - offset);
      assertArrayEquals(whole, clone.digest());
    }
  }

  /** Every shape of tree up to two of the kernel's calls, and a clone in the middle of each. */
  @Test
  void blake3TakesAnyNumberOfChunks() throws Exception {
    Seeded random = new Seeded("chunks");
    MessageDigest digest = ours("BLAKE3-256");
    for (int chunks = 1; chunks <= 150; chunks++) {
      for (int extra = -1; extra <= 1; extra++) {
        byte[] message = random.bytes(1024 * chunks + extra);
        byte[] expected = expected("BLAKE3-256", message);
        assertArrayEquals(expected, digest.digest(message), "length " + message.length);
        int split = random.nextInt(message.length);
        digest.update(message, 0, split);
        MessageDigest clone = (MessageDigest) digest.clone();
        digest.reset();
        clone.update(message, split, message.length - split);
        assertArrayEquals(expected, clone.digest(), "split at " + split);
      }
    }
  }

  /**
   * A chunk's number passes 2³² in the middle of a vector. That takes 4 TiB, so no vector has it,
   * and this only holds a kernel to its Java twin.
   */
  @Test
  void blake3CountsChunksIn64Bits() {
    byte[] chunks = new Seeded("counter").bytes(20 * Blake3Nodes.CHUNK);
    byte[] expected = new byte[21 * Blake3Nodes.VALUE];
    byte[] actual = new byte[expected.length];
    new Blake3Compression().hashChunks((1L << 32) - 5, chunks, 0, 20, expected);
    HashBackend.IN_USE.get().blake3().hashChunks((1L << 32) - 5, chunks, 0, 20, actual);
    assertArrayEquals(expected, actual);
  }

  @ParameterizedTest
  @MethodSource("digests")
  void badRangesChangeNothing(String algorithm) throws Exception {
    MessageDigest digest = ours(algorithm);
    int length = digest.getDigestLength();
    byte[] out = new byte[length + 1];
    digest.update((byte) 7);
    assertThrows(IllegalArgumentException.class, () -> digest.update(out, -1, 1));
    assertThrows(IllegalArgumentException.class, () -> digest.update(out, 1, -1));
    assertThrows(DigestException.class, () -> digest.digest(out, 0, length - 1));
    assertThrows(DigestException.class, () -> digest.digest(out, -1, length));
    assertEquals(length, digest.digest(out, 1, length));
    assertArrayEquals(expected(algorithm, new byte[] {7}), Arrays.copyOfRange(out, 1, out.length));
  }
}
