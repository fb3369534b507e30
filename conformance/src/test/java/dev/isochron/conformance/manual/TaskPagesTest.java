package dev.isochron.conformance.manual;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.isochron.provider.KeyFiles;
import dev.isochron.testkit.Needs;
import dev.isochron.testkit.Slow;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the examples of the pages on ciphers, passwords, key files and the command. */
class TaskPagesTest {
  @TempDir Path folder;

  @Test
  void encryptData() throws Exception {
    assertEquals(
        "Isochron: A secret",
        Page.read("encryption.md", folder)
            .evaluate("cipher.getProvider().getName() + \": \" + new String(opened)"));
  }

  @Test
  void hashPasswordsAndDeriveKeys() throws Exception {
    assertEquals(
        "true 32",
        Page.read("passwords.md", folder)
            .evaluate("matches + \" \" + fileKey.getEncoded().length"));
  }

  @Test
  @Slow
  void readAndWriteKeyFiles() throws Exception {
    Page page = Page.read("key-files.md", folder);
    Files.writeString(folder.resolve("password.txt"), "secret\n");
    page.run(String.join("", page.blocks("sh")));
    assertEquals("EC", page.evaluate("publicKey.getAlgorithm()"));
    assertEquals(
        KeyFiles.readPrivateKey(folder.resolve("key.pem"), "secret".toCharArray()),
        KeyFiles.readPrivateKey(folder.resolve("copy.pem"), "another one".toCharArray()));
  }

  @Test
  @Slow
  void useTheCommand() throws Exception {
    Needs.command("openssl");
    Page page = Page.read("command.md", folder);
    Files.writeString(folder.resolve("report.txt"), "A report");
    String out = page.run(String.join("", page.blocks("sh")));
    assertTrue(out.startsWith("OK\nSignature Verified Successfully\nreport.txt: OK\n"), out);
  }
}
