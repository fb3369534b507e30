package dev.isochron.conformance.openpgp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static javax.crypto.Cipher.DECRYPT_MODE;
import static javax.crypto.Cipher.ENCRYPT_MODE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import dev.isochron.conformance.Providers;
import dev.isochron.conformance.support.Pki;
import dev.isochron.conformance.support.Program;
import dev.isochron.conformance.support.VirtualReader;
import dev.isochron.openpgp.CardSlot;
import dev.isochron.openpgp.KeyType;
import dev.isochron.openpgp.Keyring;
import dev.isochron.openpgp.Messages;
import dev.isochron.openpgp.OpenPgpCard;
import dev.isochron.openpgp.PasswordSource;
import dev.isochron.openpgp.TouchPolicy;
import dev.isochron.provider.KeyFiles;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.KeyStoreException;
import java.security.PrivateKey;
import java.security.Provider;
import java.security.PublicKey;
import java.security.Security;
import java.security.Signature;
import java.security.SignatureException;
import java.security.UnrecoverableKeyException;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import javax.crypto.BadPaddingException;
import javax.crypto.Cipher;
import javax.crypto.KeyAgreement;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import javax.security.auth.callback.PasswordCallback;

/** Each public method is a test, which starts with a modern card, as new, in the first reader. */
public final class CardScenarios {
  private static final PasswordSource PIN = Pgp.giving(SimulatedCard.PIN);
  private static final PasswordSource ADMIN = Pgp.giving(SimulatedCard.ADMIN_PIN);
  private static final SimulatedCard MODERN = new SimulatedCard(true, "12345678");
  private static final SimulatedCard PLAIN = new SimulatedCard(false, "0000ABCD");
  private static VirtualReader inserted;

  private final Path folder = Files.createTempDirectory(Path.of("").toAbsolutePath(), "card");
  private final OpenPgpCard card = OpenPgpCard.named(MODERN.id());
  private final Keyring keyring = Keyring.open(folder.resolve("ring"));

  private CardScenarios() throws IOException {}

  /** By name, which puts the restart of the service last. */
  static List<Method> all() {
    return Stream.of(CardScenarios.class.getDeclaredMethods())
        .filter(method -> method.getModifiers() == Modifier.PUBLIC)
        .sorted(Comparator.comparing(Method::getName))
        .toList();
  }

  public static void main(String[] args) throws Exception {
    inserted = insert(0, MODERN);
    for (Method scenario : all()) {
      MODERN.factory();
      PLAIN.factory();
      long start = System.nanoTime();
      try {
        scenario.invoke(new CardScenarios());
        System.out.println(
            "Passed "
                + scenario.getName()
                + " in "
                + (System.nanoTime() - start) / 1_000_000
                + " ms");
      } catch (InvocationTargetException e) {
        e.getCause().printStackTrace(System.out);
      }
    }
  }

  private static void await(SimulatedCard chip, boolean present) throws InterruptedException {
    for (int i = 0; i < 400; i++) {
      try {
        if (OpenPgpCard.list().contains(chip.id()) == present) {
          return;
        }
      } catch (IOException notYet) {
        Thread.sleep(1);
      }
      Thread.sleep(25);
    }
    fail(chip.id() + (present ? " did not appear" : " did not go"));
  }

  private static VirtualReader insert(int slot, SimulatedCard chip) throws InterruptedException {
    VirtualReader reader = new VirtualReader(slot, chip);
    await(chip, true);
    return reader;
  }

  private static void pull(VirtualReader reader, SimulatedCard chip) throws Exception {
    reader.close();
    await(chip, false);
    Thread.sleep(500); // The service looks at its readers every 400 ms.
  }

  private static KeyStore store(SimulatedCard chip, String pin) throws Exception {
    KeyStore store =
        KeyStore.getInstance("Isochron-OpenPGPCard", Providers.ISOCHRON.configure(chip.id()));
    store.load(null, pin == null ? null : pin.toCharArray());
    return store;
  }

