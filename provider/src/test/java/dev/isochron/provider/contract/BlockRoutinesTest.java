package dev.isochron.provider.contract;

import static javax.crypto.Cipher.DECRYPT_MODE;
import static javax.crypto.Cipher.ENCRYPT_MODE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.isochron.testkit.Providers;
import dev.isochron.testkit.Seeded;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** AES through every batch, vector and partial vector of its kernels, against the JDK. */
@Tag("engine")
@Tag("kernels")
class BlockRoutinesTest {
  private final Seeded random = new Seeded("blocks");

  @ParameterizedTest
  @ValueSource(strings = {"ECB", "CBC", "CTR"})
  void everyShortLength(String mode) throws Exception {
    for (int length = 0; length <= 800; length += mode.equals("CTR") ? 1 : 16) {
      for (int keyLength = 16; keyLength <= 32; keyLength += 8) {
        compare(mode, keyLength, mode.equals("ECB") ? null : random.bytes(16), length);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 8, 16})
  void theCounterCarriesInEveryLane(int fullBytes) throws Exception {
    for (int blocksBefore = 0; blocksBefore < 40; blocksBefore++) {
      byte[] counter = random.bytes(16);
      Arrays.fill(counter, 16 - fullBytes, 16, (byte) 0xff);
      counter[15] -= (byte) blocksBefore;
      compare("CTR", 16, counter, 700);
    }
  }

  /** In place and in two pieces, so that the chain must be right after any length too. */
  private void compare(String mode, int keyLength, byte[] iv, int length)
      throws GeneralSecurityException {
    String name = "AES/" + mode + "/NoPadding";
    SecretKeySpec key = new SecretKeySpec(random.bytes(keyLength), "AES");
    Cipher theirs = Cipher.getInstance(name, "SunJCE");
    Cipher ours = Cipher.getInstance(name, Providers.ISOCHRON);
    for (int direction : new int[] {ENCRYPT_MODE, DECRYPT_MODE}) {
      theirs.init(direction, key, iv == null ? null : new IvParameterSpec(iv));
      ours.init(direction, key, iv == null ? null : new IvParameterSpec(iv));
      byte[] data = random.bytes(length + 32);
      byte[] expected = theirs.doFinal(data);
      assertArrayEquals(expected, ours.doFinal(data), "length " + length);
      ours.update(data, 0, length, data, 0);
      ours.doFinal(data, length, 32, data, length);
      assertArrayEquals(expected, data, "length " + length + ", in place");
    }
  }
}
