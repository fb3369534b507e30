package dev.isochron.conformance.clients;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.isochron.conformance.support.Installed;
import dev.isochron.testkit.Concurrent;
import dev.isochron.testkit.Needs;
import dev.isochron.testkit.Pki;
import dev.isochron.testkit.Program;
import dev.isochron.testkit.Slow;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Mutual TLS, and then its resumption, against curl and OpenSSL. */
@Slow
class HttpsTest {
  private static final String P256 = "ec -pkeyopt group:P-256";
  private static final String[] SERVED = {
    "Signature .*",
    "KeyAgreement .*",
    "Cipher (AES/GCM|ChaCha20).*",
    "(Mac|MessageDigest) .*SHA.*",
    "KeyStore PEM"
  };
  private static final List<String> CLIENT =
      List.of(
          "-cert",
          "client.crt",
          "-key",
          "client.key",
          "-CAfile",
          "root.pem",
          "-verify_return_error");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"Tomcat, rsa:2048", "Tomcat, " + P256, "NettyServer, ed25519"})
  @Concurrent
  void aServerAnswersCurlAndOpenSsl(String role, String key) throws Exception {
    Needs.command("curl");
    Pki.create(folder, key);
    try (Program server =
        Clients.start(folder, Clients.withIsochron(folder, HttpsPeer.class), role)) {
      String address = "127.0.0.1:" + server.await("port (\\d+)\\.");
      String curl = "curl -qsS --noproxy * --cacert root.pem https://" + address;
      assertEquals(
          "Hello, CN=client",
          Program.shell(folder, curl + " --cert client.crt --key client.key").out());
      assertNotEquals(0, Program.run(folder, List.of(curl.split(" ", -1))).exitCode());
      for (String version : List.of("-tls1_2", "-tls1_3")) {
        assertTrue(request(address, version, "-sess_out").contains("\nNew, "));
        assertTrue(request(address, version, "-sess_in").contains("\nReused, "));
      }
      Installed.assertServed(server.finish("").succeeded(), "Isochron", SERVED);
    }
  }

  private String request(String address, String version, String session) throws Exception {
    try (Program client =
        Clients.start(
            folder,
            "openssl",
            "s_client",
            "-ign_eof",
            "-connect",
            address,
            CLIENT,
            version,
            session,
            "session")) {
      String out = client.finish("GET / HTTP/1.0\r\n\r\n").out();
      assertTrue(out.contains("Hello, CN=client"), out);
      return out;
    }
  }

  @ParameterizedTest
  @CsvSource({
    "HttpClient, rsa:2048, -tls1_2",
    "HttpClient, ed25519, -tls1_3",
    "NettyClient, " + P256 + ", -tls1_3"
  })
  @Concurrent
  void aClientIsAcceptedByOpenSsl(String role, String key, String version) throws Exception {
    Pki.create(folder, key);
    String command =
        "openssl s_server -www -accept 127.0.0.1:0 -cert server.crt -key server.key -CAfile"
            + " root.pem -Verify 2 -verify_return_error";
    try (Program server = Clients.start(folder, List.of(command.split(" ", -1)), version)) {
      Program.Result client =
          Program.run(
                  folder,
                  Clients.withIsochron(folder, HttpsPeer.class),
                  role,
                  server.await("ACCEPT .*:(\\d+)\n"))
              .succeeded();
      assertTrue(
          client.out().matches("(?s).*\nNew, .*Subject: CN ?= ?client.*\nReused, .*"),
          client.out());
      Installed.assertServed(client, "Isochron", SERVED);
    }
  }
}
