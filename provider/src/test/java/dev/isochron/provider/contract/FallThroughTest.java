package dev.isochron.provider.contract;

import static javax.crypto.Cipher.ENCRYPT_MODE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.isochron.spi.params.ParametersAdapter;
import dev.isochron.testkit.Providers;
import dev.isochron.testkit.Seeded;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Provider;
import java.security.Security;
import java.security.Signature;
import java.security.interfaces.ECKey;
import java.security.interfaces.ECPublicKey;
import java.security.spec.ECGenParameterSpec;
import java.security.spec.ECParameterSpec;
import java.security.spec.ECPublicKeySpec;
import javax.crypto.Cipher;
import javax.crypto.KeyGenerator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** With Isochron first, what it lacks still works. */
class FallThroughTest {
  @BeforeEach
  void install() {
    Security.insertProviderAt(Providers.ISOCHRON, 1);
  }

  @AfterEach
  void remove() {
    Security.removeProvider(Providers.OURS);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "AES/PCBC/PKCS5Padding",
        "AES/CBC/ISO10126Padding",
        "AES/CFB16/NoPadding",
        "AES/CTS/NoPadding"
      })
  void otherModesAndPaddings(String transformation) throws Exception {
    Cipher cipher = Cipher.getInstance(transformation);
    cipher.init(ENCRYPT_MODE, KeyGenerator.getInstance("AES").generateKey());
    assertEquals("SunJCE", cipher.getProvider().getName());
  }

  @ParameterizedTest
  @ValueSource(strings = {"secp192r1", "sect283k1"})
  void keysAndParametersOfOtherCurves(String curve) throws Exception {
    Provider bc = Providers.bouncyCastle();
    KeyPair pair =
        KeyKind.reencode(
            Providers.ISOCHRON,
            "EC",
            new KeyKind("EC", new ECGenParameterSpec(curve), "", null)
                .generate(bc, new Seeded(curve)));
    ECPublicKeySpec spec =
        KeyFactory.getInstance("EC", Providers.ISOCHRON)
            .getKeySpec(pair.getPublic(), ECPublicKeySpec.class);
    assertEquals(((ECPublicKey) pair.getPublic()).getW(), spec.getW());
    Security.insertProviderAt(bc, 2);
    try {
      Signature signature = Signature.getInstance("SHA256withECDSA");
      assertTrue(
          KeyKind.verify(
              signature,
              pair.getPublic(),
              new byte[1],
              KeyKind.sign(signature, pair.getPrivate(), new byte[1])));
      assertEquals("BC", signature.getProvider().getName());
    } finally {
      Security.removeProvider("BC");
    }
  }

  @Test
  void theJdksOwnEcWorksOverOurParameters() throws Exception {
    KeyPair pair = KeyPairGenerator.getInstance("EC", "SunEC").generateKeyPair();
    Signature jdk = Signature.getInstance("SHA256withECDSA", "SunEC");
    assertTrue(
        KeyKind.verify(
            jdk,
            KeyKind.reencode(Providers.JDK, "EC", pair).getPublic(),
            new byte[1],
            KeyKind.sign(jdk, pair.getPrivate(), new byte[1])));
    ECParameterSpec curve = ((ECKey) pair.getPublic()).getParams();
    assertEquals(
        ParametersAdapter.wrap(Providers.JDK, "EC", curve)
            .getParameterSpec(ECGenParameterSpec.class)
            .getName(),
        ParametersAdapter.wrap(Providers.ISOCHRON, "EC", curve)
            .getParameterSpec(ECGenParameterSpec.class)
            .getName());
  }
}
