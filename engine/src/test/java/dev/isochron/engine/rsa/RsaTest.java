package dev.isochron.engine.rsa;

import static dev.isochron.engine.Inputs.flipped;
import static dev.isochron.testkit.BigIntegers.fromLittleEndian;
import static dev.isochron.testkit.BigIntegers.littleEndian;
import static dev.isochron.testkit.Refusals.assertRefused;
import static java.math.BigInteger.ONE;
import static org.bouncycastle.util.BigIntegers.asUnsignedByteArray;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.hash.HashAlgorithm;
import dev.isochron.testkit.FixedRandom;
import dev.isochron.testkit.Seeded;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.spec.MGF1ParameterSpec;
import java.security.spec.PSSParameterSpec;
import java.security.spec.RSAPrivateKeySpec;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.crypto.Cipher;
import javax.crypto.spec.OAEPParameterSpec;
import javax.crypto.spec.PSource;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The RSA operations against BigInteger, and the paddings against the JDK. */
@Tag("kernels")
class RsaTest {
  private static final BigInteger E = BigInteger.valueOf(65537);

  private final Seeded random = new Seeded("rsa");

  private record Key(List<BigInteger> primes, BigInteger n, BigInteger d) {
    int length() {
      return (n.bitLength() + 7) / 8;
    }

    byte[] power(byte[] number, BigInteger exponent) {
      return asUnsignedByteArray(length(), new BigInteger(1, number).modPow(exponent, n));
    }

    PrivateKey forJdk() throws GeneralSecurityException {
      return KeyFactory.getInstance("RSA").generatePrivate(new RSAPrivateKeySpec(n, d));
    }
  }

  private Key key(int bits, int count) {
    while (true) {
      List<BigInteger> primes =
          IntStream.range(0, count)
              .mapToObj(i -> BigInteger.probablePrime((bits + i) / count, random))
              .toList();
      BigInteger n = primes.stream().reduce(ONE, BigInteger::multiply);
      if (n.bitLength() == bits) {
        return new Key(
            primes,
            n,
            E.modInverse(
                primes.stream().map(p -> p.subtract(ONE)).reduce(ONE, BigInteger::multiply)));
      }
    }
  }

  private static byte[] encode(BigInteger number) {
    return littleEndian(number, (number.bitLength() + 7) / 8);
  }

  @ParameterizedTest
  @CsvSource({"1024,2", "1025,2", "768,3"})
  void operations(int bits, int count) throws Exception {
    Key key = key(bits, count);
    RsaPrivate.Factor[] factors = new RsaPrivate.Factor[count];
    BigInteger before = ONE;
    for (int i = 0; i < count; i++) {
      BigInteger r = key.primes.get(i);
      factors[i] =
          new RsaPrivate.Factor(
              encode(r), encode(key.d.mod(r.subtract(ONE))), encode(before.modInverse(r)));
      before = before.multiply(r);
    }
    byte[] n = encode(key.n);
    RsaPrivate withPrimes = new RsaPrivate(n, encode(E), encode(key.d), factors);
    RsaPrivate bare = new RsaPrivate(n, Bytes.EMPTY, encode(key.d), new RsaPrivate.Factor[0]);
    for (BigInteger x :
        List.of(
            BigInteger.ZERO,
            key.n.subtract(ONE),
            key.primes.get(0),
            new BigInteger(bits - 1, random))) {
      byte[] input = asUnsignedByteArray(n.length, x);
      assertArrayEquals(key.power(input, key.d), withPrimes.apply(input));
      assertArrayEquals(key.power(input, key.d), bare.apply(input));
      assertArrayEquals(key.power(input, E), new RsaPublic(n, encode(E)).apply(input));
    }
    assertRefused(BadInputException.class, "not less", () -> withPrimes.apply(Bytes.reversed(n)));

    factors[0].exponent()[0] ^= 2;
    RsaPrivate faulty = new RsaPrivate(n, encode(E), encode(key.d), factors);
    assertRefused(BadInputException.class, "failed its check", () -> faulty.apply(new byte[] {2}));
  }

  @Test
  void aNewKeyIsSound() {
    RsaKeyPair pair = RsaKeyPair.generate(513, encode(E), random::nextBytes);
    BigInteger product = ONE;
    for (RsaPrivate.Factor factor : pair.factors()) {
      BigInteger r = fromLittleEndian(factor.prime());
      BigInteger exponent = E.modInverse(r.subtract(ONE));
      assertTrue(r.isProbablePrime(64));
      assertEquals(exponent, fromLittleEndian(factor.exponent()));
      assertEquals(exponent, fromLittleEndian(pair.privateExponent()).mod(r.subtract(ONE)));
      if (!product.equals(ONE)) {
        assertEquals(product.modInverse(r), fromLittleEndian(factor.coefficient()));
      }
      product = product.multiply(r);
    }
    assertEquals(product, fromLittleEndian(pair.modulus()));
    assertEquals(513, product.bitLength());
  }

