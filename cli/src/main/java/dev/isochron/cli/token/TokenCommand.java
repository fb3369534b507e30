package dev.isochron.cli.token;

import dev.isochron.cli.catalog.Algorithms;
import dev.isochron.cli.keys.KeyInput;
import dev.isochron.cli.keys.SelfSigned;
import dev.isochron.cli.terminal.Prompt;
import dev.isochron.cli.terminal.Terminal;
import dev.isochron.pkcs11.NewTokenKey;
import dev.isochron.pkcs11.TokenPrivateKey;
import dev.isochron.pkcs11.store.Certificates;
import dev.isochron.pkcs11.store.Pkcs11Source;
import dev.isochron.pkcs11.uri.Pkcs11Uri;
import dev.isochron.spi.password.Passwords;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.Key;
import java.security.KeyPair;
import java.security.KeyStore;
import java.security.KeyStoreException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.UnrecoverableKeyException;
import java.security.cert.Certificate;
import java.security.cert.X509Certificate;
import java.security.interfaces.ECKey;
import java.security.interfaces.EdECKey;
import java.time.Duration;
import java.util.Collections;
import java.util.HexFormat;
import javax.security.auth.callback.PasswordCallback;
import javax.security.auth.x500.X500Principal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "token", description = "Manage the keys on a PKCS #11 token.")
public final class TokenCommand {
  /** Which token, and its PIN. */
  static final class Access {
    @Option(
        names = {"-u", "--uri"},
        required = true,
        paramLabel = "URI",
        defaultValue = "${env:ISOCHRON_TOKEN}",
        description =
            "A pkcs11: URI, or a file that holds one. Default: the variable ISOCHRON_TOKEN.")
    String uri = "";

    @Option(
        names = "--pin-file",
        paramLabel = "FILE",
        description = "Read the PIN from the first line of this file, and do not ask.")
    @Nullable Path pinFile;

    KeyStore open() throws IOException, GeneralSecurityException {
      KeyStore store = KeyStore.getInstance(Pkcs11Source.TYPE, Algorithms.PROVIDER.configure(uri));
      store.load(
          () ->
              pinFile != null
                  ? readPin(pinFile)
                  : new KeyStore.CallbackHandlerProtection(
                      questions -> {
                        PasswordCallback question = (PasswordCallback) questions[0];
                        question.setPassword(
                            Prompt.secret(null, "--pin-file", question.getPrompt()));
                      }));
      return store;
    }

    /** Call {@link #open} first: its login serves here too. */
    Certificates certificates() throws IOException {
      return new Certificates(Pkcs11Uri.ofSetting(uri));
    }

    private static KeyStore.ProtectionParameter readPin(Path file) {
      try {
        return new KeyStore.PasswordProtection(Passwords.read(file));
      } catch (IOException e) {
        throw new UncheckedIOException(Terminal.describe(e), e);
      }
    }
  }

  /** The entry to change. */
  static final class Target {
    @Option(
        names = {"-a", "--alias"},
        required = true,
        description = "The key's label.")
    String alias = "";

    @Option(
        names = {"-f", "--force"},
        description = "Destroy what has that label without asking.")
    boolean force;

    void confirmLoss(KeyStore store) throws IOException, KeyStoreException {
      if (store.containsAlias(alias)) {
        confirm();
      }
    }

    void confirm() throws IOException {
      if (!force) {
        Prompt.confirm("Destroy \"" + alias + "\" for good?", "--force");
      }
    }
  }

  @Command(name = "list", description = "List the tokens that a module has.")
  void list(@Mixin Access access) throws IOException {
    Pkcs11Source.tokens(Pkcs11Uri.ofSetting(access.uri)).forEach(System.out::println);
  }

  @Command(name = "keys", description = "List a token's keys and certificates.")
  void keys(@Mixin Access access) throws IOException, GeneralSecurityException {
    KeyStore store = access.open();
    for (String alias : Collections.list(store.aliases())) {
      String subject =
          store.getCertificate(alias) instanceof X509Certificate certificate
              ? certificate.getSubjectX500Principal().toString()
              : "";
      System.out.printf(
          "%s\t%s\t%s%n",
          Terminal.printable(alias), kind(store, alias), Terminal.printable(subject));
    }
    access
        .certificates()
        .untrusted()
        .forEach(
            (alias, certificate) ->
                System.err.println(
                    Terminal.printable(
                        "isochron: the certificate \"%s\" (%s) is left out, as it is not trusted"
                            .formatted(alias, certificate.getSubjectX500Principal()))));
  }

