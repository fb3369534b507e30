package dev.isochron.conformance.fuzz;

import dev.isochron.engine.core.Bytes;
import dev.isochron.protocols.Element;
import dev.isochron.protocols.Group;
import dev.isochron.protocols.InvalidMessageException;
import dev.isochron.protocols.Opaque;
import dev.isochron.protocols.OpaqueClient;
import dev.isochron.protocols.OpaqueServer;
import dev.isochron.protocols.Oprf;
import dev.isochron.protocols.PendingSession;
import dev.isochron.protocols.Scalar;
import dev.isochron.protocols.Stretch;
import dev.isochron.protocols.Suite;
import dev.isochron.protocols.TripleDh;
import dev.isochron.testkit.FixedRandom;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The messages and saved states of OPAQUE, 3DH and the OPRF. The first byte chooses who receives
 * the rest. Each party is made afresh with the same randomness, so a genuine message stays good.
 */
final class ProtocolsSubject implements Subject {
  private static final byte[] PASSWORD = {'p'};
  private static final byte[] USER = {'u'};

  private interface Receiver {
    Object take(byte[] message) throws InvalidMessageException;
  }

  /** An authenticated message is one that only its genuine self may pass for. */
  private record Door(byte[] genuine, boolean authenticated, Receiver receiver) {}

  private final List<Door> doors = new ArrayList<>();

  ProtocolsSubject() throws InvalidMessageException {
    for (Suite suite : Suite.values()) {
      addOpaque(suite);
      addTripleDh(suite);
    }
    for (Group group : Group.values()) {
      addEncodings(group);
      if (group != Group.SECP256K1) {
        addOprf(group, Oprf.verifiable(group));
        addOprf(group, Oprf.partiallyOblivious(group, USER));
      }
    }
  }

  private static SecureRandom random(int party) {
    return new FixedRandom(new byte[] {(byte) party, 0, 1, 0, 3, 0, 5});
  }

  private static OpaqueClient client(Suite suite) {
    return Opaque.of(suite).withRandom(random(1)).client(Stretch.IDENTITY);
  }

  private void addOpaque(Suite suite) throws InvalidMessageException {
    Opaque settings = Opaque.of(suite).withRandom(random(2));
    OpaqueServer server = settings.newServer();
    byte[] request = client(suite).register(PASSWORD).request();
    byte[] response = server.respondToRegistration(USER, request);
    byte[] record = client(suite).register(PASSWORD).finish(response).record();
    byte[] ke1 = client(suite).logIn(PASSWORD).request();
    PendingSession session = server.respondToLogin(USER, record, ke1);
    byte[] ke2 = session.response();
    byte[] ke3 = client(suite).logIn(PASSWORD).finish(ke2).message();
    byte[] saved = session.save();
    add(server.save(), false, settings::restoreServer);
    add(request, false, message -> server.respondToRegistration(USER, message));
    add(response, false, message -> client(suite).register(PASSWORD).finish(message));
    add(record, false, message -> server.respondToLogin(USER, message, ke1));
    add(
        record,
        false,
        message -> {
          server.checkRecord(message);
          return message;
        });
    add(ke1, false, message -> server.respondToLogin(USER, record, message));
    add(ke2, true, message -> client(suite).logIn(PASSWORD).finish(message));
    add(ke3, true, message -> PendingSession.restore(saved.clone()).finish(message));
    add(saved, false, message -> PendingSession.restore(message).finish(ke3));
  }

  private static TripleDh party(Suite suite, int party) {
    return new TripleDh(suite, suite.newPrivateKey(random(party)), USER, random(party + 2));
  }

  private void addTripleDh(Suite suite) throws InvalidMessageException {
    byte[] first = suite.publicKey(suite.newPrivateKey(random(1)));
    byte[] second = suite.publicKey(suite.newPrivateKey(random(2)));
    byte[] request = party(suite, 1).initiate(second).request();
    add(first, false, key -> party(suite, 2).respond(key, request));
    add(request, false, message -> party(suite, 2).respond(first, message));
    add(
        party(suite, 2).respond(first, request).response(),
        true,
        message -> party(suite, 1).initiate(second).finish(message));
  }

  private void addEncodings(Group group) {
    add(group.base().encode(), false, bytes -> same(bytes, group.decodeElement(bytes).encode()));
    add(
        group.randomScalar(random(1)).encode(),
        false,
        bytes -> same(bytes, group.decodeScalar(bytes).encode()));
  }

  private static byte[] same(byte[] read, byte[] written) {
    Rules.requireSame(read, written, "a value has one encoding");
    return read;
  }

  private void addOprf(Group group, Oprf oprf) throws InvalidMessageException {
    Scalar key = group.randomScalar(random(2));
    Element publicKey = group.multiplyBase(key);
    byte[] request = oprf.blind(random(1), PASSWORD, USER).request();
    add(request, false, message -> oprf.respond(key, message, random(3)));
    add(
        oprf.respond(key, request, random(3)),
        true,
        message -> oprf.blind(random(1), PASSWORD, USER).finish(message, publicKey));
  }

  private void add(byte[] genuine, boolean authenticated, Receiver receiver) {
    doors.add(new Door(genuine, authenticated, receiver));
  }

  @Override
  public boolean read(byte[] input) throws Exception {
    if (input.length == 0) {
      return false;
    }
    Door door = doors.get(Byte.toUnsignedInt(input[0]) % doors.size());
    byte[] message = Arrays.copyOfRange(input, 1, input.length);
    boolean accepted =
        Rules.attempt(InvalidMessageException.class, () -> door.receiver.take(message.clone()))
            .isPresent();
    if (accepted && door.authenticated) {
      Rules.requireSame(door.genuine, message, "a changed message is refused");
    }
    return accepted;
  }

  @Override
  public List<byte[]> seeds() {
    return IntStream.range(0, doors.size())
        .mapToObj(i -> Bytes.concat(new byte[] {(byte) i}, doors.get(i).genuine))
        .toList();
  }
}
