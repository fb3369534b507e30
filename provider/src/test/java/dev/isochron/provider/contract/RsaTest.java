package dev.isochron.provider.contract;

import static javax.crypto.Cipher.DECRYPT_MODE;
import static javax.crypto.Cipher.ENCRYPT_MODE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.rsa.Primes;
import dev.isochron.spi.key.BasePrivateKey;
import dev.isochron.spi.params.ParametersAdapter;
import dev.isochron.testkit.Needs;
import dev.isochron.testkit.Providers;
import dev.isochron.testkit.Refusals;
import dev.isochron.testkit.Seeded;
import dev.isochron.testkit.Services;
import dev.isochron.testkit.VectorFolder;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.InvalidAlgorithmParameterException;
import java.security.InvalidKeyException;
import java.security.Key;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.PrivateKey;
import java.security.Provider;
import java.security.Signature;
import java.security.SignatureException;
import java.security.interfaces.RSAPrivateCrtKey;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.MGF1ParameterSpec;
import java.security.spec.PSSParameterSpec;
import java.security.spec.RSAKeyGenParameterSpec;
import java.security.spec.RSAMultiPrimePrivateCrtKeySpec;
import java.security.spec.RSAOtherPrimeInfo;
import java.security.spec.RSAPrivateCrtKeySpec;
import java.security.spec.RSAPrivateKeySpec;
import java.security.spec.RSAPublicKeySpec;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import javax.crypto.Cipher;
import javax.crypto.IllegalBlockSizeException;
import javax.crypto.ShortBufferException;
import javax.crypto.spec.OAEPParameterSpec;
import javax.crypto.spec.PSource;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("engine")
class RsaTest {
  private static final Provider OURS = Providers.ISOCHRON;
  private static final byte[] MESSAGE = {1, 2, 3};
  private static KeyPair pair;

  private static KeyPair generate(String algorithm, int bits, PSSParameterSpec restriction)
      throws GeneralSecurityException {
    return new KeyKind(
            algorithm,
            new RSAKeyGenParameterSpec(bits, RSAKeyGenParameterSpec.F4, restriction),
            "",
            null)
        .generate(OURS, new Seeded(bits));
  }

  @BeforeAll
  static void generate() throws GeneralSecurityException {
    pair = generate("RSA", 1536, null);
  }

  private static Cipher cipher(String transformation, Provider provider, int mode, Key key)
      throws GeneralSecurityException {
    Cipher cipher = Cipher.getInstance(transformation, provider);
    cipher.init(mode, key);
    return cipher;
  }

  static Stream<String> ciphers() {
    return Services.of("Cipher").filter(name -> name.startsWith("RSA"));
  }

  @ParameterizedTest
  @MethodSource("ciphers")
  void ciphertextsInterchangeWithTheJdk(String transformation) throws Exception {
    Seeded random = new Seeded(transformation);
    for (int length : new int[] {0, 1, 62}) {
      byte[] message =
          transformation.endsWith("NoPadding")
              ? Bytes.concat(new byte[192 - length], random.bytes(length))
              : random.bytes(length);
      Cipher ours = cipher(transformation, OURS, ENCRYPT_MODE, pair.getPublic());
      random.split(message).forEach(ours::update);
      assertArrayEquals(
          message,
          cipher(transformation, Providers.JDK, DECRYPT_MODE, pair.getPrivate())
              .doFinal(ours.doFinal()));
      assertThrows(IllegalBlockSizeException.class, () -> ours.doFinal(new byte[193]));
      ours.init(DECRYPT_MODE, pair.getPrivate());
      ByteBuffer in =
          random.buffer(
              cipher(transformation, Providers.JDK, ENCRYPT_MODE, pair.getPublic())
                  .doFinal(message));
      assertThrows(ShortBufferException.class, () -> ours.doFinal(in, random.room(0)));
      ByteBuffer out = ByteBuffer.allocate(ours.getOutputSize(192));
      ours.doFinal(in, out);
      assertEquals(ByteBuffer.wrap(message), out.flip());
    }
  }

  @Test
  void aPrivateKeyEncryptsAsInTheJdk() throws Exception {
    byte[] block = cipher("RSA", Providers.JDK, ENCRYPT_MODE, pair.getPrivate()).doFinal(MESSAGE);
    assertArrayEquals(block, cipher("RSA", OURS, ENCRYPT_MODE, pair.getPrivate()).doFinal(MESSAGE));
    assertArrayEquals(MESSAGE, cipher("RSA", OURS, DECRYPT_MODE, pair.getPublic()).doFinal(block));
  }

