package dev.isochron.pkcs11.token;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.*;

import dev.isochron.pkcs11.rig.RawToken;
import dev.isochron.pkcs11.rig.Scripted;
import dev.isochron.pkcs11.rig.SoftHsm;
import dev.isochron.testkit.Refusals;
import iaik.pkcs.pkcs11.wrapper.CK_SLOT_INFO;
import iaik.pkcs.pkcs11.wrapper.PKCS11Exception;
import java.io.IOException;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.SignatureException;
import java.security.UnrecoverableKeyException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** PINs whose fate is not known. */
class TokenPinTest {
  @TempDir Path folder;

  private static void logOut(Scripted token) throws IOException {
    new RawToken(token.uri)
        .token.run(
            "log out",
            session -> {
              session.api.C_Logout(session.handle);
              return true;
            });
  }

  /** Returns the count of PINs sent. */
  private static AtomicInteger failLogins(Scripted token, long code) {
    AtomicInteger sent = new AtomicInteger();
    token.scripts.put(
        "C_Login",
        (arguments, real) -> {
          sent.incrementAndGet();
          throw new PKCS11Exception(code);
        });
    return sent;
  }

  @Test
  void aPinThatCouldNotBeCheckedDoesNotBarTheRightOne() throws Exception {
    Scripted token = new Scripted(folder);
    new RawToken(token.uri)
        .token.run(
            "log in, as SunPKCS11 would",
            session -> {
              session.api.C_Login(session.handle, CKU_USER, SoftHsm.PIN.toCharArray(), true);
              return true;
            });
    SoftHsm.open(token.uri, "000000");
    KeyPair pair = SoftHsm.generate(SoftHsm.open(token.uri, SoftHsm.PIN), "k", "P-256");
    logOut(token);
    SoftHsm.assertSigns("SHA256withECDSA", pair);
    Refusals.assertRefused(
        IOException.class, "another PIN", () -> SoftHsm.open(token.uri, "000000"));
  }

  @ParameterizedTest
  @ValueSource(longs = {CKR_PIN_LOCKED, CKR_PIN_EXPIRED, CKR_DEVICE_ERROR})
  void aFailureThatMayBefallTheRightPinSendsItOnceAndDoesNotBarIt(long code) throws Exception {
    Scripted token = new Scripted(folder);
    AtomicInteger sent = failLogins(token, code);
    IOException failure =
        assertThrows(IOException.class, () -> SoftHsm.open(token.uri, SoftHsm.PIN));
    assertTrue(failure.getMessage().contains(ckrCodeToName(code)), failure.getMessage());
    assertEquals(code != CKR_DEVICE_ERROR, failure.getCause() instanceof UnrecoverableKeyException);
    assertEquals(1, sent.get());
    token.scripts.clear();
    SoftHsm.generate(SoftHsm.open(token.uri, SoftHsm.PIN), "k", "P-256");
  }

  /** Ends every session, and with them the login, as pulling the token does. */
  private static void replug(Scripted token) throws IOException {
    logOut(token);
    token.scripts.put(
        "C_GetSessionInfo",
        (arguments, real) -> {
          token.scripts.remove("C_GetSessionInfo");
          throw new PKCS11Exception(CKR_DEVICE_REMOVED);
        });
  }

  @Test
  void aLoadWithANewPinDoesNotSendTheOldOneFirst() throws Exception {
    Scripted token = new Scripted(folder);
    SoftHsm.open(token.uri, SoftHsm.PIN);
    List<String> sent = new ArrayList<>();
    token.scripts.put(
        "C_Login",
        (arguments, real) -> {
          sent.add(new String((char[]) arguments[2]));
          arguments[2] = (sent.contains(SoftHsm.PIN) ? "wrong" : SoftHsm.PIN).toCharArray();
          return real.call();
        });
    replug(token);
    SoftHsm.open(token.uri, "changed");
    assertEquals(List.of("changed"), sent);
  }

  @ParameterizedTest
  @ValueSource(longs = {CKR_DEVICE_ERROR, CKR_GENERAL_ERROR})
  void aRememberedPinThatMayBeCountingIsGivenUp(long code) throws Exception {
    Scripted token = new Scripted(folder);
    KeyPair pair = SoftHsm.generate(SoftHsm.open(token.uri, SoftHsm.PIN), "k", "P-256");
    logOut(token);
    AtomicInteger sent = failLogins(token, code);
    for (int i = 0; i < 5; i++) {
      assertThrows(SignatureException.class, () -> SoftHsm.assertSigns("SHA256withECDSA", pair));
    }
    assertEquals(2, sent.get());
    token.scripts.clear();
    SoftHsm.open(token.uri, SoftHsm.PIN);
    SoftHsm.assertSigns("SHA256withECDSA", pair);
  }

  @Test
  void aTwinInASlotThatTheUriRulesOutGetsNoPin() throws Exception {
    Scripted token = new Scripted(folder);
    AtomicReference<String> reader = new AtomicReference<>("mine");
    token.scripts.put(
        "C_GetSlotInfo",
        (arguments, real) -> {
          CK_SLOT_INFO info = (CK_SLOT_INFO) real.call();
          info.slotDescription = reader.get().toCharArray();
          return info;
        });
    String uri = token.uri.replace("?", ";slot-description=mine?");
    KeyPair pair = SoftHsm.generate(SoftHsm.open(uri, SoftHsm.PIN), "k", "P-256");
    int logins = token.count("C_Login");
    reader.set("another's");
    token.fail("C_SignInit", CKR_DEVICE_REMOVED);
    Refusals.assertRefused(
        SignatureException.class,
        "Put it back",
        () -> SoftHsm.assertSigns("SHA256withECDSA", pair));
    assertEquals(logins, token.count("C_Login"));
  }

  @Test
  void aTokenThatSaysItIsLockedGetsNoPin() throws Exception {
    Scripted token = new Scripted(folder);
    token.addFlags(() -> CKF_USER_PIN_LOCKED);
    Refusals.assertRefused(
        IOException.class, "No attempts remain", () -> SoftHsm.open(token.uri, SoftHsm.PIN));
    assertEquals(0, token.count("C_Login"));
  }
}
