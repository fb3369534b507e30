package dev.isochron.engine.mac;

import static dev.isochron.engine.Inputs.assertDigest;
import static dev.isochron.engine.Inputs.lengths;
import static dev.isochron.testkit.BigIntegers.littleEndian;
import static dev.isochron.testkit.BigIntegers.ragged;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.isochron.engine.Oracle;
import dev.isochron.engine.block.BlockAlgorithm;
import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.hash.Digest;
import dev.isochron.engine.hash.HashAlgorithm;
import dev.isochron.engine.hash.HashBackend;
import dev.isochron.testkit.Seeded;
import java.math.BigInteger;
import java.security.MessageDigest;
import java.util.Arrays;
import org.bouncycastle.crypto.Mac;
import org.bouncycastle.crypto.engines.AESEngine;
import org.bouncycastle.crypto.macs.CMac;
import org.bouncycastle.crypto.macs.KMAC;
import org.bouncycastle.crypto.modes.gcm.GCMUtil;
import org.bouncycastle.crypto.params.KeyParameter;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The MACs, against Bouncy Castle. */
@Tag("kernels")
class MacTest {
  private final Seeded random = new Seeded("mac");

  /** Or else the first few kilobytes would go to Java. */
  @BeforeAll
  static void chooseTheBackend() {
    HashBackend.IN_USE.get();
  }

  private void check(Mac oracle, byte[] key, Digest mac, int longest) {
    for (int length : lengths(longest)) {
      byte[] message = random.bytes(length);
      assertDigest(tag(oracle, key, message), mac, message, random);
    }
  }

  private static byte[] tag(Mac oracle, byte[] key, byte[] message) {
    oracle.init(new KeyParameter(key));
    oracle.update(message, 0, message.length);
    byte[] tag = new byte[oracle.getMacSize()];
    oracle.doFinal(tag, 0);
    return tag;
  }

  /** RFC 2104 spelled out, since Bouncy Castle names no HMAC for some of these hashes. */
  @ParameterizedTest
  @EnumSource
  void hmac(HashAlgorithm algorithm) throws Exception {
    MessageDigest oracle = MessageDigest.getInstance(algorithm.standardName(), Oracle.BC);
    int block =
        switch (algorithm) {
          case SHA_1, SHA_224, SHA_256, MD5, RIPEMD160, BLAKE3 -> 64;
          case BLAKE2S_128, BLAKE2S_160, BLAKE2S_224, BLAKE2S_256 -> 64;
          case SHA_384, SHA_512, SHA_512_224, SHA_512_256 -> 128;
          case BLAKE2B_160, BLAKE2B_256, BLAKE2B_384, BLAKE2B_512 -> 128;
          case SHA3_224, SHA3_256, SHA3_384, SHA3_512 -> 200 - 2 * oracle.getDigestLength();
          case SHAKE128, SHAKE256 -> 200 - oracle.getDigestLength();
        };
    for (int length : new int[] {0, 1, block, block + 1}) {
      byte[] key = random.bytes(length);
      byte[] message = random.bytes(length);
      byte[] expected = message;
      byte[] padded = Arrays.copyOf(length > block ? oracle.digest(key) : key, block);
      for (byte pad : new byte[] {0x36, 0x5c}) {
        for (byte b : padded) {
          oracle.update((byte) (b ^ pad));
        }
        expected = oracle.digest(expected);
      }
      assertDigest(expected, new Hmac(algorithm, key), message, random);
    }
  }

  /** Under several keys, so that doubling meets both values of the top bit. */
  @ParameterizedTest
  @ValueSource(ints = {16, 24, 32})
  void cmac(int keyLength) {
    for (int i = 0; i < 3; i++) {
      byte[] key = random.bytes(keyLength);
      check(
          new CMac(AESEngine.newInstance()),
          key,
          new Cmac(BlockAlgorithm.AES, key),
          i == 0 ? 8192 : 32);
    }
  }

  @ParameterizedTest
  @CsvSource({"128,16,0", "128,163,1", "256,131,40", "256,255,300"})
  void kmac(int strength, int keyLength, int customizationLength) {
    byte[] key = random.bytes(keyLength);
    byte[] customization = random.bytes(customizationLength);
    check(
        new KMAC(strength, customization),
        key,
        Kmac.create(strength, key, customization, strength / 4),
        256);
  }

  @Test
  void poly1305() {
    Mac oracle = new org.bouncycastle.crypto.macs.Poly1305();
    for (int length = 0; length < 300; length++) {
      byte[] key = littleEndian(ragged(random, 256), 32);
      byte[] message = Arrays.copyOf(littleEndian(ragged(random, 2400), 300), length);
      assertDigest(tag(oracle, key, message), new Poly1305Mac(key), message, random);
    }
    // With a multiplier of 1, these two blocks sum to either side of the prime.
    byte[] one = littleEndian(BigInteger.ONE, 32);
    for (int low = 0xf8; low <= 0xff; low++) {
      byte[] message = Bytes.hex(Integer.toHexString(low) + "ff".repeat(31));
      assertDigest(tag(oracle, one, message), new Poly1305Mac(one), message, random);
    }
  }

  /** Every remainder of the widest batch. POLYVAL itself is tested under AES-GCM-SIV. */
  @Test
  void ghash() {
    for (int blocks = 0; blocks < 67; blocks++) {
      byte[] key = littleEndian(ragged(random, 128), 16);
      byte[] data = random.bytes(16 * blocks);
      byte[] expected = new byte[16];
      for (int at = 0; at < data.length; at += 16) {
        GCMUtil.xor(expected, data, at);
        GCMUtil.multiply(expected, key);
      }
      Polyval ghash = Polyval.ghash(key);
      ghash.absorb(data, 0, data.length);
      byte[] actual = new byte[16];
      ghash.finish(actual);
      assertArrayEquals(expected, actual, blocks + " blocks");
    }
  }
}