  @Test
  void oaepDefaultsToMgf1WithSha1AndParametersWin() throws Exception {
    String name = "RSA/ECB/OAEPWithSHA-256AndMGF1Padding";
    Cipher ours = cipher(name, OURS, ENCRYPT_MODE, pair.getPublic());
    OAEPParameterSpec reported = ours.getParameters().getParameterSpec(OAEPParameterSpec.class);
    assertArrayEquals(
        cipher(name, Providers.JDK, ENCRYPT_MODE, pair.getPublic()).getParameters().getEncoded(),
        ParametersAdapter.wrap(Providers.JDK, "OAEP", reported).getEncoded());
    ours.init(
        ENCRYPT_MODE,
        pair.getPublic(),
        new OAEPParameterSpec(
            "SHA-384", "MGF1", MGF1ParameterSpec.SHA512, new PSource.PSpecified(MESSAGE)));
    Cipher jdk = Cipher.getInstance("RSA/ECB/OAEPPadding", Providers.JDK);
    jdk.init(DECRYPT_MODE, pair.getPrivate(), ours.getParameters());
    assertArrayEquals(MESSAGE, jdk.doFinal(ours.doFinal(MESSAGE)));
    assertEquals(
        "SHA-384",
        ours.getParameters().getParameterSpec(OAEPParameterSpec.class).getDigestAlgorithm());
    ours.init(ENCRYPT_MODE, pair.getPublic());
    assertEquals(
        "SHA-256",
        ours.getParameters().getParameterSpec(OAEPParameterSpec.class).getDigestAlgorithm());
  }

  @Test
  void pssRestrictionsSurviveAndAreEnforced() throws Exception {
    KeyPair restricted =
        KeyKind.reencode(
            OURS,
            "RSASSA-PSS",
            KeyKind.reencode(
                Providers.JDK, "RSASSA-PSS", generate("RSASSA-PSS", 1024, KeyKind.PSS)));
    for (PSSParameterSpec other :
        List.of(
            new PSSParameterSpec("SHA-384", "MGF1", MGF1ParameterSpec.SHA256, 32, 1),
            new PSSParameterSpec("SHA-256", "MGF1", MGF1ParameterSpec.SHA1, 32, 1),
            new PSSParameterSpec("SHA-256", "MGF1", MGF1ParameterSpec.SHA256, 31, 1))) {
      Signature first = Signature.getInstance("RSASSA-PSS", OURS);
      first.setParameter(other);
      Refusals.assertRefused(
          InvalidKeyException.class, "restricted", () -> first.initVerify(restricted.getPublic()));
      Signature second = Signature.getInstance("RSASSA-PSS", OURS);
      second.initSign(restricted.getPrivate());
      Refusals.assertRefused(
          InvalidAlgorithmParameterException.class, "restricted", () -> second.setParameter(other));
    }
    Refusals.assertRefused(
        InvalidKeyException.class,
        "restrict",
        () -> Signature.getInstance("SHA256withRSA", OURS).initSign(restricted.getPrivate()));
    Refusals.assertRefused(
        InvalidKeyException.class,
        "restrict",
        () -> cipher("RSA", OURS, DECRYPT_MODE, restricted.getPrivate()));
  }

  @ParameterizedTest
  @ValueSource(ints = {512, 513, 777, 1024, 2048})
  void generatedKeysMeetFips186(int bits) throws Exception {
    RSAPrivateCrtKey key = (RSAPrivateCrtKey) generate("RSA", bits, null).getPrivate();
    BigInteger p1 = key.getPrimeP().subtract(BigInteger.ONE);
    BigInteger q1 = key.getPrimeQ().subtract(BigInteger.ONE);
    BigInteger d = key.getPublicExponent().modInverse(p1.multiply(q1).divide(p1.gcd(q1)));
    assertEquals(bits, key.getModulus().bitLength());
    assertTrue(key.getPrimeP().isProbablePrime(64) && key.getPrimeQ().isProbablePrime(64));
    assertEquals(
        List.of(
            key.getPrimeP().multiply(key.getPrimeQ()),
            d,
            d.mod(p1),
            d.mod(q1),
            key.getPrimeQ().modInverse(key.getPrimeP())),
        List.of(
            key.getModulus(),
            key.getPrivateExponent(),
            key.getPrimeExponentP(),
            key.getPrimeExponentQ(),
            key.getCrtCoefficient()));
  }

  @Test
  void aKeyWithoutItsPrimesSignsTheSameAndAFaultyOneNotAtAll() throws Exception {
    RSAPrivateCrtKey k = (RSAPrivateCrtKey) pair.getPrivate();
    KeyFactory factory = KeyFactory.getInstance("RSA", OURS);
    Signature ours = Signature.getInstance("SHA256withRSA", OURS);
    RSAPrivateKeySpec plain = new RSAPrivateKeySpec(k.getModulus(), k.getPrivateExponent());
    assertEquals(
        factory.generatePrivate(plain),
        KeyFactory.getInstance("RSA", Providers.JDK).generatePrivate(plain));
    assertArrayEquals(
        KeyKind.sign(Signature.getInstance("SHA256withRSA", Providers.JDK), k, MESSAGE),
        KeyKind.sign(ours, factory.generatePrivate(plain), MESSAGE));
    PrivateKey faulty =
        factory.generatePrivate(
            new RSAPrivateCrtKeySpec(
                k.getModulus(),
                k.getPublicExponent(),
                k.getPrivateExponent(),
                k.getPrimeP(),
                k.getPrimeQ(),
                k.getPrimeExponentP().flipBit(9),
                k.getPrimeExponentQ(),
                k.getCrtCoefficient()));
    Refusals.assertRefused(
        SignatureException.class, "failed its check", () -> KeyKind.sign(ours, faulty, MESSAGE));
  }

