package dev.isochron.provider.contract;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.SecretText;
import dev.isochron.spec.Argon2KeySpec;
import dev.isochron.spec.HkdfKeySpec;
import dev.isochron.spec.ScryptKeySpec;
import dev.isochron.spec.StringToKeySpec;
import dev.isochron.testkit.Kdfs;
import dev.isochron.testkit.Providers;
import dev.isochron.testkit.Refusals;
import dev.isochron.testkit.Seeded;
import dev.isochron.testkit.Services;
import java.security.GeneralSecurityException;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.KeySpec;
import java.security.spec.X509EncodedKeySpec;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import javax.crypto.spec.SecretKeySpec;
import org.bouncycastle.bcpg.S2K;
import org.bouncycastle.crypto.generators.Argon2BytesGenerator;
import org.bouncycastle.crypto.generators.SCrypt;
import org.bouncycastle.crypto.params.Argon2Parameters;
import org.bouncycastle.openpgp.operator.bc.BcPBEDataDecryptorFactory;
import org.bouncycastle.openpgp.operator.bc.BcPGPDigestCalculatorProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every SecretKeyFactory but PBKDF2, and every KDF, against an independent one. */
@Tag("engine")
class DerivationTest {
  private static final String PASSWORD = "pässwörd 🔑";

  static Stream<String> factories() {
    return Services.of("SecretKeyFactory").filter(name -> !name.startsWith("PBKDF2"));
  }

  private record Example(KeySpec spec, byte[] expected) {}

  private static byte[] derive(String algorithm, KeySpec spec) throws GeneralSecurityException {
    return SecretKeyFactory.getInstance(algorithm, Providers.ISOCHRON)
        .generateSecret(spec)
        .getEncoded();
  }

  @ParameterizedTest
  @MethodSource("factories")
  void equalsAnIndependentImplementation(String algorithm) throws Exception {
    Seeded random = new Seeded(algorithm);
    for (int i = 0; i < 24; i++) {
      Example example = example(algorithm, random);
      assertArrayEquals(example.expected, derive(algorithm, example.spec), "case " + i);
      if (algorithm.startsWith("HKDF") && Providers.ISOCHRON.getService("KDF", algorithm) != null) {
        HkdfKeySpec s = (HkdfKeySpec) example.spec;
        assertArrayEquals(
            example.expected,
            Kdfs.extractThenExpand(
                algorithm, Providers.ISOCHRON, s.keyMaterial(), s.salt(), s.info(), s.length()));
        assertArrayEquals(
            example.expected,
            Kdfs.extractAndExpand(
                algorithm, Providers.ISOCHRON, s.keyMaterial(), s.salt(), s.info(), s.length()));
      }
    }
    assertThrows(
        InvalidKeySpecException.class,
        () -> derive(algorithm, new X509EncodedKeySpec(new byte[1])));
  }

  private static Example example(String algorithm, Seeded random) throws Exception {
    String password = PASSWORD.repeat(random.length(20));
    byte[] salt = random.bytes(8 + random.length(100));
    byte[] extra = random.bytes(random.length(100));
    byte[] out = new byte[4 + random.length(300)];
    return switch (algorithm.replaceAll("-SHA.*|With.*|(?<=Argon2).*", "")) {
      case "PBE" -> new Example(new PBEKeySpec(password.toCharArray()), password.getBytes(UTF_8));
      case "HKDF" -> {
        var hkdf =
            new org.bouncycastle.crypto.generators.HKDFBytesGenerator(
                org.bouncycastle.jcajce.provider.util.DigestFactory.getDigest(
                    algorithm.substring(5)));
        hkdf.init(
            new org.bouncycastle.crypto.params.HKDFParameters(
                salt, extra, password.getBytes(UTF_8)));
        hkdf.generateBytes(out, 0, out.length);
        yield new Example(
            new HkdfKeySpec(
                new SecretKeySpec(salt, "Generic"), extra, password.getBytes(UTF_8), out.length),
            out);
      }
      case "scrypt" -> {
        ScryptKeySpec s =
            new ScryptKeySpec(
                password.toCharArray(),
                extra,
                2 << random.nextInt(8),
                1 + random.nextInt(8),
                1 + random.nextInt(3),
                out.length);
        yield new Example(
            s,
            SCrypt.generate(
                password.getBytes(UTF_8),
                extra,
                s.cost(),
                s.blockSize(),
                s.parallelism(),
                out.length));
      }
      case "Argon2" -> {
        Argon2KeySpec a =
            new Argon2KeySpec(
                password.toCharArray(),
                salt,
                32 + random.length(2500),
                1 + random.nextInt(3),
                1 + random.nextInt(4),
                out.length,
                extra,
                random.bytes(random.length(9)));
        Argon2BytesGenerator argon2 = new Argon2BytesGenerator();
        argon2.init(
            new Argon2Parameters.Builder(
                    List.of("Argon2d", "Argon2i", "Argon2id").indexOf(algorithm))
                .withSalt(salt)
                .withSecret(extra)
                .withAdditional(a.associatedData())
                .withMemoryAsKB(a.kibibytes())
                .withIterations(a.passes())
                .withParallelism(a.lanes())
                .build());
        argon2.generateBytes(password.getBytes(UTF_8), out);
        yield new Example(a, out);
      }
      case "OpenPGP-S2K" -> {
        int hash = random.pick(List.of(1, 2, 3, 8, 9, 10, 11, 12, 14));
        S2K s2k =
            random.pick(
                List.of(
                    new S2K(hash),
                    new S2K(hash, random.bytes(8)),
                    new S2K(hash, random.bytes(8), random.nextInt(140)),
                    new S2K(
                        new S2K.Argon2Params(
                            random.bytes(16), 1 + random.nextInt(2), 2, 5 + random.nextInt(4)))));
        byte[] key =
            new BcPBEDataDecryptorFactory(
                    password.toCharArray(), new BcPGPDigestCalculatorProvider())
                .makeKeyFromPassPhrase(7 + random.nextInt(3), s2k);
        yield new Example(
            new StringToKeySpec(password.toCharArray(), s2k.getEncoded(), key.length), key);
      }
      default -> throw new AssertionError(algorithm + " has no test");
    };
  }

