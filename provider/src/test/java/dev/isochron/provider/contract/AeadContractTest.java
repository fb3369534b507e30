package dev.isochron.provider.contract;

import static javax.crypto.Cipher.DECRYPT_MODE;
import static javax.crypto.Cipher.ENCRYPT_MODE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.isochron.testkit.Providers;
import dev.isochron.testkit.Refusals;
import dev.isochron.testkit.Seeded;
import dev.isochron.testkit.Services;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.InvalidAlgorithmParameterException;
import java.security.InvalidKeyException;
import java.util.Arrays;
import java.util.stream.Stream;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.SecretKey;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What only an AEAD must do. */
@Tag("engine")
@Tag("kernels")
class AeadContractTest {
  static Stream<String> aeads() {
    return Services.of("Cipher").filter(CipherCase::isAead);
  }

  @ParameterizedTest
  @MethodSource("aeads")
  void neverEncryptsTwiceUnderOneNonce(String transformation) throws Exception {
    Seeded random = new Seeded(transformation);
    CipherCase c = CipherCase.random(transformation, random, 20);
    Cipher cipher = c.ours(ENCRYPT_MODE);
    byte[] sealed = cipher.doFinal(c.message());
    assertThrows(IllegalStateException.class, () -> cipher.doFinal(c.message()));
    assertThrows(IllegalStateException.class, () -> cipher.update(c.message()));
    Refusals.assertRefused(
        GeneralSecurityException.class, "reuse", () -> c.init(cipher, ENCRYPT_MODE));
    assertArrayEquals(c.message(), c.init(cipher, DECRYPT_MODE).doFinal(sealed));
    CipherCase.random(transformation, random, 0).init(cipher, DECRYPT_MODE);
    Refusals.assertRefused(
        GeneralSecurityException.class, "reuse", () -> c.init(cipher, ENCRYPT_MODE));
  }

  @ParameterizedTest
  @MethodSource("aeads")
  void aBadTagLeavesNoPlaintext(String transformation) throws Exception {
    Seeded random = new Seeded(transformation);
    for (int i = 0; i < 20; i++) {
      CipherCase c = CipherCase.random(transformation, random, random.length(3000));
      byte[] sealed = c.expected();
      sealed[random.nextInt(sealed.length)] ^= (byte) (1 << random.nextInt(8));
      ByteBuffer out = random.room(c.message().length);
      Cipher cipher = c.ours(DECRYPT_MODE);
      assertThrows(AEADBadTagException.class, () -> cipher.doFinal(random.buffer(sealed), out));
      assertEquals(ByteBuffer.allocate(c.message().length), out);
      assertThrows(AEADBadTagException.class, () -> c.ours(DECRYPT_MODE).doFinal(new byte[3]));
    }
  }

  @ParameterizedTest
  @MethodSource("aeads")
  void associatedDataComesFirst(String transformation) throws Exception {
    Cipher cipher =
        CipherCase.random(transformation, new Seeded(transformation), 0).ours(ENCRYPT_MODE);
    cipher.update(new byte[1]);
    assertThrows(IllegalStateException.class, () -> cipher.updateAAD(new byte[1]));
  }

  /** Every length through the kernels' batches and tails, with bytes that carry the most. */
  @ParameterizedTest
  @ValueSource(strings = {"AES/GCM/NoPadding", "ChaCha20-Poly1305"})
  void everyShortLength(String transformation) throws Exception {
    Seeded random = new Seeded(transformation);
    for (int length = 0; length < 1600; length++) {
      CipherCase c = CipherCase.random(transformation, random, length);
      Arrays.fill(c.associated(), (byte) 0xff);
      byte[] sealed = c.expected();
      assertArrayEquals(sealed, c.ours(ENCRYPT_MODE).doFinal(c.message()), "length " + length);
      assertArrayEquals(c.message(), c.ours(DECRYPT_MODE).doFinal(sealed), "length " + length);
    }
  }

  /** The MAC's limbs are at their largest when every bit of the ciphertext is set. */
  @ParameterizedTest
  @ValueSource(strings = {"AES/GCM/NoPadding", "ChaCha20-Poly1305"})
  void aCiphertextOfAllOnes(String transformation) throws Exception {
    Seeded random = new Seeded(transformation);
    for (int length = 256; length < 5000; length += 61) {
      CipherCase c = CipherCase.random(transformation, random, length);
      byte[] first = c.expected();
      for (int i = 0; i < length; i++) {
        c.message()[i] ^= (byte) ~first[i];
      }
      byte[] sealed = c.expected();
      assertEquals(-1, sealed[0] & sealed[length - 1]);
      assertArrayEquals(sealed, c.ours(ENCRYPT_MODE).doFinal(c.message()), "length " + length);
    }
  }

  @Test
  void errorsNameTheAllowedValues() throws Exception {
    Cipher gcm = Cipher.getInstance("AES/GCM/NoPadding", Providers.ISOCHRON);
    SecretKey key = new SecretKeySpec(new byte[16], "AES");
    Refusals.assertRefused(
        InvalidKeyException.class,
        "16, 24 or 32 bytes, not 17",
        () -> gcm.init(ENCRYPT_MODE, new SecretKeySpec(new byte[17], "AES")));
    Refusals.assertRefused(
        InvalidAlgorithmParameterException.class,
        "96, 104, 112, 120 or 128 bits, not 64",
        () -> gcm.init(ENCRYPT_MODE, key, new GCMParameterSpec(64, new byte[12])));
    Refusals.assertRefused(
        InvalidKeyException.class, "needs its nonce", () -> gcm.init(DECRYPT_MODE, key));
  }
}
