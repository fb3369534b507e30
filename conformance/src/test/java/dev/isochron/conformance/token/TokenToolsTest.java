package dev.isochron.conformance.token;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.isochron.cli.Main;
import dev.isochron.conformance.support.Installed;
import dev.isochron.conformance.tls.JssePeer;
import dev.isochron.pkcs11.NewTokenKey;
import dev.isochron.pkcs11.rig.SoftHsm;
import dev.isochron.testkit.Concurrent;
import dev.isochron.testkit.FreshJvm;
import dev.isochron.testkit.Guides;
import dev.isochron.testkit.Needs;
import dev.isochron.testkit.Program;
import dev.isochron.testkit.Slow;
import iaik.pkcs.pkcs11.wrapper.PKCS11;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The key store among other people's tools, each in a process of its own. */
class TokenToolsTest {
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  @TempDir Path folder;

  private Program.Result isochron(String line) throws Exception {
    return Program.run(
        folder,
        FreshJvm.running(Main.class, "--enable-native-access=ALL-UNNAMED"),
        List.of(line.split(" ", -1)));
  }

  private Program.Result jdkTool(String name, String line) throws Exception {
    String modules =
        FreshJvm.path(
            Installed.LIBRARIES, FreshJvm.home(NewTokenKey.class), FreshJvm.home(PKCS11.class));
    return Program.run(
            folder,
            FreshJvm.tool(name),
            "-J-XX:TieredStopAtLevel=1",
            "-J" + FreshJvm.first(folder, "Isochron"),
            "-J--module-path=" + modules,
            List.of(
                (line + " -keystore token.uri -storetype Isochron-PKCS11 -storepass " + SoftHsm.PIN)
                    .split(" ", -1)))
        .succeeded();
  }

  @ParameterizedTest
  @ValueSource(strings = {"RSA-2048", "P-256"})
  @Concurrent
  @Slow
  void keytoolJarsignerAndMutualTls(String type) throws Exception {
    String uri = SoftHsm.uri(SoftHsm.fresh());
    Files.writeString(folder.resolve("token.uri"), uri);
    Files.writeString(folder.resolve("pin"), SoftHsm.PIN);
    isochron("token generate -u token.uri --pin-file pin -a k --subject CN=localhost -t " + type)
        .succeeded();
    assertTrue(jdkTool("keytool", "-list").out().matches("(?s).*\nk, .*PrivateKeyEntry.*"));
    jdkTool("keytool", "-certreq -alias k -file request.pem");
    assertTrue(
        Program.shell(folder, "openssl req -in request.pem -verify -noout")
            .err()
            .contains("verify OK"));
    Program.run(folder, FreshJvm.tool("jar"), "cf", "a.jar", "pin").succeeded();
    jdkTool("jarsigner", "a.jar k");
    assertTrue(
        Program.run(folder, FreshJvm.tool("jarsigner"), "-verify", "a.jar")
            .succeeded()
            .out()
            .contains("jar verified"));

    jdkTool("keytool", "-exportcert -rfc -alias k -file token.pem");
    Program.shell(
        folder,
        "openssl req -x509 -nodes -subj /CN=peer -keyout key.pem -out cert.pem -newkey ed25519");
    jdkTool("keytool", "-importcert -noprompt -alias peer -file cert.pem");
    assertEquals(uri + "\n", Files.readString(folder.resolve("token.uri")));
    try (Program server =
            new Program(
                folder,
                Map.of(),
                Program.words(
                    "openssl",
                    "s_server",
                    "-accept",
                    "127.0.0.1:0",
                    "-tls1_3",
                    "-key",
                    "key.pem",
                    "-cert",
                    "cert.pem",
                    "-CAfile",
                    "token.pem",
                    "-Verify",
                    "1",
                    "-verify_return_error"));
        Program client =
            new Program(
                folder,
                Map.of(),
                Program.words(
                    Installed.traced(folder),
                    "-Dstore=token.uri",
                    "-Dpassword=" + SoftHsm.PIN,
                    JssePeer.class.getName(),
                    "TLSv1.3",
                    server.await("ACCEPT .*:(\\d+)\n")))) {
      server.await("(from Java j{5000}\n)");
      server.send("welcome\n");
      assertEquals("welcome\n", client.finish("").succeeded().out());
    }
  }

  /** Runs the shell blocks of the guide as they stand. */
  @Test
  @Slow
  void theGuideWorks() throws Exception {
    Needs.command("softhsm2-util");
    String guide = Files.readString(Path.of("docs/hardware-keys.md"));
    Files.writeString(folder.resolve("Server.java"), Guides.blocks(guide, "java").get(0));
    Path launcher = Files.createDirectory(folder.resolve("bin")).resolve("isochron");
    Files.writeString(
        launcher,
        "#!/bin/sh\n[ \"$1\" != classpath ] || exec echo \"$CP\"\nexec java -cp \"$CP\" "
            + Main.class.getName()
            + " \"$@\"\n");
    Files.setPosixFilePermissions(launcher, PosixFilePermissions.fromString("rwx------"));
    Map<String, String> environment =
        Map.of(
            "CP",
            CLASS_PATH,
            "PATH",
            FreshJvm.path(
                launcher.getParent(),
                Path.of(FreshJvm.tool("java")).getParent(),
                System.getenv("PATH")));
    try (Program shell =
        new Program(
            folder,
            environment,
            List.of("sh", "-ec", String.join("\n", Guides.blocks(guide, "sh"))))) {
      String url = shell.await("Listening on (https://\\S+)\n");
      assertEquals(
          "Hello from a token\n",
          Program.run(folder, "curl", "-sS", "--noproxy", "*", "--insecure", url)
              .succeeded()
              .out());
    }
  }
}
