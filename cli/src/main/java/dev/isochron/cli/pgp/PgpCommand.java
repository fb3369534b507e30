package dev.isochron.cli.pgp;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.isochron.cli.io.Input;
import dev.isochron.cli.io.Output;
import dev.isochron.cli.terminal.Progress;
import dev.isochron.cli.terminal.Prompt;
import dev.isochron.cli.terminal.Terminal;
import dev.isochron.engine.core.Secrets;
import dev.isochron.openpgp.CertificateDescription;
import dev.isochron.openpgp.KeyDescription;
import dev.isochron.openpgp.KeyType;
import dev.isochron.openpgp.Keyring;
import dev.isochron.openpgp.OpenPgpCard;
import dev.isochron.openpgp.OpenPgpException;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "pgp",
    description = "Manage an OpenPGP keyring, and encrypt and sign with it.",
    footer = "An ID is a fingerprint, a 64-bit key ID or an e-mail address.",
    subcommands = {
      PgpMessageCommands.Encrypt.class,
      PgpMessageCommands.Decrypt.class,
      PgpMessageCommands.Sign.class,
      PgpMessageCommands.Verify.class
    })
public final class PgpCommand {
  @Mixin final PgpStore store = new PgpStore();

  @Command(
      name = "generate",
      description =
          "Make a key that signs, with subkeys that encrypt and authenticate. Prints its"
              + " fingerprint.")
  void generate(
      @Parameters(paramLabel = "USER_ID", description = "Such as 'Name <name@example.org>'.")
          String userId,
      @Option(
              names = {"-t", "--type"},
              paramLabel = "TYPE",
              defaultValue = "Curve25519",
              description =
                  "Curve25519 (the default), RSA-2048, RSA-3072, RSA-4096, P-256, P-384 or P-521.")
          String type,
      @Option(names = "--v6", description = "Make a version 6 key, which GnuPG cannot read.")
          boolean version6,
      @Option(
              names = "--expires",
              paramLabel = "WHEN",
              defaultValue = "3y",
              description = "never, a date, or a span such as 90d. Default: 3y.")
          String expires,
      @Mixin PgpOptions.Password password,
      @Option(names = "--no-password", description = "Leave the key unprotected.")
          boolean unprotected,
      @Option(
              names = "--card",
              paramLabel = "CARD",
              description = "Make only a certificate, for the keys that this card has.")
          @Nullable String card)
      throws IOException {
    KeyType chosen = PgpOptions.type(type);
    Optional<Instant> end = PgpOptions.expiry(expires);
    Keyring keyring = store.openOrEmpty();
    if ((unprotected && password.file != null) || (card != null && version6)) {
      throw new IOException(
          card != null
              ? "a card's own keys are version 4"
              : "give --password-file or --no-password, not both");
    }
    if (card != null) {
      System.out.println(keyring.generate(userId, OpenPgpCard.named(card), end, password.source()));
      return;
    }
    char[] secret =
        unprotected
            ? new char[0]
            : Prompt.newSecret(password.file, "--password-file or --no-password", "password");
    if (secret.length == 0 && !unprotected) {
      throw new IOException("the password is empty; give --no-password if that is meant");
    }
    String fingerprint;
    try (Progress progress = new Progress()) {
      progress.show("Generating...");
      fingerprint = keyring.generate(userId, chosen, version6 ? 6 : 4, end, secret);
    } finally {
      Secrets.wipe(secret);
    }
    System.out.println(fingerprint);
  }

  @Command(
      name = "import",
      description =
          "Merge in certificates, secret keys and revocations. Prints their fingerprints.")
  void importKeys(
      @Parameters(paramLabel = "FILE", arity = "0..*", defaultValue = "-") List<String> files)
      throws IOException {
    Keyring keyring = store.openOrEmpty();
    for (String file : files) {
      try (InputStream in = Input.watched(file)) {
        keyring.importKeys(in).forEach(System.out::println);
      } catch (OpenPgpException e) {
        throw new IOException(file + ": " + e.getMessage(), e);
      }
    }
  }

  @Command(
      name = "export",
      description = "Write certificates, in armor: all of them, if no ID is given.")
  void export(
      @Parameters(paramLabel = "ID", arity = "0..*") @Nullable List<String> ids,
      @Option(
              names = "--secret",
              description = "Write the secret keys too, under the passwords that they have.")
          boolean secret,
      @Option(
              names = "--ssh",
              description = "Write authentication keys as lines of authorized_keys.")
          boolean ssh,
      @Mixin PgpOptions.Form form,
      @Mixin Output output)
      throws IOException {
    Keyring keyring = store.open();
    List<String> chosen = ids == null ? List.of() : ids;
    if (ssh && (secret || chosen.isEmpty())) {
      throw new IOException("--ssh needs an ID, and writes only public keys");
    }
    output.stream(
        out -> {
          if (ssh) {
            for (String id : chosen) {
              out.write((keyring.sshKey(id) + "\n").getBytes(US_ASCII));
            }
          } else if (secret) {
            keyring.exportSecret(chosen, out, form.armored(true));
          } else {
            keyring.export(chosen, out, form.armored(true));
          }
        });
  }

