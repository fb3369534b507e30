package dev.isochron.cli.sums;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.isochron.cli.catalog.Algorithms;
import dev.isochron.cli.io.ExitCodes;
import dev.isochron.cli.io.Input;
import dev.isochron.cli.terminal.Terminal;
import dev.isochron.spi.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "hash", description = "Print or check digests, as sha256sum does.")
public final class HashCommand implements Callable<Integer> {
  private static final int LIST_LIMIT = 64 << 20;

  @Option(
      names = {"-a", "--algorithm"},
      paramLabel = "ALG",
      description = "Any MessageDigest. Default: ${DEFAULT-VALUE}.")
  String algorithm = "SHA-256";

  @Option(
      names = {"-c", "--check"},
      description = "Each FILE is a list of digests to check.")
  boolean check;

  @Parameters(paramLabel = "FILE", description = "Default: standard input, which is also \"-\".")
  List<String> files = new ArrayList<>();

  private boolean failed;

  @Override
  public Integer call() throws GeneralSecurityException {
    MessageDigest digest =
        MessageDigest.getInstance(Algorithms.find("MessageDigest", algorithm), Algorithms.PROVIDER);
    for (String file : files.isEmpty() ? List.of(Input.STANDARD) : files) {
      try {
        if (check) {
          checkList(digest, file);
        } else {
          System.out.println(new SumLine(hash(digest, file), file));
        }
      } catch (IOException | InvalidPathException e) {
        fail(Terminal.describe(e));
      }
    }
    return failed ? ExitCodes.FAILED : 0;
  }

  private static String hash(MessageDigest digest, String file)
      throws IOException, GeneralSecurityException {
    digest.reset();
    Input.pour(file, digest::update);
    return HexFormat.of().formatHex(digest.digest());
  }

  private void checkList(MessageDigest digest, String list)
      throws IOException, GeneralSecurityException {
    List<String> lines =
        new String(TextFile.toUtf8(Input.read(list, LIST_LIMIT)), UTF_8).lines().toList();
    int sums = 0;
    for (int i = 0; i < lines.size(); i++) {
      if (lines.get(i).isBlank() || lines.get(i).strip().startsWith("#")) {
        continue;
      }
      sums++;
      Optional<SumLine> sum =
          SumLine.parse(lines.get(i))
              .filter(line -> line.hex().length() == 2 * digest.getDigestLength());
      if (sum.isEmpty()) {
        fail(
            list
                + ": line "
                + (i + 1)
                + " is not a "
                + digest.getAlgorithm()
                + " digest and a name");
      } else {
        System.out.println(sum.get().line("", ": " + verdict(digest, sum.get())));
      }
    }
    if (sums == 0) {
      fail(list + ": there are no digests in it");
    }
  }

  private String verdict(MessageDigest digest, SumLine sum) throws GeneralSecurityException {
    try {
      // An editor may have left spaces after the name.
      String file = Files.exists(Path.of(sum.name())) ? sum.name() : sum.name().stripTrailing();
      boolean same = hash(digest, file).equalsIgnoreCase(sum.hex());
      failed |= !same;
      return same ? "OK" : "FAILED";
    } catch (IOException | InvalidPathException e) {
      fail(Terminal.describe(e));
      return "FAILED open or read";
    }
  }

  private void fail(String cause) {
    System.err.println("isochron: " + Terminal.printable(cause));
    failed = true;
  }
}
