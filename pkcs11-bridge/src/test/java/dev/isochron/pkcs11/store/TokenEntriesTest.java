package dev.isochron.pkcs11.store;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.*;

import dev.isochron.engine.core.Bytes;
import dev.isochron.pkcs11.NewTokenKey;
import dev.isochron.pkcs11.rig.Issued;
import dev.isochron.pkcs11.rig.Modules;
import dev.isochron.pkcs11.rig.RawToken;
import dev.isochron.pkcs11.rig.Scripted;
import dev.isochron.pkcs11.rig.SoftHsm;
import dev.isochron.testkit.FreshJvm;
import dev.isochron.testkit.Program;
import dev.isochron.testkit.Providers;
import dev.isochron.testkit.Refusals;
import dev.isochron.testkit.Seeded;
import iaik.pkcs.pkcs11.wrapper.CK_MECHANISM;
import iaik.pkcs.pkcs11.wrapper.PKCS11Exception;
import java.math.BigInteger;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.KeyStore;
import java.security.KeyStoreException;
import java.security.PublicKey;
import java.security.SignatureException;
import java.security.cert.Certificate;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import javax.crypto.Mac;
import javax.crypto.SecretKey;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How objects become entries: their aliases, their chains, and what goes when one is deleted. */
class TokenEntriesTest {
  private static final String ECDSA = "SHA256withECDSA";

  @TempDir Path folder;

  private static List<String> aliases(String uri) throws Exception {
    return Collections.list(Modules.open(uri).aliases());
  }

  @ParameterizedTest
  @ValueSource(strings = {"SoftHSM", "NSS"})
  void chainsFollowSignaturesAndOutliveTheirNeighbours(String module, @TempDir Path files)
      throws Exception {
    String uri = Modules.uri(module);
    KeyStore store = Modules.open(uri);
    RawToken raw = new RawToken(uri);
    long before = raw.count();
    Issued old = Issued.root(files, "old", "CA");
    Issued rolled = old.issue("rolled", "CA");
    Issued other = Issued.root(files, "other", "other");
    Issued crossed = other.reissue("crossed", "CA", old);
    Map<String, Certificate[]> chains = new TreeMap<>();
    chains.put("a", old.issue("a", "a").storeIn(store, old));
    chains.put("b", rolled.issue("b", "b").storeIn(store, rolled, old));
    chains.put("c", old.issue("c", "c").storeIn(store, crossed, other));
    chains.put("d", old.issue("d", "d").storeIn(store, old));
    // Stored alone, it finds its issuer among the others; that is a key's own certificate.
    Issued signer = Issued.root(files, "a2", "other");
    chains.put("a2", signer.storeIn(store));
    Certificate leaf = signer.issue("e", "e").storeIn(store)[0];
    chains.put("e", new Certificate[] {leaf, signer.certificate()});
    for (String gone : List.copyOf(chains.keySet())) {
      for (var chain : chains.entrySet()) {
        assertArrayEquals(
            chain.getValue(), store.getCertificateChain(chain.getKey()), chain.getKey());
      }
      store.deleteEntry(gone);
      chains.remove(gone);
    }
    assertEquals(before, raw.count());
  }

  @Test
  void chainsThatShareLinksAsInTheFirstReleaseStayWhole() throws Exception {
    String uri = SoftHsm.uri(SoftHsm.fresh());
    KeyStore store = Modules.open(uri);
    RawToken raw = new RawToken(uri);
    Issued root = Issued.root(folder, "root", "root");
    Issued middle = root.issue("middle", "middle");
    middle.issue("a", "a").storeIn(store, middle);
    Certificate leaf = middle.issue("b", "b").storeIn(store)[0];
    raw.create(RawToken.certificate(root.certificate(), "root", new byte[20]));
    store.deleteEntry("a");
    assertArrayEquals(
        new Certificate[] {leaf, middle.certificate(), root.certificate()},
        store.getCertificateChain("b"));
    store.deleteEntry("b");
    assertEquals(List.of("root"), aliases(uri + "&x-trust=all"));
    assertEquals(1, raw.count());
  }

  @Test
  void aDeleteTakesOlderCertificatesAndLeavesStrangers() throws Exception {
    String uri = SoftHsm.uri(SoftHsm.fresh());
    KeyStore store = Modules.open(uri);
    RawToken raw = new RawToken(uri);
    Issued root = Issued.root(folder, "root", "root");
    Issued key = root.issue("k", "k");
    key.storeIn(store);
    byte[] id = {7};
    raw.rename(null, id, CKO_PRIVATE_KEY, CKO_PUBLIC_KEY, CKO_CERTIFICATE);
    raw.create(RawToken.certificate(root.reissue("again", "k", key).certificate(), "2019", id));
    raw.create(RawToken.certificate(Issued.root(folder, "x", "x").certificate(), "stranger", id));
    assertEquals(key.certificate(), Modules.open(uri).getCertificate("k"));
    store.deleteEntry("k");
    assertEquals(List.of("stranger"), aliases(uri + "&x-trust=all"));
    assertEquals(1, raw.count());
  }

