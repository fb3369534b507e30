package dev.isochron.pkcs11.store;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import dev.isochron.pkcs11.rig.Scripted;
import dev.isochron.pkcs11.rig.SoftHsm;
import dev.isochron.testkit.Pki;
import dev.isochron.testkit.Providers;
import dev.isochron.testkit.Refusals;
import iaik.pkcs.pkcs11.wrapper.PKCS11Exception;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.KeyStoreException;
import java.security.cert.Certificate;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A change to one entry harms no other. */
class TokenChangesTest {
  @TempDir Path folder;

  private static void importServer(KeyStore token, Path folder) throws Exception {
    KeyStore file = KeyStore.getInstance("PEM", Providers.ISOCHRON);
    file.load(new ByteArrayInputStream(Files.readAllBytes(folder.resolve("server.pem"))), null);
    token.setCertificateEntry("root", file.getCertificateChain("key")[1]);
    token.setKeyEntry("server", file.getKey("key", null), null, file.getCertificateChain("key"));
  }

  @Test
  void aChainOutlivesItsTrustedRootAndARefusedDelete() throws Exception {
    Pki.create(folder, "ec -pkeyopt group:P-256");
    Scripted token = new Scripted(folder);
    KeyStore store = SoftHsm.open(token.uri, SoftHsm.PIN);
    importServer(store, folder);
    Certificate[] chain = store.getCertificateChain("server");
    store.deleteEntry("root");
    assertEquals(List.of("server"), Collections.list(store.aliases()));
    assertArrayEquals(chain, store.getCertificateChain("server"));

    token.scripts.put(
        "C_DestroyObject",
        (arguments, real) -> {
          throw new PKCS11Exception(org.xipki.pkcs11.wrapper.PKCS11Constants.CKR_ACTION_PROHIBITED);
        });
    assertThrows(KeyStoreException.class, () -> store.deleteEntry("server"));
    assertArrayEquals(chain, store.getCertificateChain("server"));
  }

  @Test
  void aStaleListingCostsNoKey() throws Exception {
    String uri = SoftHsm.uri(SoftHsm.fresh());
    KeyStore stale = SoftHsm.open(uri, SoftHsm.PIN);
    Certificate certificate =
        SoftHsm.anyChain(KeyPairGenerator.getInstance("EC").generateKeyPair())[0];
    stale.setCertificateEntry("x", certificate);
    assertTrue(stale.isCertificateEntry("x"));
    KeyPair pair = SoftHsm.generate(SoftHsm.open(uri, SoftHsm.PIN), "x", "P-256");
    Refusals.assertRefused(
        KeyStoreException.class, "is a key", () -> stale.setCertificateEntry("x", certificate));
    SoftHsm.assertSigns("SHA256withECDSA", pair);
  }

  @Test
  void nothingChangesWithoutALoginAndAnEmptyPinIsNotSent() throws Exception {
    Scripted token = new Scripted(folder);
    token.scripts.put("C_Login", (arguments, real) -> fail("A PIN was sent"));
    Refusals.assertRefused(
        IOException.class, "PIN is empty", () -> SoftHsm.open(token.uri + "&pin-value=", null));
    Refusals.assertRefused(
        KeyStoreException.class,
        "NOT_LOGGED_IN",
        () -> SoftHsm.open(token.uri, null).deleteEntry("x"));
  }

  @Test
  void aMisplacedPinIsNotQuoted() {
    for (String uri :
        List.of(
            "pkcs11:token=t&pin-value=4321?module-path=/x",
            "pkcs11:?module-path=/x\nPIN-value=4321")) {
      assertFalse(
          assertThrows(IOException.class, () -> SoftHsm.open(uri, null))
              .getMessage()
              .contains("4321"));
    }
  }
}
