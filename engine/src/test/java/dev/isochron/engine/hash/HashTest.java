package dev.isochron.engine.hash;

import static dev.isochron.engine.Inputs.assertDigest;
import static dev.isochron.engine.Inputs.lengths;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.isochron.engine.Oracle;
import dev.isochron.testkit.Seeded;
import java.security.MessageDigest;
import java.util.stream.IntStream;
import org.bouncycastle.crypto.digests.SHAKEDigest;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every hash, against Bouncy Castle. */
@Tag("kernels")
class HashTest {
  private final Seeded random = new Seeded("hash");

  /** Or else the first few kilobytes would go to Java. */
  @BeforeAll
  static void chooseTheBackend() {
    HashBackend.IN_USE.get();
  }

  /** Every place for the padding in two blocks; then BLAKE3's trees and the kernels' slices. */
  @ParameterizedTest
  @EnumSource
  void digests(HashAlgorithm algorithm) throws Exception {
    MessageDigest oracle = MessageDigest.getInstance(algorithm.standardName(), Oracle.BC);
    Hash hash = algorithm.create();
    IntStream longer = IntStream.of(1023, 1024, 1025, 3072, 7169, 16384, 16385, 65537, 150_000);
    for (int length :
        IntStream.concat(IntStream.range(0, 2 * hash.blockLength() + 2), longer).toArray()) {
      byte[] message = random.bytes(length);
      assertDigest(oracle.digest(message), hash, message, random);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {128, 256})
  void squeezingInPieces(int strength) {
    byte[] seed = random.bytes(200);
    Sponge sponge = Sponge.shake(strength, 0).absorb(seed);
    SHAKEDigest oracle = new SHAKEDigest(strength);
    oracle.update(seed, 0, seed.length);
    for (int length : lengths(1024)) {
      byte[] expected = new byte[length];
      oracle.doOutput(expected, 0, length);
      byte[] actual = new byte[length];
      sponge.squeeze(actual, 0, length);
      assertArrayEquals(expected, actual);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 4, 5, 8, 9, 17})
  void streamsSideBySide(int count) {
    byte[] seed = random.bytes(32);
    byte[] suffixes = random.bytes(2 * count);
    byte[] expected = new byte[300 * count];
    SHAKEDigest oracle = new SHAKEDigest(256);
    for (int i = 0; i < count; i++) {
      oracle.update(seed, 0, seed.length);
      oracle.update(suffixes, 2 * i, 2);
      oracle.doFinal(expected, 300 * i, 300);
    }
    assertArrayEquals(expected, ParallelShake.shake256(seed, suffixes, 2, 300));
  }
}
