package dev.isochron.provider.contract;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.isochron.engine.core.Utf8;
import dev.isochron.testkit.Providers;
import dev.isochron.testkit.Refusals;
import dev.isochron.testkit.Seeded;
import dev.isochron.testkit.Services;
import java.security.spec.InvalidKeySpecException;
import java.util.List;
import java.util.stream.Stream;
import javax.crypto.SecretKeyFactory;
import javax.crypto.interfaces.PBEKey;
import javax.crypto.spec.PBEKeySpec;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Tag("engine")
@Tag("kernels")
class Pbkdf2Test {
  static Stream<String> factories() {
    return Services.of("SecretKeyFactory").filter(name -> name.startsWith("PBKDF2"));
  }

  @ParameterizedTest
  @MethodSource("factories")
  void equalsTheJdksForAnyPassword(String algorithm) throws Exception {
    Seeded random = new Seeded(algorithm);

    boolean jdkHasIt = Providers.JDK.getService("SecretKeyFactory", algorithm) != null;
    for (String password :
        List.of(
            "",
            "plain",
            "crème brûlée",
            "密码",
            "🔑🔒",
            "a\ud800b",
            "\udc00\ud800",
            "x".repeat(200))) {
      PBEKeySpec spec =
          new PBEKeySpec(
              password.toCharArray(),
              random.bytes(1 + random.length(200)),
              1 + random.nextInt(20),
              8 + random.nextInt(1200));
      byte[] expected =
          jdkHasIt
              ? SecretKeyFactory.getInstance(algorithm, Providers.JDK)
                  .generateSecret(spec)
                  .getEncoded()
              : Oracles.pbkdf2(
                  algorithm.replace("PBKDF2WithHmac", ""),
                  password.getBytes(UTF_8),
                  spec.getSalt(),
                  spec.getIterationCount(),
                  spec.getKeyLength() / 8);
      PBEKey key =
          (PBEKey) SecretKeyFactory.getInstance(algorithm, Providers.ISOCHRON).generateSecret(spec);
      spec.clearPassword();
      assertArrayEquals(expected, key.getEncoded(), password);
      assertArrayEquals(password.toCharArray(), key.getPassword());
      assertEquals(key, Services.reserialize(key));
    }
  }

  @Test
  void passwordsAreEncodedAsTheJdkEncodesText() {
    Seeded random = new Seeded("utf-8");
    List<Integer> edges =
        List.of(
            0, 0x7f, 0x80, 0x7ff, 0x800, 0xd7ff, 0xd800, 0xdbff, 0xdc00, 0xdfff, 0xe000, 0xffff);
    for (int i = 0; i < 3000; i++) {
      char[] text = new char[random.length(60)];
      for (int j = 0; j < text.length; j++) {
        text[j] = (char) (random.pick(edges) + (random.nextBoolean() ? 0 : random.length(0x400)));
      }
      assertArrayEquals(new String(text).getBytes(UTF_8), Utf8.encode(text));
    }
  }

  @Test
  void anIncompleteSpecIsRefused() throws Exception {
    SecretKeyFactory factory =
        SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256", Providers.ISOCHRON);
    Refusals.assertRefused(
        InvalidKeySpecException.class,
        "salt",
        () -> factory.generateSecret(new PBEKeySpec(new char[1])));
    Refusals.assertRefused(
        InvalidKeySpecException.class, "PBEKeySpec", () -> factory.generateSecret(null));
  }
}