  private static KeyPair pair(SimulatedCard chip, CardSlot slot) throws Exception {
    return new KeyPair(
        OpenPgpCard.named(chip.id()).status().slot(slot).publicKey().orElseThrow(),
        (PrivateKey) store(chip, SimulatedCard.PIN).getKey(slot.name(), null));
  }

  private KeyPair newSigningKey() throws Exception {
    card.generateKey(CardSlot.SIGNATURE, KeyType.P_256, false, ADMIN);
    return pair(MODERN, CardSlot.SIGNATURE);
  }

  private static Void assertSigns(KeyPair pair) throws GeneralSecurityException {
    String algorithm =
        Map.of("RSA", "SHA256withRSA", "EC", "SHA384withECDSA", "EdDSA", "Ed25519")
            .get(pair.getPublic().getAlgorithm());
    Signature signer = Signature.getInstance(algorithm, Providers.ISOCHRON);
    signer.initSign(pair.getPrivate());
    byte[] message = Arrays.copyOf(Pgp.TEXT, 400);
    signer.update(message);
    Signature verifier = Signature.getInstance(algorithm, Providers.JDK);
    verifier.initVerify(pair.getPublic());
    verifier.update(message);
    assertTrue(verifier.verify(signer.sign()));
    return null;
  }

  private static void assertDecrypts(KeyPair pair) throws GeneralSecurityException {
    String family = pair.getPublic().getAlgorithm();
    if (family.equals("RSA")) {
      Cipher jdk = Cipher.getInstance("RSA/ECB/PKCS1Padding", Providers.JDK);
      jdk.init(ENCRYPT_MODE, pair.getPublic());
      Cipher ours = Cipher.getInstance("RSA/ECB/PKCS1Padding", Providers.ISOCHRON);
      ours.init(DECRYPT_MODE, pair.getPrivate());
      assertArrayEquals(Pgp.TEXT, ours.doFinal(jdk.doFinal(Pgp.TEXT)));
      assertThrows(BadPaddingException.class, () -> ours.doFinal(new byte[256]));
      return;
    }
    KeyPairGenerator generator = KeyPairGenerator.getInstance(family, Providers.JDK);
    generator.initialize(family.equals("EC") ? 256 : 255);
    KeyPair peer = generator.generateKeyPair();
    assertArrayEquals(
        agree(Providers.JDK, peer.getPrivate(), pair.getPublic()),
        agree(Providers.ISOCHRON, pair.getPrivate(), peer.getPublic()));
  }

  private static byte[] agree(Provider provider, PrivateKey own, PublicKey peer)
      throws GeneralSecurityException {
    KeyAgreement agreement =
        KeyAgreement.getInstance(own.getAlgorithm().replace("EC", "ECDH"), provider);
    agreement.init(own);
    agreement.doPhase(peer, true);
    return agreement.generateSecret();
  }

