package dev.isochron.cli.sexp;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.isochron.cli.catalog.Algorithms;
import dev.isochron.cli.io.Input;
import dev.isochron.cli.io.Output;
import dev.isochron.engine.core.BadInputException;
import dev.isochron.spi.text.TextFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "sexp", description = "Convert or hash S-expressions, as Nettle's sexp-conv does.")
public final class SexpCommand implements Callable<Integer> {
  private static final int LIMIT = 1 << 20;

  enum Syntax {
    ADVANCED,
    HEX,
    TRANSPORT,
    CANONICAL
  }

  @Option(
      names = {"-s", "--syntax", "--to"},
      paramLabel = "SYNTAX",
      description = "advanced (the default), hex, transport or canonical.")
  Syntax syntax = Syntax.ADVANCED;

  @Option(
      names = "--hash",
      paramLabel = "ALG",
      arity = "0..1",
      fallbackValue = "SHA-1",
      description = "Print the digest of each canonical form. Default: SHA-1.")
  @Nullable String hash;

  @Option(
      names = {"-w", "--width"},
      description = "Where digits wrap; 0 for nowhere. Default: ${DEFAULT-VALUE}.")
  int width = 72;

  @Option(names = "--once", description = "Only the first expression.")
  boolean once;

  @Mixin Output output = new Output();

  @Parameters(arity = "0..1", paramLabel = "FILE", description = "Default: standard input.")
  String file = Input.STANDARD;

  @Override
  public Integer call() throws IOException, GeneralSecurityException, BadInputException {
    output.confirm();
    List<Sexp> all = SexpParser.parse(TextFile.toUtf8(Input.read(file, LIMIT)));
    List<Sexp> values =
        all.stream()
            .filter(sexp -> !(sexp instanceof Sexp.Comment))
            .limit(once ? 1 : LIMIT)
            .toList();
    if (values.isEmpty()) {
      throw new IOException("there is no S-expression in the input");
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    SexpPrinter printer = new SexpPrinter(width, syntax == Syntax.HEX);
    if (hash != null) {
      MessageDigest digest =
          MessageDigest.getInstance(Algorithms.find("MessageDigest", hash), Algorithms.PROVIDER);
      values.forEach(
          sexp ->
              out.writeBytes(
                  (HexFormat.of().formatHex(digest.digest(sexp.canonical())) + "\n")
                      .getBytes(US_ASCII)));
    } else {
      switch (syntax) {
        case CANONICAL -> values.forEach(sexp -> out.writeBytes(sexp.canonical()));
        case TRANSPORT -> values.forEach(printer::transport);
        case ADVANCED, HEX -> (once ? values : all).forEach(printer::advanced);
      }
      out.writeBytes(printer.bytes());
    }
    output.write(out.toByteArray());
    return 0;
  }
}
