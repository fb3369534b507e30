package dev.isochron.pkcs11.store;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.isochron.engine.core.Bytes;
import dev.isochron.pkcs11.NewTokenKey;
import dev.isochron.pkcs11.rig.Scripted;
import dev.isochron.pkcs11.rig.SoftHsm;
import dev.isochron.testkit.Providers;
import iaik.pkcs.pkcs11.wrapper.CK_ATTRIBUTE;
import iaik.pkcs.pkcs11.wrapper.PKCS11Exception;
import java.math.BigInteger;
import java.nio.file.Path;
import java.security.Key;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.Provider;
import java.security.ProviderException;
import java.security.Signature;
import java.security.SignatureException;
import java.security.spec.MGF1ParameterSpec;
import java.security.spec.PSSParameterSpec;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import javax.crypto.Cipher;
import javax.crypto.KeyAgreement;
import javax.crypto.Mac;
import org.bouncycastle.util.BigIntegers;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.xipki.pkcs11.wrapper.PKCS11Constants;

/** A token whose answers are of another width, or wrong. The JDK judges what comes out. */
class DeviceAnswersTest {
  private static Scripted token;
  private static KeyStore store;
  private static KeyPair rsa;
  private static KeyPair ec;

  @BeforeAll
  static void makeKeys(@TempDir Path folder) throws Exception {
    token = new Scripted(folder);
    store = SoftHsm.open(token.uri, SoftHsm.PIN);
    rsa = SoftHsm.generate(store, "rsa", "RSA-2048");
    ec = SoftHsm.generate(store, "ec", "P-521");
  }

  @BeforeEach
  void behave() {
    token.scripts.clear();
  }

  private static void alter(String call, UnaryOperator<byte[]> change) {
    token.scripts.put(call, (arguments, real) -> change.apply((byte[]) real.call()));
  }

  private static byte[] flipped(byte[] answer) {
    answer[answer.length - 9] ^= 1;
    return answer;
  }

  private static void assertFails(Class<? extends Exception> type, String reason, Executable work) {
    String message = assertThrows(type, work).getMessage();
    assertTrue(message.contains(reason), message);
  }

  @Test
  void aSignatureThatDoesNotVerifyIsWithheld() throws Exception {
    KeyPair edwards = SoftHsm.generate(store, "edwards", "Ed25519");
    alter("C_Sign", DeviceAnswersTest::flipped);
    Signature pss = Signature.getInstance("RSASSA-PSS", Providers.ISOCHRON);
    pss.setParameter(new PSSParameterSpec("SHA-256", "MGF1", MGF1ParameterSpec.SHA256, 32, 1));
    pss.initSign(rsa.getPrivate());
    for (Executable signing :
        List.<Executable>of(
            () -> SoftHsm.assertSigns("SHA256withRSA", rsa),
            () -> SoftHsm.assertSigns("SHA256withECDSA", ec),
            () -> SoftHsm.assertSigns("Ed25519", edwards),
            pss::sign)) {
      assertFails(SignatureException.class, "withheld", signing);
    }
    for (String padding : List.of("PKCS1Padding", "NoPadding")) {
      Cipher cipher = Cipher.getInstance("RSA/ECB/" + padding, Providers.ISOCHRON);
      cipher.init(Cipher.ENCRYPT_MODE, rsa.getPrivate());
      assertFails(ProviderException.class, "withheld", () -> cipher.doFinal(new byte[] {2}));
    }
  }

  @Test
  void soIsAFaultyDecryptionWhichIsNoBadPadding() throws Exception {
    alter("C_Decrypt", DeviceAnswersTest::flipped);
    for (String padding : List.of("NoPadding", "OAEPWithSHA-1AndMGF1Padding")) {
      Cipher jdk = Cipher.getInstance("RSA/ECB/" + padding, Providers.JDK);
      jdk.init(Cipher.ENCRYPT_MODE, rsa.getPublic());
      Cipher cipher = Cipher.getInstance("RSA/ECB/" + padding, Providers.ISOCHRON);
      cipher.init(Cipher.DECRYPT_MODE, rsa.getPrivate());
      assertFails(
          ProviderException.class, "withheld", () -> cipher.doFinal(jdk.doFinal(new byte[] {2})));
    }
  }

  @Test
  void aSearchThatNeverEndsOrASlotThatFailsHidesNothing() throws Exception {
    AtomicReference<long[]> last = new AtomicReference<>();
    token.scripts.put(
        "C_FindObjects",
        (arguments, real) -> {
          long[] batch = (long[]) real.call();
          return batch.length > 0 ? last.updateAndGet(old -> batch) : last.get();
        });
    token.scripts.put(
        "C_FindObjectsInit",
        (arguments, real) -> {
          last.set(new long[0]);
          return real.call();
        });
    token.scripts.put(
        "C_GetSlotList",
        (arguments, real) ->
            LongStream.concat(LongStream.of(-2), LongStream.of((long[]) real.call())).toArray());
    token.scripts.put(
        "C_GetTokenInfo",
        (arguments, real) -> {
          if ((long) arguments[0] == -2) {
            throw new PKCS11Exception(PKCS11Constants.CKR_GENERAL_ERROR);
          }
          return real.call();
        });
    assertTrue(SoftHsm.open(token.uri, SoftHsm.PIN).isKeyEntry("rsa"));
  }

