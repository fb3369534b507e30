package dev.isochron.provider.contract;

import static javax.crypto.Cipher.DECRYPT_MODE;
import static javax.crypto.Cipher.ENCRYPT_MODE;
import static javax.crypto.Cipher.UNWRAP_MODE;
import static javax.crypto.Cipher.WRAP_MODE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.isochron.testkit.Concurrent;
import dev.isochron.testkit.Providers;
import dev.isochron.testkit.Refusals;
import dev.isochron.testkit.Seeded;
import dev.isochron.testkit.Services;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.security.AlgorithmParameters;
import java.security.InvalidAlgorithmParameterException;
import java.security.InvalidKeyException;
import java.security.Key;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.spec.NamedParameterSpec;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javax.crypto.BadPaddingException;
import javax.crypto.Cipher;
import javax.crypto.IllegalBlockSizeException;
import javax.crypto.SecretKey;
import javax.crypto.ShortBufferException;
import javax.crypto.spec.ChaCha20ParameterSpec;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every symmetric Cipher, against an independent one. */
@Tag("engine")
@Tag("kernels")
class CipherContractTest {
  static Stream<String> ciphers() {
    return Services.of("Cipher").filter(name -> !name.startsWith("RSA"));
  }

  @ParameterizedTest
  @MethodSource("ciphers")
  @Concurrent
  void aReusedObjectTakesAnySplitInAnyBuffer(String transformation) throws Exception {
    Seeded random = new Seeded(transformation);
    Cipher cipher = Cipher.getInstance(transformation, Providers.ISOCHRON);
    boolean slow = transformation.matches("(PBE|AES_|Twofish|CAST5|Blowfish|DESede|ARCFOUR).*");
    for (int i = 0; i < (slow ? 8 : 30); i++) {
      CipherCase c =
          CipherCase.random(
              transformation, random, i == 0 ? (slow ? 17_000 : 140_000) : random.length(3000));
      if (random.nextBoolean()) {
        CipherCase.random(transformation, random, 0)
            .init(cipher, 1 + random.nextInt(2))
            .update(random.bytes(37));
      }
      byte[] expected = c.expected();
      assertArrayEquals(
          expected, inPieces(cipher, ENCRYPT_MODE, c, c.message(), random), "case " + i);
      assertArrayEquals(
          c.message(), inPieces(cipher, DECRYPT_MODE, c, expected, random), "case " + i);
    }
  }

  private static byte[] inPieces(Cipher cipher, int mode, CipherCase c, byte[] input, Seeded random)
      throws Exception {
    cipher.init(mode, c.key(), c.parameters());
    if (c.associated().length > 0) {
      for (byte[] piece : random.split(c.associated())) {
        ByteBuffer buffer = random.buffer(piece);
        cipher.updateAAD(buffer);
        assertFalse(buffer.hasRemaining());
      }
    }
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    List<byte[]> pieces = random.split(input);
    for (int i = 0; i < pieces.size(); i++) {
      output.writeBytes(step(cipher, pieces.get(i), i == pieces.size() - 1, random));
    }
    return output.toByteArray();
  }

  /** One call, in a random form. Before it, one with no room must fail harmlessly or be it. */
  private static byte[] step(Cipher cipher, byte[] piece, boolean last, Seeded random)
      throws Exception {
    int room = cipher.getOutputSize(piece.length);
    if (random.nextInt(3) == 0) {
      try {
        assertEquals(
            0,
            last
                ? cipher.doFinal(piece, 0, piece.length, new byte[0])
                : cipher.update(piece, 0, piece.length, new byte[0]));
        return new byte[0];
      } catch (ShortBufferException expected) {
        assertEquals(room, cipher.getOutputSize(piece.length));
      }
    }
    int form = random.nextInt(4);
    if (form == 0) {
      byte[] out = last ? cipher.doFinal(piece) : cipher.update(piece);
      return out == null ? new byte[0] : out;
    }
    int from = random.nextInt(40);
    int to = random.nextBoolean() ? from : random.nextInt(40);
    int capacity = Math.max(room, piece.length) + 40;
    if (form == 1) {
      byte[] shared = new byte[capacity];
      System.arraycopy(piece, 0, shared, from, piece.length);
      int written =
          last
              ? cipher.doFinal(shared, from, piece.length, shared, to)
              : cipher.update(shared, from, piece.length, shared, to);
      return Arrays.copyOfRange(shared, to, to + written);
    }
    ByteBuffer in = random.buffer(piece);
    ByteBuffer out = random.room(room);
    if (form == 2) {
      ByteBuffer shared = random.room(capacity).slice().put(from, piece);
      in = (random.nextBoolean() ? shared.asReadOnlyBuffer() : shared).slice(from, piece.length);
      out = shared.position(to);
    }
    int start = out.position();
    byte[] written = new byte[last ? cipher.doFinal(in, out) : cipher.update(in, out)];
    assertFalse(in.hasRemaining());
    assertEquals(start + written.length, out.position());
    out.get(start, written);
    return written;
  }

