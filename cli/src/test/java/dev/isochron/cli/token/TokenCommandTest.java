package dev.isochron.cli.token;

import static dev.isochron.pkcs11.rig.Modules.anchors;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.*;

import dev.isochron.cli.Isochron;
import dev.isochron.pkcs11.rig.Issued;
import dev.isochron.pkcs11.rig.Modules;
import dev.isochron.pkcs11.rig.RawToken;
import dev.isochron.pkcs11.rig.SoftHsm;
import dev.isochron.testkit.Program;
import dev.isochron.testkit.Seeded;
import dev.isochron.testkit.Slow;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TokenCommandTest {
  @TempDir Path folder;

  private Program.Result isochron(String line) throws Exception {
    return Isochron.run(folder, line);
  }

  @Test
  @Slow
  void theCommandAsksBeforeItDestroysAndSaysWhatIsWrong() throws Exception {
    Files.writeString(folder.resolve("token.uri"), SoftHsm.uri(SoftHsm.fresh()));
    Files.writeString(folder.resolve("pin"), SoftHsm.PIN + "\r\n");
    Program.shell(
        folder,
        "openssl req -x509 -nodes -subj /CN=imported -keyout key.pem -out cert.pem -newkey"
            + " ed25519");
    Program.shell(
        folder,
        "openssl pkcs12 -export -inkey key.pem -in cert.pem -out key.p12 -passout pass:"
            + SoftHsm.PIN);
    String access = " -u token.uri --pin-file pin";
    isochron("token import -a k --password-file pin key.p12" + access).succeeded();
    assertTrue(isochron("token delete -a k" + access).err().contains("Give --force"));
    assertTrue(
        isochron("token generate -f -a k -t DSA" + access)
            .err()
            .startsWith("isochron: There is no key type DSA"));
    assertTrue(isochron("token keys -u token.uri").err().contains("give --pin-file"));
    assertEquals(
        "k\tEdDSA private key\tCN=imported\n", isochron("token keys" + access).succeeded().out());
    isochron("token delete -f -a k" + access).succeeded();
    assertEquals("", isochron("token keys" + access).succeeded().out());
  }

  @Test
  void theCommandMarksWhatTheFirstReleaseStored() throws Exception {
    String uri = SoftHsm.uri(SoftHsm.fresh());
    RawToken raw = new RawToken(uri);
    X509Certificate kept = Issued.root(folder, "kept", "kept").certificate();
    Seeded random = new Seeded("IDs");
    raw.create(RawToken.certificate(kept, "kept", random.bytes(20)));
    raw.create(
        RawToken.certificate(
            Issued.root(folder, "b", "b").certificate(), "stray", random.bytes(20)));
    String access = " -u " + uri + "&pin-value=" + SoftHsm.PIN;
    Program.Result listed = isochron("token keys" + access).succeeded();
    assertEquals("", listed.out());
    assertTrue(listed.err().contains("\"kept\" (CN=kept) is left out"), listed.err());
    assertTrue(listed.err().contains("x-trust=all"), listed.err());
    assertEquals(
        "kept\ttrusted certificate\tCN=kept\nstray\ttrusted certificate\tCN=b\n",
        isochron("token keys" + access + "&x-trust=all").succeeded().out());
    assertTrue(isochron("token trust none" + access).err().contains("no certificate \"none\""));
    String fingerprint =
        Program.shell(folder, "openssl x509 -in kept.pem -noout -fingerprint -sha256").out();
    assertTrue(
        isochron("token trust kept" + access)
            .succeeded()
            .out()
            .endsWith(fingerprint.split("=", 2)[1]));
    isochron("token delete -f -a stray" + access).succeeded();
    assertEquals(List.of(kept), anchors(uri));
    assertEquals(List.of(kept), anchors(uri + "&x-trust=all"));
    assertEquals("kept", Modules.open(uri).getCertificateAlias(kept));
  }
}
