package dev.isochron.cli.sums;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.isochron.cli.catalog.Algorithms;
import dev.isochron.cli.io.ExitCodes;
import dev.isochron.cli.io.Input;
import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Mask;
import dev.isochron.engine.core.SecretText;
import dev.isochron.engine.core.Secrets;
import dev.isochron.spi.text.TextCursor;
import dev.isochron.spi.text.TextFile;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.Callable;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "mac", description = "Print or check a message authentication code.")
public final class MacCommand implements Callable<Integer> {
  private static final int KEY_LIMIT = 1 << 16;

  /** A key is never an argument, which other users could see. */
  static final class KeySource {
    @Option(
        names = {"-k", "--key-file"},
        paramLabel = "FILE",
        description = "The key is every byte of this file.")
    @Nullable String raw;

    @Option(
        names = "--hex-key-file",
        paramLabel = "FILE",
        description = "The key is in this file as hex.")
    @Nullable String hex;

    byte[] read() throws IOException, BadInputException {
      byte[] file = Input.read(raw != null ? raw : requireNonNull(hex), KEY_LIMIT);
      return raw != null
          ? file
          : SecretText.fromHex(new TextCursor(TextFile.toUtf8(file)).wordsBefore("#"));
    }
  }

  @Option(
      names = {"-a", "--algorithm"},
      paramLabel = "ALG",
      description = "Any Mac that needs no parameters. Default: ${DEFAULT-VALUE}.")
  String algorithm = "HmacSHA256";

  @ArgGroup(multiplicity = "1")
  KeySource key = new KeySource();

  @Option(
      names = "--verify",
      paramLabel = "HEX",
      description = "Print OK, or exit with 1 if the code is not this one.")
  @Nullable String expected;

  @Parameters(paramLabel = "FILE", description = "Default: standard input.")
  List<String> files = new ArrayList<>();

  @Override
  public Integer call() throws IOException, GeneralSecurityException, BadInputException {
    Mac mac = Mac.getInstance(Algorithms.find("Mac", algorithm), Algorithms.PROVIDER);
    byte[] secret = key.read();
    if (secret.length == 0) {
      throw new IOException("the key file is empty");
    }
    mac.init(new SecretKeySpec(secret, mac.getAlgorithm()));
    Secrets.wipe(secret);
    boolean failed = false;
    for (String file : files.isEmpty() ? List.of(Input.STANDARD) : files) {
      Input.pour(file, mac::update);
      byte[] code = mac.doFinal();
      SumLine sum = new SumLine(HexFormat.of().formatHex(code), file);
      if (expected == null) {
        System.out.println(sum);
      } else {
        boolean same = Mask.equal(code, SecretText.fromHex(expected.getBytes(UTF_8))) != 0;
        System.out.println(sum.line("", same ? ": OK" : ": FAILED"));
        failed |= !same;
      }
    }
    return failed ? ExitCodes.FAILED : 0;
  }
}
