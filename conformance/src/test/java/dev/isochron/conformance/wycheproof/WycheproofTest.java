package dev.isochron.conformance.wycheproof;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.isochron.testkit.Concurrent;
import dev.isochron.testkit.Kems;
import dev.isochron.testkit.Needs;
import dev.isochron.testkit.Providers;
import dev.isochron.testkit.VectorFolder;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;

@Tag("engine")
class WycheproofTest {
  /** The files of the algorithms that Isochron has. */
  private static final Pattern OURS =
      Pattern.compile(
          String.join(
              "|",
              "aes_(?!ff1)",
              "aead_aes_siv",
              "camellia",
              "x?chacha20_poly1305",
              "hkdf",
              "kmac",
              "pbes2",
              "hmac_sha",
              "pbkdf2",
              "ed25519",
              "ed448",
              "x25519",
              "x448",
              "ec(dh|dsa)_(brainpool|secp(224r1|256|384|521))",
              "rsa_",
              "mldsa",
              "mlkem"));

  private static final Pattern PUBLIC_KEY = Pattern.compile("ec|ed|x\\d|rsa|ml");

  @TestFactory
  @Tag("kernels")
  @Concurrent
  Stream<DynamicTest> symmetricVectorsPass() throws IOException {
    return files(false);
  }

  @TestFactory
  @Tag("public-key")
  @Concurrent
  Stream<DynamicTest> publicKeyVectorsPass() throws IOException {
    return files(true);
  }

  private static Stream<DynamicTest> files(boolean publicKey) throws IOException {
    return VectorFolder.wycheproofFiles(Needs.vectors("wycheproof")).stream()
        .filter(file -> OURS.matcher(file.getFileName().toString()).lookingAt())
        .filter(file -> PUBLIC_KEY.matcher(file.getFileName().toString()).lookingAt() == publicKey)
        .map(
            file ->
                dynamicTest(
                    file.getFileName().toString(),
                    () -> {
                      Needs.that(
                          Kems.inThisJdk() || !file.getFileName().toString().startsWith("mlkem"),
                          "This JDK has no KEM API. Use JDK 21 or later.");
                      Runner.Score score = Runner.run(Providers.ISOCHRON, file);
                      assertEquals(
                          List.of(),
                          score.faults().stream().limit(5).toList(),
                          score.file() + score.counts());
                      assertEquals(0, score.count(Outcome.UNSUPPORTED), score.file());
                      assertTrue(score.count(Outcome.PASS) > 0, score.file());
                    }));
  }
}
