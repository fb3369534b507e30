package dev.isochron.pkcs11.store;

import static javax.crypto.Cipher.DECRYPT_MODE;
import static javax.crypto.Cipher.ENCRYPT_MODE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.*;

import dev.isochron.engine.core.Bytes;
import dev.isochron.pkcs11.NewTokenKey;
import dev.isochron.pkcs11.rig.RawToken;
import dev.isochron.pkcs11.rig.Scripted;
import dev.isochron.pkcs11.rig.SoftHsm;
import dev.isochron.testkit.Needs;
import dev.isochron.testkit.Program;
import dev.isochron.testkit.Providers;
import dev.isochron.testkit.Refusals;
import dev.isochron.testkit.Slow;
import iaik.pkcs.pkcs11.wrapper.PKCS11Exception;
import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.InvalidKeyException;
import java.security.Key;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.KeyStoreException;
import java.security.PrivateKey;
import java.security.Provider;
import java.security.PublicKey;
import java.security.Signature;
import java.security.SignatureException;
import java.security.UnrecoverableKeyException;
import java.security.spec.MGF1ParameterSpec;
import java.security.spec.PSSParameterSpec;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.IllegalBlockSizeException;
import javax.crypto.spec.GCMParameterSpec;
import javax.security.auth.callback.PasswordCallback;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** PINs, pulled tokens, failures half-way, and load. */
class TokenBehaviourTest {
  private static final String ECDSA = "SHA256withECDSA";

  @TempDir Path folder;

  private static <T> List<Future<T>> inThreads(int count, Callable<T> task)
      throws InterruptedException {
    ExecutorService threads = Executors.newFixedThreadPool(count);
    try {
      return threads.invokeAll(Collections.nCopies(count, task));
    } finally {
      threads.shutdown();
    }
  }

  /** Gives the token a counter of three attempts. */
  private static AtomicInteger countAttempts(Scripted token) {
    AtomicInteger left = new AtomicInteger(3);
    token.scripts.put(
        "C_Login",
        (arguments, real) -> {
          left.decrementAndGet();
          Object result = real.call();
          left.set(3);
          return result;
        });
    token.addFlags(() -> left.get() == 1 ? CKF_USER_PIN_FINAL_TRY : 0);
    return left;
  }

  @Test
  void aWrongPinCostsOneAttemptAndTheLastNeedsAPerson() throws Exception {
    Scripted token = new Scripted(folder);
    AtomicInteger left = countAttempts(token);
    for (Future<KeyStore> result : inThreads(16, () -> SoftHsm.open(token.uri, "000000"))) {
      assertInstanceOf(
          UnrecoverableKeyException.class,
          assertThrows(ExecutionException.class, result::get).getCause().getCause());
    }
    assertEquals(2, left.get());
    Refusals.assertRefused(
        IOException.class, "One attempt remains", () -> SoftHsm.open(token.uri, "111111"));
    Refusals.assertRefused(
        IOException.class, "PIN was not sent", () -> SoftHsm.open(token.uri, SoftHsm.PIN));
    assertEquals(1, left.get());
    KeyStore.Builder.newInstance(
            "PKCS11",
            Providers.ISOCHRON.configure(token.uri),
            new KeyStore.CallbackHandlerProtection(
                questions -> {
                  assertTrue(
                      ((PasswordCallback) questions[0]).getPrompt().startsWith("Last attempt"));
                  ((PasswordCallback) questions[0]).setPassword(SoftHsm.PIN.toCharArray());
                }))
        .getKeyStore();
    assertEquals(3, left.get());
    Refusals.assertRefused(
        IOException.class, "another PIN", () -> SoftHsm.open(token.uri, "222222"));
  }

  @Test
  void aPadTakesThePin() throws Exception {
    Scripted token = new Scripted(folder);
    token.addFlags(() -> CKF_PROTECTED_AUTHENTICATION_PATH);
    token.scripts.put(
        "C_Login",
        (arguments, real) -> {
          assertNull(arguments[2]);
          arguments[2] = SoftHsm.PIN.toCharArray();
          return real.call();
        });
    SoftHsm.assertSigns(ECDSA, SoftHsm.generate(SoftHsm.open(token.uri, null), "k", "P-256"));
  }

  @Test
  void aKeyWithItsOwnPinForEveryUseSignsAgainAndAgain() throws Exception {
    Scripted token = new Scripted(folder);
    List<String> sent = new CopyOnWriteArrayList<>();
    token.attribute(CKA_ALWAYS_AUTHENTICATE, () -> true);
    token.scripts.put(
        "C_Login",
        (arguments, real) -> {
          if ((long) arguments[1] != CKU_CONTEXT_SPECIFIC) {
            return real.call();
          }
          sent.add(new String((char[]) arguments[2]));
          if (!sent.get(sent.size() - 1).equals("own")) {
            throw new PKCS11Exception(CKR_PIN_INCORRECT);
          }
          return null;
        });
    KeyStore store = SoftHsm.open(token.uri, SoftHsm.PIN);
    PublicKey publicKey = SoftHsm.generate(store, "k", "P-256").getPublic();
    KeyPair wrong = new KeyPair(publicKey, (PrivateKey) store.getKey("k", "bad".toCharArray()));
    KeyPair right = new KeyPair(publicKey, (PrivateKey) store.getKey("k", "own".toCharArray()));
    for (int i = 0; i < 3; i++) {
      Refusals.assertRefused(
          SignatureException.class, "CKR_PIN_INCORRECT", () -> SoftHsm.assertSigns(ECDSA, wrong));
      SoftHsm.assertSigns(ECDSA, right);
    }
    assertEquals(List.of("bad", "own", "own", "own"), sent);
  }

