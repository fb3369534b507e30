package dev.isochron.examples;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.isochron.protocols.InvalidMessageException;
import dev.isochron.protocols.MemoryStateStore;
import dev.isochron.protocols.Opaque;
import dev.isochron.protocols.OpaqueClient;
import dev.isochron.protocols.OpaqueServer;
import dev.isochron.protocols.PendingSession;
import dev.isochron.protocols.StateStore;
import dev.isochron.protocols.Stretch;
import dev.isochron.protocols.Suite;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A password login by OPAQUE, over the JDK's HTTP server on loopback. A real service needs TLS,
 * above all for registration, and a limit on attempts. Only a login hides which names exist, so
 * registration needs an authorization and a limit of its own.
 */
public final class PasswordLogin {
  private static final Opaque OPAQUE =
      Opaque.of(Suite.RISTRETTO255).withContext("an example".getBytes(UTF_8));

  private PasswordLogin() {}

  /** The server. A real one keeps its secrets and records on disk. */
  private static final class Service {
    private final OpaqueServer server = OPAQUE.newServer();
    private final Map<String, byte[]> records = new ConcurrentHashMap<>();
    private final StateStore states = new MemoryStateStore(10_000, Duration.ofSeconds(60));

    void handle(HttpExchange exchange) throws IOException {
      try (exchange) {
        byte[] reply;
        int status = 200;
        try {
          reply = answer(exchange, exchange.getRequestBody().readNBytes(1024));
        } catch (InvalidMessageException e) {
          reply = String.valueOf(e.getMessage()).getBytes(UTF_8);
          status = 403;
        }
        exchange.sendResponseHeaders(status, 0);
        exchange.getResponseBody().write(reply);
      }
    }

    /** The query is the user's name; for the last step, it is the identifier of the handshake. */
    private byte[] answer(HttpExchange exchange, byte[] message) throws InvalidMessageException {
      String query =
          URLDecoder.decode(Objects.toString(exchange.getRequestURI().getRawQuery(), ""), UTF_8);
      byte[] user = query.getBytes(UTF_8);
      if (user.length > Byte.MAX_VALUE) {
        throw new InvalidMessageException("That name is too long");
      }
      return switch (exchange.getRequestURI().getPath()) {
        case "/register" -> {
          // An answer for a known user would test a password without counting as a login.
          if (records.containsKey(query)) {
            throw new InvalidMessageException("That name is taken");
          }
          yield server.respondToRegistration(user, message);
        }
        case "/record" -> {
          server.checkRecord(message);
          if (records.putIfAbsent(query, message) != null) {
            throw new InvalidMessageException("That name is taken");
          }
          yield new byte[0];
        }
        case "/login" -> {
          // The name is stored with the state, so that the last step cannot claim another.
          PendingSession pending = server.respondToLogin(user, records.get(query), message);
          exchange
              .getResponseHeaders()
              .add("Handshake", states.put(withName(user, pending.save())));
          yield pending.response();
        }
        case "/finish" -> finish(states.take(query), message);
        default -> throw new InvalidMessageException("There is no such step");
      };
    }

    private static byte[] withName(byte[] user, byte[] state) {
      byte[] both =
          ByteBuffer.allocate(1 + user.length + state.length)
              .put((byte) user.length)
              .put(user)
              .put(state)
              .array();
      Arrays.fill(state, (byte) 0);
      return both;
    }

    private static byte[] finish(byte[] stored, byte[] message) throws InvalidMessageException {
      int end = 1 + stored[0];
      byte[] state = Arrays.copyOfRange(stored, end, stored.length);
      Arrays.fill(stored, end, stored.length, (byte) 0);
      byte[] sessionKey = PendingSession.restore(state).finish(message);
      return ("Welcome, "
              + new String(stored, 1, end - 1, UTF_8)
              + ". We share a key of "
              + sessionKey.length
              + " bytes.")
          .getBytes(UTF_8);
    }
  }

  /** The client. */
  private record Browser(HttpClient http, int port, OpaqueClient client) {
    void register(String user, String password) throws Exception {
      try (OpaqueClient.Registration registration = client.register(password.getBytes(UTF_8))) {
        post(
            "record",
            user,
            registration.finish(post("register", user, registration.request()).body()).record());
      }
    }

    String logIn(String user, String password) throws Exception {
      try (OpaqueClient.Login login = client.logIn(password.getBytes(UTF_8))) {
        HttpResponse<byte[]> response = post("login", user, login.request());
        String handshake = response.headers().firstValue("Handshake").orElseThrow();
        return new String(
            post("finish", handshake, login.finish(response.body()).message()).body(), UTF_8);
      } catch (InvalidMessageException e) {
        return "Refused: " + e.getMessage();
      }
    }

    private HttpResponse<byte[]> post(String step, String query, byte[] body) throws Exception {
      URI uri =
          URI.create(
              "http://localhost:" + port + "/" + step + "?" + URLEncoder.encode(query, UTF_8));
      HttpResponse<byte[]> response =
          http.send(
              HttpRequest.newBuilder(uri)
                  .POST(HttpRequest.BodyPublishers.ofByteArray(body))
                  .build(),
              HttpResponse.BodyHandlers.ofByteArray());
      if (response.statusCode() != 200) {
        throw new InvalidMessageException(new String(response.body(), UTF_8));
      }
      return response;
    }
  }

  public static void main(String[] args) throws Exception {
    HttpServer http =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    http.createContext("/", new Service()::handle);
    http.start();
    try {
      Browser browser =
          new Browser(
              HttpClient.newHttpClient(),
              http.getAddress().getPort(),
              OPAQUE.client(Stretch.DEFAULT));
      browser.register("ann", "correct horse");
      System.out.println(browser.logIn("ann", "correct horse"));
      System.out.println(browser.logIn("ann", "wrong horse"));
      System.out.println(browser.logIn("nobody", "correct horse"));
    } finally {
      http.stop(0);
    }
  }
}
