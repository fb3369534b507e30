package dev.isochron.engine.block;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.isochron.engine.Oracle;
import dev.isochron.engine.block.BlockCipher.Operation;
import dev.isochron.engine.core.Bytes;
import dev.isochron.testkit.Seeded;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.crypto.Cipher;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Every operation of every block cipher, against Bouncy Castle's single blocks. */
@Tag("kernels")
class BlockCipherTest {
  /** The data starts at an odd place, between bytes that must not change. */
  private static final byte[] MARGIN = {1, 2, 3};

  private final Seeded random = new Seeded("block");

  private static IntStream keyLengths(BlockAlgorithm algorithm) {
    return switch (algorithm) {
      case AES, CAMELLIA, TWOFISH -> IntStream.of(16, 24, 32);
      case CAST5 -> IntStream.of(5, 10, 11, 16);
      case BLOWFISH -> IntStream.of(4, 17, 56);
      case DES_EDE -> IntStream.of(16, 24);
    };
  }

  static Stream<Arguments> keys() {
    return Stream.of(BlockAlgorithm.values())
        .flatMap(algorithm -> keyLengths(algorithm).mapToObj(n -> Arguments.of(algorithm, n)));
  }

  /** Every remainder of the widest batch, and then more than a chunk or a kernel's slice. */
  @ParameterizedTest
  @MethodSource("keys")
  void operations(BlockAlgorithm algorithm, int keyLength) throws Exception {
    byte[] key = random.bytes(keyLength);
    BlockCipher cipher = algorithm.create(key);
    Cipher oracle = Oracle.encryptor(Oracle.name(algorithm) + "/ECB/NoPadding", key, null);
    int block = algorithm.blockLength();
    IntStream counts =
        algorithm == BlockAlgorithm.AES
            ? IntStream.concat(IntStream.range(0, 67), IntStream.of(257, 4099))
            : IntStream.of(0, 1, 2, 7, 8, 9, 17, Bytes.CHUNK / block + 1);
    for (int count : counts.toArray()) {
      for (Operation operation : Operation.values()) {
        check(cipher, oracle, operation, random.bytes(block), random.bytes(count * block));
      }
    }
  }

  /** The low bytes of the counter overflow at each place in a batch, before a partial block. */
  @ParameterizedTest
  @CsvSource({"AES,1", "AES,4", "AES,8", "AES,12", "AES,16", "CAST5,4", "CAST5,8"})
  void counterCarries(BlockAlgorithm algorithm, int lowBytes) throws Exception {
    byte[] key = random.bytes(16);
    Cipher oracle = Oracle.encryptor(Oracle.name(algorithm) + "/ECB/NoPadding", key, null);
    int block = algorithm.blockLength();
    for (int left = 1; left <= 34; left++) {
      byte[] counter = random.bytes(block);
      Arrays.fill(counter, block - lowBytes, block, (byte) -1);
      counter[block - 1] = (byte) -left;
      check(
          algorithm.create(key),
          oracle,
          Operation.XOR_COUNTER,
          counter,
          random.bytes(35 * block + left));
    }
  }

  private void check(
      BlockCipher cipher, Cipher oracle, Operation operation, byte[] iv, byte[] plain)
      throws Exception {
    byte[] lastChain = iv.clone();
    byte[] encrypted = encrypt(oracle, operation, lastChain, plain);
    boolean inverse = operation == Operation.DECRYPT || operation == Operation.DECRYPT_CHAINED;
    byte[] in = inverse ? encrypted : plain;
    byte[] out = inverse ? plain : encrypted;
    String what = operation + " of " + in.length + " bytes";

    byte[] chain = iv.clone();
    byte[] data = Bytes.concat(MARGIN, in, MARGIN);
    switch (operation) {
      case ENCRYPT -> cipher.encrypt(data, MARGIN.length, in.length);
      case DECRYPT -> cipher.decrypt(data, MARGIN.length, in.length);
      case ENCRYPT_CHAINED -> cipher.encryptChained(chain, data, MARGIN.length, in.length);
      case DECRYPT_CHAINED -> cipher.decryptChained(chain, data, MARGIN.length, in.length);
      case XOR_COUNTER -> cipher.xorCounter(chain, data, MARGIN.length, in.length);
    }
    assertArrayEquals(Bytes.concat(MARGIN, out, MARGIN), data, what);
    assertArrayEquals(lastChain, chain, what);

    chain = iv.clone();
    ByteBuffer room = random.room(in.length);
    if (cipher.tryAcross(operation, chain, random.buffer(in), room, in.length)) {
      assertEquals(ByteBuffer.wrap(out), room, what);
      assertArrayEquals(lastChain, chain, what);
    }
  }

  /** SP 800-38A, a block at a time. Moves the chain on. */
  private static byte[] encrypt(Cipher oracle, Operation operation, byte[] chain, byte[] plain)
      throws Exception {
    byte[] out = new byte[plain.length];
    for (int at = 0; at < plain.length; at += chain.length) {
      byte[] block = Arrays.copyOfRange(plain, at, at + chain.length);
      byte[] result =
          switch (operation) {
            case ENCRYPT, DECRYPT -> oracle.doFinal(block);
            case ENCRYPT_CHAINED, DECRYPT_CHAINED -> {
              oracle.doFinal(xor(block, chain), 0, chain.length, chain);
              yield chain;
            }
            case XOR_COUNTER -> {
              byte[] keystream = oracle.doFinal(chain);
              int digit = chain.length - 1;
              while (digit >= 0 && ++chain[digit] == 0) {
                digit--;
              }
              yield xor(block, keystream);
            }
          };
      System.arraycopy(result, 0, out, at, Math.min(chain.length, plain.length - at));
    }
    return out;
  }

  private static byte[] xor(byte[] x, byte[] y) {
    byte[] sum = new byte[x.length];
    org.bouncycastle.util.Bytes.xor(x.length, x, y, sum);
    return sum;
  }
}