  /** Behaviour lines 19 and 20, for keys that are generated and keys that are imported. */
  public void everySlotWorksWithEveryKindOfKeyOnBothModels() throws Exception {
    VirtualReader second = insert(1, PLAIN);
    for (KeyType type : List.of(KeyType.RSA_2048, KeyType.P_256, KeyType.CURVE_25519)) {
      Map<CardSlot, String> keys =
          OpenPgpCard.keysByFlags(
              keyring, keyring.generate("a", type, 4, Optional.empty(), new char[0]));
      for (SimulatedCard chip :
          type == KeyType.CURVE_25519 ? List.of(MODERN) : List.of(MODERN, PLAIN)) {
        OpenPgpCard each = OpenPgpCard.named(chip.id());
        each.importKeys(keyring, keys, PasswordSource.NONE, true, ADMIN);
        assertEquals(
            List.copyOf(keys.values()),
            each.status().slots().stream().map(slot -> slot.fingerprint().orElseThrow()).toList());
        assertEquals(
            List.of("signature", "decryption", "authentication"),
            Collections.list(store(chip, null).aliases()));
        assertNull(store(chip, null).getCertificate("signature"));
        KeyPair signing = pair(chip, CardSlot.SIGNATURE);
        for (int i = 0; i < 3; i++) {
          assertSigns(signing);
        }
        assertEquals(3, each.status().signatureCount());
        assertSigns(pair(chip, CardSlot.AUTHENTICATION));
        assertDecrypts(pair(chip, CardSlot.DECRYPTION));
        each.generateKey(CardSlot.DECRYPTION, type, true, ADMIN);
        assertDecrypts(pair(chip, CardSlot.DECRYPTION));
        assertFalse(chip.isUnlocked());
      }
    }
    OpenPgpCard plain = OpenPgpCard.named(PLAIN.id());
    Pgp.assertRefused(
        "has no Ed25519 for its signature slot, but only",
        () -> plain.generateKey(CardSlot.SIGNATURE, KeyType.CURVE_25519, true, ADMIN));
    assertSigns(pair(PLAIN, CardSlot.SIGNATURE));
    Pgp.assertRefused(
        "no button", () -> plain.setTouchPolicy(CardSlot.SIGNATURE, TouchPolicy.ON, ADMIN));
    Pgp.assertRefused("Several cards", OpenPgpCard::only);
    assertPinsChange(PLAIN);
    pull(second, PLAIN);
  }

  public void aPinIsNeverTriedOnACardThatItWasNotFor() throws Exception {
    VirtualReader second = insert(1, PLAIN);
    Keyring certificates = Keyring.open(folder.resolve("public"));
    List<String> ids = new ArrayList<>();
    for (SimulatedCard chip : List.of(MODERN, PLAIN)) {
      ids.add(keyring.generate("a", KeyType.P_256, 4, Optional.empty(), new char[0]));
      OpenPgpCard.named(chip.id())
          .importKeys(
              keyring,
              OpenPgpCard.keysByFlags(keyring, ids.get(ids.size() - 1)),
              PasswordSource.NONE,
              false,
              ADMIN);
    }
    certificates.importKeys(Pgp.input(Pgp.output(out -> keyring.export(List.of(), out, false))));
    ids.add(certificates.generate("b", KeyType.P_256, 4, Optional.empty(), "secret".toCharArray()));
    Messages messages = new Messages(certificates, PIN);
    int seen = MODERN.pinsSeen + PLAIN.pinsSeen;
    for (int first = 0; first < 2; first++) {
      List<String> to = ids.subList(first, first + 2);
      byte[] sealed =
          Pgp.output(
              out -> messages.encrypt(to, Optional.empty(), Pgp.input(Pgp.TEXT), out, false));
      Pgp.assertRefused(
          first == 0 ? "Several cards" : "password of key",
          () -> messages.decrypt(Pgp.input(sealed), OutputStream.nullOutputStream()));
    }
    assertEquals(seen, MODERN.pinsSeen + PLAIN.pinsSeen);
    pull(second, PLAIN);
  }

  public void pinsChangeAndReset() throws Exception {
    newSigningKey();
    assertPinsChange(MODERN);
  }

  private static void assertPinsChange(SimulatedCard chip) throws Exception {
    OpenPgpCard card = OpenPgpCard.named(chip.id());
    Pgp.assertRefused("was not sent", () -> card.changePin(PIN, "12345".toCharArray()));
    card.changePin(PIN, "second".toCharArray());
    card.changeAdminPin(ADMIN, "new admin ü".toCharArray());
    Pgp.assertRefused("2 attempts remain", () -> card.resetPin(ADMIN, "third!".toCharArray()));
    card.setResettingCode(Pgp.giving("new admin ü"), "the code".toCharArray());
    store(chip, "second");
    card.resetPin(Pgp.giving("new admin ü"), "third!".toCharArray());
    store(chip, "third!");
    card.resetPinByCode(Pgp.giving("the code"), "fourth".toCharArray());
    assertNotNull(store(chip, null).getKey("signature", "fourth".toCharArray()));
    card.factoryReset();
    assertEquals(0, store(chip, SimulatedCard.PIN).size());
  }

