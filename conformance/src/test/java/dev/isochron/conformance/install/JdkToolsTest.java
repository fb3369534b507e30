package dev.isochron.conformance.install;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.isochron.cli.demo.ProviderTrace;
import dev.isochron.conformance.support.Installed;
import dev.isochron.provider.KeyFiles;
import dev.isochron.testkit.Concurrent;
import dev.isochron.testkit.FreshJvm;
import dev.isochron.testkit.Pki;
import dev.isochron.testkit.Program;
import dev.isochron.testkit.Slow;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Key stores and signed jars pass between a JVM with Isochron first and a stock one. */
@Slow
class JdkToolsTest {
  @TempDir Path folder;

  private Program.Result tool(boolean isochron, String name, String arguments) throws Exception {
    List<String> options =
        !isochron
            ? List.of()
            : List.of(
                "-J" + FreshJvm.first(folder, "Isochron"),
                "-J" + ProviderTrace.OPTION,
                "-J--module-path=" + FreshJvm.path(Installed.LIBRARIES));
    return Program.run(
            folder,
            FreshJvm.tool(name),
            "-J-XX:TieredStopAtLevel=1",
            options,
            List.of(arguments.split(" ", -1)),
            "-keystore",
            "store",
            "-storepass",
            "secret")
        .succeeded();
  }

  @ParameterizedTest
  @CsvSource({"rsa:2048", "ec -pkeyopt group:P-384", "ed25519"})
  @Concurrent
  void pkcs12FilesPassToAndFromOpenSsl(String key) throws Exception {
    Pki.create(folder, key);
    Program.shell(
        folder,
        "openssl pkcs12 -export -inkey server.key -in server.crt -name a -passout pass:secret -out"
            + " theirs");
    Program.Result copied =
        tool(true, "keytool", "-importkeystore -srckeystore theirs -srcstorepass secret -noprompt");
    Installed.assertServed(copied, "Isochron", "Cipher PBEWithHmacSHA256AndAES_256");
    Files.write(folder.resolve("request"), tool(true, "keytool", "-certreq -alias a").bytes());
    assertTrue(
        Program.shell(folder, "openssl req -verify -in request").err().contains("verify OK"));
    Program.shell(folder, "openssl pkcs12 -in store -passin pass:secret -nodes -out back");
    assertEquals(
        KeyFiles.readPrivateKey(folder.resolve("server.key"), null),
        KeyFiles.readPrivateKey(folder.resolve("back"), null));
  }

  @ParameterizedTest
  @CsvSource({
    "PKCS12, Ed25519, true",
    "PKCS12, RSA, false",
    "JKS, EC, true",
    "JKS, Ed25519, false"
  })
  void oneJvmMakesTheKeyAndTheOtherSigns(String type, String algorithm, boolean isochronMakes)
      throws Exception {
    Files.writeString(folder.resolve("file"), "contents");
    java.util.spi.ToolProvider.findFirst("jar")
        .orElseThrow()
        .run(System.out, System.err, "cf", folder + "/a.jar", "-C", folder.toString(), "file");
    Program.Result made =
        tool(
            isochronMakes,
            "keytool",
            "-genkeypair -alias a -dname CN=a -keypass secret -storetype "
                + type
                + " -keyalg "
                + algorithm);
    Program.Result signed = tool(!isochronMakes, "jarsigner", "a.jar a");
    assertTrue(tool(isochronMakes, "jarsigner", "-verify a.jar").out().contains("jar verified"));
    Map<String, Set<String>> served = ProviderTrace.parse((isochronMakes ? made : signed).err());
    assertTrue(
        served.values().stream().anyMatch(providers -> providers.contains("Isochron")),
        served::toString);
  }
}
