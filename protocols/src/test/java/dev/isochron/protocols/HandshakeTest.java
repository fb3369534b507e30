package dev.isochron.protocols;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.isochron.testkit.FreshJvm;
import dev.isochron.testkit.Program;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What must fail, and the state between two requests. */
class HandshakeTest {
  private static final byte[] USER = {1};
  private static final byte[] PASSWORD = {2, 3};
  private static final SecureRandom RANDOM = new SecureRandom();

  private static String refusal(Executable step) {
    return assertThrows(InvalidMessageException.class, step).getMessage();
  }

  /** Changes, cuts and extensions, at places spread over every field. */
  private static List<UnaryOperator<byte[]>> damage(int length) {
    List<UnaryOperator<byte[]>> ways = new ArrayList<>();
    for (int at = 0; at < length; at += 15) {
      int place = at;
      ways.add(
          message -> {
            message[place] ^= 4;
            return message;
          });
    }
    Stream.of(0, length - 1, length + 1)
        .forEach(cut -> ways.add(message -> Arrays.copyOf(message, cut)));
    return ways;
  }

  @ParameterizedTest
  @EnumSource
  void opaqueGivesNoKeyForABadMessage(Suite suite) throws Exception {
    Opaque opaque = Opaque.of(suite);
    OpaqueServer server = opaque.restoreServer(opaque.newServer().save());
    OpaqueClient client = opaque.client(Stretch.scrypt(16, 1, 1));
    OpaqueClient.Registration registration = client.register(PASSWORD);
    byte[] answer = server.respondToRegistration(USER, registration.request());
    byte[] record = registration.finish(answer).record();
    server.checkRecord(record);
    refusal(() -> registration.finish(answer));
    refusal(() -> server.checkRecord(new byte[record.length]));
    refusal(() -> server.respondToLogin(USER, record, registration.request()));

    OpaqueClient.Login login = client.logIn(PASSWORD);
    PendingSession pending = server.respondToLogin(USER, record, login.request());
    OpaqueClient.LoggedIn done = login.finish(pending.response());
    assertArrayEquals(done.sessionKey(), pending.finish(done.message()));
    refusal(() -> login.finish(pending.response()));
    refusal(() -> pending.finish(done.message()));
    refusal(() -> server.respondToLogin(USER, record, login.request()).finish(done.message()));
    refusal(() -> client.logIn(PASSWORD).finish(pending.response()));
    refusal(() -> server.respondToRegistration(USER, login.request()));

    for (UnaryOperator<byte[]> change : damage(login.request().length)) {
      OpaqueClient.Login next = client.logIn(PASSWORD);
      refusal(
          () ->
              next.finish(
                  server.respondToLogin(USER, record, change.apply(next.request())).response()));
    }
    for (UnaryOperator<byte[]> change : damage(pending.response().length)) {
      OpaqueClient.Login next = client.logIn(PASSWORD);
      byte[] response = server.respondToLogin(USER, record, next.request()).response();
      refusal(() -> next.finish(change.apply(response.clone())));
      refusal(() -> next.finish(response));
    }
    for (UnaryOperator<byte[]> change : damage(done.message().length)) {
      OpaqueClient.Login next = client.logIn(PASSWORD);
      PendingSession waiting = server.respondToLogin(USER, record, next.request());
      byte[] last = next.finish(waiting.response()).message();
      refusal(() -> waiting.finish(change.apply(last.clone())));
      refusal(() -> waiting.finish(last));
    }

    OpaqueClient.Login wrong = client.logIn(USER);
    OpaqueClient.Login unknown = client.logIn(PASSWORD);
    byte[] fake = server.respondToLogin(PASSWORD, null, unknown.request()).response();
    assertEquals(pending.response().length, fake.length);
    assertEquals(
        refusal(
            () -> wrong.finish(server.respondToLogin(USER, record, wrong.request()).response())),
        refusal(() -> unknown.finish(fake)));
    for (OpaqueClient other :
        List.of(
            opaque.client(Stretch.IDENTITY),
            opaque.withContext(USER).client(Stretch.scrypt(16, 1, 1)),
            opaque.client(Stretch.scrypt(16, 1, 1), USER))) {
      OpaqueClient.Login next = other.logIn(PASSWORD);
      refusal(() -> next.finish(server.respondToLogin(USER, record, next.request()).response()));
    }
    refusal(
        () ->
            Opaque.of(suite == Suite.CURVE25519 ? Suite.RISTRETTO255 : Suite.CURVE25519)
                .restoreServer(server.save()));
  }

  @ParameterizedTest
  @EnumSource
  void tripleDhNeedsBothStaticKeys(Suite suite) throws Exception {
    List<byte[]> keys = Stream.generate(() -> suite.newPrivateKey(RANDOM)).limit(3).toList();
    List<TripleDh> parties =
        keys.stream().map(key -> new TripleDh(suite, key, USER, RANDOM)).toList();
    byte[] ann = suite.publicKey(keys.get(0));
    byte[] bob = suite.publicKey(keys.get(1));
    TripleDh.Initiation start = parties.get(0).initiate(bob);
    PendingSession pending = parties.get(1).respond(ann, start.request());
    TripleDh.Finished done = start.finish(pending.response());
    byte[] saved = pending.save();
    refusal(() -> pending.finish(done.message()));
    assertArrayEquals(done.sessionKey(), PendingSession.restore(saved).finish(done.message()));
    refusal(() -> PendingSession.restore(saved));
    refusal(() -> start.finish(pending.response()));
    for (int[] roles : new int[][] {{2, 1}, {0, 2}}) {
      TripleDh.Initiation next = parties.get(roles[0]).initiate(bob);
      refusal(() -> next.finish(parties.get(roles[1]).respond(ann, next.request()).response()));
    }
    refusal(() -> parties.get(1).respond(ann, new byte[start.request().length]));
    refusal(() -> parties.get(0).initiate(new byte[bob.length]));
  }

