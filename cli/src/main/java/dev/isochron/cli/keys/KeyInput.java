package dev.isochron.cli.keys;

import dev.isochron.cli.io.Input;
import dev.isochron.cli.terminal.Prompt;
import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Secrets;
import dev.isochron.spi.key.BasePrivateKey;
import dev.isochron.spi.keyfile.KeyFile;
import dev.isochron.spi.keyfile.KeyWriter;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.security.PublicKey;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Reads key files, and asks for a password only where one is needed. */
public final class KeyInput {
  @Option(
      names = "--password-file",
      paramLabel = "FILE",
      description = "Read the key's password from the first line of this file, and do not ask.")
  @Nullable Path passwordFile;

  public interface Use<T> {
    T of(KeyFile file) throws IOException, BadInputException;
  }

  /** Puts the file's name before any complaint. */
  public static <T> T read(String name, Use<T> use) throws IOException {
    try (InputStream in = Input.open(name)) {
      return use.of(KeyFile.read(in));
    } catch (BadInputException e) {
      throw new IOException(name + ": " + e.getMessage(), e);
    }
  }

  public char[] password(String name) throws IOException {
    return Prompt.secret(passwordFile, "--password-file", "Password for " + name + ": ");
  }

  public BasePrivateKey privateKey(KeyFile file, String name)
      throws IOException, BadInputException {
    if (!file.isEncrypted()) {
      return file.privateKey(null);
    }
    char[] password = password(name);
    try {
      return file.privateKey(password);
    } finally {
      Secrets.wipe(password);
    }
  }

  PublicKey publicKey(KeyFile file, String name) throws IOException, BadInputException {
    return file.isEncrypted() ? KeyWriter.publicHalf(privateKey(file, name)) : file.publicKey(null);
  }
}
