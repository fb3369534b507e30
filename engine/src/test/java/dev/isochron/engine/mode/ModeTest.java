package dev.isochron.engine.mode;

import static dev.isochron.engine.Inputs.crypt;
import static dev.isochron.engine.Inputs.flipped;
import static dev.isochron.engine.Inputs.lengths;
import static dev.isochron.engine.Oracle.hex;
import static dev.isochron.testkit.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import com.google.gson.JsonObject;
import dev.isochron.engine.Oracle;
import dev.isochron.engine.block.BlockAlgorithm;
import dev.isochron.engine.block.BlockCipher;
import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.MessageCipher;
import dev.isochron.testkit.Seeded;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The modes in both directions, against Bouncy Castle and Wycheproof. */
@Tag("kernels")
class ModeTest {
  private final Seeded random = new Seeded("mode");
  private final byte[] key = random.bytes(16);
  private final BlockCipher aes = BlockAlgorithm.AES.create(key);

  /** Takes the cipher for each direction, true being encryption. */
  private void assertBothWays(
      Function<Boolean, MessageCipher> cipher, byte[] plain, byte[] encrypted)
      throws BadInputException {
    assertArrayEquals(encrypted, crypt(cipher.apply(true), plain, random));
    assertArrayEquals(plain, crypt(cipher.apply(false), encrypted, random));
  }

  @ParameterizedTest
  @EnumSource
  void blockModes(BlockMode.Kind kind) throws Exception {
    boolean padded = kind == BlockMode.Kind.ECB || kind == BlockMode.Kind.CBC;
    for (BlockAlgorithm algorithm : List.of(BlockAlgorithm.AES, BlockAlgorithm.CAST5)) {
      BlockCipher cipher = algorithm.create(key);
      byte[] iv = random.bytes(algorithm.blockLength());
      Cipher oracle =
          Oracle.encryptor(
              algorithm + "/" + kind + (padded ? "/PKCS5Padding" : "/NoPadding"),
              key,
              kind == BlockMode.Kind.ECB ? null : new IvParameterSpec(iv));
      for (int length : lengths(algorithm == BlockAlgorithm.AES ? 32768 : 64)) {
        byte[] plain = random.bytes(length);
        assertBothWays(
            encrypt ->
                padded
                    ? new BlockFeed(new BlockMode(kind, cipher, encrypt), iv, encrypt, true)
                    : new StreamFeed(new BlockMode(kind, cipher, encrypt), iv, length),
            plain,
            oracle.doFinal(plain));
      }
    }
  }

  /** Takes the end of the last block, after zeros. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "00",
        "02",
        "ff",
        "020303",
        "11111111111111111111111111111111",
        "101010101010101010101010101010"
      })
  void badPaddingIsRefused(String end) throws Exception {
    byte[] block = Bytes.concat(new byte[16 - end.length() / 2], Bytes.hex(end));
    byte[] encrypted = Oracle.encryptor("AES/ECB/NoPadding", key, null).doFinal(block);
    Feed feed =
        new BlockFeed(new BlockMode(BlockMode.Kind.ECB, aes, false), new byte[16], false, true);
    assertRefused(BadInputException.class, "Bad padding", () -> crypt(feed, encrypted, random));
  }

  @Test
  void xts() throws Exception {
    for (JsonObject test : Oracle.validCases("aes_xts")) {
      byte[] keys = hex(test, "key");
      BlockCipher data = BlockAlgorithm.AES.create(Arrays.copyOf(keys, keys.length / 2));
      BlockCipher tweak =
          BlockAlgorithm.AES.create(Arrays.copyOfRange(keys, keys.length / 2, keys.length));
      assertBothWays(
          encrypt -> new Xts(data, tweak, encrypt, hex(test, "iv")),
          hex(test, "msg"),
          hex(test, "ct"));
    }
  }

  /** From 344 bytes on, the step's number needs a second byte. */
  @ParameterizedTest
  @CsvSource({"false,16", "false,24", "false,400", "true,1", "true,8", "true,9", "true,399"})
  void keyWrap(boolean padded, int length) throws Exception {
    Cipher oracle = Cipher.getInstance(padded ? "AES/KWP/NoPadding" : "AES/KW/NoPadding");
    oracle.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(key, "AES"));
    byte[] plain = random.bytes(length);
    byte[] wrapped = oracle.doFinal(plain);
    Function<Boolean, MessageCipher> wrap =
        encrypt -> new KeyWrap(aes, encrypt, padded, KeyWrap.standardCheck(padded));
    assertBothWays(wrap, plain, wrapped);
    assertRefused(
        BadInputException.class,
        "integrity",
        () -> crypt(wrap.apply(false), flipped(wrapped, random), random));
  }

  /** KWP's one block with a wrong check value, no length, too much length, or dirty padding. */
  @ParameterizedTest
  @CsvSource({"a65959a7,8,0", "a65959a6,0,0", "a65959a6,9,0", "a65959a6,-1,0", "a65959a6,7,1"})
  void badWrappingIsRefused(String check, int length, long content) throws Exception {
    byte[] block =
        ByteBuffer.allocate(16).put(Bytes.hex(check)).putInt(length).putLong(content).array();
    byte[] wrapped = Oracle.encryptor("AES/ECB/NoPadding", key, null).doFinal(block);
    KeyWrap unwrap = new KeyWrap(aes, false, true, KeyWrap.standardCheck(true));
    assertRefused(BadInputException.class, "integrity", () -> unwrap.process(wrapped));
  }
}
