package dev.isochron.pkcs11.store;

import static javax.crypto.Cipher.DECRYPT_MODE;
import static javax.crypto.Cipher.ENCRYPT_MODE;
import static javax.crypto.Cipher.WRAP_MODE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.isochron.pkcs11.NewTokenKey;
import dev.isochron.pkcs11.rig.Modules;
import dev.isochron.pkcs11.rig.SoftHsm;
import dev.isochron.testkit.Program;
import dev.isochron.testkit.Providers;
import dev.isochron.testkit.Refusals;
import dev.isochron.testkit.Seeded;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.Key;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.KeyStoreException;
import java.security.Provider;
import java.security.ProviderException;
import java.security.Signature;
import java.security.cert.X509Certificate;
import java.security.interfaces.ECKey;
import java.security.spec.AlgorithmParameterSpec;
import java.security.spec.ECGenParameterSpec;
import java.security.spec.MGF1ParameterSpec;
import java.security.spec.NamedParameterSpec;
import java.security.spec.PSSParameterSpec;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.crypto.AEADBadTagException;
import javax.crypto.BadPaddingException;
import javax.crypto.Cipher;
import javax.crypto.IllegalBlockSizeException;
import javax.crypto.KeyAgreement;
import javax.crypto.Mac;
import javax.crypto.SecretKey;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.OAEPParameterSpec;
import javax.crypto.spec.PSource;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every operation, checked by the JDK. {@link TokenModulesTest} repeats them on more modules. */
@org.junit.jupiter.api.TestInstance(org.junit.jupiter.api.TestInstance.Lifecycle.PER_CLASS)
class TokenOperationsTest {
  private static final Provider OURS = Providers.ISOCHRON;
  private static final byte[] MESSAGE = new Seeded("token").bytes(40);

  private final Map<String, KeyStore> stores = new HashMap<>();

  private KeyStore store(String module) throws Exception {
    if (!stores.containsKey(module)) {
      stores.put(module, Modules.open(Modules.uri(module)));
    }
    return stores.get(module);
  }

  static byte[] crypt(
      String transformation,
      Provider provider,
      int mode,
      Key key,
      AlgorithmParameterSpec parameters,
      byte[] input)
      throws GeneralSecurityException {
    Cipher cipher = Cipher.getInstance(transformation, provider);
    cipher.init(mode, key, parameters);
    if (transformation.contains("GCM")) {
      cipher.updateAAD(MESSAGE);
    }
    return cipher.doFinal(input);
  }

  @ParameterizedTest
  @ValueSource(strings = {"SoftHSM", "NSS"})
  void rsa(String module) throws Exception {
    KeyPair pair = SoftHsm.generate(store(module), "rsa", "RSA-2048");
    assertNull(pair.getPrivate().getEncoded());
    SoftHsm.assertSigns("SHA256withRSA", pair);
    SoftHsm.assertSigns("SHA3-256withRSA", pair);
    assertSignsPss(pair, new PSSParameterSpec("SHA-256", "MGF1", MGF1ParameterSpec.SHA256, 32, 1));
    assertSignsPss(pair, new PSSParameterSpec("SHA-512/256", "MGF1", MGF1ParameterSpec.SHA1, 7, 1));
    Map<String, AlgorithmParameterSpec> paddings =
        new HashMap<>(
            Map.of(
                "OAEPPadding",
                new OAEPParameterSpec(
                    "SHA-256", "MGF1", MGF1ParameterSpec.SHA256, new PSource.PSpecified(MESSAGE))));
    Stream.of("PKCS1Padding", "OAEPWithSHA-1AndMGF1Padding", "OAEPWithSHA-256AndMGF1Padding")
        .forEach(name -> paddings.put(name, null));
    paddings.put(
        "OAEPWithSHA-384AndMGF1Padding",
        new OAEPParameterSpec(
            "SHA-1", "MGF1", MGF1ParameterSpec.SHA1, new PSource.PSpecified(MESSAGE)));
    for (var padding : paddings.entrySet()) {
      String name = "RSA/ECB/" + padding.getKey();
      byte[] sealed =
          crypt(name, Providers.JDK, ENCRYPT_MODE, pair.getPublic(), padding.getValue(), MESSAGE);
      assertArrayEquals(
          MESSAGE,
          crypt(name, OURS, DECRYPT_MODE, pair.getPrivate(), padding.getValue(), sealed),
          name);
      sealed[100] ^= 1;
      if (name.contains(
          "OAEP")) { // With PKCS #1 v1.5, a token may answer with random bytes instead.
        assertThrows(
            BadPaddingException.class,
            () -> crypt(name, OURS, DECRYPT_MODE, pair.getPrivate(), padding.getValue(), sealed),
            name);
      }
    }
  }