  /** Line 21. */
  public void aWrongPinCostsOneAttemptAndNeverTheLast() throws Exception {
    KeyPair pair = newSigningKey();
    card.changePin(PIN, "changed".toCharArray());
    ExecutorService threads = Executors.newFixedThreadPool(8);
    for (Future<Void> result :
        threads.invokeAll(Collections.<Callable<Void>>nCopies(8, () -> assertSigns(pair)))) {
      Pgp.assertRefused(ExecutionException.class, "2 attempts remain", result::get);
    }
    threads.shutdown();
    assertEquals(2, MODERN.attempts[0]);
    IOException wrong = assertThrows(IOException.class, () -> store(MODERN, "another"));
    assertTrue(
        wrong.getMessage().contains("1 attempt remains")
            && wrong.getCause() instanceof UnrecoverableKeyException);
    Pgp.assertRefused("One attempt remains", () -> store(MODERN, "changed"));
    assertEquals(1, MODERN.attempts[0]);

    KeyStore asking = KeyStore.getInstance("Isochron-OpenPGPCard", Providers.ISOCHRON);
    asking.load(
        () ->
            new KeyStore.CallbackHandlerProtection(
                questions -> {
                  assertTrue(
                      ((PasswordCallback) questions[0]).getPrompt().contains("last attempt"));
                  ((PasswordCallback) questions[0]).setPassword("changed".toCharArray());
                }));
    assertSigns(new KeyPair(pair.getPublic(), (PrivateKey) asking.getKey("signature", null)));
    assertEquals(3, MODERN.attempts[0]);
  }

  /** Line 22. */
  public void aPulledCardResumesAndAnotherNeverSeesThePin() throws Exception {
    KeyStore empty = store(MODERN, null);
    assertEquals(0, empty.size());
    KeyPair pair = newSigningKey();
    assertEquals(1, empty.size());
    pull(inserted, MODERN);
    Pgp.assertRefused(SignatureException.class, "is not present", () -> assertSigns(pair));
    assertEquals(List.of(), OpenPgpCard.list());
    VirtualReader other = insert(0, PLAIN);
    int seen = PLAIN.pinsSeen;
    Pgp.assertRefused(
        SignatureException.class, "a different card is: " + PLAIN.id(), () -> assertSigns(pair));
    assertEquals(seen, PLAIN.pinsSeen);
    pull(other, PLAIN);
    inserted = insert(0, MODERN);
    assertSigns(pair);
    card.generateKey(CardSlot.SIGNATURE, KeyType.P_256, true, ADMIN);
    Pgp.assertRefused(SignatureException.class, "has been replaced", () -> assertSigns(pair));
  }

