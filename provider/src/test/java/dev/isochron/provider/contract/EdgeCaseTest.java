package dev.isochron.provider.contract;

import static javax.crypto.Cipher.ENCRYPT_MODE;
import static javax.crypto.Cipher.WRAP_MODE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.isochron.engine.block.BlockAlgorithm;
import dev.isochron.engine.core.Bytes;
import dev.isochron.provider.IsochronProvider;
import dev.isochron.spi.cipher.AeadAdapter;
import dev.isochron.spi.cipher.AeadScheme;
import dev.isochron.spi.secretkey.SecretKeyRule;
import dev.isochron.testkit.Providers;
import dev.isochron.testkit.Refusals;
import dev.isochron.testkit.Seeded;
import dev.isochron.testkit.Services;
import java.math.BigInteger;
import java.security.AlgorithmParameters;
import java.security.InvalidAlgorithmParameterException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.MessageDigest;
import java.security.Provider;
import java.security.Signature;
import java.security.interfaces.ECKey;
import java.security.interfaces.RSAKey;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.PSSParameterSpec;
import java.security.spec.RSAKeyGenParameterSpec;
import java.security.spec.RSAPublicKeySpec;
import java.util.concurrent.atomic.AtomicInteger;
import javax.crypto.Cipher;
import javax.crypto.IllegalBlockSizeException;
import javax.crypto.SecretKey;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Corners that neither vectors nor random differential tests reach. */
class EdgeCaseTest {
  private static final Provider OURS = Providers.ISOCHRON;
  private static final SecretKey KEY = new SecretKeySpec(new byte[16], "AES");

  @Test
  void aFailedKeyScheduleIsNeverUsed() throws Exception {
    AtomicInteger calls = new AtomicInteger();
    AeadScheme gcm = AeadScheme.gcm(BlockAlgorithm.AES, SecretKeyRule.AES);
    AeadScheme failsOnce =
        new AeadScheme(
            "GCM",
            gcm.keys(),
            gcm.nonces(),
            gcm.tags(),
            16,
            key -> {
              if (calls.incrementAndGet() == 2) {
                throw new IllegalStateException("out of stack, say");
              }
              return gcm.factory().apply(key);
            });
    Cipher cipher = new Cipher(new AeadAdapter(OURS, failsOnce), OURS, "AES/GCM/NoPadding") {};
    CipherCase c = CipherCase.random("AES/GCM/NoPadding", new Seeded("schedule"), 40);
    cipher.init(ENCRYPT_MODE, KEY);
    assertThrows(IllegalStateException.class, () -> c.init(cipher, ENCRYPT_MODE));
    assertArrayEquals(c.expected(), c.init(cipher, ENCRYPT_MODE).doFinal(c.message()));
  }

  @Test
  void aRefusedMessageIsLeftAsItWas() throws Exception {
    byte[] data = new Seeded("ccm").bytes(70_016);
    Cipher ccm = Cipher.getInstance("AES/CCM/NoPadding", OURS);
    ccm.init(ENCRYPT_MODE, KEY, new GCMParameterSpec(128, new byte[13]));
    assertThrows(IllegalBlockSizeException.class, () -> ccm.doFinal(data, 0, 70_000, data, 0));
    assertArrayEquals(new Seeded("ccm").bytes(70_016), data);
  }

  @ParameterizedTest
  @ValueSource(strings = {"AESWrap", "AES/KWP/NoPadding"})
  void keyWrapReportsItsStandardIv(String name) throws Exception {
    CipherCase c = new CipherCase(name, KEY, null, new byte[0], new byte[0]);
    assertArrayEquals(
        c.init(Cipher.getInstance(name, Providers.JDK), WRAP_MODE).getParameters().getEncoded(),
        c.ours(WRAP_MODE).getParameters().getEncoded());
  }

  @Test
  void anEcKeyKeepsItsEncoding() throws Exception {
    KeyPair pair = KeyPairGenerator.getInstance("EC", Providers.bouncyCastle()).generateKeyPair();
    assertArrayEquals(
        pair.getPrivate().getEncoded(),
        KeyKind.reencode(OURS, "EC", pair).getPrivate().getEncoded());
  }

  @Test
  void theJdksGuardsAndDefaultsHold() throws Exception {
    Refusals.assertRefused(
        InvalidKeySpecException.class,
        "at least 512",
        () ->
            KeyFactory.getInstance("RSA", OURS)
                .generatePublic(
                    new RSAPublicKeySpec(BigInteger.ONE.setBit(383), RSAKeyGenParameterSpec.F4)));
    System.setProperty("jdk.security.defaultKeySize", "RSA:1088, ec:521");
    try {
      assertEquals(
          1088,
          ((RSAKey) KeyPairGenerator.getInstance("RSA", OURS).generateKeyPair().getPublic())
              .getModulus()
              .bitLength());
      assertEquals(
          521,
          ((ECKey) KeyPairGenerator.getInstance("EC", OURS).generateKeyPair().getPublic())
              .getParams()
              .getOrder()
              .bitLength());
    } finally {
      System.clearProperty("jdk.security.defaultKeySize");
    }
  }

  @Test
  void pssParametersAreAsLaxAsTheJdksButANameFixesThem() throws Exception {
    AlgorithmParameters lax = AlgorithmParameters.getInstance("RSASSA-PSS", OURS);
    lax.init(Bytes.hex("308105a203020120"));
    assertEquals(32, lax.getParameterSpec(PSSParameterSpec.class).getSaltLength());
    Refusals.assertRefused(
        InvalidAlgorithmParameterException.class,
        "fixes",
        () -> Signature.getInstance("SHAKE128withRSAPSS", OURS).setParameter(KeyKind.PSS));
  }

  @Test
  void theProviderSurvivesSerialization() throws Exception {
    assertEquals(
        32,
        MessageDigest.getInstance(
                "SHA-256", (Provider) Services.reserialize(new IsochronProvider()))
            .digest()
            .length);
  }
}
