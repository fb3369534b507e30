package dev.isochron.engine.rsa;

import static dev.isochron.testkit.BigIntegers.littleEndian;
import static dev.isochron.testkit.BigIntegers.ragged;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Modular powers at their extremes, against BigInteger. */
@Tag("kernels")
class ExponentiationTest {
  private final Random random = new Random(8);

  @ParameterizedTest
  @ValueSource(ints = {511, 512, 1023, 1024, 1025, 1536, 1537, 2048, 2049, 3072, 4096, 4097})
  void powers(int bits) {
    int length = (bits + 7) / 8;
    for (int i = 0; i < 12; i++) {
      BigInteger m =
          (i == 0
                  ? BigInteger.ONE.shiftLeft(bits).subtract(BigInteger.ONE)
                  : i == 1 ? BigInteger.ZERO : ragged(random, bits))
              .setBit(bits - 1)
              .setBit(0);
      Exponentiation powers = RsaBackend.IN_USE.get().exponentiation(littleEndian(m, length), bits);
      for (BigInteger base :
          List.of(BigInteger.ZERO, m.subtract(BigInteger.ONE), ragged(random, bits).mod(m))) {
        int exponentLength = i == 2 ? length : 9;
        BigInteger e = ragged(random, 8 * exponentLength).setBit(0).setBit(1);
        byte[] expected = littleEndian(base.modPow(e, m), length);
        assertArrayEquals(
            expected, powers.power(littleEndian(base, length), littleEndian(e, exponentLength)));
        assertArrayEquals(
            expected,
            powers.powerByPublic(littleEndian(base, length), littleEndian(e, exponentLength)));
      }
    }
  }

  /** A kernel may pad both moduli to one length, or have no room for two. */
  @ParameterizedTest
  @CsvSource({
    "512,1024",
    "1024,1024",
    "1024,1025",
    "1100,1536",
    "2048,2047",
    "3072,3072",
    "511,512"
  })
  void powersSideBySide(int firstBits, int secondBits) {
    for (int i = 0; i < 9; i++) {
      Exponentiation[] powers = new Exponentiation[2];
      byte[][] bases = new byte[2][];
      byte[][] exponents = new byte[2][];
      byte[][] expected = new byte[2][];
      for (int side = 0; side < 2; side++) {
        int bits = side == 0 ? firstBits : secondBits;
        int length = (bits + 7) / 8;
        // With all ones on one side alone, a carry must not leak into the other.
        BigInteger ones = BigInteger.ONE.shiftLeft(bits).subtract(BigInteger.ONE);
        BigInteger m = (i % 3 == side ? ones : ragged(random, bits)).setBit(bits - 1).setBit(0);
        BigInteger base = i / 3 == side ? m.subtract(BigInteger.ONE) : ragged(random, bits).mod(m);
        int exponentLength = i == 8 ? length : 3 + random.nextInt(9);
        BigInteger e = ragged(random, 8 * exponentLength);
        powers[side] = RsaBackend.IN_USE.get().exponentiation(littleEndian(m, length), bits);
        bases[side] = littleEndian(base, length);
        exponents[side] = littleEndian(e, exponentLength);
        expected[side] = littleEndian(base.modPow(e, m), length);
      }
      assertArrayEquals(
          expected,
          powers[0].powerBeside(bases[0], exponents[0], powers[1], bases[1], exponents[1]));
    }
  }
}
