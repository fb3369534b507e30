package dev.isochron.cli.keys;

import dev.isochron.cli.catalog.Algorithms;
import dev.isochron.cli.io.Input;
import dev.isochron.cli.io.Output;
import dev.isochron.cli.terminal.Progress;
import dev.isochron.cli.terminal.Terminal;
import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.hash.HashAlgorithm;
import dev.isochron.spi.der.KeyInfo;
import dev.isochron.spi.ec.CurveSpecs;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.InvalidAlgorithmParameterException;
import java.security.KeyPairGenerator;
import java.security.NoSuchAlgorithmException;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.cert.X509Certificate;
import java.security.interfaces.ECKey;
import java.security.interfaces.RSAKey;
import java.security.spec.ECGenParameterSpec;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "key", description = "Generate, describe and convert key files.")
public final class KeyCommand {
  @Command(name = "generate", description = "Generate a private key.")
  void generate(
      @Option(
              names = {"-t", "--type"},
              paramLabel = "TYPE",
              defaultValue = "Ed25519",
              description =
                  "Ed25519 (the default), X25519, P-256, RSA-3072, ML-DSA-65, ML-KEM-768 or the"
                      + " like.")
          String type,
      @Option(
              names = "--password-file",
              paramLabel = "FILE",
              description = "The same as --new-password-file.")
          @Nullable Path passwordFile,
      @Mixin KeyForm form,
      @Mixin Output output)
      throws IOException, GeneralSecurityException, BadInputException {
    if (form.format == KeyForm.Format.SPKI) {
      throw new IOException("spki holds no private key, so the new key would be lost");
    }
    if (passwordFile != null) {
      form.newPasswordFile = passwordFile;
    }
    KeyPairGenerator generator = generator(type);
    output.confirm();
    PrivateKey key;
    try (Progress progress = new Progress()) {
      progress.show("Generating a key of type " + type + "...");
      key = generator.generateKeyPair().getPrivate();
    }
    output.write(form.encode(key));
  }

  private static KeyPairGenerator generator(String type) throws GeneralSecurityException {
    Matcher rsa = Pattern.compile("(?i)(RSA|RSASSA-PSS)(?:[-:]?(\\d{1,6}))?").matcher(type);
    if (rsa.matches()) {
      KeyPairGenerator generator = KeyPairGenerator.getInstance(rsa.group(1), Algorithms.PROVIDER);
      generator.initialize(rsa.group(2) == null ? 3072 : Integer.parseInt(rsa.group(2)));
      return generator;
    }
    if (Algorithms.PROVIDER.getService("KeyPairGenerator", type) != null) {
      return KeyPairGenerator.getInstance(type, Algorithms.PROVIDER);
    }
    try {
      KeyPairGenerator generator = KeyPairGenerator.getInstance("EC", Algorithms.PROVIDER);
      generator.initialize(new ECGenParameterSpec(type));
      return generator;
    } catch (InvalidAlgorithmParameterException e) {
      throw new NoSuchAlgorithmException(
          "there is no key type " + type + "; see isochron key generate --help", e);
    }
  }

  @Command(name = "info", description = "Say what a key file holds. Shows no secret.")
  void info(
      @Mixin KeyInput keys,
      @Parameters(
              paramLabel = "FILE",
              defaultValue = Input.STANDARD,
              description = "Default: standard input.")
          String name)
      throws IOException {
    KeyInput.read(
            name,
            file -> {
              PublicKey key = keys.publicKey(file, name);
              List<String> lines = new ArrayList<>();
              lines.add(
                  "Type: "
                      + typeOf(key)
                      + (file.hasPrivateKey() ? " private key" : " public key")
                      + (file.isEncrypted() ? ", encrypted" : ""));
              lines.add(
                  "SHA-256 of the public key (SPKI): "
                      + HexFormat.of().formatHex(HashAlgorithm.SHA_256.hash(key.getEncoded())));
              for (X509Certificate certificate : file.certificates()) {
                lines.add(
                    "Certificate: "
                        + certificate.getSubjectX500Principal()
                        + ", until "
                        + certificate.getNotAfter().toInstant());
              }
              return lines;
            })
        .forEach(line -> System.out.println(Terminal.printable(line)));
  }

  private static String typeOf(PublicKey key) throws BadInputException {
    if (key instanceof RSAKey rsa) {
      return key.getAlgorithm() + "-" + rsa.getModulus().bitLength();
    }
    if (key instanceof ECKey ec) {
      String name = CurveSpecs.find(ec.getParams()).standardName();
      return name.replaceFirst("secp(\\d+)r1", "P-$1");
    }
    String oid = KeyInfo.decodePublic(key.getEncoded()).algorithm().oid();
    return Algorithms.PROVIDER.getService("KeyFactory", oid).getAlgorithm();
  }

  @Command(name = "convert", description = "Write a key in another form.")
  void convert(
      @Mixin KeyInput keys,
      @Mixin KeyForm form,
      @Option(names = "--public", description = "Write only the public half.") boolean onlyPublic,
      @Mixin Output output,
      @Parameters(
              paramLabel = "FILE",
              defaultValue = Input.STANDARD,
              description = "Default: standard input.")
          String name)
      throws IOException {
    output.confirm();
    boolean wantsPublic = onlyPublic || form.format == KeyForm.Format.SPKI;
    output.write(
        KeyInput.read(
            name,
            file ->
                form.encode(
                    file.hasPrivateKey() && !wantsPublic
                        ? keys.privateKey(file, name)
                        : keys.publicKey(file, name))));
  }
}