  @Test
  void anOprfProofBindsTheKeyAndTheInfo() throws Exception {
    Group group = Group.RISTRETTO255;
    Scalar key = group.randomScalar(RANDOM);
    for (Oprf oprf : List.of(Oprf.verifiable(group), Oprf.partiallyOblivious(group, USER))) {
      for (UnaryOperator<byte[]> change : damage(4 * 32)) {
        Oprf.Blinded blinded = oprf.blind(RANDOM, USER, PASSWORD);
        byte[] response = change.apply(oprf.respond(key, blinded.request(), RANDOM));
        refusal(() -> blinded.finish(response, group.multiplyBase(key)));
      }
      Oprf.Blinded first = oprf.blind(RANDOM, USER);
      refusal(() -> first.finish(oprf.respond(key, first.request(), RANDOM), group.base()));
      Oprf.Blinded second = oprf.blind(RANDOM, USER);
      refusal(
          () ->
              second.finish(
                  Oprf.partiallyOblivious(group, PASSWORD).respond(key, second.request(), RANDOM),
                  group.multiplyBase(key)));
      refusal(() -> oprf.respond(key, new byte[32], RANDOM));
    }
  }

  @Test
  void theStoreGivesEachStateToOneThreadAndIsBounded() throws Exception {
    try (MemoryStateStore store = new MemoryStateStore(100, Duration.ofHours(1))) {
      List<String> ids =
          IntStream.range(0, 150).mapToObj(i -> store.put(new byte[] {(byte) i})).toList();
      List<Integer> taken =
          IntStream.range(0, 600)
              .parallel()
              .boxed()
              .flatMap(
                  i -> {
                    try {
                      return Stream.of(store.take(ids.get(i % 150))[0] & 0xff);
                    } catch (InvalidMessageException gone) {
                      return Stream.empty();
                    }
                  })
              .sorted()
              .toList();
      assertEquals(IntStream.range(50, 150).boxed().toList(), taken);
      String challenge = store.newChallenge();
      store.redeem(challenge);
      refusal(() -> store.redeem(challenge));
      refusal(() -> store.redeem(store.put(USER.clone())));
      refusal(() -> PendingSession.restore(store.take(store.newChallenge())));
    }
  }

  @Test
  void aStretchThatCannotRunIsRefusedBeforeAnyHandshake() {
    assertThrows(IllegalArgumentException.class, () -> Stretch.scrypt(1000, 8, 1));
    assertThrows(IllegalArgumentException.class, () -> Stretch.argon2id(8, 1, 4));
  }

  /** For a JVM whose heap is too small for the default stretch. */
  static final class SmallHeap {
    private SmallHeap() {}

    public static void main(String[] args) {
      Opaque opaque = Opaque.of(Suite.P256);
      System.out.println(opaque.client(Stretch.scrypt(16, 1, 1)).logIn(PASSWORD).request().length);
      System.out.println(
          assertThrows(IllegalArgumentException.class, () -> opaque.client(Stretch.DEFAULT))
              .getMessage());
    }
  }

  @Test
  void aSmallHeapRulesOutOnlyTheStretchThatDoesNotFit(@TempDir Path folder) throws Exception {
    Program.Result result =
        Program.run(
            folder,
            FreshJvm.JAVA,
            "-Xmx32m",
            "-cp",
            System.getProperty("java.class.path"),
            SmallHeap.class.getName());
    // RFC 9807 §6.1: an element, a nonce and a public key.
    assertTrue(result.out().matches("98\\R.*raise -Xmx\\R"), result.out() + result.err());
  }

  @Test
  void noModeOfTheOprfTakesAKeyOfZero() throws Exception {
    Group group = Group.P256;
    Scalar zero = group.decodeScalar(new byte[32]);
    for (Oprf oprf :
        List.of(Oprf.base(group), Oprf.verifiable(group), Oprf.partiallyOblivious(group, USER))) {
      assertThrows(IllegalArgumentException.class, () -> oprf.evaluate(zero, PASSWORD));
    }
  }

  @Test
  void aStateIsWipedWhenItExpiresThoughNoRequestComes() throws Exception {
    MemoryStateStore store = new MemoryStateStore(1, Duration.ofMillis(20));
    var slots = MemoryStateStore.class.getDeclaredField("slots");
    slots.setAccessible(true);
    String id;
    byte[] kept;
    synchronized (store) {
      byte[] given = PASSWORD.clone();
      id = store.put(given);
      assertArrayEquals(new byte[2], given);
      kept = ((byte[][]) slots.get(store))[0];
      assertArrayEquals(PASSWORD, kept);
    }
    for (int i = 0; i < 1000 && !Arrays.equals(kept, new byte[2]); i++) {
      Thread.sleep(10);
    }
    assertArrayEquals(new byte[2], kept);
    refusal(() -> store.take(id));
  }
}
