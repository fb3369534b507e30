package dev.isochron.kernels;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.isochron.engine.block.BlockBackend;
import dev.isochron.engine.block.BlockCipher;
import dev.isochron.engine.kernel.Kernels;
import dev.isochron.testkit.Needs;
import dev.isochron.testkit.Refusals;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** C checks no bounds, so Java must refuse before it calls. */
class BoundsTest {
  @BeforeEach
  void load() {
    Needs.that(
        Kernels.status().equals("on"),
        "The kernels are " + Kernels.status() + ". They need Linux on x86-64 and a C compiler.");
  }

  @ParameterizedTest
  @CsvSource({"-64, 64", "0, -64", "1, 128", "128, 64", "2147483647, 64"})
  void rangesOutsideTheArray(int offset, int length) {
    byte[] data = new byte[128];
    BlockCipher aes = BlockBackend.IN_USE.get().aes(new byte[16]);
    Needs.wherePossible(aes instanceof NativeAes, "This CPU has no AES instructions.");
    assertThrows(IndexOutOfBoundsException.class, () -> aes.encrypt(data, offset, length));
    assertThrows(
        IndexOutOfBoundsException.class, () -> aes.xorCounter(new byte[16], data, offset, length));
    assertThrows(
        IndexOutOfBoundsException.class,
        () -> NativeCompression.SHA256.compress(new byte[64], data, offset, length));
    assertArrayEquals(new byte[128], data);
  }

  @Test
  void shortStatesPartialBlocksAndOddKeys() {
    Refusals.assertRefused(
        IllegalArgumentException.class,
        "whole state",
        () -> NativeCompression.SHA512.compress(new byte[32], new byte[128], 0, 128));
    Refusals.assertRefused(
        IllegalArgumentException.class,
        "whole blocks",
        () -> NativeCompression.SHA512.compress(new byte[64], new byte[128], 0, 64));
    Refusals.assertRefused(
        IllegalArgumentException.class,
        "16, 24 or 32",
        () -> new NativeAes(Native.AES_AESNI, new byte[40]));
  }
}
