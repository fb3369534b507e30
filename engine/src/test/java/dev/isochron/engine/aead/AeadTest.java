package dev.isochron.engine.aead;

import static dev.isochron.engine.Inputs.assertDigest;
import static dev.isochron.engine.Inputs.crypt;
import static dev.isochron.engine.Inputs.flipped;
import static dev.isochron.engine.Inputs.lengths;
import static dev.isochron.engine.Oracle.hex;
import static dev.isochron.testkit.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import com.google.gson.JsonObject;
import dev.isochron.engine.Oracle;
import dev.isochron.engine.block.BlockAlgorithm;
import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Bytes;
import dev.isochron.testkit.Seeded;
import java.util.List;
import java.util.stream.IntStream;
import javax.crypto.Cipher;
import org.bouncycastle.jcajce.spec.AEADParameterSpec;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each AEAD seals as Bouncy Castle or Wycheproof does, opens that, and refuses any change. */
@Tag("kernels")
class AeadTest {
  private final Seeded random = new Seeded("aead");

  private static Aead create(String name, byte[] key) {
    return switch (name) {
      case "AES/GCM/NoPadding" -> new Gcm(BlockAlgorithm.AES, key);
      case "Camellia/GCM/NoPadding" -> new Gcm(BlockAlgorithm.CAMELLIA, key);
      case "AES/CCM/NoPadding" -> new Ccm(BlockAlgorithm.AES.create(key));
      case "AES/OCB/NoPadding" -> new Ocb(BlockAlgorithm.AES.create(key));
      case "AES/EAX/NoPadding" -> new Eax(BlockAlgorithm.AES, key);
      case "AES/GCM-SIV/NoPadding" -> new GcmSiv(key);
      case "ChaCha20-Poly1305" -> new ChaCha20Poly1305(key);
      case "XChaCha20-Poly1305" -> new XChaCha20Poly1305(key);
      default -> throw new AssertionError(name);
    };
  }

  @ParameterizedTest
  @CsvSource({
    // The lengths of the key, the nonce, the tag, and about that of the longest message.
    "AES/GCM/NoPadding,      16, 12, 16, 65536",
    "AES/GCM/NoPadding,      24,  1, 12, 1024",
    "AES/GCM/NoPadding,      32, 33, 13, 1024",
    "Camellia/GCM/NoPadding, 16, 12, 16, 1024",
    "AES/CCM/NoPadding,      16,  7, 16, 65536",
    "AES/CCM/NoPadding,      32, 13,  8, 256",
    "AES/OCB/NoPadding,      16, 15, 16, 8192",
    "AES/OCB/NoPadding,      32,  1, 12, 256",
    "AES/EAX/NoPadding,      16, 16, 16, 8192",
    "AES/EAX/NoPadding,      32,  5,  8, 256",
    "AES/GCM-SIV/NoPadding,  16, 12, 16, 8192",
    "AES/GCM-SIV/NoPadding,  32, 12, 16, 256",
    "ChaCha20-Poly1305,      32, 12, 16, 65536",
    "XChaCha20-Poly1305,     32, 24, 16, 1024"
  })
  void seals(String name, int keyLength, int nonceLength, int tagLength, int longest)
      throws Exception {
    byte[] key = random.bytes(keyLength);
    Aead aead = create(name, key);
    for (int length :
        IntStream.concat(IntStream.of(lengths(longest)), random.ints(12, 0, 2048)).toArray()) {
      byte[] nonce = random.bytes(nonceLength);
      byte[] associated = random.bytes(random.nextBoolean() ? length : random.length(300));
      byte[] plain = random.bytes(length);
      Cipher oracle =
          Oracle.encryptor(name, key, new AEADParameterSpec(nonce, 8 * tagLength, associated));
      check(aead, nonce, associated, plain, oracle.doFinal(plain));
    }
  }

  /** Bouncy Castle has no AES-SIV. The first file has no nonces, and its tags are in place. */
  @ParameterizedTest
  @ValueSource(strings = {"aes_siv_cmac", "aead_aes_siv_cmac"})
  void siv(String file) throws Exception {
    for (JsonObject test : Oracle.validCases(file)) {
      byte[] nonce = test.has("iv") ? hex(test, "iv") : Bytes.EMPTY;
      byte[] sealed =
          Bytes.concat(test.has("tag") ? hex(test, "tag") : Bytes.EMPTY, hex(test, "ct"));
      check(new Siv(hex(test, "key")), nonce, hex(test, "aad"), hex(test, "msg"), sealed);
    }
  }

  /** Wycheproof has nonces that make the 32-bit counter wrap, which chance would never find. */
  @ParameterizedTest
  @CsvSource({"AES/GCM/NoPadding, aes_gcm", "AES/GCM-SIV/NoPadding, aes_gcm_siv"})
  void countersWrap(String name, String file) throws Exception {
    for (JsonObject test : Oracle.validCases(file)) {
      byte[] sealed = Bytes.concat(hex(test, "ct"), hex(test, "tag"));
      check(
          create(name, hex(test, "key")),
          hex(test, "iv"),
          hex(test, "aad"),
          hex(test, "msg"),
          sealed);
    }
  }

  @Test
  void gmac() throws Exception {
    for (int length : lengths(1024)) {
      byte[] key = random.bytes(16);
      byte[] nonce = random.bytes(random.pick(List.of(1, 12, 17)));
      byte[] message = random.bytes(length);
      byte[] tag =
          Oracle.encryptor("AES/GCM/NoPadding", key, new AEADParameterSpec(nonce, 96, message))
              .doFinal();
      assertDigest(tag, Gmac.create(BlockAlgorithm.AES, key, nonce, 12), message, random);
    }
  }

  private void check(Aead aead, byte[] nonce, byte[] associated, byte[] plain, byte[] sealed)
      throws BadInputException {
    int tagLength = sealed.length - plain.length;
    aead.start(true, nonce, tagLength);
    assertArrayEquals(sealed, run(aead, associated, plain), plain.length + " bytes");
    aead.start(false, nonce, tagLength);
    assertArrayEquals(plain, run(aead, associated, sealed), plain.length + " bytes");
    assertBadTag(aead, associated, flipped(sealed, random));
    assertBadTag(aead, associated, flipped(sealed, 8 * sealed.length - 1));
    assertBadTag(aead, associated.length == 0 ? new byte[1] : flipped(associated, random), sealed);
  }

  private void assertBadTag(Aead aead, byte[] associated, byte[] sealed) {
    assertRefused(BadInputException.class, "Tag mismatch", () -> run(aead, associated, sealed));
  }

  private byte[] run(Aead aead, byte[] associated, byte[] message) throws BadInputException {
    random.split(associated).forEach(piece -> aead.associate(random.buffer(piece)));
    return crypt(aead, message, random);
  }
}
