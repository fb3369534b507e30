package dev.isochron.pkcs11.store;

import static dev.isochron.pkcs11.rig.Modules.anchors;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.*;

import dev.isochron.pkcs11.rig.Issued;
import dev.isochron.pkcs11.rig.Modules;
import dev.isochron.pkcs11.rig.RawToken;
import dev.isochron.pkcs11.rig.Scripted;
import dev.isochron.pkcs11.rig.SoftHsm;
import dev.isochron.pkcs11.token.Template;
import dev.isochron.pkcs11.uri.Pkcs11Uri;
import dev.isochron.testkit.Needs;
import dev.isochron.testkit.Program;
import dev.isochron.testkit.Refusals;
import dev.isochron.testkit.Seeded;
import iaik.pkcs.pkcs11.wrapper.CK_ATTRIBUTE;
import iaik.pkcs.pkcs11.wrapper.PKCS11Exception;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.KeyStoreException;
import java.security.MessageDigest;
import java.security.cert.X509Certificate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which certificates the JDK takes for trust anchors, and how 0.1.0's become so again. */
class TokenTrustTest {
  private static final long CKA_X_DISTRUSTED = 0xd8444764L;
  private static final long CKO_NSS_TRUST = 0xce534353L;
  private static final long CKA_CERT_SHA1_HASH = 0xce5363b4L;
  private static final long CKA_TRUST_SERVER_AUTH = 0xce536358L;
  private static final long CKT_NSS_TRUSTED_DELEGATOR = 0xce534352L;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"SoftHSM", "NSS"})
  void onlyAMarkMakesAnAnchor(String module, @TempDir Path files) throws Exception {
    String uri = Modules.uri(module);
    KeyStore store = Modules.open(uri);
    RawToken raw = new RawToken(uri);
    long before = raw.count();
    X509Certificate old = Issued.root(files, "old", "old").certificate();
    X509Certificate ours = Issued.root(files, "ours", "ours").certificate();
    raw.create(RawToken.certificate(old, "old", new Seeded("ID").bytes(20)));
    store.setCertificateEntry("ours", ours);
    assertTrue(anchors(uri).contains(ours));
    assertFalse(anchors(uri).contains(old));
    assertFalse(store.containsAlias("old"));
    assertNull(store.getCertificateAlias(old));
    assertEquals(old, Modules.open(uri + "&x-trust=all").getCertificate("old"));

    store.setCertificateEntry("old", old);
    assertTrue(anchors(uri).containsAll(List.of(old, ours)));
    store.deleteEntry("old");
    store.deleteEntry("ours");
    assertEquals(before, raw.count());
    raw.create(RawToken.certificate(ours, "ours", new byte[] {1}));
    assertFalse(anchors(uri).contains(ours), "The mark went with the entry");
    Modules.open(uri + "&x-trust=all").deleteEntry("ours");
    assertEquals(before, raw.count());
  }

  @Test
  void aMarkThatNeedsNoLoginOrIsAnothersCountsForNothing() throws Exception {
    String uri = SoftHsm.uri(SoftHsm.fresh());
    KeyStore store = Modules.open(uri);
    RawToken raw = new RawToken(uri);
    X509Certificate root = Issued.root(folder, "root", "root").certificate();
    store.setCertificateEntry("root", root);
    raw.create(RawToken.certificate(root, "copy", new byte[] {1}));
    raw.create(
        RawToken.certificate(Issued.root(folder, "b", "b").certificate(), "root", new byte[] {2}));
    assertEquals(List.of("root"), Collections.list(Modules.open(uri).aliases()));
    assertEquals(List.of(root), anchors(uri));

    long mark = raw.find(CKO_DATA)[0];
    raw.token.run(
        "make the mark public",
        session -> {
          session.create(
              new Template(CKO_DATA)
                  .allowing(CKA_TOKEN)
                  .with(CKA_PRIVATE, false)
                  .with(CKA_LABEL, session.read(mark, CKA_LABEL, char[].class).orElseThrow())
                  .with(CKA_VALUE, session.bytes(mark, CKA_VALUE)));
          session.destroy(mark);
          return true;
        });
    assertEquals(List.of(), anchors(uri));
  }

  /** SoftHSM has no such class, so a data object stands in for one. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anNssTrustObjectOnAnotherTokenCountsOnlyIfItNeedsALogin(boolean isPrivate) throws Exception {
    Scripted token = new Scripted(folder);
    Modules.open(token.uri);
    RawToken raw = new RawToken(token.uri);
    X509Certificate root = Issued.root(folder, "root", "root").certificate();
    raw.create(RawToken.certificate(root, "root", new byte[] {1}));
    raw.create(new Template(CKO_DATA).allowing(CKA_TOKEN).with(CKA_PRIVATE, isPrivate));
    Map<Long, byte[]> vendors =
        Map.of(
            CKA_CERT_SHA1_HASH, MessageDigest.getInstance("SHA-1").digest(root.getEncoded()),
            CKA_TRUST_SERVER_AUTH,
                ByteBuffer.allocate(8)
                    .order(ByteOrder.nativeOrder())
                    .putLong(CKT_NSS_TRUSTED_DELEGATOR)
                    .array());
    token.scripts.put(
        "C_FindObjectsInit",
        (arguments, real) -> {
          for (CK_ATTRIBUTE each : (CK_ATTRIBUTE[]) arguments[1]) {
            if (each.type == CKA_CLASS && each.pValue.equals(CKO_NSS_TRUST)) {
              each.pValue = CKO_DATA;
            }
          }
          return real.call();
        });
    token.scripts.put(
        "C_GetAttributeValue",
        (arguments, real) -> {
          CK_ATTRIBUTE wanted = ((CK_ATTRIBUTE[]) arguments[2])[0];
          if (!vendors.containsKey(wanted.type)) {
            return real.call();
          }
          wanted.pValue = vendors.get(wanted.type);
          return wanted.pValue;
        });
    assertEquals(isPrivate ? List.of(root) : List.of(), anchors(token.uri));
  }

  @Test
  void p11KitsBlocklistWinsOverEverything() throws Exception {
    Needs.command("p11-kit");
    Issued good = Issued.root(folder, "good", "good");
    Issued bad = Issued.root(folder, "bad", "bad");
    good.reissue("crossed", "bad", bad);
    Issued.root(folder, "neutral", "neutral");
    Path trust = folder.resolve("trust");
    for (String file :
        List.of("anchors/good", "anchors/bad", "anchors/crossed", "blocklist/bad", "./neutral")) {
      Path to = trust.resolve(file + ".pem").normalize();
      Files.createDirectories(to.getParent());
      Files.copy(folder.resolve(to.getFileName()), to);
    }
    String uri = "pkcs11:?module-name=p11-kit-trust&x-init=" + Pkcs11Uri.escape("paths=" + trust);
    assertEquals(List.of(good.certificate()), anchors(uri));
    assertEquals(
        List.of("good", "neutral"), Collections.list(Modules.open(uri + "&x-trust=all").aliases()));
    Refusals.assertRefused(
        KeyStoreException.class,
        "CN=bad as distrusted",
        () -> Modules.open(uri).setCertificateEntry("again", bad.certificate()));
  }

  @Test
  void nssAndWeReadEachOthersMarks() throws Exception {
    Path database = Modules.nssFolder();
    Map<String, String> flags = Map.of("ca", "C,,", "mail", ",C,", "banned", "C,p,", "plain", ",,");
    for (var each : flags.entrySet()) {
      Issued.root(folder, each.getKey(), each.getKey());
      Program.shell(
          database,
          "certutil -A -d sql:. -f pin -n %1$s -t %2$s -i %3$s/%1$s.pem"
              .formatted(each.getKey(), each.getValue(), folder));
    }
    String uri = Modules.uri("NSS");
    KeyStore store = Modules.open(uri);
    KeyStore all = Modules.open(uri + "&x-trust=all");
    for (String name : flags.keySet()) {
      assertEquals(name.equals("ca"), store.isCertificateEntry(name), name);
      assertEquals(!name.equals("banned"), all.isCertificateEntry(name), name);
    }
    store.setCertificateEntry("plain", all.getCertificate("plain"));
    String listed = Program.shell(database, "certutil -L -d sql:. -f pin").out();
    assertTrue(listed.matches("(?s).*\nplain +CT?,C,C.*"), listed);
  }

  @Test
  void distrustOrAFailureToAskWinsOverOurMark() throws Exception {
    Scripted token = new Scripted(folder);
    Issued root = Issued.root(folder, "root", "root");
    KeyStore store = Modules.open(token.uri);
    store.setCertificateEntry("root", root.certificate());
    root.issue("k", "k").storeIn(store);
    token.attribute(0xce534373L, () -> "490101000000Z".getBytes(UTF_8)); // Distrusted after then.
    assertEquals(2, anchors(token.uri).size());
    token.attribute(0xce534373L, () -> "200101000000Z".getBytes(UTF_8));
    assertEquals(List.of(), anchors(token.uri));
    token.attribute(CKA_X_DISTRUSTED, () -> new byte[] {1});
    assertEquals(List.of(), anchors(token.uri + "&x-trust=all"));
    token.attribute(
        CKA_X_DISTRUSTED,
        () -> {
          throw new PKCS11Exception(CKR_GENERAL_ERROR);
        });
    assertEquals(
        List.of("k"), Collections.list(Modules.open(token.uri + "&x-trust=all").aliases()));
  }

  @Test
  void aTokenThatCannotKeepTheMarkKeepsNoCertificate() throws Exception {
    Scripted token = new Scripted(folder);
    KeyStore store = Modules.open(token.uri);
    token.refuseToCreate(CKO_DATA);
    X509Certificate root = Issued.root(folder, "root", "root").certificate();
    Refusals.assertRefused(
        KeyStoreException.class, "x-trust=all", () -> store.setCertificateEntry("root", root));
    assertEquals(0, new RawToken(token.uri).count());
  }
}
