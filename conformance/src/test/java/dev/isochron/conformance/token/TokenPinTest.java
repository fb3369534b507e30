package dev.isochron.conformance.token;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.*;

import dev.isochron.conformance.support.Services;
import iaik.pkcs.pkcs11.wrapper.PKCS11Exception;
import java.io.IOException;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.UnrecoverableKeyException;
import java.util.concurrent.atomic.AtomicInteger;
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
    Services.assertRefused(
        IOException.class, "another PIN", () -> SoftHsm.open(token.uri, "000000"));
  }

  @ParameterizedTest
  @ValueSource(longs = {CKR_PIN_LOCKED, CKR_PIN_EXPIRED, CKR_DEVICE_ERROR})
  void aFailureThatMayBefallTheRightPinSendsItOnceAndDoesNotBarIt(long code) throws Exception {
    Scripted token = new Scripted(folder);
    AtomicInteger sent = new AtomicInteger();
    token.scripts.put(
        "C_Login",
        (arguments, real) -> {
          sent.incrementAndGet();
          throw new PKCS11Exception(code);
        });
    IOException failure =
        assertThrows(IOException.class, () -> SoftHsm.open(token.uri, SoftHsm.PIN));
    assertTrue(failure.getMessage().contains(ckrCodeToName(code)), failure.getMessage());
    assertEquals(code != CKR_DEVICE_ERROR, failure.getCause() instanceof UnrecoverableKeyException);
    assertEquals(1, sent.get());
    token.scripts.clear();
    SoftHsm.generate(SoftHsm.open(token.uri, SoftHsm.PIN), "k", "P-256");
  }

  @Test
  void aTokenThatSaysItIsLockedGetsNoPin() throws Exception {
    Scripted token = new Scripted(folder);
    token.addFlags(() -> CKF_USER_PIN_LOCKED);
    Services.assertRefused(
        IOException.class, "No attempts remain", () -> SoftHsm.open(token.uri, SoftHsm.PIN));
    assertEquals(0, token.count("C_Login"));
  }
}
