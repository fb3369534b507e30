package dev.isochron.protocols;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.group.ExpandMessage;
import dev.isochron.engine.hash.HashAlgorithm;
import dev.isochron.testkit.Needs;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The CFRG's vectors for RFC 9380, RFC 9497 and RFC 9807. */
@Tag("engine")
class ProtocolVectorsTest {
  private static final HexFormat HEX = HexFormat.of();

  /** A colon in a name may have become a hyphen. */
  private static JsonElement read(String name) throws IOException {
    Path vectors = Needs.vectors(name.split("/", -1)[0]);
    Path file = vectors.resolve(name);
    return JsonParser.parseString(
        Files.readString(
            Files.exists(file) ? file : vectors.resolve(name.replace("XMD-", "XMD:"))));
  }

  private static List<JsonObject> each(JsonElement array) {
    assertFalse(array.getAsJsonArray().isEmpty());
    return array.getAsJsonArray().asList().stream().map(JsonElement::getAsJsonObject).toList();
  }

  private static String text(JsonObject object, String name) {
    return object.has(name) ? object.get(name).getAsString() : "";
  }

  private static byte[] bytes(JsonObject object, String name) {
    return HEX.parseHex(text(object, name));
  }

  private static void assertIs(JsonObject object, String name, byte[]... actual) {
    assertEquals(
        object.get(name).getAsString().replace(",", ""), HEX.formatHex(Bytes.concat(actual)), name);
  }

