package dev.isochron.conformance.wycheproof;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import dev.isochron.testkit.Providers;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.NoSuchAlgorithmException;
import java.security.Provider;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import javax.crypto.NoSuchPaddingException;

/** Scores a provider on one Wycheproof file, through the JCA alone. */
public final class Runner {
  /** A file's counts, and a line for each fault. */
  public record Score(String file, Map<Outcome, Integer> counts, List<String> faults) {
    public int count(Outcome outcome) {
      return counts.getOrDefault(outcome, 0);
    }
  }

  private Runner() {}

  public static Score run(Provider provider, Path path) throws IOException {
    JsonObject file = read(path);
    Score score =
        new Score(
            path.getFileName().toString().replace("_test.json", ""),
            new EnumMap<>(Outcome.class),
            new ArrayList<>());
    Map<String, Object> fileCache = new HashMap<>();
    for (JsonElement group : file.getAsJsonArray("testGroups")) {
      Map<String, Object> groupCache = new HashMap<>();
      for (JsonElement test : group.getAsJsonObject().getAsJsonArray("tests")) {
        TestVector vector =
            new TestVector(
                provider,
                file,
                group.getAsJsonObject(),
                test.getAsJsonObject(),
                fileCache,
                groupCache);
        score.counts.merge(score(vector, () -> answer(vector), score.faults), 1, Integer::sum);
      }
    }
    int counted = score.counts.values().stream().mapToInt(Integer::intValue).sum();
    if (counted != file.get("numberOfTests").getAsInt()) {
      throw new IOException(
          path + " declares " + file.get("numberOfTests") + " tests but has " + counted);
    }
    return score;
  }

  private static JsonObject read(Path path) throws IOException {
    try {
      JsonElement json = JsonParser.parseString(Files.readString(path));
      if (json instanceof JsonObject file
          && file.has("testGroups")
          && file.has("schema")
          && file.has("numberOfTests")) {
        return file;
      }
      throw new IOException(path + " is not a Wycheproof file of version 1");
    } catch (JsonParseException | CharacterCodingException e) {
      throw new IOException(path + " is not JSON in UTF-8: " + e.getMessage(), e);
    }
  }

  private static Outcome score(TestVector vector, Callable<Answer> attempt, List<String> faults) {
    Outcome outcome;
    Object cause;
    try {
      Answer answer = attempt.call();
      outcome = answer.judge(vector.text("result"));
      cause = answer;
    } catch (NotCarried e) {
      boolean onEngine = e.onEngine != null && vector.provider().getName().equals(Providers.OURS);
      outcome = onEngine ? score(vector, e.onEngine, faults) : Outcome.APART;
      return outcome.isFault() ? outcome : Outcome.APART;
    } catch (NoSuchAlgorithmException | NoSuchPaddingException e) {
      return Outcome.UNSUPPORTED;
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
      outcome = Outcome.CRASHED;
      cause = e;
    } catch (Exception checked) {
      outcome = Answer.REJECTS.judge(vector.text("result"));
      cause = checked;
    }
    if (outcome.isFault()) {
      faults.add(
          "tcId "
              + vector.text("tcId")
              + " "
              + outcome
              + " ("
              + vector.test().get("comment")
              + "): "
              + cause);
    }
    return outcome;
  }

  private static Answer answer(TestVector vector) throws GeneralSecurityException, IOException {
    return switch (vector.text("schema").replaceAll("(_test)?_schema.*", "")) {
      case "aead" -> CipherSuites.aead(vector);
      case "daead" -> CipherSuites.deterministic(vector);
      case "ind_cpa" -> CipherSuites.unauthenticated(vector);
      case "keywrap" -> CipherSuites.keyWrap(vector);
      case "pbe" -> DerivationSuites.pbes2(vector);
      case "hkdf" -> DerivationSuites.hkdf(vector);
      case "mac", "mac_with_iv" -> MacSuites.mac(vector);
      case "pbkdf" -> DerivationSuites.pbkdf2(vector);
      case "eddsa_verify" -> SignatureSuites.edDsa(vector);
      case "xdh_comp", "xdh_asn_comp", "xdh_pem_comp", "xdh_jwk_comp" ->
          AgreementSuites.xdh(vector);
      case "ecdh", "ecdh_pem", "ecdh_ecpoint", "ecdh_webcrypto" -> AgreementSuites.ecdh(vector);
      case "ecdsa_verify", "ecdsa_p1363_verify", "ecdsa_bitcoin_verify" ->
          SignatureSuites.ecdsa(vector);
      case "rsassa_pkcs1_verify" -> RsaSuites.pkcs1Verify(vector);
      case "rsassa_pkcs1_generate" -> RsaSuites.pkcs1Sign(vector);
      case "rsassa_pss_verify", "rsassa_pss_with_parameters_verify" -> RsaSuites.pss(vector);
      case "rsaes_pkcs1_decrypt", "rsaes_oaep_decrypt" -> RsaSuites.decrypt(vector);
      case "mldsa_verify" -> LatticeSuites.verify(vector);
      case "mldsa_sign_seed", "mldsa_sign_noseed" -> LatticeSuites.sign(vector);
      case "mlkem", "mlkem_semi_expanded_decaps" -> LatticeSuites.decapsulate(vector);
      case "mlkem_encaps" -> LatticeSuites.encapsulate(vector);
      case "mlkem_keygen_seed" -> LatticeSuites.generate(vector);
      default -> throw new NoSuchAlgorithmException("no mapping to the JCA");
    };
  }
}
