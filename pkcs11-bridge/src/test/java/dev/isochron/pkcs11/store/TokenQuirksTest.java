package dev.isochron.pkcs11.store;

import static javax.crypto.Cipher.DECRYPT_MODE;
import static javax.crypto.Cipher.ENCRYPT_MODE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.*;

import dev.isochron.engine.core.Bytes;
import dev.isochron.pkcs11.NewTokenKey;
import dev.isochron.pkcs11.rig.Issued;
import dev.isochron.pkcs11.rig.Modules;
import dev.isochron.pkcs11.rig.Scripted;
import dev.isochron.pkcs11.rig.SoftHsm;
import dev.isochron.spi.der.Der;
import dev.isochron.testkit.Program;
import dev.isochron.testkit.Providers;
import dev.isochron.testkit.Refusals;
import dev.isochron.testkit.Seeded;
import iaik.pkcs.pkcs11.wrapper.CK_ATTRIBUTE;
import iaik.pkcs.pkcs11.wrapper.CK_ECDH1_DERIVE_PARAMS;
import iaik.pkcs.pkcs11.wrapper.CK_GCM_PARAMS;
import iaik.pkcs.pkcs11.wrapper.CK_MECHANISM;
import iaik.pkcs.pkcs11.wrapper.PKCS11Exception;
import java.nio.file.Path;
import java.security.InvalidKeyException;
import java.security.Key;
import java.security.KeyPair;
import java.security.KeyStore;
import java.security.KeyStoreException;
import java.security.Provider;
import java.security.ProviderException;
import java.security.SignatureException;
import java.security.spec.AlgorithmParameterSpec;
import java.security.spec.MGF1ParameterSpec;
import java.security.spec.PSSParameterSpec;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import javax.crypto.AEADBadTagException;
import javax.crypto.BadPaddingException;
import javax.crypto.Cipher;
import javax.crypto.Mac;
import javax.crypto.SecretKey;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.OAEPParameterSpec;
import javax.crypto.spec.PSource;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tokens that refuse, fail or answer oddly, in the ways that real ones are known to. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class TokenQuirksTest {
  private static final Provider OURS = Providers.ISOCHRON;
  private static final byte[] MESSAGE = new Seeded("quirks").bytes(24);
  private static final String OAEP = "RSA/ECB/OAEPWithSHA-1AndMGF1Padding";
  private static final String PKCS1 = "RSA/ECB/PKCS1Padding";
  private static final String GCM = "AES/GCM/NoPadding";
  private static final GCMParameterSpec IV = new GCMParameterSpec(128, new byte[12]);
  private static final SecretKey AES = new SecretKeySpec(new Seeded("AES").bytes(16), "AES");

  private Scripted token;
  private KeyStore store;
  private KeyPair rsa;
  private KeyPair ec;

  @BeforeAll
  void fill(@TempDir Path folder) throws Exception {
    token = new Scripted(folder);
    store = Modules.open(token.uri);
    rsa = SoftHsm.generate(store, "rsa", "RSA-2048");
    ec = SoftHsm.generate(store, "ec", "P-521");
    store.setKeyEntry("aes", AES, null, null);
    store.setEntry("hmac", new NewTokenKey("HMAC-256"), null);
  }

  @AfterEach
  void behave() {
    token.scripts.clear();
  }

  private Key aes() throws Exception {
    return store.getKey("aes", null);
  }

  private void refuse(String call, long mechanism, long code) {
    token.scripts.put(
        call,
        (arguments, real) -> {
          if (((CK_MECHANISM) arguments[1]).mechanism == mechanism) {
            throw new PKCS11Exception(code);
          }
          return real.call();
        });
  }

  private void alter(String call, UnaryOperator<byte[]> change) {
    token.scripts.put(call, (arguments, real) -> change.apply((byte[]) real.call()));
  }

  /** The JDK seals the message, and the token opens it. */
  private void assertOpens(String name, AlgorithmParameterSpec parameters) throws Exception {
    boolean pair = name.startsWith("RSA");
    byte[] sealed =
        TokenOperationsTest.crypt(
            name, Providers.JDK, ENCRYPT_MODE, pair ? rsa.getPublic() : AES, parameters, MESSAGE);
    assertArrayEquals(
        MESSAGE,
        TokenOperationsTest.crypt(
            name, OURS, DECRYPT_MODE, pair ? rsa.getPrivate() : aes(), parameters, sealed));
  }

  private void assertSealsGcm() throws Exception {
    assertArrayEquals(
        TokenOperationsTest.crypt(GCM, Providers.JDK, ENCRYPT_MODE, AES, IV, MESSAGE),
        TokenOperationsTest.crypt(GCM, OURS, ENCRYPT_MODE, aes(), IV, MESSAGE));
  }

  @ParameterizedTest
  @ValueSource(longs = {CKR_MECHANISM_INVALID, CKR_KEY_FUNCTION_NOT_PERMITTED, CKR_KEY_SIZE_RANGE})
  void aRefusedMechanismGivesWayToTheNext(long code) throws Exception {
    refuse("C_DecryptInit", CKM_RSA_X_509, code);
    assertOpens(OAEP, null);
    refuse("C_DecryptInit", CKM_RSA_PKCS, code);
    assertOpens(PKCS1, null);
    refuse("C_DecryptInit", CKM_AES_GCM, code);
    assertOpens(GCM, IV);
    refuse("C_SignInit", CKM_RSA_PKCS, code);
    SoftHsm.assertSigns("SHA256withRSA", rsa);
    token.fail("C_DecryptInit", code);
    for (String name : List.of(OAEP, PKCS1)) {
      Refusals.assertRefused(
          ProviderException.class, ckrCodeToName(code), () -> assertOpens(name, null));
    }
  }

  @Test
  void aKeysOwnListOfMechanismsIsReadAtInit() throws Exception {
    Program.shell(
        Path.of("."),
        "pkcs11-tool --module %s --token-label %s --pin %s --keypairgen --key-type rsa:1024"
                .formatted(SoftHsm.LIBRARY, token.label, SoftHsm.PIN)
            + " --label pss --allowed-mechanisms RSA-PKCS-PSS");
    KeyPair pair = SoftHsm.pair(store, "pss");
    TokenOperationsTest.assertSignsPss(
        pair, new PSSParameterSpec("SHA-256", "MGF1", MGF1ParameterSpec.SHA256, 32, 1));
    assertThrows(InvalidKeyException.class, () -> SoftHsm.assertSigns("SHA256withRSA", pair));
  }

  @Test
  void aTokenThatIgnoresOaepsLabelIsNotAsked() throws Exception {
    refuse("C_DecryptInit", CKM_RSA_X_509, CKR_MECHANISM_INVALID);
    OAEPParameterSpec labelled =
        new OAEPParameterSpec(
            "SHA-1", "MGF1", MGF1ParameterSpec.SHA1, new PSource.PSpecified(MESSAGE));
    byte[] unlabelled =
        TokenOperationsTest.crypt(
            OAEP, Providers.JDK, ENCRYPT_MODE, rsa.getPublic(), null, MESSAGE);
    assertThrows(
        ProviderException.class,
        () ->
            TokenOperationsTest.crypt(
                OAEP, OURS, DECRYPT_MODE, rsa.getPrivate(), labelled, unlabelled));
  }

  @ParameterizedTest
  @ValueSource(longs = {CKR_GENERAL_ERROR, CKR_FUNCTION_FAILED, CKR_HOST_MEMORY})
  void aFaultIsNeverBadPadding(long code) throws Exception {
    for (String call : List.of("C_DecryptInit", "C_Decrypt")) {
      token.scripts.clear();
      token.fail(call, code);
      for (String name : List.of(OAEP, PKCS1, GCM)) {
        Refusals.assertRefused(
            ProviderException.class,
            ckrCodeToName(code),
            () -> assertOpens(name, name.equals(GCM) ? IV : null));
      }
    }
    token.fail("C_UnwrapKey", code);
    assertThrows(ProviderException.class, () -> assertOpens("AES/KW/NoPadding", null));
  }

  @Test
  void aPassingFaultIsNoBadTag() throws Exception {
    token.scripts.put(
        "C_Decrypt",
        (arguments, real) -> {
          token.scripts.clear();
          throw new PKCS11Exception(CKR_GENERAL_ERROR);
        });
    assertOpens(GCM, IV);
  }

  @ParameterizedTest
  @ValueSource(longs = {0x35, 0x42, CKR_ENCRYPTED_DATA_INVALID})
  void aBadTagIsOneByAnyOfItsCodes(long code) {
    token.fail("C_Decrypt", code);
    assertThrows(AEADBadTagException.class, () -> assertOpens(GCM, IV));
    assertThrows(ProviderException.class, () -> assertOpens(OAEP, null), "Raw RSA checks nothing");
  }

  @Test
  void aNumberBeyondTheModulusIsBadInput() {
    byte[] ones = new byte[256];
    Arrays.fill(ones, (byte) -1);
    assertThrows(
        BadPaddingException.class,
        () -> TokenOperationsTest.crypt(OAEP, OURS, DECRYPT_MODE, rsa.getPrivate(), null, ones));
  }

  @Test
  void aTokenThatChoosesGcmsIvIsNotUsedForIt() throws Exception {
    AtomicBoolean gcm = new AtomicBoolean();
    token.scripts.put(
        "C_EncryptInit",
        (arguments, real) -> {
          if (((CK_MECHANISM) arguments[1]).pParameter instanceof CK_GCM_PARAMS parameters) {
            parameters.pIv = new Seeded("its own").bytes(12);
          }
          gcm.set(((CK_MECHANISM) arguments[1]).mechanism == CKM_AES_GCM);
          return real.call();
        });
    assertSealsGcm();
    alter("C_Encrypt", output -> gcm.get() ? Bytes.concat(output, new byte[12]) : output);
    assertSealsGcm();
  }

  @Test
  void numbersComeToTheirWidth() throws Exception {
    // The first byte of a P-521 number is zero every other time.
    AtomicInteger shortened = new AtomicInteger();
    UnaryOperator<byte[]> narrow =
        both -> {
          int from = both[0] == 0 && both[66] == 0 ? 1 : 0;
          shortened.addAndGet(from);
          return Bytes.concat(
              Arrays.copyOfRange(both, from, 66), Arrays.copyOfRange(both, 66 + from, 132));
        };
    alter("C_Sign", narrow);
    while (shortened.get() == 0) {
      SoftHsm.assertSigns("SHA512withECDSAinP1363Format", ec);
    }
    alter(
        "C_Sign",
        both ->
            Bytes.concat(
                new byte[1],
                Arrays.copyOf(both, 66),
                new byte[1],
                Arrays.copyOfRange(both, 66, 132)));
    SoftHsm.assertSigns("SHA512withECDSA", ec);
    alter(
        "C_Sign",
        both ->
            Der.sequence(
                Der.unsigned(Arrays.copyOf(both, 66)),
                Der.unsigned(Arrays.copyOfRange(both, 66, 132))));
    SoftHsm.assertSigns("SHA512withECDSA", ec);
    alter("C_Sign", signature -> Bytes.concat(new byte[1], signature));
    SoftHsm.assertSigns("SHA256withRSA", rsa);
    alter("C_Decrypt", block -> Arrays.copyOfRange(block, 1, block.length));
    assertOpens(OAEP, null);

    shortened.set(0);
    token.scripts.put(
        "C_GetAttributeValue",
        (arguments, real) -> {
          real.call();
          CK_ATTRIBUTE got = ((CK_ATTRIBUTE[]) arguments[2])[0];
          if (got.type == CKA_VALUE && got.pValue instanceof byte[] secret && secret[0] == 0) {
            got.pValue = Arrays.copyOfRange(secret, 1, secret.length);
            shortened.incrementAndGet();
          }
          return null;
        });
    while (shortened.get() == 0) {
      TokenOperationsTest.assertAgrees(ec);
    }
  }

  @Test
  void anAnswerOfAnImpossibleLengthIsAFault() throws Exception {
    Mac mac = Mac.getInstance("HmacSHA256", OURS);
    mac.init(store.getKey("hmac", null));
    Cipher wrapper = Cipher.getInstance("AESWrap", OURS);
    wrapper.init(Cipher.WRAP_MODE, aes());
    store.setEntry("movable", new NewTokenKey("AES-128").extractable(), null);
    KeyPair edwards = SoftHsm.generate(store, "ed", "Ed25519");
    for (UnaryOperator<byte[]> change :
        List.<UnaryOperator<byte[]>>of(
            answer -> Bytes.concat(new byte[] {1, 1}, answer), answer -> Bytes.EMPTY)) {
      for (String call : List.of("C_Sign", "C_Encrypt", "C_Decrypt", "C_WrapKey")) {
        alter(call, change);
      }
      Map.of("SHA256withRSA", rsa, "SHA256withECDSA", ec, "Ed25519", edwards)
          .forEach(
              (name, pair) ->
                  Refusals.assertRefused(
                      SignatureException.class, "faulty", () -> SoftHsm.assertSigns(name, pair)));
      for (Executable use :
          List.<Executable>of(
              () -> mac.doFinal(MESSAGE),
              () -> wrapper.wrap(AES),
              () -> wrapper.wrap(store.getKey("movable", null)),
              this::assertSealsGcm,
              () -> assertOpens(GCM, IV),
              () -> assertOpens("AES", null),
              () -> assertOpens(OAEP, null))) {
        Refusals.assertRefused(ProviderException.class, "faulty", use);
      }
    }
  }

  @Test
  void aPeersPointIsWrappedForATokenThatWantsItSo() throws Exception {
    token.scripts.put(
        "C_DeriveKey",
        (arguments, real) -> {
          if (((CK_ECDH1_DERIVE_PARAMS) ((CK_MECHANISM) arguments[1]).pParameter).pPublicData.length
              == 133) {
            throw new PKCS11Exception(CKR_MECHANISM_PARAM_INVALID);
          }
          return real.call();
        });
    TokenOperationsTest.assertAgrees(ec);
  }

  @Test
  void edwardsCurvesGoByNameAndWithParametersWhereTheyMust() throws Exception {
    token.scripts.put(
        "C_GenerateKeyPair",
        (arguments, real) -> {
          for (CK_ATTRIBUTE attribute : (CK_ATTRIBUTE[]) arguments[2]) {
            if (attribute.type == CKA_EC_PARAMS && ((byte[]) attribute.pValue)[0] == Der.OID) {
              throw new PKCS11Exception(CKR_CURVE_NOT_SUPPORTED);
            }
          }
          return real.call();
        });
    token.scripts.put(
        "C_SignInit",
        (arguments, real) -> {
          if (((CK_MECHANISM) arguments[1]).pParameter == null) {
            throw new PKCS11Exception(CKR_MECHANISM_PARAM_INVALID);
          }
          return real.call();
        });
    SoftHsm.assertSigns("Ed448", SoftHsm.generate(store, "ed448", "Ed448"));
  }

  @Test
  void aKeyIsImportedWhereItsPublicHalfIsRefused(@TempDir Path folder) throws Exception {
    token.refuseToCreate(CKO_PUBLIC_KEY);
    Issued.root(folder, "alone", "alone").storeIn(store);
    SoftHsm.assertSigns("SHA256withECDSA", SoftHsm.pair(store, "alone"));
  }

  @Test
  void readOnlySessionsServeUntilAChange(@TempDir Path folder) throws Exception {
    Scripted busy = new Scripted(folder);
    busy.scripts.put(
        "C_OpenSession",
        (arguments, real) -> {
          if (((long) arguments[1] & CKF_RW_SESSION) != 0) {
            throw new PKCS11Exception(CKR_SESSION_COUNT);
          }
          return real.call();
        });
    KeyStore opened = Modules.open(busy.uri);
    Refusals.assertRefused(
        KeyStoreException.class, "CKR_SESSION_COUNT", () -> SoftHsm.generate(opened, "k", "P-256"));
    busy.scripts.clear();
    SoftHsm.assertSigns("SHA256withECDSA", SoftHsm.generate(opened, "k", "P-256"));
    assertEquals(1, busy.sessions());
  }
}
