package dev.isochron.conformance.wycheproof;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.isochron.testkit.Providers;
import dev.isochron.testkit.Refusals;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.Provider;
import java.util.HexFormat;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The runner must be able to say anything but "pass". */
class RunnerTest {
  /** RFC 4231, test case 2. */
  private static final String TAG =
      "5bdcc146bf60754e6a042426089575c75a003f089d2739839dec58b964ec3843";

  @TempDir Path folder;

  private Runner.Score score(
      Provider provider, String algorithm, String tag, String result, int declared)
      throws IOException {
    String json =
        """
        {"schema": "mac_test_schema_v1.json", "algorithm": "%s", "numberOfTests": %d, "testGroups": [
          {"tagSize": 256, "tests": [{"tcId": 1, "key": "4a656665", "msg": "%s", "tag": "%s", "result": "%s"}]}]}
        """
            .formatted(
                algorithm,
                declared,
                HexFormat.of().formatHex("what do ya want for nothing?".getBytes(UTF_8)),
                tag,
                result);
    return Runner.run(provider, Files.writeString(folder.resolve("one_test.json"), json));
  }

  private Set<Outcome> outcome(Provider provider, String algorithm, String tag, String result)
      throws IOException {
    return score(provider, algorithm, tag, result, 1).counts().keySet();
  }

  @Test
  void sortsEachKindOfAnswer() throws IOException {
    assertEquals(Set.of(Outcome.PASS), outcome(Providers.JDK, "HmacSHA256", TAG, "valid"));
    assertEquals(Set.of(Outcome.WRONG), outcome(Providers.JDK, "HmacSHA256", TAG, "invalid"));
    assertEquals(
        Set.of(Outcome.WRONG), outcome(Providers.JDK, "HmacSHA256", "00".repeat(32), "valid"));
    assertEquals(Set.of(Outcome.UNSUPPORTED), outcome(Providers.JDK, "NoSuchMac", TAG, "valid"));
    assertEquals(Set.of(Outcome.REFUSED), outcome(Providers.JDK, "HmacPBESHA256", TAG, "valid"));
    Provider crashing =
        new Provider("Crashing", "1", "") {
          @Override
          public Service getService(String type, String algorithm) {
            throw new ArrayIndexOutOfBoundsException();
          }
        };
    assertEquals(Set.of(Outcome.CRASHED), outcome(crashing, "HmacSHA256", TAG, "invalid"));
  }

  @Test
  void noticesAMissingVector() {
    Refusals.assertRefused(
        IOException.class, "declares 2", () -> score(Providers.JDK, "HmacSHA256", TAG, "valid", 2));
  }
}
