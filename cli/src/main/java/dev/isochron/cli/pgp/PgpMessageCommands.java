package dev.isochron.cli.pgp;

import dev.isochron.cli.io.Input;
import dev.isochron.cli.io.Output;
import dev.isochron.cli.terminal.Terminal;
import dev.isochron.cli.terminal.TerminalText;
import dev.isochron.openpgp.CertificateDescription;
import dev.isochron.openpgp.KeyDescription;
import dev.isochron.openpgp.Keyring;
import dev.isochron.openpgp.Messages;
import dev.isochron.openpgp.PasswordSource;
import dev.isochron.openpgp.Verification;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** The pgp commands that work on messages. */
final class PgpMessageCommands {
  private PgpMessageCommands() {}

  /** Turns one input into one output. */
  abstract static class Filter implements Callable<Integer> {
    @ParentCommand PgpCommand parent = new PgpCommand();
    @Mixin final PgpOptions.Password password = new PgpOptions.Password();
    @Mixin final Output output = new Output();

    @Parameters(paramLabel = "FILE", arity = "0..1", description = "Default: standard input.")
    String file = Input.STANDARD;

    abstract void run(Keyring keyring, Messages messages, InputStream in, OutputStream out)
        throws IOException;

    @Override
    public Integer call() throws IOException {
      Keyring keyring = parent.store.open();
      try (InputStream in = Input.watched(file)) {
        output.stream(out -> run(keyring, new Messages(keyring, password.source()), in, out));
      }
      return 0;
    }
  }

  @Command(name = "encrypt", description = "Encrypt a file, and sign it too if a key is named.")
  static final class Encrypt extends Filter {
    @Option(
        names = {"-r", "--to"},
        required = true,
        paramLabel = "ID",
        description = "A recipient. It may be repeated.")
    final List<String> recipients = new ArrayList<>();

    @Option(
        names = {"-k", "--key"},
        paramLabel = "ID",
        description = "Sign with this key.")
    @Nullable String signer;

    @Mixin final PgpOptions.Form form = new PgpOptions.Form();

    @Override
    void run(Keyring keyring, Messages messages, InputStream in, OutputStream out)
        throws IOException {
      messages.encrypt(
          recipients,
          Optional.ofNullable(signer),
          in,
          out,
          form.armored(out instanceof TerminalText));
    }
  }

  @Command(
      name = "decrypt",
      description =
          "Decrypt a message, and check any signatures in it. If that fails, --out leaves no file.")
  static final class Decrypt extends Filter {
    @Override
    void run(Keyring keyring, Messages messages, InputStream in, OutputStream out)
        throws IOException {
      report(keyring, messages.decrypt(in, out), System.err);
    }
  }

  @Command(name = "sign", description = "Sign a file.")
  static final class Sign extends Filter {
    /** One of these. */
    static final class Mode {
      @Option(
          names = "--detached",
          description = "Write the signature alone, in armor. This is the default.")
      boolean detached;

      @Option(names = "--inline", description = "Write the data and its signature as one message.")
      boolean inline;

      @Option(
          names = "--cleartext",
          description = "Write the text, still readable, and its signature.")
      boolean cleartext;
    }

    @ArgGroup Mode mode = new Mode();

    @Option(
        names = {"-k", "--key"},
        paramLabel = "ID",
        description = "Your key. Default: the only secret one.")
    @Nullable String signer;

    @Mixin final PgpOptions.Form form = new PgpOptions.Form();

    @Override
    void run(Keyring keyring, Messages messages, InputStream in, OutputStream out)
        throws IOException {
      String id = PgpCommand.signer(keyring, signer);
      if (mode.cleartext && !form.armored(true)) {
        throw new IOException("--cleartext cannot be binary");
      } else if (mode.cleartext) {
        messages.signCleartext(id, in, out);
      } else if (mode.inline) {
        messages.signInline(id, in, out, form.armored(out instanceof TerminalText));
      } else {
        messages.signDetached(id, in, out, form.armored(true));
      }
    }
  }

  @Command(
      name = "verify",
      description =
          "Check a detached signature over a file, or a signed message by itself. --out gets that"
              + " message's data.")
  static final class Verify implements Callable<Integer> {
    @ParentCommand PgpCommand parent = new PgpCommand();
    @Mixin final Output output = new Output();

    @Parameters(
        index = "0",
        paramLabel = "SIGNATURE",
        arity = "0..1",
        description = "Or an inline or cleartext message. Default: standard input.")
    String signature = Input.STANDARD;

    @Parameters(
        index = "1",
        paramLabel = "FILE",
        arity = "0..1",
        description = "What a detached signature signs.")
    @Nullable String file;

    @Override
    public Integer call() throws IOException {
      Keyring keyring = parent.store.open();
      Messages messages = new Messages(keyring, PasswordSource.NONE);
      if (file != null && output.isFile()) {
        throw new IOException("--out is for a message that holds its own data");
      }
      try (InputStream in = Input.watched(signature)) {
        if (file != null) {
          try (InputStream data = Input.watched(file)) {
            report(keyring, messages.verifyDetached(in, data), System.out);
          }
        } else if (output.isFile()) {
          output.stream(out -> report(keyring, messages.verify(in, out), System.err));
        } else {
          report(keyring, messages.verify(in, OutputStream.nullOutputStream()), System.out);
        }
      }
      return 0;
    }
  }

  private static void report(Keyring keyring, List<Verification> results, PrintStream to)
      throws IOException {
    for (Verification result : results) {
      CertificateDescription signer = result.signer().orElse(null);
      if (signer == null) {
        to.println(
            !keyring.list(result.key()).isEmpty()
                ? "Not counted: a signature by "
                    + result.key()
                    + ", which is weak, expired or revoked, or of an unknown kind"
                : "Not checked: a signature by " + result.key() + ", which is not in the keyring");
        continue;
      }
      KeyDescription.State now =
          signer.keys().stream()
              .filter(key -> key.fingerprint().equals(result.key()))
              .findFirst()
              .orElseThrow()
              .state();
      to.printf(
          "Good signature from %s%s, made %s%s%n",
          signer.fingerprint(),
          signer.userIds().stream()
              .findFirst()
              .map(name -> " (" + Terminal.printable(name) + ")")
              .orElse(""),
          result.created(),
          now == KeyDescription.State.VALID
              ? ""
              : "; the key is now " + now.name().toLowerCase(Locale.ROOT));
    }
  }
}
