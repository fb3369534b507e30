package dev.isochron.cli.keys;

import dev.isochron.cli.sexp.Sexp;
import dev.isochron.cli.terminal.Prompt;
import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Secrets;
import dev.isochron.spi.der.DerReader;
import dev.isochron.spi.keyfile.KeyWriter;
import dev.isochron.spi.text.Pem;
import java.io.IOException;
import java.nio.file.Path;
import java.security.Key;
import java.security.PrivateKey;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how a key is written. */
final class KeyForm {
  enum Format {
    PKCS8,
    SPKI,
    PKCS1,
    OPENSSH,
    SEXP
  }

  @Option(
      names = "--to",
      paramLabel = "FORMAT",
      description =
          "pkcs8, spki, pkcs1, openssh or sexp. Default: pkcs8, or spki for a public key.")
  @Nullable Format format;

  @Option(names = "--der", description = "Write DER, and not PEM.")
  boolean der;

  @Option(names = "--encrypt", description = "Ask for a password, and encrypt the PKCS #8 with it.")
  boolean encrypt;

  @Option(
      names = "--new-password-file",
      paramLabel = "FILE",
      description = "Encrypt with the first line of this file.")
  @Nullable Path newPasswordFile;

  byte[] encode(Key key) throws IOException, BadInputException {
    boolean encrypts = encrypt || newPasswordFile != null;
    Format chosen =
        format != null ? format : key instanceof PrivateKey ? Format.PKCS8 : Format.SPKI;
    if (encrypts && chosen != Format.PKCS8) {
      throw new IOException("only a private key in pkcs8 can be encrypted");
    }
    if (der && (chosen == Format.OPENSSH || chosen == Format.SEXP)) {
      throw new IOException("--der is for pkcs8, spki and pkcs1");
    }
    return switch (chosen) {
      case PKCS8 ->
          armour(encrypts ? KeyWriter.encryptedPkcs8(key, newPassword()) : KeyWriter.pkcs8(key));
      case SPKI -> armour(KeyWriter.spki(key));
      case PKCS1 -> armour(KeyWriter.pkcs1(key));
      case OPENSSH -> KeyWriter.openSsh(key);
      case SEXP ->
          rsaExpression(KeyWriter.pkcs1(key).contents(), key instanceof PrivateKey).canonical();
    };
  }

  private byte[] armour(Pem block) {
    return der ? block.contents() : KeyWriter.text(block);
  }

  private char[] newPassword() throws IOException {
    return Prompt.newSecret(newPasswordFile, "--new-password-file", "password");
  }

  /** SPKI's form, as Nettle writes it: PKCS #1's numbers in order, each under a letter. */
  private static Sexp rsaExpression(byte[] pkcs1, boolean secret) throws BadInputException {
    DerReader numbers = DerReader.ofSequence(pkcs1);
    if (secret && numbers.smallInteger() != 0) {
      throw new BadInputException("An S-expression holds an RSA key with two primes, and no more");
    }
    List<Sexp> fields = new ArrayList<>(List.of(Sexp.word("rsa-pkcs1")));
    for (String letter : (secret ? "n e d p q a b c" : "n e").split(" ", -1)) {
      fields.add(
          new Sexp.Items(List.of(Sexp.word(letter), new Sexp.Atom(null, numbers.unsigned()))));
    }
    Secrets.wipe(pkcs1);
    return new Sexp.Items(
        List.of(Sexp.word(secret ? "private-key" : "public-key"), new Sexp.Items(fields)));
  }
}
