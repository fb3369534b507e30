package dev.isochron.protocols;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import dev.isochron.testkit.Concurrent;
import dev.isochron.testkit.Needs;
import dev.isochron.testkit.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Logins to and from an independent implementation, opaque-ke, with the default Argon2id. */
@Concurrent
class OpaquePeerTest {
  private static final String PASSWORD = "pässword";
  private static final Path SCRIPTS = Path.of("protocols/src/test/js");

  private final Opaque opaque = Opaque.of(Suite.RISTRETTO255);
  private Program peer;
  private int calls;

  @BeforeEach
  void start() throws IOException {
    Needs.command("node");
    Needs.that(
        Files.exists(SCRIPTS.resolve("node_modules")),
        "The OPAQUE peer is missing. Run: npm install --no-package-lock --prefix " + SCRIPTS);
    peer = new Program(SCRIPTS, Map.of(), List.of("node", "opaque-peer.cjs"));
  }

  @AfterEach
  void stop() throws IOException {
    if (peer != null) {
      peer.close();
    }
  }

  /** Takes names and values in turn. */
  private JsonElement call(String role, String function, Object... arguments) throws Exception {
    Map<Object, Object> named =
        new HashMap<>(Map.of("password", PASSWORD, "userIdentifier", "ann"));
    for (int i = 0; i < arguments.length; i += 2) {
      named.put(
          arguments[i],
          arguments[i + 1] instanceof byte[] bytes
              ? Base64.getUrlEncoder().withoutPadding().encodeToString(bytes)
              : arguments[i + 1]);
    }
    peer.send(new com.google.gson.Gson().toJson(List.of(++calls, role, function, named)) + "\n");
    return JsonParser.parseString(peer.await("answer " + calls + ": (.*)\n"));
  }

  private static byte[] field(JsonElement answer, String name) {
    return Base64.getUrlDecoder().decode(answer.getAsJsonObject().get(name).getAsString());
  }

  @Test
  void ourClientLogsInToTheirServer() throws Exception {
    JsonElement setup = call("server", "createSetup");
    OpaqueClient client =
        opaque
            .withServerIdentity("host".getBytes(UTF_8))
            .client(Stretch.DEFAULT, "ann".getBytes(UTF_8));
    Map<String, String> names = Map.of("client", "ann", "server", "host");
    OpaqueClient.Registration registration = client.register(PASSWORD.getBytes(UTF_8));
    byte[] record =
        registration
            .finish(
                field(
                    call(
                        "server",
                        "createRegistrationResponse",
                        "serverSetup",
                        setup,
                        "registrationRequest",
                        registration.request()),
                    "registrationResponse"))
            .record();
    OpaqueClient.Login login = client.logIn(PASSWORD.getBytes(UTF_8));
    JsonElement started =
        call(
            "server",
            "startLogin",
            "serverSetup",
            setup,
            "registrationRecord",
            record,
            "startLoginRequest",
            login.request(),
            "identifiers",
            names);
    OpaqueClient.LoggedIn done = login.finish(field(started, "loginResponse"));
    JsonElement finished =
        call(
            "server",
            "finishLogin",
            "serverLoginState",
            field(started, "serverLoginState"),
            "finishLoginRequest",
            done.message(),
            "identifiers",
            names);
    assertArrayEquals(field(finished, "sessionKey"), done.sessionKey());
  }

  @Test
  void theirClientLogsInToOurServerAndOursSharesItsExportKey() throws Exception {
    OpaqueServer server = opaque.newServer();
    byte[] id = {7};
    JsonElement begun = call("client", "startRegistration");
    JsonElement registered =
        call(
            "client",
            "finishRegistration",
            "clientRegistrationState",
            field(begun, "clientRegistrationState"),
            "registrationResponse",
            server.respondToRegistration(id, field(begun, "registrationRequest")));
    byte[] record = field(registered, "registrationRecord");
    server.checkRecord(record);
    JsonElement started = call("client", "startLogin");
    PendingSession pending = server.respondToLogin(id, record, field(started, "startLoginRequest"));
    JsonElement done =
        call(
            "client",
            "finishLogin",
            "clientLoginState",
            field(started, "clientLoginState"),
            "loginResponse",
            pending.response());
    assertArrayEquals(field(done, "sessionKey"), pending.finish(field(done, "finishLoginRequest")));

    OpaqueClient.Login ours = opaque.client(Stretch.DEFAULT).logIn(PASSWORD.getBytes(UTF_8));
    assertArrayEquals(
        field(registered, "exportKey"),
        ours.finish(server.respondToLogin(id, record, ours.request()).response()).exportKey());
  }
}
