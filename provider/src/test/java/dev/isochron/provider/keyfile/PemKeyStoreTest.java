package dev.isochron.provider.keyfile;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.isochron.engine.core.Bytes;
import dev.isochron.provider.KeyFiles;
import dev.isochron.spi.text.Pem;
import dev.isochron.testkit.Pki;
import dev.isochron.testkit.Program;
import dev.isochron.testkit.Providers;
import dev.isochron.testkit.Refusals;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.InvalidKeyException;
import java.security.Key;
import java.security.KeyFactory;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.UnrecoverableKeyException;
import java.security.cert.Certificate;
import java.security.cert.X509Certificate;
import java.security.interfaces.RSAPrivateKey;
import java.security.spec.RSAPrivateKeySpec;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PemKeyStoreTest {
  @TempDir static Path folder;

  @BeforeAll
  static void makeFiles() throws Exception {
    Pki.create(folder, "ed25519");
    Program.shell(
        folder, "openssl pkcs8 -topk8 -in server.key -passout pass:secret -out locked.key");
  }

  private static KeyStore load(String files, String password) throws Exception {
    KeyStore store = KeyStore.getInstance("PEM", Providers.ISOCHRON);
    store.load(
        new ByteArrayInputStream(Program.shell(folder, "cat " + files).bytes()),
        password == null ? null : password.toCharArray());
    return store;
  }

  private static List<String> subjects(Certificate... chain) {
    return Arrays.stream(chain)
        .map(c -> ((X509Certificate) c).getSubjectX500Principal().getName())
        .toList();
  }

  @Test
  void theChainStartsAtTheKeyWhateverTheOrder() throws Exception {
    KeyStore store = load("client.crt server.pem", "ignored");
    assertEquals(List.of("key"), Collections.list(store.aliases()));
    assertEquals(List.of("CN=server", "CN=root"), subjects(store.getCertificateChain("key")));
    ((PrivateKey) store.getKey("key", null)).destroy();
    assertArrayEquals(
        Program.shell(folder, "openssl pkey -in server.key -outform DER").bytes(),
        store.getKey("KEY", null).getEncoded());
  }

  @Test
  void certificatesThatNameEachOtherAreEachTakenOnce() throws Exception {
    Program.shell(
        folder,
        "openssl req -x509 -key root.key -CA server.crt -CAkey server.key -subj /CN=root -out"
            + " cross.crt");
    ByteArrayOutputStream ring = new ByteArrayOutputStream();
    for (String name : List.of("server.crt", "cross.crt")) {
      byte[] der = Program.shell(folder, "openssl x509 -outform DER -in " + name).bytes();
      for (int i = 0; i < 800; i++) {
        Bytes.putIntBe(der, der.length - 4, i);
        ring.writeBytes(new Pem("CERTIFICATE", der).encode(64));
      }
    }
    Files.write(folder.resolve("ring.crt"), ring.toByteArray());
    List<String> subjects = subjects(load("server.key ring.crt", null).getCertificateChain("key"));
    assertEquals(
        Collections.nCopies(800, List.of("CN=server", "CN=root")).stream()
            .flatMap(List::stream)
            .toList(),
        subjects);
  }

  @Test
  void certificatesAloneAreTrusted() throws Exception {
    KeyStore store = load("root.pem client.crt", null);
    assertEquals(2, store.size());
    assertTrue(store.isCertificateEntry("certificate-1"));
    assertEquals(List.of("CN=client"), subjects(store.getCertificate("certificate-2")));
    Refusals.assertRefused(
        IOException.class, "never written", () -> store.store(new ByteArrayOutputStream(), null));
  }

  @Test
  void anEncryptedKeyNeedsItsPassword() throws Exception {
    String files = "root.pem locked.key server.crt";
    assertInstanceOf(
        UnrecoverableKeyException.class,
        assertThrows(IOException.class, () -> load(files, "wrong")).getCause());
    KeyStore store = load(files, null);
    assertEquals(List.of("CN=server", "CN=root"), subjects(store.getCertificateChain("key")));
    assertThrows(UnrecoverableKeyException.class, () -> store.getKey("key", null));
    assertEquals(
        load("server.key", null).getKey("key", null), store.getKey("key", "secret".toCharArray()));
  }

  @Test
  void anRsaKeyWithoutItsPublicExponentOpensButHasNoPublicHalf() throws Exception {
    RSAPrivateKey full =
        (RSAPrivateKey) KeyPairGenerator.getInstance("RSA").generateKeyPair().getPrivate();
    Key bare =
        KeyFactory.getInstance("RSA")
            .generatePrivate(new RSAPrivateKeySpec(full.getModulus(), full.getPrivateExponent()));
    Path file = Files.write(folder.resolve("bare.der"), bare.getEncoded());
    assertArrayEquals(bare.getEncoded(), load("bare.der", null).getKey("key", null).getEncoded());
    Refusals.assertRefused(
        InvalidKeyException.class, "public exponent", () -> KeyFiles.readPublicKey(file));
  }

  @Test
  void anotherKeysCertificateIsRefused() throws Exception {
    Refusals.assertRefused(
        IOException.class, "No certificate", () -> load("server.key client.crt", null));
    KeyStore store = load("locked.key client.crt", null);
    Refusals.assertRefused(
        UnrecoverableKeyException.class,
        "No certificate",
        () -> store.getKey("key", "secret".toCharArray()));
  }
}