  @Test
  void pssFallsBackToRawRsaAndElseFailsAtInit() throws Exception {
    PSSParameterSpec pss = new PSSParameterSpec("SHA-256", "MGF1", MGF1ParameterSpec.SHA256, 32, 1);
    Scripted rawOnly = new Scripted(folder);
    rawOnly.hide(CKM_RSA_PKCS_PSS, CKM_RSA_PKCS);
    KeyPair pair = SoftHsm.generate(SoftHsm.open(rawOnly.uri, SoftHsm.PIN), "k", "RSA-2048");
    TokenOperationsTest.assertSignsPss(pair, pss);
    SoftHsm.assertSigns("SHA256withRSA", pair);
    Scripted neither = new Scripted(folder);
    neither.hide(CKM_RSA_PKCS_PSS, CKM_RSA_X_509);
    PrivateKey key =
        SoftHsm.generate(SoftHsm.open(neither.uri, SoftHsm.PIN), "k", "RSA-2048").getPrivate();
    Refusals.assertRefused(
        InvalidKeyException.class,
        "RSA_PSS or RSA_RAW",
        () -> Signature.getInstance("RSASSA-PSS", Providers.ISOCHRON).initSign(key));
  }

  @Test
  void aFailureHalfWayLosesNoKey() throws Exception {
    Scripted token = new Scripted(folder);
    KeyStore store = SoftHsm.open(token.uri, SoftHsm.PIN);
    PublicKey old = SoftHsm.generate(store, "k", "P-256").getPublic();
    KeyPair next = KeyPairGenerator.getInstance("EC").generateKeyPair();
    for (int failing = 1; failing <= 3; failing++) {
      AtomicInteger calls = new AtomicInteger(failing);
      token.scripts.put(
          "C_CreateObject",
          (arguments, real) -> {
            if (calls.decrementAndGet() == 0) {
              throw new PKCS11Exception(CKR_DEVICE_MEMORY);
            }
            return real.call();
          });
      Refusals.assertRefused(
          KeyStoreException.class,
          "could not store \"k\": CKR_DEVICE_MEMORY. Delete",
          () -> store.setKeyEntry("k", next.getPrivate(), null, SoftHsm.anyChain(next)));
      assertEquals(0, token.objects());
      SoftHsm.assertSigns(ECDSA, new KeyPair(old, (PrivateKey) store.getKey("k", null)));
    }
  }

  @Test
  void aSecondSpellingOfACurveSparesAnObjectThatWasThereBefore() throws Exception {
    Scripted token = new Scripted(folder);
    KeyStore store = SoftHsm.open(token.uri, SoftHsm.PIN);
    SoftHsm.generate(store, "old", "Ed25519");
    RawToken raw = new RawToken(token.uri);
    long[] publicKeys = raw.find(CKO_PUBLIC_KEY);
    AtomicInteger calls = new AtomicInteger();
    token.scripts.put(
        "C_CreateObject",
        (arguments, real) -> {
          if (calls.incrementAndGet() > 1) {
            throw new PKCS11Exception(CKR_TEMPLATE_INCONSISTENT);
          }
          return publicKeys[0];
        });
    KeyPair next = KeyPairGenerator.getInstance("Ed25519").generateKeyPair();
    assertThrows(
        KeyStoreException.class,
        () -> store.setKeyEntry("new", next.getPrivate(), null, SoftHsm.anyChain(next)));
    assertTrue(calls.get() > 2);
    assertEquals(1, raw.find(CKO_PUBLIC_KEY).length);
  }

  @Test
  void anEmptyFirstListingIsNotKept() throws Exception {
    Scripted token = new Scripted(folder);
    SoftHsm.generate(SoftHsm.open(token.uri, SoftHsm.PIN), "k", "P-256");
    token.scripts.put("C_FindObjects", (arguments, real) -> new long[0]);
    KeyStore store = SoftHsm.open(token.uri, SoftHsm.PIN);
    assertEquals(0, store.size());
    token.scripts.clear();
    assertEquals(1, store.size());
  }

