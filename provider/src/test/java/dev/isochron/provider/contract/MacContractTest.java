package dev.isochron.provider.contract;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.isochron.spec.KmacParameterSpec;
import dev.isochron.spi.key.RawSecretKey;
import dev.isochron.testkit.Providers;
import dev.isochron.testkit.Refusals;
import dev.isochron.testkit.Seeded;
import dev.isochron.testkit.Services;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.spec.AlgorithmParameterSpec;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.SecretKey;
import javax.crypto.ShortBufferException;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every Mac, against an independent one. */
@Tag("engine")
@Tag("kernels")
class MacContractTest {
  static Stream<String> macs() {
    return Services.of("Mac");
  }

  private record Keying(String algorithm, SecretKey key, AlgorithmParameterSpec parameters) {
    static Keying random(String algorithm, Seeded random) {
      int length =
          algorithm.equals("Poly1305")
              ? 32
              : algorithm.matches(".*[CG]MAC")
                  ? 16 + 8 * random.nextInt(3)
                  : 1 + random.length(255);
      return new Keying(
          algorithm,
          new SecretKeySpec(random.bytes(length), algorithm),
          algorithm.endsWith("GMAC")
              ? new IvParameterSpec(random.bytes(8 + random.nextInt(8)))
              : null);
    }

    Mac init(Mac mac) throws GeneralSecurityException {
      mac.init(key, parameters);
      return mac;
    }

    byte[] expected(byte[] message) throws GeneralSecurityException {
      if (algorithm.startsWith("HmacBLAKE")) {
        return Oracles.hmac(algorithm.substring(4), key.getEncoded(), message);
      }
      if (algorithm.endsWith("CMAC")) {
        return Oracles.cmac(algorithm, key.getEncoded(), message);
      }
      return init(Mac.getInstance(algorithm, Services.oracle("Mac", algorithm))).doFinal(message);
    }
  }

  @ParameterizedTest
  @MethodSource("macs")
  void aReusedObjectTakesAnySplitInAnyBuffer(String algorithm) throws Exception {
    Seeded random = new Seeded(algorithm);
    Mac mac = Mac.getInstance(algorithm, Providers.ISOCHRON);
    for (int i = 0; i < 100; i++) {
      Keying keying = Keying.random(algorithm, random);
      keying.init(mac);
      if (random.nextBoolean()) {
        mac.update(random.bytes(random.length(300)));
        mac.reset();
      }
      byte[] message = random.bytes(random.length(5000));
      for (byte[] piece : random.split(message)) {
        if (piece.length == 1) {
          mac.update(piece[0]);
        } else if (random.nextBoolean()) {
          mac.update(piece);
        } else {
          ByteBuffer buffer = random.buffer(piece);
          mac.update(buffer);
          assertFalse(buffer.hasRemaining());
        }
      }
      byte[] tag = new byte[mac.getMacLength()];
      assertThrows(ShortBufferException.class, () -> mac.doFinal(tag, 1));
      mac.doFinal(tag, 0);
      assertArrayEquals(keying.expected(message), tag, "case " + i);
      if (algorithm.matches("Poly1305|.*GMAC")) {
        Refusals.assertRefused(
            IllegalStateException.class, "one message", () -> mac.doFinal(message));
      } else {
        assertArrayEquals(tag, mac.doFinal(message));
        mac.update(message);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("macs")
  void aCloneAtAnyOffsetOutlivesItsOriginalsKey(String algorithm) throws Exception {
    Seeded random = new Seeded(algorithm);
    byte[] message = random.bytes(280);
    Mac original = Mac.getInstance(algorithm, Providers.ISOCHRON);
    for (int offset = 0; offset <= message.length; offset++) {
      Keying keying = Keying.random(algorithm, random);
      SecretKey key = new RawSecretKey(keying.key.getEncoded(), keying.key.getAlgorithm());
      original.init(key, keying.parameters);
      original.update(message, 0, offset);
      Mac clone = (Mac) original.clone();
      key.destroy();
      Keying.random(algorithm, random).init(original).update(message);
      clone.update(message, offset, message.length - offset);
      assertArrayEquals(keying.expected(message), clone.doFinal());
    }
  }

  @ParameterizedTest
  @MethodSource("macs")
  void refusesKeysItCannotRead(String algorithm) throws Exception {
    Keying good = Keying.random(algorithm, new Seeded(algorithm));
    Mac mac = Mac.getInstance(algorithm, Providers.ISOCHRON);
    SecretKey opaque = OpaqueKey.of(SecretKey.class, good.key.getAlgorithm());
    assertThrows(InvalidKeyException.class, () -> mac.init(null, good.parameters));
    assertThrows(InvalidKeyException.class, () -> mac.init(opaque, good.parameters));
    assertFalse(Providers.ISOCHRON.getService("Mac", algorithm).supportsParameter(opaque));
    assertTrue(Providers.ISOCHRON.getService("Mac", algorithm).supportsParameter(good.key));
  }

  @Test
  void kmacTakesALengthAndACustomization() throws Exception {
    Seeded random = new Seeded("kmac");
    for (int i = 0; i < 30; i++) {
      byte[] key = random.bytes(1 + random.length(255));
      KmacParameterSpec spec =
          new KmacParameterSpec(4 + random.length(250), random.bytes(random.length(255)));
      var theirs = new org.bouncycastle.crypto.macs.KMAC(256, spec.customization());
      theirs.init(new org.bouncycastle.crypto.params.KeyParameter(key));
      theirs.update(key, 0, key.length);
      byte[] expected = new byte[spec.length()];
      theirs.doFinal(expected, 0, expected.length);
      assertArrayEquals(
          expected,
          new Keying("KMAC256", new SecretKeySpec(key, "KMAC"), spec)
              .init(Mac.getInstance("KMAC256", Providers.ISOCHRON))
              .doFinal(key));
    }
  }
}
