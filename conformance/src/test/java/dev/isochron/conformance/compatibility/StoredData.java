package dev.isochron.conformance.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.isochron.protocols.Opaque;
import dev.isochron.protocols.OpaqueClient;
import dev.isochron.protocols.OpaqueServer;
import dev.isochron.protocols.PendingSession;
import dev.isochron.protocols.Stretch;
import dev.isochron.protocols.Suite;
import dev.isochron.provider.IsochronProvider;
import dev.isochron.provider.KeyFiles;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.Key;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.Provider;
import java.security.Signature;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.spec.ECGenParameterSpec;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import javax.crypto.Cipher;
import javax.crypto.KeyGenerator;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import javax.crypto.spec.SecretKeySpec;

/**
 * A user's program, compiled once against a release. Run on that release with {@code store}, it
 * fills the working folder and a token. Run on a later build with {@code open}, it finds all of
 * that again, whole. So it uses nothing but exported classes and the JDK.
 */
public final class StoredData {
  private static final Provider PROVIDER = new IsochronProvider();
  private static final char[] PASSWORD = "pass wörd".toCharArray();
  private static final char[] PIN = "123456".toCharArray();
  private static final byte[] TEXT = "sixteen bytes...".getBytes(UTF_8);
  private static final String TOKEN = "pkcs11:token=stored?module-name=softhsm2";

  private static final List<String> CURVES =
      List.of("secp256r1", "secp384r1", "secp521r1", "secp256k1", "brainpoolP256r1");
  private static final List<String> OTHER_KEYS =
      List.of(
          "RSA",
          "RSASSA-PSS",
          "Ed25519",
          "Ed448",
          "X25519",
          "X448",
          "ML-KEM-512",
          "ML-KEM-768",
          "ML-KEM-1024",
          "ML-DSA-44",
          "ML-DSA-65",
          "ML-DSA-87");
  private static final Set<String> SSH_KEYS = Set.of("RSA", "Ed25519", "secp256r1");
  private static final List<String> SECRET_KEYS = List.of("AES", "ChaCha20", "HmacSHA256");

  /** The script makes each one's key and certificate, under one CA. */
  private static final Map<String, String> TOKEN_KEYS =
      Map.of("rsa", "SHA256withRSA", "ec", "SHA256withECDSA", "ed25519", "Ed25519");

  private StoredData() {}

  public static void main(String[] args) throws Exception {
    if (args[0].equals("store")) {
      storeKeys();
      storeOpaque();
      storeOnToken();
    } else {
      openKeys();
      openOpaque();
      openToken();
    }
  }

  private static void storeKeys() throws Exception {
    for (String curve : CURVES) {
      KeyPairGenerator generator = KeyPairGenerator.getInstance("EC", PROVIDER);
      generator.initialize(new ECGenParameterSpec(curve));
      storePair(curve, generator.generateKeyPair());
    }
    for (String name : OTHER_KEYS) {
      storePair(name, KeyPairGenerator.getInstance(name, PROVIDER).generateKeyPair());
    }
    for (String name : SECRET_KEYS) {
      serialize(name, KeyGenerator.getInstance(name, PROVIDER).generateKey());
    }
    serialize(
        "derived",
        SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256", PROVIDER)
            .generateSecret(new PBEKeySpec(PASSWORD, TEXT, 1000, 256)));
  }

  private static void storePair(String name, KeyPair pair) throws Exception {
    serialize(name + ".private", pair.getPrivate());
    serialize(name + ".public", pair.getPublic());
    write(name + ".pkcs8", KeyFiles.encode(pair.getPrivate(), KeyFiles.Format.PKCS8));
    write(name + ".encrypted", KeyFiles.encrypt(pair.getPrivate(), PASSWORD));
    write(name + ".spki", KeyFiles.encode(pair.getPublic(), KeyFiles.Format.SPKI));
    if (SSH_KEYS.contains(name)) {
      write(name + ".ssh", KeyFiles.encode(pair.getPrivate(), KeyFiles.Format.OPENSSH));
      write(name + ".ssh.pub", KeyFiles.encode(pair.getPublic(), KeyFiles.Format.OPENSSH));
    }
    if (name.equals("RSA")) {
      write(name + ".pkcs1", KeyFiles.encode(pair.getPrivate(), KeyFiles.Format.PKCS1));
    }
    // A file may hold more than the key's own encoding did, such as an EC key's public point.
    for (String file : privateFiles(name)) {
      remember(file, KeyFiles.readPrivateKey(Path.of(file), PASSWORD));
    }
  }