  /** Line 26, and TLS. */
  public void mutualTls13WorksWithAnEcKeyAndAnRsaKeySaysWhyNot() throws Exception {
    KeyPair pair = newSigningKey();
    Pki.create(folder, "ec -pkeyopt ec_paramgen_curve:P-256");
    Files.write(
        folder.resolve("card.pub"), KeyFiles.encode(pair.getPublic(), KeyFiles.Format.SPKI));
    Program.shell(
        folder,
        "openssl x509 -new -subj /CN=card -force_pubkey card.pub -CA root.pem -CAkey root.key -out"
            + " card.crt");
    KeyStore store = store(MODERN, SimulatedCard.PIN);
    Pgp.assertRefused(
        KeyStoreException.class,
        "for another key",
        () -> store.setKeyEntry("signature", pair.getPrivate(), null, chain("client.crt")));
    store.setKeyEntry("signature", pair.getPrivate(), null, chain("card.crt", "root.pem"));
    KeyStore again = KeyStore.getInstance("Isochron-OpenPGPCard", Providers.ISOCHRON);
    again.load(
        Pgp.input(Pgp.output(out -> assertDoesNotThrow(() -> store.store(out, null)))),
        SimulatedCard.PIN.toCharArray());
    assertArrayEquals(chain("card.crt", "root.pem"), again.getCertificateChain("signature"));

    MODERN.signatureCertificate = chain("card.crt")[0].getEncoded();
    assertArrayEquals(chain("card.crt"), store(MODERN, null).getCertificateChain("signature"));

    Security.insertProviderAt(Providers.ISOCHRON, 1);
    List<String> command =
        List.of(
            "openssl s_server -accept 127.0.0.1:0 -tls1_3 -www -cert server.crt -key server.key -CAfile root.pem -Verify 2 -verify_return_error"
                .split(" "));
    try (Program server = new Program(folder, Map.of(), command)) {
      KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
      keys.init(again, null);
      KeyStore roots = KeyStore.getInstance("PEM");
      roots.load(Pgp.input(Files.readAllBytes(folder.resolve("root.pem"))), null);
      TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
      trust.init(roots);
      SSLContext tls = SSLContext.getInstance("TLSv1.3");
      tls.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
      try (Socket socket =
          tls.getSocketFactory()
              .createSocket(
                  InetAddress.getLoopbackAddress(),
                  Integer.parseInt(server.await("ACCEPT .*:(\\d+)\n")))) {
        socket.getOutputStream().write("GET / HTTP/1.0\r\n\r\n".getBytes(UTF_8));
        assertTrue(
            new String(socket.getInputStream().readAllBytes(), UTF_8)
                .matches("(?s).*TLSv1.3.*Subject: CN ?= ?card.*"));
      }
      card.generateKey(CardSlot.AUTHENTICATION, KeyType.RSA_2048, false, ADMIN);
      Pgp.assertRefused(
          InvalidKeyException.class,
          "cannot do PSS",
          () ->
              Signature.getInstance("RSASSA-PSS")
                  .initSign(pair(MODERN, CardSlot.AUTHENTICATION).getPrivate()));
    } finally {
      Security.removeProvider(Providers.OURS);
    }
  }

  private Certificate[] chain(String... files) throws Exception {
    List<Certificate> chain = new ArrayList<>();
    for (String file : files) {
      chain.add(
          CertificateFactory.getInstance("X.509")
              .generateCertificate(Pgp.input(Files.readAllBytes(folder.resolve(file)))));
    }
    return chain.toArray(Certificate[]::new);
  }

  /** This keeps the simulator honest. It is also line 27: the two take turns at one reader. */
  public void gnuPgUsesKeysThatWeImportedOrGenerated() throws Exception {
    Files.write(folder.resolve("text"), Pgp.TEXT);
    VirtualReader reader = inserted;
    for (KeyType type : List.of(KeyType.CURVE_25519, KeyType.P_256, KeyType.RSA_2048)) {
      SimulatedCard chip = type == KeyType.RSA_2048 ? PLAIN : MODERN;
      if (chip == PLAIN) {
        pull(reader, MODERN);
        reader = insert(0, PLAIN);
      }
      OpenPgpCard each = OpenPgpCard.named(chip.id());
      Keyring certificates = Keyring.open(folder.resolve(type.name()));
      String id;
      if (type == KeyType.P_256) {
        for (CardSlot slot : CardSlot.values()) {
          each.generateKey(slot, type, true, ADMIN);
        }
        id = certificates.generate("made on the card", each, Optional.empty(), PIN);
      } else {
        id = keyring.generate("imported", type, 4, Optional.empty(), new char[0]);
        each.importKeys(
            keyring, OpenPgpCard.keysByFlags(keyring, id), PasswordSource.NONE, true, ADMIN);
        certificates.importKeys(
            Pgp.input(Pgp.output(out -> keyring.export(List.of(id), out, false))));
      }
      each.setName("Müller, Anna Lena", ADMIN);
      Messages onCard = new Messages(certificates, PIN);
      try (GnuPg gpg = new GnuPg(folder, SimulatedCard.PIN)) {
        gpg.take(certificates, false);
        String status = gpg.run("--with-colons --card-status").out();
        assertTrue(
            status.contains("fpr:" + String.join(":", gpg.fingerprints(id)))
                && status.contains("Anna Lena"),
            status);
        assertEquals(
            1,
            onCard
                .verifyDetached(
                    Pgp.input(gpg.run("--detach-sign -o - text").bytes()), Pgp.input(Pgp.TEXT))
                .size());
        Files.write(folder.resolve("sealed"), Pgp.encrypt(certificates, id, Pgp.TEXT));
        assertArrayEquals(Pgp.TEXT, gpg.run("--decrypt sealed").bytes());

        byte[] sealed = gpg.run("--encrypt -r " + id + " -o - text").bytes();
        assertArrayEquals(Pgp.TEXT, Pgp.output(out -> onCard.decrypt(Pgp.input(sealed), out)));
        Files.write(
            folder.resolve("signature"),
            Pgp.output(out -> onCard.signDetached(id, Pgp.input(Pgp.TEXT), out, true)));
        gpg.run("--verify signature text");
        assertTrue(gpg.run("--with-colons --card-status").out().contains("sigcount:"));
        Pgp.assertRefused(
            "2 attempts remain",
            () ->
                new Messages(certificates, Pgp.giving("not the PIN"))
                    .decrypt(Pgp.input(sealed), OutputStream.nullOutputStream()));
        chip.attempts[0] = 3;
      }
    }
    pull(reader, PLAIN);
    inserted = insert(0, MODERN);
  }