  @ParameterizedTest
  @CsvSource({"P-256, SHA256withECDSA, k", "Ed25519, Ed25519, k", "P-256, SHA256withECDSA, ''"})
  void twinsEachKeepTheirOwnHalves(String type, String algorithm, String label) throws Exception {
    String uri = SoftHsm.uri(SoftHsm.fresh());
    KeyStore store = Modules.open(uri);
    RawToken raw = new RawToken(uri);
    Set<PublicKey> generated = new HashSet<>();
    for (String alias : List.of("a", "b", "c")) {
      generated.add(SoftHsm.generate(store, alias, type).getPublic());
    }
    raw.rename(label, Bytes.EMPTY, CKO_PRIVATE_KEY, CKO_PUBLIC_KEY);
    KeyStore twins = Modules.open(uri);
    List<String> aliases = Collections.list(twins.aliases());
    assertEquals(3, aliases.size());
    for (String alias : aliases) {
      assertTrue(generated.remove(SoftHsm.pair(twins, alias).getPublic()));
      SoftHsm.assertSigns(algorithm, SoftHsm.pair(twins, alias));
    }
    KeyPair gone = SoftHsm.pair(twins, aliases.get(1));
    KeyPair stays = SoftHsm.pair(twins, aliases.get(2));
    // Another process has other handles, and must mean the same key by the alias.
    Program.run(folder, FreshJvm.running(Deleter.class), uri, aliases.get(1)).succeeded();
    twins.deleteEntry(aliases.get(0));
    assertEquals(2, raw.count());
    SoftHsm.assertSigns(algorithm, stays);
    Refusals.assertRefused(
        SignatureException.class,
        "no longer on the token",
        () -> SoftHsm.assertSigns(algorithm, gone));
  }

  @Test
  void secretTwinsAreToldApartByTheirWorkOrElseNeverDestroyed() throws Exception {
    Scripted token = new Scripted(folder);
    KeyStore store = Modules.open(token.uri);
    Set<BigInteger> expected = new HashSet<>();
    Mac jdk = Mac.getInstance("HmacSHA384", Providers.JDK);
    for (String alias : List.of("a", "b", "c")) {
      SecretKey key = new SecretKeySpec(new Seeded(alias).bytes(64), "HmacSHA384");
      store.setKeyEntry(alias, key, null, null);
      jdk.init(key);
      expected.add(new BigInteger(jdk.doFinal(new byte[1])));
    }
    new RawToken(token.uri).rename("k", new byte[] {1}, CKO_SECRET_KEY);
    token.attribute(CKA_CHECK_VALUE, () -> null);
    store.deleteEntry(aliases(token.uri).get(0));
    token.scripts.put(
        "C_SignInit",
        (arguments, real) -> {
          if (((CK_MECHANISM) arguments[1]).mechanism == CKM_SHA256_HMAC) {
            throw new PKCS11Exception(CKR_MECHANISM_INVALID);
          }
          return real.call();
        });
    KeyStore blind = Modules.open(token.uri);
    Mac ours = Mac.getInstance("HmacSHA384", Providers.ISOCHRON);
    for (String alias : Collections.list(blind.aliases())) {
      ours.init(blind.getKey(alias, null));
      assertTrue(expected.remove(new BigInteger(ours.doFinal(new byte[1]))));
      Refusals.assertRefused(KeyStoreException.class, "own CKA_ID", () -> blind.deleteEntry(alias));
    }
    assertEquals(1, expected.size());
  }

  @Test
  void keysThatShareAnIdKeepTheirOwnCertificates() throws Exception {
    String uri = SoftHsm.uri(SoftHsm.fresh());
    KeyStore store = Modules.open(uri);
    RawToken raw = new RawToken(uri);
    Certificate[] a = Issued.root(folder, "a", "a").storeIn(store);
    Certificate[] b = Issued.root(folder, "b", "b").storeIn(store);
    Certificate[] c = Issued.root(folder, "c", "c").storeIn(store);
    byte[] id = {1};
    raw.rename(null, id, CKO_PRIVATE_KEY, CKO_PUBLIC_KEY, CKO_CERTIFICATE);
    assertArrayEquals(a, Modules.open(uri).getCertificateChain("a"));
    store.deleteEntry("a");
    assertEquals(6, raw.count());
    raw.rename("no key's label", id, CKO_PUBLIC_KEY, CKO_CERTIFICATE);
    assertArrayEquals(b, Modules.open(uri).getCertificateChain("b"));
    store.deleteEntry("b");
    assertEquals(3, raw.count());
    assertArrayEquals(c, store.getCertificateChain("c"));
    SoftHsm.assertSigns(ECDSA, SoftHsm.pair(store, "c"));
  }