  @Command(name = "list", description = "List the keys, or those that an ID fits.")
  void list(@Parameters(paramLabel = "ID", arity = "0..1") @Nullable String id) throws IOException {
    List<CertificateDescription> found =
        id == null ? store.openOrEmpty().list() : store.open().list(id);
    if (id != null && found.isEmpty()) {
      throw new IOException("no key in the keyring matches \"" + id + "\"");
    }
    for (CertificateDescription certificate : found) {
      print(certificate.keys().get(0), "sec", "pub");
      certificate
          .userIds()
          .forEach(userId -> System.out.println("uid  " + Terminal.printable(userId)));
      certificate
          .revokedUserIds()
          .forEach(userId -> System.out.println("uid  [revoked] " + Terminal.printable(userId)));
      certificate.keys().stream().skip(1).forEach(subkey -> print(subkey, "ssb", "sub"));
      System.out.println();
    }
  }

  private static void print(KeyDescription key, String ifSecret, String ifPublic) {
    System.out.printf(
        "%s  %s  v%d %s  %s  %s%s%s%n",
        key.hasSecret() ? ifSecret : ifPublic,
        key.fingerprint(),
        key.version(),
        key.algorithm(),
        key.uses().toString().toLowerCase(Locale.ROOT),
        LocalDate.ofInstant(key.created(), ZoneOffset.UTC),
        key.expires().map(end -> " to " + LocalDate.ofInstant(end, ZoneOffset.UTC)).orElse(""),
        key.state() == KeyDescription.State.VALID
            ? ""
            : "  " + key.state().name().toLowerCase(Locale.ROOT));
  }

  @Command(
      name = "delete",
      description = "Remove a certificate. It asks first if that has secret keys.")
  void delete(
      @Parameters(paramLabel = "ID") String id,
      @Option(
              names = {"-f", "--force"},
              description = "Destroy secret keys without asking.")
          boolean force)
      throws IOException {
    Keyring keyring = store.open();
    List<CertificateDescription> found = keyring.list(id);
    boolean secret =
        found.size() == 1 && found.get(0).keys().stream().anyMatch(KeyDescription::hasSecret);
    if (secret && !force) {
      Prompt.confirm(
          "Destroy the secret key " + found.get(0).fingerprint() + " for good?", "--force");
    }
    keyring.delete(id, secret || force);
  }

  @Command(name = "add-uid", description = "Add a user ID to your key.")
  void addUserId(
      @Parameters(paramLabel = "ID") String id,
      @Parameters(paramLabel = "USER_ID") String userId,
      @Mixin PgpOptions.Password password)
      throws IOException {
    store.open().addUserId(id, userId, password.source());
  }

  @Command(
      name = "revoke-uid",
      description = "Revoke a user ID of your key, given whole or by its address.")
  void revokeUserId(
      @Parameters(paramLabel = "ID") String id,
      @Parameters(paramLabel = "USER_ID") String userId,
      @Option(
              names = "--reason",
              paramLabel = "TEXT",
              defaultValue = "",
              description = "Why, for everyone to read.")
          String reason,
      @Mixin PgpOptions.Password password)
      throws IOException {
    store.open().revokeUserId(id, userId, reason, password.source());
  }

  @Command(
      name = "expire",
      description = "Change when your key expires, or just the subkey that the ID names.")
  void expire(
      @Parameters(paramLabel = "ID") String id,
      @Parameters(
              paramLabel = "WHEN",
              description = "never, a date such as 2030-12-31, or a span such as 90d or 2y.")
          String when,
      @Mixin PgpOptions.Password password)
      throws IOException {
    store.open().setExpiry(id, PgpOptions.expiry(when), password.source());
  }

  @Command(name = "certify", description = "Sign the user IDs of someone else's key.")
  void certify(
      @Parameters(paramLabel = "ID") String id,
      @Option(
              names = {"-k", "--key"},
              paramLabel = "ID",
              description = "Your key. Default: the only secret one.")
          @Nullable String signer,
      @Option(
              names = "--uid",
              paramLabel = "USER_ID",
              description = "Only this user ID. It may be repeated.")
          @Nullable List<String> userIds,
      @Option(
              names = "--trust-depth",
              paramLabel = "N",
              description = "Make a trust signature: 1 for a trusted introducer.")
          int depth,
      @Option(
              names = "--trust-amount",
              paramLabel = "N",
              description = "With that: 120 for complete trust (the default), 60 for partial.")
          @Nullable Integer amount,
      @Mixin PgpOptions.Password password)
      throws IOException {
    if (amount != null && depth == 0) {
      throw new IOException("--trust-amount needs --trust-depth");
    }
    Keyring keyring = store.open();
    keyring.certify(
        id,
        userIds == null ? List.of() : userIds,
        signer(keyring, signer),
        depth,
        amount == null ? 120 : amount,
        password.source());
  }

  static String signer(Keyring keyring, @Nullable String named) throws IOException {
    List<String> own = named != null ? List.of(named) : keyring.secretKeys();
    if (own.size() != 1) {
      throw new IOException(
          "the keyring has " + own.size() + " secret keys; name the signer with --key");
    }
    return own.get(0);
  }
}