  @Test
  void failedAndAbandonedOperationsLeaveNothingBehind() throws Exception {
    Scripted token = new Scripted(folder);
    KeyStore store = SoftHsm.open(token.uri, SoftHsm.PIN);
    KeyPair pair = SoftHsm.generate(store, "ec", "P-256");
    store.setEntry("aes", new NewTokenKey("AES-128"), null);
    Key aes = store.getKey("aes", null);
    int sessions = token.sessions();
    Cipher gcm = Cipher.getInstance("AES/GCM/NoPadding", Providers.ISOCHRON);
    Cipher wrap = Cipher.getInstance("AESWrap", Providers.ISOCHRON);
    Signature abandoned = Signature.getInstance(ECDSA, Providers.ISOCHRON);
    for (int i = 0; i < 1000; i++) {
      abandoned.initSign(pair.getPrivate());
      abandoned.update(new byte[9]);
      gcm.init(DECRYPT_MODE, aes, new GCMParameterSpec(128, new byte[12]));
      assertThrows(AEADBadTagException.class, () -> gcm.doFinal(new byte[20]));
      wrap.init(ENCRYPT_MODE, aes);
      byte[] wrapped = Bytes.reversed(wrap.doFinal(new byte[16]));
      wrap.init(DECRYPT_MODE, aes);
      assertThrows(IllegalBlockSizeException.class, () -> wrap.doFinal(wrapped));
    }
    assertEquals(
        List.of(sessions, 0, 1),
        List.of(token.sessions(), token.objects(), token.count("C_Login")));
  }

  @Test
  @Slow
  void manyThreadsShareABoundedPoolBesideSunPkcs11() throws Exception {
    Scripted token = new Scripted(folder);
    KeyStore store = SoftHsm.open(token.uri, SoftHsm.PIN);
    KeyPair pair = SoftHsm.generate(store, "k", "P-256");
    store.setKeyEntry("k", pair.getPrivate(), null, SoftHsm.selfSigned(pair, "CN=k"));
    Provider sun = SoftHsm.throughSunPkcs11(SoftHsm.uri(token.label));
    KeyStore theirs = KeyStore.getInstance("PKCS11", sun);
    theirs.load(null, SoftHsm.PIN.toCharArray());
    Signature theirSigner = Signature.getInstance(ECDSA, sun);
    theirSigner.initSign((PrivateKey) theirs.getKey("k", null));
    int before = token.count("C_Sign");
    for (Future<Boolean> result :
        inThreads(
            32,
            () -> {
              Signature signer = Signature.getInstance(ECDSA, Providers.ISOCHRON);
              signer.initSign(pair.getPrivate());
              for (int i = 1; i < 100_000 / 32; i++) {
                signer.sign();
              }
              SoftHsm.assertSigns(ECDSA, pair);
              return true;
            })) {
      assertTrue(result.get());
    }
    assertEquals(100_000, token.count("C_Sign") - before);
    assertTrue(token.mostSessions.get() <= 8, token.mostSessions.toString());
    Signature verifier = Signature.getInstance(ECDSA, Providers.JDK);
    verifier.initVerify(pair.getPublic());
    assertTrue(verifier.verify(theirSigner.sign()));
  }

  private Program serve(String label) throws Exception {
    Needs.command("p11-kit");
    Path socket = Path.of(System.getenv("P11_KIT_SERVER_ADDRESS").replace("unix:path=", ""));
    Files.deleteIfExists(socket);
    Program server =
        new Program(
            Path.of("."),
            Map.of(),
            Program.words(
                "p11-kit",
                "server",
                "-f",
                "-n",
                socket,
                "--provider",
                SoftHsm.LIBRARY,
                "pkcs11:token=" + label));
    for (int i = 0; i < 1000 && !accepts(socket); i++) {
      Thread.sleep(10);
    }
    return server;
  }

  private static boolean accepts(Path socket) {
    try (SocketChannel channel = SocketChannel.open(UnixDomainSocketAddress.of(socket))) {
      return channel.isConnected();
    } catch (IOException notYet) {
      return false;
    }
  }

  @Test
  void aPulledTokenResumesAndAnotherNeverSeesThePin() throws Exception {
    String label = SoftHsm.fresh();
    String other = SoftHsm.fresh();
    SoftHsm.generate(SoftHsm.open(SoftHsm.uri(label), SoftHsm.PIN), "k", "P-256");
    String tool = "pkcs11-tool --module " + SoftHsm.LIBRARY + " --token-label " + other;
    Program.shell(folder, tool + " --change-pin --pin " + SoftHsm.PIN + " --new-pin 654321");
    KeyPair pair;
    try (Program server = serve(label)) {
      pair =
          SoftHsm.pair(
              SoftHsm.open("pkcs11:token=" + label + "?module-name=p11-kit-client", SoftHsm.PIN),
              "k");
      SoftHsm.assertSigns(ECDSA, pair);
    }
    Refusals.assertRefused(
        SignatureException.class,
        "Token \"" + label + "\"",
        () -> SoftHsm.assertSigns(ECDSA, pair));
    try (Program server = serve(other)) {
      Refusals.assertRefused(
          SignatureException.class,
          "Present are [\"" + other,
          () -> SoftHsm.assertSigns(ECDSA, pair));
    }
    // A wrong PIN would have left this flag on the other token.
    assertFalse(
        Program.shell(folder, tool + " -L")
            .out()
            .split(": " + other + "\n", 2)[1]
            .split("Slot", 2)[0]
            .contains("PIN count low"));
    try (Program server = serve(label)) {
      SoftHsm.assertSigns(ECDSA, pair);
    }
  }
}