  static Stream<Arguments> paddings() {
    byte[] label = {1, 2, 3};
    return Stream.of(
        Arguments.of(RsaPadding.None.INSTANCE, "NoPadding", null),
        Arguments.of(Pkcs1Padding.ENCRYPTION, "PKCS1Padding", null),
        Arguments.of(
            new Oaep(HashAlgorithm.SHA_256, HashAlgorithm.SHA_1, label),
            "OAEPPadding",
            new OAEPParameterSpec(
                "SHA-256", "MGF1", MGF1ParameterSpec.SHA1, new PSource.PSpecified(label))));
  }

  @ParameterizedTest
  @MethodSource("paddings")
  void encryptionPaddings(RsaPadding padding, String name, OAEPParameterSpec spec)
      throws Exception {
    Key key = key(768, 2);
    Cipher oracle = Cipher.getInstance("RSA/ECB/" + name);
    oracle.init(Cipher.DECRYPT_MODE, key.forJdk(), spec);
    for (int length : new int[] {0, 1, padding.capacity(key.length())}) {
      // Zeros and ones, which look like the paddings' separators.
      byte[] message = Arrays.copyOf(new byte[] {0, 1}, length);
      byte[] block = padding.pad(message, key.length(), random::nextBytes);
      byte[] recovered = oracle.doFinal(key.power(block, E));
      assertArrayEquals(recovered, padding.unpad(block));
      assertEquals(new BigInteger(1, message), new BigInteger(1, recovered));
      if (padding != RsaPadding.None.INSTANCE) {
        assertEquals(length, recovered.length);
        for (int bit : new int[] {0, 8}) {
          assertRefused(
              BadInputException.class, "failed", () -> padding.unpad(flipped(block, bit)));
        }
      }
    }
  }

  @Test
  void anotherLabelIsRefused() {
    byte[] block =
        new Oaep(HashAlgorithm.SHA_1, HashAlgorithm.SHA_1, new byte[1])
            .pad(new byte[5], 64, random::nextBytes);
    Oaep other = new Oaep(HashAlgorithm.SHA_1, HashAlgorithm.SHA_1, Bytes.EMPTY);
    assertRefused(BadInputException.class, "failed", () -> other.unpad(block));
  }

  @ParameterizedTest
  @EnumSource
  void pkcs1NeedsEightBytesOfFillerAndAZero(Pkcs1Padding padding) throws Exception {
    String start = (padding == Pkcs1Padding.SIGNATURE ? "0001" : "0002") + "ff".repeat(7);
    byte[] block = Bytes.hex(start + "ff002a");
    assertArrayEquals(new byte[] {0x2a}, padding.unpad(block));
    assertArrayEquals(
        block,
        padding.pad(new byte[] {0x2a}, block.length, bytes -> Arrays.fill(bytes, (byte) -1)));
    for (String end : List.of("002a2a", "ffffff")) {
      assertRefused(BadInputException.class, "failed", () -> padding.unpad(Bytes.hex(start + end)));
    }
  }

  /** With 769 bits, the encoding is a byte shorter than the modulus. */
  @ParameterizedTest
  @CsvSource({"768,0", "769,32", "770,63"})
  void pss(int bits, int saltLength) throws Exception {
    Key key = key(bits, 2);
    byte[] message = random.bytes(10);
    byte[] salt = random.bytes(saltLength);
    Signature oracle = Signature.getInstance("RSASSA-PSS");
    oracle.setParameter(
        new PSSParameterSpec("SHA-256", "MGF1", MGF1ParameterSpec.SHA1, saltLength, 1));
    oracle.initSign(key.forJdk(), new FixedRandom(salt));
    oracle.update(message);
    byte[] block = key.power(oracle.sign(), E);

    Pss pss = new Pss(HashAlgorithm.SHA_256, HashAlgorithm.SHA_1, saltLength);
    byte[] digest = HashAlgorithm.SHA_256.hash(message);
    assertTrue(pss.fits(bits));
    assertArrayEquals(block, pss.encode(digest, bits, new FixedRandom(salt)::nextBytes));
    assertTrue(pss.verifyVarTime(digest, block, bits));
    for (int bit = 0; bit < 8 * block.length; bit++) {
      assertFalse(pss.verifyVarTime(digest, flipped(block, bit), bits));
    }
  }
}
