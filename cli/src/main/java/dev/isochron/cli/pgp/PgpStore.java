package dev.isochron.cli.pgp;

import dev.isochron.openpgp.Keyring;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** Which keyring. The option may stand before or after the subcommand. */
final class PgpStore {
  @Option(
      names = "--store",
      paramLabel = "FILE",
      scope = CommandLine.ScopeType.INHERIT,
      description = "The keyring. Default: the variable ISOCHRON_KEYRING.")
  @Nullable Path file;

  /** For the commands that may create it. */
  Keyring openOrEmpty() throws IOException {
    return Keyring.open(path());
  }

  Keyring open() throws IOException {
    if (!Files.exists(path())) {
      throw new NoSuchFileException(path().toString());
    }
    return openOrEmpty();
  }

  private Path path() throws IOException {
    String fallback = System.getenv("ISOCHRON_KEYRING");
    if (file == null && (fallback == null || fallback.isEmpty())) {
      throw new IOException("name a keyring with --store, or in the variable ISOCHRON_KEYRING");
    }
    return file != null ? file : Path.of(fallback);
  }
}