  @Test
  void anRsaSignatureGetsTheWidthOfTheModulus() throws Exception {
    alter("C_Sign", answer -> Bytes.concat(new byte[1], answer));
    SoftHsm.assertSigns("SHA256withRSA", rsa);
    alter("C_Sign", answer -> Bytes.concat(new byte[] {1}, answer));
    assertFails(
        SignatureException.class, "malformed", () -> SoftHsm.assertSigns("SHA256withRSA", rsa));

    alter("C_Sign", answer -> BigIntegers.asUnsignedByteArray(new BigInteger(1, answer)));
    Signature signer = Signature.getInstance("SHA256withRSA", Providers.ISOCHRON);
    signer.initSign(rsa.getPrivate());
    Signature verifier = Signature.getInstance("SHA256withRSA", Providers.JDK);
    verifier.initVerify(rsa.getPublic());
    byte[] signature = {1};
    for (int i = 0; signature[0] != 0; i++) { // One in some two hundred begins with a zero.
      byte[] message = BigInteger.valueOf(i).toByteArray();
      signer.update(message);
      signature = signer.sign();
      verifier.update(message);
      assertTrue(verifier.verify(signature));
    }
  }

  /** On P-521, both halves fit 65 bytes in one signature of four. */
  @Test
  void ecdsasHalvesGetTheWidthOfTheOrder() throws Exception {
    for (int spare : new int[] {0, 2}) {
      alter(
          "C_Sign",
          answer -> {
            BigInteger r = new BigInteger(1, answer, 0, 66);
            BigInteger s = new BigInteger(1, answer, 66, 66);
            int half = BigIntegers.getUnsignedByteLength(r.max(s)) + spare;
            return Bytes.concat(
                BigIntegers.asUnsignedByteArray(half, r), BigIntegers.asUnsignedByteArray(half, s));
          });
      for (int i = 0; i < 20; i++) {
        SoftHsm.assertSigns("SHA512withECDSAinP1363Format", ec);
      }
    }
    for (int length : new int[] {0, 64, 131}) {
      alter("C_Sign", answer -> Arrays.copyOf(answer, length));
      assertFails(
          SignatureException.class, "malformed", () -> SoftHsm.assertSigns("SHA512withECDSA", ec));
    }
  }

  private static void alterSecret(UnaryOperator<byte[]> change) {
    token.scripts.put(
        "C_GetAttributeValue",
        (arguments, real) -> {
          Object result = real.call();
          for (CK_ATTRIBUTE attribute : (CK_ATTRIBUTE[]) arguments[2]) {
            if (attribute.type == PKCS11Constants.CKA_VALUE) {
              attribute.pValue = change.apply((byte[]) attribute.pValue);
            }
          }
          return result;
        });
  }

  private static byte[] agree(Provider provider, KeyPair own, KeyPair peer) throws Exception {
    KeyAgreement agreement = KeyAgreement.getInstance("ECDH", provider);
    agreement.init(own.getPrivate());
    agreement.doPhase(peer.getPublic(), true);
    return agreement.generateSecret();
  }

  @Test
  void aSharedSecretGetsTheWidthOfTheField() throws Exception {
    KeyPairGenerator generator = KeyPairGenerator.getInstance("EC", Providers.JDK);
    generator.initialize(521);
    KeyPair peer;
    byte[] expected;
    do {
      peer = generator.generateKeyPair();
      expected = agree(Providers.JDK, peer, ec);
    } while (expected[0] != 0);
    for (UnaryOperator<byte[]> form :
        List.<UnaryOperator<byte[]>>of(
            x -> Arrays.copyOfRange(x, 1, x.length),
            x -> Bytes.concat(new byte[1], x),
            x -> Bytes.concat(new byte[] {3}, x),
            x -> Bytes.concat(x, new byte[66]),
            x -> Bytes.concat(new byte[] {4}, x, new byte[66]))) {
      alterSecret(form);
      assertArrayEquals(expected, agree(Providers.ISOCHRON, ec, peer));
    }
    alterSecret(x -> new byte[x.length]);
    assertFails(ProviderException.class, "all zeros", () -> agree(Providers.ISOCHRON, ec, ec));
    alterSecret(x -> Arrays.copyOf(x, 32));
    assertFails(ProviderException.class, "malformed", () -> agree(Providers.ISOCHRON, ec, ec));
  }

  @Test
  void aSecretKeysAnswerOfTheWrongLengthIsTheDevicesFault() throws Exception {
    store.setEntry("aes", new NewTokenKey("AES-256"), null);
    store.setEntry("hmac", new NewTokenKey("HMAC-256"), null);
    Key aes = store.getKey("aes", null);
    for (int change : new int[] {-1, 1}) {
      for (String call : List.of("C_Encrypt", "C_Sign", "C_WrapKey")) {
        alter(call, answer -> Arrays.copyOf(answer, answer.length + change));
      }
      for (String mode : List.of("ECB", "CBC", "GCM", "KW")) {
        Cipher cipher = Cipher.getInstance("AES/" + mode + "/NoPadding", Providers.ISOCHRON);
        cipher.init(Cipher.ENCRYPT_MODE, aes);
        assertFails(ProviderException.class, "malformed", () -> cipher.doFinal(new byte[32]));
      }
      Mac mac = Mac.getInstance("HmacSHA256", Providers.ISOCHRON);
      mac.init(store.getKey("hmac", null));
      assertFails(ProviderException.class, "malformed", () -> mac.doFinal(new byte[1]));
    }
  }
}
