package dev.isochron.pkcs11.store;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.*;

import dev.isochron.pkcs11.rig.Modules;
import dev.isochron.pkcs11.rig.RawToken;
import dev.isochron.pkcs11.rig.SoftHsm;
import dev.isochron.testkit.Concurrent;
import dev.isochron.testkit.FreshJvm;
import dev.isochron.testkit.Needs;
import dev.isochron.testkit.Program;
import dev.isochron.testkit.Providers;
import dev.isochron.testkit.Refusals;
import dev.isochron.testkit.Slow;
import dev.isochron.testkit.VirtualReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.KeyStore;
import java.security.ProviderException;
import java.security.cert.Certificate;
import java.util.List;
import javax.crypto.Mac;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The token tests on modules that need daemons, each in a process beside its own. */
@Slow
class TokenModulesTest {
  private static final Path SCRIPT =
      Path.of("pkcs11-bridge/src/test/sh/with-token").toAbsolutePath();

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "tpm2-pkcs11, libtpm2-pkcs11-1 libtpm2-pkcs11-tools swtpm tpm2-abrmd dbus-daemon",
    "opencryptoki, opencryptoki opensc",
    "ykcs11, ykcs11 opensc"
  })
  @Concurrent
  void theTokenTestsPass(String module, String packages) throws Exception {
    VirtualReader.script(); // Needs the same namespaces.
    Needs.command("dpkg");
    Needs.that(
        Program.run(folder, "dpkg", "-s", List.of(packages.split(" ", -1))).exitCode() == 0,
        "These packages are not all installed: " + packages + ".");
    Program.Result result =
        Program.run(folder, SCRIPT, module, FreshJvm.running(TokenModulesTest.class), module);
    assertTrue(result.succeeded().out().contains(module + " worked."));
  }

  public static void main(String[] args) throws Exception {
    String module = args[0];
    switch (module) {
      case "opencryptoki" -> opencryptoki(module);
      case "tpm2-pkcs11" -> tpm(module);
      default -> PivCard.throughYkcs11(Modules.uri(module));
    }
    System.out.println(module + " worked.");
  }

  private static Path files() throws IOException {
    return Files.createTempDirectory(Path.of("").toAbsolutePath(), "files");
  }

  /** Its soft token has no curves, and no mechanism that wraps a key by RFC 3394. */
  private static void opencryptoki(String module) throws Exception {
    TokenOperationsTest operations = new TokenOperationsTest();
    operations.rsa(module);
    operations.secretKeys(module);
    operations.chainsAndTrustedCertificatesComeAndGo(module, files());
    new TokenTrustTest().onlyAMarkMakesAnAnchor(module, files());
  }

  /** A TPM imports no key and has no ECDH. */
  private static void tpm(String module) throws Exception {
    new TokenOperationsTest().rsa(module);
    new TokenTrustTest().onlyAMarkMakesAnAnchor(module, files());
    String uri = Modules.uri(module);
    KeyStore store = Modules.open(uri);
    RawToken raw = new RawToken(uri);
    long before = raw.count();
    KeyPair pair = SoftHsm.generate(store, "ec", "P-256");
    SoftHsm.assertSigns("SHA256withECDSA", pair);
    Certificate[] chain = SoftHsm.selfSigned(pair, "CN=ec");
    store.setKeyEntry("ec", pair.getPrivate(), null, chain);
    assertArrayEquals(chain, store.getCertificateChain("ec"));
    store.deleteEntry("ec");
    assertEquals(before, raw.count());

    Mac mac = Mac.getInstance("HmacSHA256", Providers.ISOCHRON);
    mac.init(store.getKey("mac", null));
    Refusals.assertRefused(ProviderException.class, "empty message", mac::doFinal);
    assertEquals(32, mac.doFinal(new byte[1]).length);
  }
}