  @Test
  void costsOverTheLimitsAreRefusedAtOnce() {
    char[] password = PASSWORD.toCharArray();
    byte[] salt = new byte[16];
    Map<String, Executable> attempts =
        Map.of(
            "maxMemory",
                () -> derive("scrypt", new ScryptKeySpec(password, salt, 1 << 30, 8, 1, 32)),
            "bytes of memory",
                () ->
                    derive(
                        "Argon2id", new Argon2KeySpec(password, salt, Integer.MAX_VALUE, 1, 1, 32)),
            "over the limit",
                () ->
                    derive(
                        "OpenPGP-S2K",
                        new StringToKeySpec(
                            password,
                            Bytes.concat(new byte[] {4}, salt, new byte[] {1, 1, 31}),
                            32)),
            "maxWork",
                () ->
                    derive(
                        "Argon2i",
                        new Argon2KeySpec(password, salt, 1024, Integer.MAX_VALUE, 1, 32)),
            "maxIterations",
                () ->
                    derive(
                        "PBKDF2WithHmacSHA1",
                        new PBEKeySpec(password, salt, Integer.MAX_VALUE, 128)),
            "power of two",
                () -> derive("scrypt", new ScryptKeySpec(password, salt, 1000, 8, 1, 32)));
    attempts.forEach(
        (cause, attempt) -> Refusals.assertRefused(InvalidKeySpecException.class, cause, attempt));
    System.setProperty("isochron.kdf.maxMemory", "1000");
    try {
      Refusals.assertRefused(
          InvalidKeySpecException.class,
          "limit of 1000",
          () -> derive("scrypt", new ScryptKeySpec(password, salt, 16, 1, 1, 32)));
    } finally {
      System.clearProperty("isochron.kdf.maxMemory");
    }
  }

  @Test
  void secretTextEqualsTheJdksCodecs() throws Exception {
    Seeded random = new Seeded("text");
    for (int length = 0; length < 200; length++) {
      byte[] bytes = random.bytes(length);
      assertArrayEquals(Base64.getEncoder().encode(bytes), SecretText.toBase64(bytes));
      assertArrayEquals(bytes, SecretText.fromBase64(Base64.getEncoder().encode(bytes)));
      assertArrayEquals(
          bytes, SecretText.fromBase64(Base64.getEncoder().withoutPadding().encode(bytes)));
      assertEquals(HexFormat.of().formatHex(bytes), new String(SecretText.toHex(bytes), US_ASCII));
      assertArrayEquals(
          bytes,
          SecretText.fromHex(HexFormat.of().withUpperCase().formatHex(bytes).getBytes(US_ASCII)));
    }
    for (int c = 0; c < 256; c++) {
      byte[] text = {'A', (byte) c, 'A', 'A'};
      if (!Character.toString(c).matches("[A-Za-z0-9+/]")) {
        assertThrows(BadInputException.class, () -> SecretText.fromBase64(text));
      }
      if (!HexFormat.isHexDigit(c)) {
        assertThrows(BadInputException.class, () -> SecretText.fromHex(text));
      }
    }
    assertThrows(BadInputException.class, () -> SecretText.fromBase64("AAAAA".getBytes(US_ASCII)));
    assertThrows(BadInputException.class, () -> SecretText.fromHex("AAA".getBytes(US_ASCII)));
  }
}