  @ParameterizedTest
  @MethodSource("ciphers")
  void exactRoomIsEnoughAndOneByteLessIsNot(String transformation) throws Exception {
    CipherCase c = CipherCase.random(transformation, new Seeded(transformation), 70);
    byte[] sealed = c.expected();
    for (int mode : new int[] {ENCRYPT_MODE, DECRYPT_MODE}) {
      byte[] input = mode == ENCRYPT_MODE ? c.message() : sealed;
      byte[] expected = mode == ENCRYPT_MODE ? sealed : c.message();
      Cipher cipher = c.ours(mode);
      byte[] out = new byte[expected.length];
      if (CipherCase.isAead(transformation)) {
        assertEquals(expected.length, cipher.getOutputSize(input.length));
      }
      assertThrows(
          ShortBufferException.class, () -> cipher.doFinal(input, 0, input.length, out, 1));
      assertEquals(expected.length, cipher.doFinal(input, 0, input.length, out, 0));
      assertArrayEquals(expected, out);
    }
  }

  @ParameterizedTest
  @MethodSource("ciphers")
  void choosesParametersThatDecryptAndSurviveEncoding(String transformation) throws Exception {
    CipherCase c = CipherCase.random(transformation, new Seeded(transformation), 48);
    Cipher cipher = Cipher.getInstance(transformation, Providers.ISOCHRON);
    assertNull(cipher.getIV());
    assertDoesNotThrow(cipher::getParameters);
    cipher.init(ENCRYPT_MODE, c.key());
    byte[] sealed = cipher.doFinal(c.message());
    AlgorithmParameters chosen = cipher.getParameters();
    AlgorithmParameters decoded = null;
    if (chosen != null) {
      decoded = AlgorithmParameters.getInstance(chosen.getAlgorithm(), Providers.ISOCHRON);
      decoded.init(chosen.getEncoded());
    }
    if (transformation.equals("ChaCha20")) {
      cipher.init(DECRYPT_MODE, c.key(), new ChaCha20ParameterSpec(cipher.getIV(), 1));
    } else {
      cipher.init(DECRYPT_MODE, c.key(), decoded);
    }
    assertArrayEquals(c.message(), cipher.doFinal(sealed));
    assertArrayEquals(c.message(), cipher.doFinal(sealed));
  }

  @ParameterizedTest
  @MethodSource("ciphers")
  void wrapsKeys(String transformation) throws Exception {
    CipherCase seed = CipherCase.random(transformation, new Seeded(transformation), 32);
    CipherCase c =
        new CipherCase(transformation, seed.key(), seed.parameters(), new byte[0], seed.message());
    SecretKey secret = new SecretKeySpec(c.message(), "AES");
    byte[] wrapped = c.ours(WRAP_MODE).wrap(secret);
    assertArrayEquals(c.expected(), wrapped);
    assertEquals(secret, c.ours(UNWRAP_MODE).unwrap(wrapped, "AES", Cipher.SECRET_KEY));
    PrivateKey key = KeyPairGenerator.getInstance("Ed25519").generateKeyPair().getPrivate();
    assertEquals(
        c.ours(UNWRAP_MODE).unwrap(c.ours(WRAP_MODE).wrap(key), "Ed25519", Cipher.PRIVATE_KEY),
        key);
  }