  @Test
  void sunPkcs11sAliasesWorkBesideOurs() throws Exception {
    String uri = SoftHsm.uri(SoftHsm.fresh());
    KeyStore ours = Modules.open(uri);
    RawToken raw = new RawToken(uri);
    KeyStore sun = KeyStore.getInstance("PKCS11", SoftHsm.throughSunPkcs11(uri));
    sun.load(null, SoftHsm.PIN.toCharArray());
    Issued root = Issued.root(folder, "root", "root");
    Issued theirs = root.issue("theirs", "theirs");
    Certificate[] chain = theirs.storeIn(sun, root);
    assertEquals(List.of("theirs"), aliases(uri));
    assertArrayEquals(chain, ours.getCertificateChain("#746865697273"));
    Certificate[] renewed = {root.reissue("renewed", "theirs", theirs).certificate(), chain[1]};
    ours.setKeyEntry("theirs", ours.getKey("theirs", null), null, renewed);
    sun.load(null, SoftHsm.PIN.toCharArray());
    assertArrayEquals(renewed, sun.getCertificateChain("theirs"));
    ours.deleteEntry("theirs");
    assertEquals(0, raw.count());

    List<String> labels = List.of("own", "twin", "twin");
    for (int i = 0; i < labels.size(); i++) {
      String alias = "k" + i;
      byte[] id = {(byte) i};
      String narrow = uri.replace("?", ";id=%0" + i + "?");
      KeyPair pair = SoftHsm.generate(Modules.open(narrow), alias, "P-256");
      raw.create(RawToken.certificate(SoftHsm.anyChain(pair)[0], labels.get(i), id));
    }
    sun.load(null, SoftHsm.PIN.toCharArray());
    assertEquals(3, sun.size());
    for (String alias : Collections.list(sun.aliases())) {
      assertEquals(sun.getCertificate(alias), ours.getCertificate(alias), alias);
      SoftHsm.assertSigns(ECDSA, SoftHsm.pair(ours, alias));
    }
    assertEquals(List.of("k0", "k1", "k2"), aliases(uri));
    Refusals.assertRefused(
        KeyStoreException.class, "SunPKCS11's alias", () -> SoftHsm.generate(ours, "own", "P-256"));
  }

  @Test
  void objectIdAndTypeNarrowWhatIsSeenAndChanged() throws Exception {
    String uri = SoftHsm.uri(SoftHsm.fresh());
    KeyStore whole = Modules.open(uri);
    SoftHsm.generate(Modules.open(uri.replace("?", ";id=%01%ff?")), "pair", "P-256");
    whole.setEntry("secret", new NewTokenKey("AES-128"), null);
    whole.setCertificateEntry("anchor", Issued.root(folder, "a", "a").certificate());
    Map<String, List<String>> selections =
        Map.of(
            "object=secret", List.of("secret"),
            "object=Secret", List.of(),
            "id=%01%FF", List.of("pair"),
            "id=%01", List.of(),
            "type=private", List.of("pair"),
            "type=secret-key", List.of("secret"),
            "type=cert", List.of("anchor"),
            "type=public", List.of(),
            "type=private;object=secret", List.of());
    for (var selection : selections.entrySet()) {
      String narrow = uri.replace("?", ";" + selection.getKey() + "?");
      assertEquals(selection.getValue(), aliases(narrow), narrow);
    }
    long count = new RawToken(uri).count();
    KeyStore narrow = Modules.open(uri.replace("?", ";type=private?"));
    assertNull(narrow.getKey("secret", null));
    narrow.deleteEntry("secret");
    Refusals.assertRefused(
        KeyStoreException.class, "leaves out", () -> SoftHsm.generate(narrow, "secret", "P-256"));
    Refusals.assertRefused(
        KeyStoreException.class,
        "leaves out",
        () -> narrow.setEntry("new", new NewTokenKey("AES-128"), null));
    assertEquals(count, new RawToken(uri).count());
  }

  @Test
  void anObjectThatCannotBeReadHidesNoOther() throws Exception {
    Scripted token = new Scripted(folder);
    KeyStore store = Modules.open(token.uri);
    store.setEntry("odd", new NewTokenKey("AES-128"), null);
    long odd = new RawToken(token.uri).find(CKO_SECRET_KEY)[0];
    store.setEntry("good", new NewTokenKey("AES-128"), null);
    token.scripts.put(
        "C_GetAttributeValue",
        (arguments, real) -> {
          if ((long) arguments[1] == odd) {
            throw new PKCS11Exception(CKR_FUNCTION_FAILED);
          }
          return real.call();
        });
    assertEquals(List.of("good"), aliases(token.uri));
  }

  /** Takes a token's URI and an alias. */
  static final class Deleter {
    public static void main(String[] args) throws Exception {
      SoftHsm.open(args[0], SoftHsm.PIN).deleteEntry(args[1]);
    }
  }
}
