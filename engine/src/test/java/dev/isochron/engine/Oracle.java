package dev.isochron.engine;

import static org.junit.jupiter.api.Assertions.assertFalse;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.isochron.engine.block.BlockAlgorithm;
import dev.isochron.testkit.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.security.GeneralSecurityException;
import java.security.Provider;
import java.security.spec.AlgorithmParameterSpec;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import javax.crypto.Cipher;
import javax.crypto.spec.SecretKeySpec;
import org.bouncycastle.jce.provider.BouncyCastleProvider;

/** Bouncy Castle and the published vectors, which say what the engine should compute. */
public final class Oracle {
  /** Never installed, so that no test changes what another sees. */
  public static final Provider BC = new BouncyCastleProvider();

  private Oracle() {}

  public static String name(BlockAlgorithm algorithm) {
    return algorithm.name().replace("_", "");
  }

  /** A cipher ready to encrypt, by a transformation such as "AES/CBC/NoPadding". */
  public static Cipher encryptor(String transformation, byte[] key, AlgorithmParameterSpec spec)
      throws GeneralSecurityException {
    Cipher cipher = Cipher.getInstance(transformation, BC);
    cipher.init(
        Cipher.ENCRYPT_MODE, new SecretKeySpec(key, transformation.split("/", -1)[0]), spec);
    return cipher;
  }

  /** Takes the file's path under the folder of vectors. */
  public static JsonElement vectors(String file) throws IOException {
    return JsonParser.parseString(
        Files.readString(Needs.vectors(file.split("/", -1)[0]).resolve(file)));
  }

  /** The cases of a Wycheproof file that must succeed. */
  public static List<JsonObject> validCases(String name) throws IOException {
    JsonObject file = vectors("wycheproof/testvectors_v1/" + name + "_test.json").getAsJsonObject();
    List<JsonObject> cases =
        each(file.get("testGroups"))
            .flatMap(group -> each(group.get("tests")))
            .filter(test -> test.get("result").getAsString().equals("valid"))
            .toList();
    assertFalse(cases.isEmpty(), name);
    return cases;
  }

  public static Stream<JsonObject> each(JsonElement array) {
    return array.getAsJsonArray().asList().stream().map(JsonElement::getAsJsonObject);
  }

  public static byte[] hex(JsonObject vector, String field) {
    return HexFormat.of().parseHex(vector.get(field).getAsString());
  }
}