  /** With the parameters before the key, and after it. */
  static void assertSignsPss(KeyPair pair, PSSParameterSpec parameters)
      throws GeneralSecurityException {
    Signature verifier = Signature.getInstance("RSASSA-PSS", Providers.JDK);
    verifier.setParameter(parameters);
    verifier.initVerify(pair.getPublic());
    Signature before = Signature.getInstance("RSASSA-PSS", OURS);
    before.setParameter(parameters);
    before.initSign(pair.getPrivate());
    Signature after = Signature.getInstance("RSASSA-PSS", OURS);
    after.initSign(pair.getPrivate());
    after.setParameter(parameters);
    assertTrue(verifier.verify(before.sign()) && verifier.verify(after.sign()));
  }

  @ParameterizedTest
  @CsvSource({
    "SoftHSM, P-256, SHA512withECDSA, ECDH",
    "SoftHSM, P-521, SHA256withECDSAinP1363Format, ECDH",
    "NSS, P-384, SHA384withECDSA, ECDH",
    "SoftHSM, Ed25519, Ed25519,",
    "SoftHSM, X25519,, XDH"
  })
  void curvesGeneratedAndImported(String module, String type, String signature, String agreement)
      throws Exception {
    KeyStore store = store(module);
    KeyPairGenerator generator =
        KeyPairGenerator.getInstance(type.startsWith("P-") ? "EC" : type, Providers.JDK);
    generator.initialize(
        type.startsWith("P-")
            ? new ECGenParameterSpec("NIST " + type)
            : new NamedParameterSpec(type));
    KeyPair software = generator.generateKeyPair();
    store.setKeyEntry("imported " + type, software.getPrivate(), null, SoftHsm.anyChain(software));
    assertEquals(software.getPublic(), SoftHsm.pair(store, "imported " + type).getPublic());
    for (KeyPair pair :
        List.of(SoftHsm.generate(store, type, type), SoftHsm.pair(store, "imported " + type))) {
      if (signature != null) {
        SoftHsm.assertSigns(signature, pair);
      }
      if (agreement != null) {
        assertAgrees(agreement, pair, software);
      }
    }
  }

  /** ECDH with a new peer. */
  static void assertAgrees(KeyPair pair) throws GeneralSecurityException {
    KeyPairGenerator generator = KeyPairGenerator.getInstance("EC", Providers.JDK);
    generator.initialize(((ECKey) pair.getPublic()).getParams());
    assertAgrees("ECDH", pair, generator.generateKeyPair());
  }

  private static void assertAgrees(String algorithm, KeyPair pair, KeyPair software)
      throws GeneralSecurityException {
    KeyAgreement ours = KeyAgreement.getInstance(algorithm, OURS);
    ours.init(pair.getPrivate());
    ours.doPhase(software.getPublic(), true);
    KeyAgreement jdk = KeyAgreement.getInstance(algorithm, Providers.JDK);
    jdk.init(software.getPrivate());
    jdk.doPhase(pair.getPublic(), true);
    assertArrayEquals(jdk.generateSecret(), ours.generateSecret());
  }