  @ParameterizedTest
  @MethodSource("ciphers")
  void badKeysFailAtInit(String transformation) throws Exception {
    CipherCase c = CipherCase.random(transformation, new Seeded(transformation), 0);
    Cipher cipher = Cipher.getInstance(transformation, Providers.ISOCHRON);
    SecretKey opaque = OpaqueKey.of(SecretKey.class, c.key().getAlgorithm());
    assertThrows(
        InvalidKeyException.class, () -> cipher.init(ENCRYPT_MODE, (Key) null, c.parameters()));
    assertThrows(
        InvalidKeyException.class, () -> cipher.init(ENCRYPT_MODE, opaque, c.parameters()));
    assertFalse(Providers.ISOCHRON.getService("Cipher", transformation).supportsParameter(opaque));
    Refusals.assertRefused(
        InvalidKeyException.class,
        transformation.startsWith("PBE") ? "password" : "bytes, not 999",
        () ->
            cipher.init(
                ENCRYPT_MODE,
                new SecretKeySpec(new byte[999], c.key().getAlgorithm().replace("PBE", "AES")),
                c.parameters()));
    assertThrows(
        InvalidAlgorithmParameterException.class,
        () -> cipher.init(ENCRYPT_MODE, c.key(), NamedParameterSpec.X25519));
  }

  @Test
  void badPaddingLeavesNoPlaintextAndTheCipherUsable() throws Exception {
    CipherCase c = CipherCase.random("AES/CBC/PKCS5Padding", new Seeded("padding"), 47);
    byte[] sealed = c.expected();
    Cipher cipher = c.ours(DECRYPT_MODE);
    byte[] out = new byte[48];
    sealed[31] ^= 0x40;
    assertThrows(BadPaddingException.class, () -> cipher.doFinal(sealed, 0, 48, out, 0));
    assertArrayEquals(new byte[48], out);
    Refusals.assertRefused(
        IllegalBlockSizeException.class, "whole blocks of 16", () -> cipher.doFinal(new byte[17]));
    assertArrayEquals(c.message(), cipher.doFinal(c.expected()));
  }

  @Test
  void limitsAreNamed() throws Exception {
    SecretKey key = new SecretKeySpec(new byte[32], "AES");
    Cipher ccm = Cipher.getInstance("AES/CCM/NoPadding", Providers.ISOCHRON);
    ccm.init(ENCRYPT_MODE, key, new GCMParameterSpec(64, new byte[13]));
    Refusals.assertRefused(
        IllegalBlockSizeException.class,
        "at most 65535 bytes",
        () -> ccm.doFinal(new byte[65_536]));
    Refusals.assertRefused(
        InvalidAlgorithmParameterException.class,
        "7 to 13 bytes, not 14",
        () -> ccm.init(ENCRYPT_MODE, key, new GCMParameterSpec(64, new byte[14])));
    Cipher chaCha = Cipher.getInstance("ChaCha20", Providers.ISOCHRON);
    chaCha.init(ENCRYPT_MODE, key, new ChaCha20ParameterSpec(new byte[12], -1));
    assertEquals(64, chaCha.update(new byte[64]).length);
    Refusals.assertRefused(
        IllegalBlockSizeException.class, "limited to 64 bytes", () -> chaCha.doFinal(new byte[1]));
  }

  /** CCM encodes the length of its associated data in two ways. */
  @ParameterizedTest
  @ValueSource(ints = {0xfeff, 0xff00, 70_000})
  void longAssociatedData(int length) throws Exception {
    for (String mode : List.of("CCM", "OCB", "GCM")) {
      CipherCase seed = CipherCase.random("AES/" + mode + "/NoPadding", new Seeded(length), 5);
      CipherCase c =
          new CipherCase(
              seed.transformation(),
              seed.key(),
              seed.parameters(),
              new Seeded(mode).bytes(length),
              seed.message());
      assertArrayEquals(c.expected(), c.ours(ENCRYPT_MODE).doFinal(c.message()));
    }
  }
}
