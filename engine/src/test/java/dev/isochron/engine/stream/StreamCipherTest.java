package dev.isochron.engine.stream;

import static dev.isochron.engine.Inputs.crypt;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.isochron.engine.mode.Mode;
import dev.isochron.engine.mode.StreamFeed;
import dev.isochron.testkit.Seeded;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.IntStream;
import javax.crypto.Cipher;
import javax.crypto.spec.ChaCha20ParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** ChaCha20 and RC4, against the JDK's. */
@Tag("kernels")
class StreamCipherTest {
  private final Seeded random = new Seeded("stream");

  /** The second counter passes the sign bit, and the third comes close to its end. */
  @ParameterizedTest
  @ValueSource(ints = {0, Integer.MAX_VALUE - 5, -1030})
  void chaCha20(int counter) throws Exception {
    for (int length :
        IntStream.concat(IntStream.range(0, 35).map(n -> 65 * n), IntStream.of(65536 + 65))
            .toArray()) {
      byte[] key = random.bytes(32);
      byte[] nonce = random.bytes(12);
      byte[] chain =
          ByteBuffer.allocate(16).order(ByteOrder.LITTLE_ENDIAN).putInt(counter).put(nonce).array();
      Cipher oracle = Cipher.getInstance("ChaCha20");
      oracle.init(
          Cipher.ENCRYPT_MODE,
          new SecretKeySpec(key, "ChaCha20"),
          new ChaCha20ParameterSpec(nonce, counter));
      check(oracle, StreamBackend.IN_USE.get().chaCha20(key), chain, length);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 16, 128})
  void arcfour(int keyLength) throws Exception {
    byte[] key = random.bytes(keyLength);
    Cipher oracle = Cipher.getInstance("ARCFOUR");
    oracle.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(key, "ARCFOUR"));
    check(oracle, new Arcfour(), Arcfour.schedule(key), 600);
  }

  private void check(Cipher oracle, Mode mode, byte[] chain, int length) throws Exception {
    byte[] plain = random.bytes(length);
    assertArrayEquals(
        oracle.doFinal(plain), crypt(new StreamFeed(mode, chain, length), plain, random));
  }
}