  private static List<String> privateFiles(String name) {
    return Stream.of(".pkcs8", ".encrypted", ".ssh", ".pkcs1")
        .map(name::concat)
        .filter(file -> Files.exists(Path.of(file)))
        .toList();
  }

  private static void serialize(String name, Key key) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(key);
    }
    write(name + ".serialized", bytes.toByteArray());
    remember(name, key);
  }

  private static void remember(String name, Key key) throws IOException {
    write(name + ".encoding", key.getEncoded());
    write(name + ".algorithm", key.getAlgorithm().getBytes(UTF_8));
  }

  private static void openKeys() throws Exception {
    for (List<String> names : List.of(CURVES, OTHER_KEYS)) {
      for (String name : names) {
        openPair(name);
      }
    }
    for (String name : SECRET_KEYS) {
      deserialize(name);
    }
    deserialize("derived");
  }

  private static void openPair(String name) throws Exception {
    String shared = name + ".public";
    deserialize(name + ".private");
    deserialize(shared);
    for (String file : privateFiles(name)) {
      expectKey(file, KeyFiles.readPrivateKey(Path.of(file), PASSWORD));
    }
    expectKey(shared, KeyFiles.readPublicKey(Path.of(name + ".spki")));
    // This one is computed afresh, from the private key or its seed.
    expectKey(shared, KeyFiles.readPublicKey(Path.of(name + ".pkcs8")));
    if (SSH_KEYS.contains(name)) {
      expectKey(shared, KeyFiles.readPublicKey(Path.of(name + ".ssh.pub")));
    }
  }

  private static void deserialize(String name) throws Exception {
    try (var in = new ObjectInputStream(new ByteArrayInputStream(read(name + ".serialized")))) {
      expectKey(name, (Key) in.readObject());
    }
  }

  private static void expectKey(String name, Key key) throws IOException {
    expect(name + ".encoding", key.getEncoded());
    expect(name + ".algorithm", key.getAlgorithm().getBytes(UTF_8));
  }

  /** A server, a user's record, and a login that waits for its last message. */
  private static void storeOpaque() throws Exception {
    for (Suite suite : Suite.values()) {
      OpaqueServer server = Opaque.of(suite).newServer();
      OpaqueClient.Registration registration = client(suite).register(TEXT);
      OpaqueClient.Registered registered =
          registration.finish(server.respondToRegistration(TEXT, registration.request()));
      OpaqueClient.Login login = client(suite).logIn(TEXT);
      PendingSession pending = server.respondToLogin(TEXT, registered.record(), login.request());
      OpaqueClient.LoggedIn done = login.finish(pending.response());
      write(suite + ".server", server.save());
      write(suite + ".record", registered.record());
      write(suite + ".export-key", registered.exportKey());
      write(suite + ".pending", pending.save());
      write(suite + ".message", done.message());
      write(suite + ".session-key", done.sessionKey());
    }
  }

  private static void openOpaque() throws Exception {
    for (Suite suite : List.of(Suite.RISTRETTO255, Suite.P256, Suite.CURVE25519)) {
      PendingSession waiting = PendingSession.restore(read(suite + ".pending"));
      expect(suite + ".session-key", waiting.finish(read(suite + ".message")));
      OpaqueServer server = Opaque.of(suite).restoreServer(read(suite + ".server"));
      OpaqueClient.Login login = client(suite).logIn(TEXT);
      PendingSession pending =
          server.respondToLogin(TEXT, read(suite + ".record"), login.request());
      OpaqueClient.LoggedIn done = login.finish(pending.response());
      expect(suite + ".export-key", done.exportKey());
      expectSame("a new session's key", done.sessionKey(), pending.finish(done.message()));
    }
  }

  /** The default stretch must stay what it was, or every record made with it is lost. */
  private static OpaqueClient client(Suite suite) {
    return Opaque.of(suite).client(Stretch.DEFAULT);
  }

  private static void storeOnToken() throws Exception {
    KeyStore token = token("");
    for (String alias : TOKEN_KEYS.keySet()) {
      PrivateKey key = KeyFiles.readPrivateKey(Path.of(alias + ".key"), null);
      token.setKeyEntry(alias, key, null, chain(alias));
    }
    token.setKeyEntry("aes", new SecretKeySpec(TEXT, "AES"), null, null);
    token.setCertificateEntry("anchor", certificate("anchor"));
  }

  private static void openToken() throws Exception {
    KeyStore token = token("");
    for (Map.Entry<String, String> entry : TOKEN_KEYS.entrySet()) {
      String alias = entry.getKey();
      expectSame(alias + "'s chain", chain(alias), token.getCertificateChain(alias));
      Signature signer = Signature.getInstance(entry.getValue(), PROVIDER);
      signer.initSign((PrivateKey) token.getKey(alias, PIN));
      signer.update(TEXT);
      Signature jdk = Signature.getInstance(entry.getValue());
      jdk.initVerify(certificate(alias));
      jdk.update(TEXT);
      expectSame(alias + "'s signature", true, jdk.verify(signer.sign()));
    }
    Cipher onToken = Cipher.getInstance("AES/ECB/NoPadding", PROVIDER);
    onToken.init(Cipher.ENCRYPT_MODE, token.getKey("aes", PIN));
    Cipher jdk = Cipher.getInstance("AES/ECB/NoPadding");
    jdk.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(TEXT, "AES"));
    expectSame("the AES key", jdk.doFinal(TEXT), onToken.doFinal(TEXT));

    // The first release stored trusted certificates unmarked. This attribute is their migration.
    KeyStore migrated = token("&x-trust=all");
    expectSame("the anchor's kind", true, migrated.isCertificateEntry("anchor"));
    expectSame("the anchor", certificate("anchor"), migrated.getCertificate("anchor"));
    expectSame(
        "the aliases",
        Set.of("rsa", "ec", "ed25519", "aes", "anchor"),
        Set.copyOf(Collections.list(migrated.aliases())));
  }

  private static KeyStore token(String attributes) throws GeneralSecurityException, IOException {
    KeyStore store = KeyStore.getInstance("Isochron-PKCS11", PROVIDER);
    store.load(new ByteArrayInputStream((TOKEN + attributes).getBytes(UTF_8)), PIN);
    return store;
  }

  private static Certificate[] chain(String alias) throws GeneralSecurityException, IOException {
    return new Certificate[] {certificate(alias), certificate("ca")};
  }

  private static Certificate certificate(String name) throws GeneralSecurityException, IOException {
    return CertificateFactory.getInstance("X.509")
        .generateCertificate(new ByteArrayInputStream(read(name + ".crt")));
  }

  private static void write(String file, byte[] bytes) throws IOException {
    Files.write(Path.of(file), bytes);
  }

  private static byte[] read(String file) throws IOException {
    return Files.readAllBytes(Path.of(file));
  }

  private static void expect(String file, byte[] actual) throws IOException {
    expectSame(file, read(file), actual);
  }

  private static void expectSame(String what, Object stored, Object opened) {
    if (!Objects.deepEquals(stored, opened)) {
      throw new AssertionError(
          "Not as it was stored: "
              + what
              + " "
              + Arrays.deepToString(new Object[] {stored, opened}));
    }
  }
}
