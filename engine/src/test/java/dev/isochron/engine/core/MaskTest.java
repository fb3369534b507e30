package dev.isochron.engine.core;

import static dev.isochron.engine.Inputs.flipped;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Masks at the extremes of their words, against Java's own comparisons. */
class MaskTest {
  private static int mask(boolean condition) {
    return condition ? -1 : 0;
  }

  static LongStream extremes() {
    return LongStream.of(0, 1L << 31, 1L << 32, Long.MIN_VALUE)
        .flatMap(x -> LongStream.of(x - 1, x, x + 1));
  }

  @ParameterizedTest
  @MethodSource("extremes")
  void words(long x) {
    int low = (int) x;
    assertEquals(mask(x == 0), Mask.isZero(x));
    assertEquals(mask(low == 0), Mask.isZero(low));
    assertEquals(mask(x < 0), Mask.isNegative(x));
    assertEquals(mask(low < 0), Mask.isNegative(low));
    assertEquals(mask(x % 2 != 0), Mask.ofLowBit(x));
    assertEquals(mask(low % 2 != 0), Mask.ofLowBit(low));
    assertEquals(mask(x == 0), Mask.isZero(new long[] {0, x, 1}, 2));
    for (int y : extremes().mapToInt(word -> (int) word).toArray()) {
      assertEquals(mask(low == y), Mask.equal(low, y));
      // Halves, since a difference must not overflow.
      assertEquals(mask(low / 2 < y / 2), Mask.less(low / 2, y / 2));
      assertEquals(mask(0 <= low / 2 && low / 2 <= y / 2), Mask.between(low / 2, 0, y / 2));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void choices(boolean set) {
    long[] x = {Long.MIN_VALUE, -1};
    long[] y = {Long.MAX_VALUE, 5};
    long[][] pair = {x.clone(), y.clone()};
    Mask.swapIf(mask(set), pair[0], pair[1]);
    assertArrayEquals(set ? new long[][] {y, x} : new long[][] {x, y}, pair);
    long[] copy = x.clone();
    Mask.copyIf(mask(set), copy, y);
    assertArrayEquals(set ? y : x, copy);
    assertEquals(set ? -1 : 6, Mask.select(mask(set), -1, 6));
    assertEquals(
        set ? -Integer.MAX_VALUE : Integer.MAX_VALUE, Mask.negateIf(mask(set), Integer.MAX_VALUE));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 7, 8, 9, 16, 23})
  void everyBitOfAnArrayCounts(int length) {
    byte[] zeros = new byte[length];
    assertEquals(-1, Mask.isZero(zeros));
    assertEquals(-1, Mask.equal(zeros, zeros.clone()));
    assertEquals(0, Mask.equal(zeros, new byte[length + 1]));
    for (int bit = 0; bit < 8 * length; bit++) {
      assertEquals(0, Mask.isZero(flipped(zeros, bit)));
      assertEquals(0, Mask.equal(zeros, flipped(zeros, bit)));
    }
  }
}
