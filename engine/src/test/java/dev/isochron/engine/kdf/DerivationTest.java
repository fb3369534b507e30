package dev.isochron.engine.kdf;

import static dev.isochron.testkit.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.hash.HashAlgorithm;
import dev.isochron.engine.hash.HashBackend;
import dev.isochron.testkit.FixedRandom;
import dev.isochron.testkit.Seeded;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.List;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.generators.Argon2BytesGenerator;
import org.bouncycastle.crypto.generators.HKDFBytesGenerator;
import org.bouncycastle.crypto.generators.PKCS5S2ParametersGenerator;
import org.bouncycastle.crypto.generators.SCrypt;
import org.bouncycastle.crypto.params.Argon2Parameters;
import org.bouncycastle.crypto.params.HKDFParameters;
import org.bouncycastle.crypto.params.KeyParameter;
import org.bouncycastle.jcajce.provider.util.DigestFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The key derivations at small costs, against Bouncy Castle. */
@Tag("kernels")
class DerivationTest {
  private final Seeded random = new Seeded("kdf");
  private final byte[] password = random.bytes(13);
  private final byte[] salt = random.bytes(8);

  /** Or else the first few kilobytes would go to Java. */
  @BeforeAll
  static void chooseTheBackend() {
    HashBackend.IN_USE.get();
  }

  /** Each of these has a loop of its own for the iterations, or its own length within one. */
  @ParameterizedTest
  @EnumSource(
      names = {
        "SHA_1",
        "SHA_224",
        "SHA_256",
        "SHA_384",
        "SHA_512",
        "SHA_512_224",
        "SHA3_256",
        "MD5"
      })
  void pbkdf2(HashAlgorithm hash) throws Exception {
    for (int iterations : new int[] {1, 2, 1100}) {
      var oracle =
          new PKCS5S2ParametersGenerator(
              DigestFactory.getDigest(hash.standardName().replaceAll("/(.*)", "($1)")));
      oracle.init(password, salt, iterations);
      int length = hash.length() + 1;
      assertArrayEquals(
          ((KeyParameter) oracle.generateDerivedParameters(8 * length)).getKey(),
          Pbkdf2.derive(hash, password, salt, iterations, length));
    }
  }

  @ParameterizedTest
  @CsvSource({"0,0,1", "16,0,32", "65,10,33", "32,100,8160"})
  void hkdf(int saltLength, int infoLength, int length) throws Exception {
    byte[] extractionSalt = random.bytes(saltLength);
    byte[] info = random.bytes(infoLength);
    HKDFBytesGenerator oracle = new HKDFBytesGenerator(new SHA256Digest());
    oracle.init(new HKDFParameters(password, extractionSalt, info));
    byte[] expected = new byte[length];
    oracle.generateBytes(expected, 0, length);
    assertArrayEquals(
        expected, new Hkdf(HashAlgorithm.SHA_256).derive(extractionSalt, password, info, length));
  }

  @ParameterizedTest
  @CsvSource({"2,1,1", "16,3,2", "128,8,1"})
  void scrypt(int n, int r, int p) throws Exception {
    assertArrayEquals(
        SCrypt.generate(password, salt, n, r, p, 70),
        new Scrypt(n, r, p).derive(password, salt, 70));
  }

  /** The least memory; an amount that the lanes do not divide; two blocks of addresses. */
  @ParameterizedTest
  @EnumSource
  void argon2(Argon2.Type type) throws Exception {
    byte[] secret = random.bytes(5);
    byte[] associated = random.bytes(7);
    int y =
        switch (type) {
          case D -> Argon2Parameters.ARGON2_d;
          case I -> Argon2Parameters.ARGON2_i;
          case ID -> Argon2Parameters.ARGON2_id;
        };
    for (Argon2 argon2 :
        List.of(
            new Argon2(type, 8, 1, 1), new Argon2(type, 50, 3, 3), new Argon2(type, 600, 1, 1))) {
      Argon2BytesGenerator oracle = new Argon2BytesGenerator();
      oracle.init(
          new Argon2Parameters.Builder(y)
              .withMemoryAsKB(argon2.kibibytes())
              .withIterations(argon2.passes())
              .withParallelism(argon2.lanes())
              .withSalt(salt)
              .withSecret(secret)
              .withAdditional(associated)
              .build());
      for (int length : new int[] {64, 97}) {
        byte[] expected = new byte[length];
        oracle.generateBytes(password, expected);
        assertArrayEquals(expected, argon2.derive(password, salt, secret, associated, length));
      }
    }
  }

  /** RFC 9580 §3.7.1.3 spelled out, for a key that takes two hashes. */
  @ParameterizedTest
  @CsvSource({"0,1024", "1,1088", "96,65536"})
  void stringToKey(int coded, int count) throws Exception {
    byte[] unit = Bytes.concat(salt, password);
    byte[] repeated = new byte[count];
    new FixedRandom(unit).nextBytes(repeated);
    MessageDigest sha1 = MessageDigest.getInstance("SHA-1");
    byte[] expected =
        Bytes.concat(sha1.digest(repeated), sha1.digest(Bytes.concat(new byte[1], repeated)));
    assertArrayEquals(
        Arrays.copyOf(expected, 32),
        StringToKey.derive(
            HashAlgorithm.SHA_1, password, salt, StringToKey.decodeCount(coded), 32));
  }

  @ParameterizedTest
  @EnumSource
  void aCostThatOverflowsIsOverTheLimit(CostLimit limit) throws Exception {
    limit.check(1000, 1000);
    assertRefused(
        BadInputException.class, "isochron.kdf.max", () -> limit.check(1L << 32, 1L << 32));
  }
}
