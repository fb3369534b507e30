package dev.isochron.engine.field;

import static dev.isochron.testkit.BigIntegers.extreme;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.isochron.engine.curve.Curve;
import dev.isochron.testkit.BigIntegers;
import dev.isochron.testkit.Seeded;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The generated fields: current, and right at the limits of their representation. */
class GeneratedFieldTest {
  @Test
  void theSourceIsWhatTheGeneratorWrites() throws IOException {
    for (FieldGenerator generator : FieldGenerator.FIELDS) {
      assertEquals(
          generator.source().replaceAll("\\s", ""),
          Files.readString(generator.file()).replaceAll("\\s", ""),
          generator.file() + " is stale");
    }
  }

  static Stream<Arguments> fields() {
    return Stream.concat(
        Stream.of(
            Arguments.of(
                new P448Field(), BigInteger.TWO.pow(448).subtract(BigInteger.ONE.setBit(224)))),
        Stream.of(Curve.P256, Curve.K256, Curve.P384, Curve.P521)
            .map(
                curve ->
                    Arguments.of(
                        curve.arithmetic().field(), new BigInteger(curve.domain().p(), 16))));
  }

  @ParameterizedTest
  @MethodSource("fields")
  void everyOperationKeepsTheBound(SparseField field, BigInteger p) {
    Seeded random = new Seeded(p);
    BigInteger bound = p.multiply(BigInteger.valueOf(3));
    BigInteger rInverse = BigInteger.ONE.shiftLeft(field.limbs() * field.width()).modInverse(p);
    Supplier<BigInteger> operand =
        () ->
            random.nextInt(4) > 0
                ? extreme(random, p.bitLength() + 2).mod(bound)
                : p.multiply(BigInteger.valueOf(random.nextInt(3)))
                    .add(BigInteger.valueOf(random.nextInt(3) - 1))
                    .mod(bound);
    long[] r = field.element();
    Consumer<BigInteger> expect =
        expected -> {
          assertTrue(Arrays.stream(r).allMatch(limb -> limb >>> field.width() == 0));
          BigInteger value =
              BigIntegers.fromLittleEndian(
                  Limbs.pack(r, r.length, field.width(), field.length() + 8));
          assertTrue(value.compareTo(bound) < 0);
          assertEquals(expected.mod(p), value.mod(p));
        };
    for (int i = 0; i < 3000; i++) {
      BigInteger a = operand.get();
      BigInteger b = operand.get();
      long[] x = limbs(field, a);
      long[] y = limbs(field, b);
      field.add(r, x, y);
      expect.accept(a.add(b));
      field.subtract(r, x, y);
      expect.accept(a.subtract(b));
      field.scale(r, x, i % 17 - 8);
      expect.accept(a.multiply(BigInteger.valueOf(i % 17 - 8)));
      field.multiply(r, x, y);
      expect.accept(a.multiply(b).multiply(rInverse));
      field.square(r, x);
      expect.accept(a.multiply(a).multiply(rInverse));
      assertEquals(a.mod(p).signum() == 0 ? -1 : 0, field.isZero(x));
      assertEquals(a.multiply(rInverse).mod(p), BigIntegers.fromLittleEndian(field.encode(x)));
    }
  }

  private static long[] limbs(SparseField field, BigInteger value) {
    long[] limbs = field.element();
    Arrays.setAll(
        limbs, i -> value.shiftRight(i * field.width()).longValue() & ((1L << field.width()) - 1));
    return limbs;
  }
}
