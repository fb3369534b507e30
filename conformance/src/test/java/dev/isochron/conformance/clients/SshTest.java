package dev.isochron.conformance.clients;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.isochron.conformance.support.Installed;
import dev.isochron.testkit.Concurrent;
import dev.isochron.testkit.Needs;
import dev.isochron.testkit.Program;
import dev.isochron.testkit.Slow;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** MINA SSHD against OpenSSH, as server and as client. */
@Slow
class SshTest {
  private static final Path SSHD = Path.of("/usr/sbin/sshd");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "ed25519, curve25519-sha256, aes256-gcm@openssh.com, Signature Ed.*;Cipher AES/GCM.*",
    "ecdsa, ecdh-sha2-nistp384, aes128-ctr, Signature SHA256withECDSA;Cipher AES/CTR.*;Mac"
        + " HmacSHA256",
    "rsa, ecdh-sha2-nistp256, aes256-ctr, Signature SHA512withRSA;Cipher AES/CTR.*"
  })
  @Concurrent
  void bothDirections(String type, String exchange, String cipher, String served) throws Exception {
    Needs.installed(SSHD, "openssh-server");
    Needs.that(
        !System.getProperty("user.name").equals("root") || Files.isDirectory(Path.of("/run/sshd")),
        "As root, sshd needs the folder /run/sshd.");
    for (String name : List.of("host", "user")) {
      Program.run(folder, "ssh-keygen", "-t", type, "-N", "", "-f", name).succeeded();
    }
    String expected = Program.shell(folder, "seq 9999").out();
    String[] services = (served + ";KeyAgreement .*").split(";", -1);
    List<String> choices =
        List.of(
            "-oKexAlgorithms=" + exchange,
            "-oCiphers=" + cipher,
            "-oMACs=hmac-sha2-256-etm@openssh.com");
    List<String> java = new ArrayList<>(Clients.withIsochron(folder, SshPeer.class));
    for (String pinned : List.of("SunJCE", "SunEC")) { // Else MINA asks for these by name.
      java.add(1, "-Dorg.apache.sshd.security.provider." + pinned + "Wrapper.enabled=false");
    }

    try (Program server = Clients.start(folder, java)) {
      Files.writeString(
          folder.resolve("known"), "peer " + Files.readString(folder.resolve("host.pub")));
      String ssh =
          "ssh -F none -n -i user -oIdentityAgent=none -oIdentitiesOnly=yes -oBatchMode=yes"
              + " -oHostKeyAlias=peer -oUserKnownHostsFile=known ";
      String target = " -p " + server.await("port (\\d+)\\.") + " 127.0.0.1 seq 9999";
      assertEquals(expected, Program.shell(folder, ssh + String.join(" ", choices) + target).out());
      Installed.assertServed(server.finish("").succeeded(), "Isochron", services);
    }

    int port = freePort();
    try (Program server =
        Clients.start(
            folder,
            SSHD,
            "-Def",
            "/dev/null",
            "-h",
            folder.resolve("host"),
            choices,
            "-oListenAddress=127.0.0.1:" + port,
            "-oAuthorizedKeysFile=" + folder.resolve("user.pub"),
            "-oStrictModes=no",
            "-oPidFile=none",
            "-oPasswordAuthentication=no")) {
      server.await("(Server listening)");
      Program.Result client = Program.run(folder, java, port).succeeded();
      assertEquals(expected, client.out());
      Installed.assertServed(client, "Isochron", services);
    }
  }

  /** The server cannot be told to choose one. */
  private static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }
}
