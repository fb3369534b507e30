package dev.isochron.conformance.manual;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.isochron.cli.demo.ProviderTrace;
import dev.isochron.cli.launch.Jvm;
import dev.isochron.conformance.support.Installed;
import dev.isochron.conformance.support.Packages;
import dev.isochron.testkit.FreshJvm;
import dev.isochron.testkit.Needs;
import dev.isochron.testkit.Pki;
import dev.isochron.testkit.Program;
import dev.isochron.testkit.Slow;
import jakarta.annotation.Resource;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import org.apache.catalina.startup.Bootstrap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows the pages on putting Isochron first. */
@Slow
class SetUpPagesTest {
  /** A program that knows nothing of Isochron, and prints who served it. */
  private static final String UNCHANGED =
      """
      import javax.crypto.Cipher;
      import javax.crypto.spec.SecretKeySpec;

      public class Unchanged {
        public static void main(String[] args) throws Exception {
          Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
          cipher.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(new byte[16], "AES"));
          cipher.doFinal();
          System.out.println(cipher.getProvider().getName());
        }
      }
      """;

  @TempDir Path folder;

  @BeforeEach
  void gatherTheFiles() throws Exception {
    Files.copy(Packages.dropInJar(), folder.resolve(Packages.dropInJar().getFileName()));
    Files.writeString(
        folder.resolve("isochron.security"),
        Page.read("application.md", folder).blocks("properties").get(0));
    tool("javac", Files.writeString(folder.resolve("Unchanged.java"), UNCHANGED));
    tool("jar", "cfe", folder.resolve("app.jar"), "Unchanged", "-C", folder, "Unchanged.class");
  }

  private static void tool(String name, Object... arguments) {
    String[] words = Program.words(arguments).toArray(String[]::new);
    assertEquals(0, ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, words));
  }

  @Test
  void inAnApplication() throws Exception {
    Page page = Page.read("application.md", folder);
    Files.writeString(folder.resolve("App.java"), page.blocks("java").get(0));
    // Only a checkout's script has that subcommand, and it might start a build.
    String script =
        String.join("", page.blocks("sh"))
            .replace("$(isochron classpath)", FreshJvm.path(Installed.LIBRARIES));
    String out = page.run(script);
    assertTrue(out.startsWith("Isochron\n".repeat(3)), out);
    assertTrue(out.contains(page.blocks("text").get(0).replace("Provider: ", "")), out);
  }

  @Test
  void withoutTheJarTheJdkServesInSilence() throws Exception {
    Program.Result result =
        Program.run(
            folder,
            FreshJvm.JAVA,
            "-Djava.security.properties=isochron.security",
            "-jar",
            "app.jar");
    assertEquals("SunJCE\n", result.succeeded().out());
    assertEquals("", result.err());
  }

  @Test
  void inAServer() throws Exception {
    Needs.command("curl");
    Page page = Page.read("server.md", folder);
    Pki.create(folder, "ec -pkeyopt group:P-256");
    Files.move(folder.resolve("server.key"), folder.resolve("privkey.pem"));
    Files.move(folder.resolve("server.crt"), folder.resolve("fullchain.pem"));
    Files.writeString(
        Files.createDirectory(folder.resolve("conf")).resolve("server.xml"),
        "<Server port='-1'><Service name='s'>"
            + page.blocks("xml").get(0).replace("\"8443\"", "'0' address='127.0.0.1'")
            + "<Engine name='e' defaultHost='h'><Host name='h'/></Engine></Service></Server>");
    String script =
        page.blocks("sh").get(0).replace("/opt/isochron", ".")
            + "exec java %s -cp '%s' %s start"
                .formatted(
                    ProviderTrace.OPTION,
                    FreshJvm.path(FreshJvm.home(Bootstrap.class), FreshJvm.home(Resource.class)),
                    Bootstrap.class.getName());
    try (Program server = page.start(script)) {
      String port = server.await("Starting ProtocolHandler .*auto-1-(\\d+)\"");
      Program.shell(folder, "curl -qsS --noproxy * --cacert root.pem https://127.0.0.1:" + port);
      assertEquals("Isochron", server.await("Signature\\S+ signing algorithm from: (\\w+)\n"));
    }
    assertEquals("1", page.evaluate("keys.getKeyManagers().length"));
  }

  /** Runs the entry point without a container, and without insisting on kernels. */
  @Test
  void theDockerfilesEntryPoint() throws Exception {
    Page page = Page.read("container.md", folder);
    String dockerfile = page.blocks("dockerfile").get(0);
    assertTrue(dockerfile.contains("COPY app.jar " + Packages.dropInJar().getFileName()));
    String command =
        Pattern.compile("\"(.*?)\"")
            .matcher(dockerfile)
            .results()
            .map(word -> word.group(1).replace("=require", "=auto"))
            .collect(Collectors.joining(" "));
    assertEquals("Isochron\n", page.run(command + " 2>&1"));
  }

  @Test
  void inALinkedRuntime() throws Exception {
    Needs.that(Files.exists(Path.of(Jvm.tool("jlink"))), "This JDK has no jlink.");
    Page page = Page.read("jlink.md", folder);
    assertEquals("Isochron\n", page.run(page.blocks("sh").get(0)));
  }
}
