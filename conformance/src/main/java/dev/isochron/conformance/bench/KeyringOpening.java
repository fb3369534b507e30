package dev.isochron.conformance.bench;

import dev.isochron.openpgp.Keyring;
import dev.isochron.openpgp.bc.KeyChoice;
import dev.isochron.openpgp.ring.NewCert;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The row for opening a keyring: how the time grows with its size. */
final class KeyringOpening {
  static final String NAME = "Opening a keyring";
  private static final int SMALL = 1_000;
  private static final int LARGE = 10_000;
  private static final int RUNS = 21;

  private KeyringOpening() {}

  static void print() throws Exception {
    Path small = Files.createTempFile("small", ".pgp");
    Path large = Files.createTempFile("large", ".pgp");
    long[][] nanos = new long[2][RUNS];
    try {
      ByteArrayOutputStream certificates = new ByteArrayOutputStream();
      for (int i = 1; i <= LARGE; i++) {
        certificates.write(
            NewCert.generate(
                    "user" + i + "@example.org",
                    new KeyChoice("Ed25519", "X25519"),
                    4,
                    Optional.empty(),
                    new char[0])
                .encodePublic());
        if (i == SMALL || i == LARGE) {
          Files.write(i == SMALL ? small : large, certificates.toByteArray());
        }
      }
      for (int run = 0; run < RUNS; run++) {
        nanos[0][run] = time(small);
        nanos[1][run] = time(large);
      }
    } finally {
      Files.delete(small);
      Files.delete(large);
    }
    double[] millis =
        Stream.of(nanos)
            .mapToDouble(times -> (double) Arrays.stream(times).sorted().toArray()[RUNS / 2] / 1e6)
            .toArray();
    System.out.printf(
        Locale.ROOT,
        "%n| %s | 1,000 certificates | 10,000 | Ratio |%n|---|--:|--:|--:|%n| And finding one by"
            + " its address | %.1f ms | %.1f ms | %.1f |%n",
        NAME,
        millis[0],
        millis[1],
        millis[1] / millis[0]);
  }

  private static long time(Path file) throws IOException {
    System.gc(); // So that neither size pays for the other's garbage.
    long start = System.nanoTime();
    if (Keyring.open(file).list("user500@example.org").size() != 1) {
      throw new IOException("The certificate was not found");
    }
    return System.nanoTime() - start;
  }
}
