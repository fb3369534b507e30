package dev.isochron.conformance.tls;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.isochron.conformance.support.Installed;
import dev.isochron.testkit.Concurrent;
import dev.isochron.testkit.Program;
import dev.isochron.testkit.Slow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** JSSE, with Isochron first, against OpenSSL's server and client. */
@Slow
class OpenSslTest {
  private static final String FROM_OPENSSL = "from OpenSSL " + "o".repeat(5000);

  /** Named, so that the outcome does not depend on the machine's openssl.cnf. */
  private static final String SIGNATURES =
      "ed25519:ed448:ECDSA+SHA256:ECDSA+SHA384:ECDSA+SHA512:rsa_pss_pss_sha256:rsa_pss_rsae_sha256:RSA+SHA256";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
              ed25519 | TLS_AES_256_GCM_SHA384 | X25519 | Cipher AES/GCM.*;Signature Ed25519;KeyAgreement XDH
              ed25519 | TLS_CHACHA20_POLY1305_SHA256 | X25519 | Cipher ChaCha20.*;Signature Ed25519
              ed25519 | ECDHE-ECDSA-AES128-GCM-SHA256 | X25519 | Cipher AES/GCM.*;Signature Ed25519
          ed448 | TLS_AES_128_GCM_SHA256 | X448 | Signature Ed448;KeyAgreement XDH;KeyPairGenerator XDH
          rsa:2048 | ECDHE-RSA-CHACHA20-POLY1305 | X25519 | Cipher ChaCha20.*;Signature RSASSA-PSS
          rsa:2048 | TLS_AES_128_GCM_SHA256 | P-521 | Signature RSASSA-PSS;KeyAgreement ECDH
          rsa-pss | TLS_AES_128_GCM_SHA256 | X25519 | Signature RSASSA-PSS
          rsa-pss | ECDHE-RSA-AES256-GCM-SHA384 | P-384 | Signature RSASSA-PSS;KeyAgreement ECDH
          ec -pkeyopt ec_paramgen_curve:P-256 | TLS_AES_128_GCM_SHA256 | P-256 | Signature SHA256withECDSA;KeyAgreement ECDH;KeyPairGenerator EC
          ec -pkeyopt ec_paramgen_curve:P-384 | ECDHE-ECDSA-AES256-GCM-SHA384 | P-384 | Signature SHA[0-9]+withECDSA;KeyAgreement ECDH
          """)
  @Concurrent
  void bothDirections(String key, String suite, String group, String servedByIsochron)
      throws Exception {
    makeKey(key);
    boolean modern = suite.startsWith("TLS_");
    List<String> limits =
        List.of(
            modern ? "-ciphersuites" : "-cipher", suite, "-groups", group, "-sigalgs", SIGNATURES);
    List<String> java =
        Program.words(
            Installed.traced(folder), JssePeer.class.getName(), modern ? "TLSv1.3" : "TLSv1.2");

    try (Program server =
            start(
                "openssl",
                "s_server",
                "-accept",
                "127.0.0.1:0",
                "-key",
                "key.pem",
                "-cert",
                "cert.pem",
                limits);
        Program client = start(java, server.await("ACCEPT .*:(\\d+)\n"))) {
      converse(server, client, servedByIsochron);
    }
    try (Program server = start(java);
        Program client =
            start(
                "openssl",
                "s_client",
                "-CAfile",
                "cert.pem",
                "-verify_return_error",
                limits,
                "-connect",
                "127.0.0.1:" + server.await("port (\\d+)\\."))) {
      converse(client, server, servedByIsochron);
    }
  }

  private void makeKey(String key) throws Exception {
    Program.shell(
        folder,
        "openssl req -x509 -nodes -subj /CN=localhost -keyout key.pem -out cert.pem -newkey "
            + key);
    Program.shell(
        folder,
        "openssl pkcs12 -export -inkey key.pem -in cert.pem -out key.p12 -passout pass:secret");
  }

  /** Through any other provider's Cipher, JSSE would see, and show, a padding failure. */
  @Test
  void theJdkDecryptsAnRsaPremasterSecret() throws Exception {
    makeKey("rsa:2048");
    // JDK 24 and later disable these suites by default; this server is for the test alone.

    List<String> java = Installed.traced(folder);
    Files.writeString(
        folder.resolve("first.security"),
        "jdk.tls.disabledAlgorithms=\n",
        StandardOpenOption.APPEND);
    try (Program server = start(java, JssePeer.class.getName(), "TLSv1.2");
        Program client =
            start(
                "openssl",
                "s_client",
                "-cipher",
                "AES128-GCM-SHA256",
                "-connect",
                "127.0.0.1:" + server.await("port (\\d+)\\."))) {
      Installed.assertServed(
          converse(client, server, "Cipher AES/GCM.*"), "SunJCE", "Cipher RSA.*");
    }
  }

  private Program start(Object... command) throws IOException {
    return new Program(folder, Map.of(), Program.words(command));
  }

  private static Program.Result converse(Program openssl, Program java, String servedByIsochron)
      throws Exception {
    openssl.await("(from Java j{5000}\n)");
    openssl.send(FROM_OPENSSL + "\n");
    Program.Result result = java.finish("").succeeded();
    assertTrue(result.out().contains(FROM_OPENSSL));
    Installed.assertServed(result, "Isochron", servedByIsochron.split(";", -1));
    return result;
  }
}