  @ParameterizedTest
  @CsvSource({"P-256,256", "P-384,384", "P-521,512", "secp256k1,256"})
  void hashToCurve(String name, int hash) throws Exception {
    Group group = Group.named(name);
    for (String kind : List.of("RO", "NU")) {
      JsonObject suite =
          read("hash-to-curve/%s_XMD-SHA-%d_SSWU_%s_.json"
                  .formatted(name.replace("-", ""), hash, kind))
              .getAsJsonObject();
      byte[] dst = text(suite, "dst").getBytes(UTF_8);
      for (JsonObject vector : each(suite.get("vectors"))) {
        byte[] message = text(vector, "msg").getBytes(UTF_8);
        JsonObject point = vector.getAsJsonObject("P");
        String prefix = new BigInteger(text(point, "y").substring(2), 16).testBit(0) ? "03" : "02";
        Element element =
            kind.equals("RO") ? group.hashToGroup(message, dst) : group.encodeToGroup(message, dst);
        assertEquals(prefix + text(point, "x").substring(2), HEX.formatHex(element.encode()));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"SHA_256,256", "SHA_256,38", "SHA_512,38"})
  void expandMessage(HashAlgorithm hash, int tagLength) throws Exception {
    JsonObject suite =
        read("hash-to-curve/expand_message_xmd_%s_%d.json"
                .formatted(hash.name().replace("_", ""), tagLength))
            .getAsJsonObject();
    for (JsonObject vector : each(suite.get("tests"))) {
      assertIs(
          vector,
          "uniform_bytes",
          ExpandMessage.xmd(
              hash,
              text(vector, "msg").getBytes(UTF_8),
              text(suite, "DST").getBytes(UTF_8),
              Integer.decode(text(vector, "len_in_bytes"))));
    }
  }

  @Test
  void oprf() throws Exception {
    List<JsonObject> suites =
        each(read("oprf/vectors.json")).stream()
            .filter(suite -> !text(suite, "identifier").startsWith("decaf448"))
            .toList();
    assertEquals(12, suites.size());
    for (JsonObject suite : suites) {
      Group group =
          Group.named(text(suite, "identifier").replaceFirst("-.*", "").replace("P", "P-"));
      int mode = suite.get("mode").getAsInt();
      for (JsonObject vector : each(suite.get("vectors"))) {
        Oprf oprf =
            List.of(
                    Oprf.base(group),
                    Oprf.verifiable(group),
                    Oprf.partiallyOblivious(group, bytes(vector, "Info")))
                .get(mode);
        Scalar key = oprf.deriveKey(bytes(suite, "seed"), bytes(suite, "keyInfo"));
        assertIs(suite, "skSm", key.encode());
        byte[][] inputs =
            Stream.of(text(vector, "Input").split(",")).map(HEX::parseHex).toArray(byte[][]::new);
        Oprf.Blinded blinded = oprf.blind(new Draws(text(vector, "Blind").split(",")), inputs);
        assertIs(vector, "BlindedElement", blinded.request());
        JsonObject proof = mode == 0 ? new JsonObject() : vector.getAsJsonObject("Proof");
        byte[] response = oprf.respond(key, blinded.request(), new Draws(text(proof, "r")));
        assertEquals(
            text(vector, "EvaluationElement").replace(",", "") + text(proof, "proof"),
            HEX.formatHex(response));
        assertIs(
            vector,
            "Output",
            mode == 0
                ? blinded.finish(response)
                : blinded.finish(response, group.decodeElement(bytes(suite, "pkSm"))));
        assertIs(
            vector,
            "Output",
            Stream.of(inputs).map(input -> oprf.evaluate(key, input)).toArray(byte[][]::new));
      }
    }
  }

  @Test
  void opaque() throws Exception {
    List<JsonObject> vectors = each(read("opaque/vectors.json"));
    assertEquals(9, vectors.size());
    for (JsonObject vector : vectors) {
      JsonObject config = vector.getAsJsonObject("config");
      JsonObject in = vector.getAsJsonObject("inputs");
      JsonObject out = vector.getAsJsonObject("outputs");
      Suite suite =
          Suite.valueOf(text(config, "Group").replaceFirst("_.*", "").toUpperCase(Locale.ROOT));
      Opaque opaque =
          Opaque.of(suite)
              .withContext(bytes(config, "Context"))
              .withServerIdentity(bytes(in, "server_identity"));
      OpaqueServer server =
          opaque
              .withRandom(draws(in, "masking_nonce server_nonce server_keyshare_seed"))
              .server(bytes(in, "oprf_seed"), bytes(in, "server_private_key"));
      byte[] id = bytes(in, "credential_identifier");
      byte[] name = bytes(in, "client_identity");
      if (text(config, "Fake").equals("True")) {
        byte[] fake =
            Bytes.concat(
                bytes(in, "client_public_key"),
                bytes(in, "masking_key"),
                new byte[32 + config.get("Nm").getAsInt()]);
        assertIs(out, "KE2", server.respondToLogin(id, fake, bytes(in, "KE1"), name).response());
        continue;
      }
      OpaqueClient client =
          opaque
              .withRandom(
                  draws(
                      in,
                      "blind_registration envelope_nonce blind_login client_nonce"
                          + " client_keyshare_seed"))
              .client(Stretch.IDENTITY, name);
      OpaqueClient.Registration registration = client.register(bytes(in, "password"));
      assertIs(out, "registration_request", registration.request());
      byte[] response = server.respondToRegistration(id, registration.request());
      assertIs(out, "registration_response", response);
      OpaqueClient.Registered registered = registration.finish(response);
      assertIs(out, "registration_upload", registered.record());
      assertIs(out, "export_key", registered.exportKey());

      OpaqueClient.Login login = client.logIn(bytes(in, "password"));
      assertIs(out, "KE1", login.request());
      PendingSession pending =
          server.respondToLogin(id, registered.record(), login.request(), name);
      assertIs(out, "KE2", pending.response());
      OpaqueClient.LoggedIn done = login.finish(pending.response());
      assertIs(out, "KE3", done.message());
      assertIs(out, "export_key", done.exportKey());
      assertIs(out, "session_key", done.sessionKey());
      assertIs(out, "session_key", PendingSession.restore(pending.save()).finish(done.message()));
    }
  }

  private static Draws draws(JsonObject inputs, String names) {
    return new Draws(
        Stream.of(names.split(" ")).map(name -> text(inputs, name)).toArray(String[]::new));
  }
}
