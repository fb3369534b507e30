package dev.isochron.cli.pgp;

import dev.isochron.cli.terminal.Prompt;
import dev.isochron.openpgp.KeyType;
import dev.isochron.openpgp.PasswordSource;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Period;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that several of the pgp and card commands share. */
final class PgpOptions {
  private PgpOptions() {}

  /** The password of a key, or the PIN of the card that has it. */
  static final class Password {
    @Option(
        names = {"--password-file", "--pin-file"},
        paramLabel = "FILE",
        description =
            "Read the key's password, or its card's PIN, from the first line of this file.")
    @Nullable Path file;

    PasswordSource source() {
      return Prompt.source(file, "--password-file");
    }
  }

  /** Armor or not, where the command's own habit will not do. */
  static final class Form {
    @Option(
        names = {"-a", "--armor"},
        description = "Write ASCII armor.")
    boolean armor;

    @Option(names = "--binary", description = "Write packets, with no armor.")
    boolean binary;

    boolean armored(boolean usually) throws IOException {
      if (armor && binary) {
        throw new IOException("give --armor or --binary, not both");
      }
      return armor || (usually && !binary);
    }
  }

  static KeyType type(String typed) throws IOException {
    String bare =
        typed
            .toUpperCase(Locale.ROOT)
            .replaceAll("[-_]", "")
            .replaceFirst("^(ED|X|CV)(?=25519)", "CURVE")
            .replaceFirst("^NIST", "")
            .replaceFirst("^RSA$", "RSA3072");
    return Stream.of(KeyType.values())
        .filter(type -> type.name().replace("_", "").equals(bare))
        .findFirst()
        .orElseThrow(
            () ->
                new IOException(
                    "there is no key type "
                        + typed
                        + "; use Curve25519, RSA-2048, RSA-3072, RSA-4096, P-256, P-384 or P-521"));
  }

  /** "never", a date in UTC, or a count of days, weeks, months or years from now. */
  static Optional<Instant> expiry(String typed) throws IOException {
    try {
      if (typed.matches("(?i)\\d{1,5}[dwmy]")) {
        return Optional.of(
            ZonedDateTime.now(ZoneOffset.UTC).plus(Period.parse("P" + typed)).toInstant());
      }
      return typed.equalsIgnoreCase("never")
          ? Optional.empty()
          : Optional.of(LocalDate.parse(typed).atStartOfDay(ZoneOffset.UTC).toInstant());
    } catch (DateTimeParseException e) {
      throw new IOException(
          typed
              + " is not an expiry; use never, a date such as 2030-12-31, or a span such as 90d or"
              + " 2y",
          e);
    }
  }
}