  /** Sixteen primes make the largest modulus quickly. */
  @Test
  void theLargestKeyWorks() throws Exception {
    Seeded random = new Seeded("large");
    BigInteger e = RSAKeyGenParameterSpec.F4;
    List<RSAOtherPrimeInfo> primes = new ArrayList<>();
    BigInteger n = BigInteger.ONE;
    BigInteger phi = BigInteger.ONE;
    for (int i = 0; i < 16; i++) {
      BigInteger prime =
          BigInteger.TWO.pow(1024).subtract(new BigInteger(1000, random)).nextProbablePrime();
      primes.add(
          new RSAOtherPrimeInfo(
              prime, e.modInverse(prime.subtract(BigInteger.ONE)), n.modInverse(prime)));
      n = n.multiply(prime);
      phi = phi.multiply(prime.subtract(BigInteger.ONE));
    }
    RSAOtherPrimeInfo p = primes.get(1);
    RSAOtherPrimeInfo q = primes.get(0);
    PrivateKey key =
        KeyFactory.getInstance("RSA", OURS)
            .generatePrivate(
                new RSAMultiPrimePrivateCrtKeySpec(
                    n,
                    e,
                    e.modInverse(phi),
                    p.getPrime(),
                    q.getPrime(),
                    p.getExponent(),
                    q.getExponent(),
                    p.getCrtCoefficient(),
                    primes.subList(2, 16).toArray(RSAOtherPrimeInfo[]::new)));
    assertEquals(16384, n.bitLength());
    byte[] signature =
        KeyKind.sign(
            Signature.getInstance("SHA256withRSA", OURS),
            (PrivateKey) Services.reserialize(key),
            MESSAGE);
    assertTrue(
        KeyKind.verify(
            Signature.getInstance("SHA256withRSA", Providers.JDK),
            ((BasePrivateKey) key).publicKey(),
            MESSAGE,
            signature));
  }

  @Test
  void limitsAreCheckedExceptions() throws Exception {
    KeyFactory factory = KeyFactory.getInstance("RSA", OURS);
    Refusals.assertRefused(
        InvalidKeySpecException.class,
        "at most 16384",
        () ->
            factory.generatePublic(
                new RSAPublicKeySpec(BigInteger.ONE.setBit(16384), RSAKeyGenParameterSpec.F4)));
    Refusals.assertRefused(
        InvalidKeySpecException.class,
        "at most 64",
        () ->
            factory.generatePublic(
                new RSAPublicKeySpec(BigInteger.ONE.setBit(4095), BigInteger.ONE.setBit(64))));
    KeyPair small = generate("RSA", 512, null);
    Refusals.assertRefused(
        InvalidKeyException.class,
        "too small",
        () -> Signature.getInstance("SHA512withRSA", OURS).initSign(small.getPrivate()));
    Refusals.assertRefused(
        InvalidKeyException.class,
        "too small",
        () -> Signature.getInstance("SHAKE256withRSAPSS", OURS).initVerify(small.getPublic()));
    Refusals.assertRefused(
        InvalidKeyException.class,
        "too small",
        () ->
            cipher("RSA/ECB/OAEPWithSHA-256AndMGF1Padding", OURS, ENCRYPT_MODE, small.getPublic()));
    Refusals.assertRefused(
        SignatureException.class,
        "at most 53",
        () ->
            KeyKind.sign(
                Signature.getInstance("NONEwithRSA", OURS), small.getPrivate(), new byte[54]));
  }

  @Test
  void millerRabinAgreesWithWycheproofWhereItApplies() throws Exception {
    Path file =
        VectorFolder.wycheproofFiles(Needs.vectors("wycheproof")).stream()
            .filter(path -> path.endsWith("primality_test.json"))
            .findFirst()
            .orElseThrow();
    int tried = 0;
    for (JsonElement group :
        JsonParser.parseString(Files.readString(file))
            .getAsJsonObject()
            .getAsJsonArray("testGroups")) {
      for (JsonElement test : group.getAsJsonObject().getAsJsonArray("tests")) {
        BigInteger w =
            new BigInteger(
                HexFormat.of().parseHex(test.getAsJsonObject().get("value").getAsString()));
        // The candidates that key generation draws are 3 modulo 4; under 1,024 bits it has rounds
        // enough even for numbers built to deceive.
        if (w.signum() > 0
            && (w.intValue() & 3) == 3
            && w.bitLength() > 32
            && w.bitLength() < 1024) {
          assertEquals(
              test.getAsJsonObject().get("result").getAsString().equals("valid"),
              Primes.passesMillerRabin(
                  Bytes.reversed(w.toByteArray()), w.bitLength(), new Seeded(w)::nextBytes),
              test.toString());
          tried++;
        }
      }
    }
    assertTrue(tried > 10, "tried " + tried);
  }
}