  public void theCommandReadsAnyCardButChangesOnlyANamedOneAndAsksFirst() throws Exception {
    Files.writeString(folder.resolve("admin"), SimulatedCard.ADMIN_PIN + "\r\n");
    String id = Pgp.generate(keyring, "ann");
    String subkey = keyring.list().get(0).keys().get(2).fingerprint();
    Pgp.assertRefused("only when it is named", () -> OpenPgpCard.only().setUrl("x", ADMIN));
    assertTrue(run("set-url x --admin-pin-file admin").err().contains("needs --card"));
    String change = " --card fffe:12345678 --admin-pin-file admin";
    run("import --store ring " + id + " --key signature=" + subkey + change).succeeded();
    assertTrue(run("generate signature" + change).err().contains("Destroy the signature key"));
    assertTrue(run("factory-reset -c FFFE:12345678").err().contains("Destroy every key"));
    Pgp.assertRefused(
        "not replaced", () -> card.generateKey(CardSlot.SIGNATURE, KeyType.P_256, false, ADMIN));
    card.setUrl("https://example.org/\u202ekey", ADMIN);
    run("set-touch decryption cached" + change).succeeded();
    String status = run("status").succeeded().out();
    assertTrue(
        status.matches(
            "(?s).*FFFE:12345678.*\\\\u202ekey.*PIN 3.*Signature key: +"
                + subkey
                + ".*X25519.*touch cached.*"),
        status);
    run("factory-reset --force -c FFFE:12345678").succeeded();
    assertFalse(card.status().slot(CardSlot.SIGNATURE).isOccupied());
  }

  private Program.Result run(String words) throws Exception {
    return Program.run(folder, Pgp.command(), "card", List.of(words.split(" ")));
  }

  /** Line 27. */
  public void workResumesAfterAResetAndAfterTheServiceRestarts() throws Exception {
    KeyPair pair = newSigningKey();
    assertSigns(pair);
    Program.shell(folder, "opensc-tool --reset");
    assertSigns(pair);
    ProcessHandle service =
        ProcessHandle.of(Long.parseLong(System.getenv("PCSCD_PID"))).orElseThrow();
    for (int restart = 0; restart < 2; restart++) {
      service.destroyForcibly();
      Thread.sleep(200);
      Pgp.assertRefused(SignatureException.class, "No PC/SC service", () -> assertSigns(pair));
      Files.deleteIfExists(Path.of("/run/pcscd/pcscd.pid"));
      Files.deleteIfExists(Path.of("/run/pcscd/pcscd.comm"));
      service =
          new ProcessBuilder("pcscd", "--foreground", "--config", "/run/readers")
              .start()
              .toHandle();
      await(MODERN, true);
      assertSigns(pair);
    }
  }
}