  private static String kind(KeyStore store, String alias)
      throws KeyStoreException, NoSuchAlgorithmException {
    try {
      Key key = store.getKey(alias, null);
      return key == null
          ? "trusted certificate"
          : key.getAlgorithm() + (key instanceof PrivateKey ? " private key" : " secret key");
    } catch (UnrecoverableKeyException e) {
      return "key of an unknown type";
    }
  }

  @Command(name = "generate", description = "Generate a key on the token.")
  void generate(
      @Mixin Access access,
      @Mixin Target target,
      @Option(
              names = {"-t", "--type"},
              paramLabel = "TYPE",
              defaultValue = "P-256",
              description =
                  "RSA-2048, P-256 (the default), Ed25519, X25519, AES-256, HMAC-256 or the like.")
          String type,
      @Option(
              names = "--subject",
              paramLabel = "NAME",
              description =
                  "Also store a self-signed certificate, good for a year, for a name such as"
                      + " CN=example.")
          @Nullable String subject)
      throws IOException, GeneralSecurityException {
    X500Principal name = subject == null ? null : new X500Principal(subject);
    if (name != null && type.matches("(?i)(AES|HMAC|X).*")) {
      throw new IOException(
          "a key of type " + type + " cannot sign a certificate; leave out --subject");
    }
    KeyStore store = access.open();
    target.confirmLoss(store);
    store.setEntry(target.alias, new NewTokenKey(type), null);
    if (name != null && store.getKey(target.alias, null) instanceof TokenPrivateKey key) {
      String algorithm =
          key instanceof EdECKey edwards
              ? edwards.getParams().getName()
              : key instanceof ECKey ? "SHA256withECDSA" : "SHA256withRSA";
      Certificate certificate =
          SelfSigned.certificate(
              new KeyPair(key.publicKey().orElseThrow(), key),
              name,
              Duration.ofDays(365),
              Signature.getInstance(algorithm, Algorithms.PROVIDER));
      store.setKeyEntry(target.alias, key, null, new Certificate[] {certificate});
    }
  }

  @Command(
      name = "import",
      description = "Copy a key with its chain, or a trusted certificate, onto the token.")
  void importFile(
      @Mixin Access access,
      @Mixin Target target,
      @Mixin KeyInput keys,
      @Parameters(paramLabel = "FILE", description = "A PEM, PKCS12 or JKS file with one entry.")
          Path file)
      throws IOException, GeneralSecurityException {
    KeyStore.Entry entry = StoreFile.onlyEntry(file, keys);
    KeyStore store = access.open();
    target.confirmLoss(store);
    store.setEntry(target.alias, entry, null);
  }

  @Command(name = "trust", description = "Mark a certificate that is on the token as trusted.")
  void trust(
      @Mixin Access access,
      @Parameters(paramLabel = "ALIAS", description = "The certificate, as 'token keys' names it.")
          String alias)
      throws IOException, GeneralSecurityException {
    access.open();
    X509Certificate certificate = access.certificates().trust(alias);
    System.out.printf(
        "Trusted %s%nSHA-256 fingerprint: %s%n",
        Terminal.printable(certificate.getSubjectX500Principal().toString()),
        HexFormat.ofDelimiter(":")
            .withUpperCase()
            .formatHex(
                MessageDigest.getInstance("SHA-256", Algorithms.PROVIDER)
                    .digest(certificate.getEncoded())));
  }

  @Command(name = "delete", description = "Destroy a key or a certificate.")
  void delete(@Mixin Access access, @Mixin Target target)
      throws IOException, GeneralSecurityException {
    KeyStore store = access.open();
    Certificates certificates = access.certificates();
    if (store.containsAlias(target.alias)) {
      target.confirm();
      store.deleteEntry(target.alias);
    } else if (certificates.isUntrusted(target.alias)) {
      target.confirm();
      certificates.deleteUntrusted(target.alias);
    } else {
      throw new IOException("the token has no \"" + target.alias + "\"");
    }
  }
}
