package dev.isochron.pkcs11.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.isochron.pkcs11.rig.SoftHsm;
import dev.isochron.testkit.FreshJvm;
import dev.isochron.testkit.Program;
import dev.isochron.testkit.Providers;
import dev.isochron.testkit.Slow;
import dev.isochron.testkit.VirtualReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.KeyStore;
import java.security.Signature;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The key store beside OpenSC: its tool, and its module on a simulated card. */
class OpenScTest {
  @TempDir Path folder;

  @Test
  void keysPassBetweenPkcs11ToolAndUs() throws Exception {
    String label = SoftHsm.fresh();
    String tool =
        "pkcs11-tool --module "
            + SoftHsm.LIBRARY
            + " --token-label "
            + label
            + " --pin "
            + SoftHsm.PIN;
    for (String key :
        List.of(
            "EC:prime256v1 --label twin --id 01",
            "EC:prime256v1 --label twin --id 02",
            "rsa:2048 --label lone",
            "EC:edwards25519 --id ed")) {
      Program.shell(folder, tool + " --keypairgen --key-type " + key);
    }
    KeyStore store = SoftHsm.open(SoftHsm.uri(label), SoftHsm.PIN);
    assertEquals(List.of("#ed", "lone", "twin#01", "twin#02"), Collections.list(store.aliases()));
    assertNull(store.getCertificateChain("lone"));
    SoftHsm.assertSigns("SHA256withRSA", SoftHsm.pair(store, "lone"));
    SoftHsm.assertSigns("Ed25519", SoftHsm.pair(store, "#ed"));
    SoftHsm.assertSigns("SHA256withECDSA", SoftHsm.pair(store, "twin#01"));
    store.deleteEntry("twin#01");
    SoftHsm.assertSigns("SHA256withECDSA", SoftHsm.pair(store, "twin#02"));

    KeyPair ours = SoftHsm.generate(store, "ours", "RSA-2048");
    Matcher listed =
        Pattern.compile(
                """
                label: +ours
                 +ID: +(\\w+)
                .*
                 +Access: +sensitive, always sensitive, never extractable\
                """)
            .matcher(Program.shell(folder, tool + " -O -y privkey").out());
    assertTrue(listed.find());
    Files.write(folder.resolve("message"), new byte[0x21]);
    Program.shell(
        folder,
        tool + " --sign -m SHA256-RSA-PKCS -i message -o signature --id " + listed.group(1));
    Signature verifier = Signature.getInstance("SHA256withRSA", Providers.JDK);
    verifier.initVerify(ours.getPublic());
    verifier.update(new byte[0x21]);
    assertTrue(verifier.verify(Files.readAllBytes(folder.resolve("signature"))));
  }

  @Test
  @Slow
  void aSmartcardSignsAndDecryptsThroughOpenSc() throws Exception {
    Path script = VirtualReader.script();
    assertTrue(
        Program.run(folder, script, FreshJvm.running(PivCard.class))
            .succeeded()
            .out()
            .contains("The card worked."));
  }
}