  @ParameterizedTest
  @ValueSource(strings = {"SoftHSM", "NSS"})
  void secretKeys(String module) throws Exception {
    KeyStore store = store(module);
    Seeded random = new Seeded(module);
    SecretKey software = new SecretKeySpec(random.bytes(32), "AES");
    store.setKeyEntry("aes", software, null, null);
    store.setEntry(
        "hmac",
        new KeyStore.SecretKeyEntry(new SecretKeySpec(software.getEncoded(), "HmacSHA256")),
        null);
    Key aes = store.getKey("aes", null);
    for (int length : new int[] {0, 5, 32, 40_000}) {
      byte[] message = random.bytes(length);
      for (String name :
          List.of(
              "AES/GCM/NoPadding",
              "AES/CBC/PKCS5Padding",
              "AES/CTR/NoPadding",
              "AES/KW/NoPadding",
              "AES/KWP/NoPadding")) {
        if (name.contains("KW") && length != 32 && !(length == 5 && name.contains("KWP"))) {
          continue;
        }
        AlgorithmParameterSpec iv =
            name.contains("KW")
                ? null
                : name.contains("GCM")
                    ? new GCMParameterSpec(128, random.bytes(12))
                    : new IvParameterSpec(random.bytes(16));
        byte[] sealed = crypt(name, Providers.JDK, ENCRYPT_MODE, software, iv, message);
        assertArrayEquals(sealed, crypt(name, OURS, ENCRYPT_MODE, aes, iv, message), name + length);
        assertArrayEquals(message, crypt(name, OURS, DECRYPT_MODE, aes, iv, sealed), name + length);
        if (name.matches(".*(GCM|KW).*")) {
          sealed[0] ^= 1;
          Class<? extends Exception> refusal =
              name.contains("GCM") ? AEADBadTagException.class : IllegalBlockSizeException.class;
          assertThrows(
              refusal, () -> crypt(name, OURS, DECRYPT_MODE, aes, iv, sealed), name + length);
        }
      }
      Mac ours = Mac.getInstance("HmacSHA256", OURS);
      Mac jdk = Mac.getInstance("HmacSHA256", Providers.JDK);
      ours.init(store.getKey("hmac", null));
      jdk.init(software);
      ours.update(message);
      if (length == 0 && module.equals("opencryptoki")) {
        Refusals.assertRefused(ProviderException.class, "empty message", ours::doFinal);
      } else {
        assertArrayEquals(jdk.doFinal(message), ((Mac) ours.clone()).doFinal());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"SoftHSM", "NSS"})
  void oneKeyWrapsAnother(String module) throws Exception {
    KeyStore store = store(module);
    SecretKey software = new SecretKeySpec(new Seeded(module).bytes(32), "AES");
    store.setKeyEntry("wrapper", software, null, null);
    Key aes = store.getKey("wrapper", null);
    store.setEntry("movable", new NewTokenKey("AES-128").extractable(), null);
    Cipher wrapper = Cipher.getInstance("AESWrap", OURS);
    wrapper.init(WRAP_MODE, aes);
    SecretKey moved =
        new SecretKeySpec(
            crypt(
                "AESWrap",
                Providers.JDK,
                DECRYPT_MODE,
                software,
                null,
                wrapper.wrap(store.getKey("movable", null))),
            "AES");
    assertArrayEquals(
        crypt("AES", Providers.JDK, ENCRYPT_MODE, moved, null, MESSAGE),
        crypt("AES", OURS, ENCRYPT_MODE, store.getKey("movable", null), null, MESSAGE));
    store.setEntry("fixed", new NewTokenKey("AES-128"), null);
    Refusals.assertRefused(
        InvalidKeyException.class,
        "CKR_KEY_UNEXTRACTABLE",
        () -> wrapper.wrap(store.getKey("fixed", null)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"SoftHSM", "NSS"})
  void chainsAndTrustedCertificatesComeAndGo(String module, @TempDir Path folder) throws Exception {
    Program.shell(
        folder,
        "openssl req -x509 -nodes -subj /CN=ca -keyout ca.key -out ca.pem -newkey rsa:2048");
    Program.shell(
        folder,
        "openssl req -x509 -nodes -subj /CN=leaf -keyout key.pem -out cert.pem -newkey rsa:2048 -CA"
            + " ca.pem -CAkey ca.key");
    Program.shell(
        folder,
        "openssl pkcs12 -export -name k -inkey key.pem -in cert.pem -certfile ca.pem -out key.p12"
            + " -passout pass:secret");
    var protection = new KeyStore.PasswordProtection("secret".toCharArray());
    var entry =
        (KeyStore.PrivateKeyEntry)
            KeyStore.getInstance(folder.resolve("key.p12").toFile(), protection.getPassword())
                .getEntry("k", protection);
    KeyStore store = store(module);
    List<String> before = Collections.list(store.aliases());
    String alias = "clé 鍵";
    store.setEntry(alias, entry, null);
    store.setEntry(alias, entry, null);
    assertEquals(before.size() + 1, store.size());
    assertArrayEquals(
        entry.getCertificateChain(),
        ((KeyStore.PrivateKeyEntry) store.getEntry(alias, null)).getCertificateChain());
    SoftHsm.assertSigns("SHA256withRSA", SoftHsm.pair(store, alias));
    X509Certificate[] other =
        SoftHsm.selfSigned(KeyPairGenerator.getInstance("EC").generateKeyPair(), "CN=other");
    Refusals.assertRefused(
        KeyStoreException.class,
        "another key",
        () -> store.setKeyEntry(alias, store.getKey(alias, null), null, other));
    store.setCertificateEntry("anchor", other[0]);
    assertTrue(store.isCertificateEntry("anchor"));
    assertEquals("anchor", store.getCertificateAlias(other[0]));
    store.deleteEntry("anchor");
    store.deleteEntry(alias);
    assertEquals(before, Collections.list(store.aliases()));
  }
}
