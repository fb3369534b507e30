package dev.isochron.provider.contract;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static javax.crypto.Cipher.DECRYPT_MODE;
import static javax.crypto.Cipher.ENCRYPT_MODE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.hash.Blake3;
import dev.isochron.spec.ScryptKeySpec;
import dev.isochron.testkit.Needs;
import dev.isochron.testkit.Providers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.Provider;
import java.security.spec.AlgorithmParameterSpec;
import java.security.spec.KeySpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import javax.crypto.Cipher;
import javax.crypto.Mac;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** NIST's, the RFCs' and the designers' own vectors, for what Wycheproof lacks. */
@Tag("engine")
class PublishedVectorsTest {
  /** Debian's python3-cryptography-vectors. */
  private static final Path DEBIAN = Path.of("/usr/lib/python3/dist-packages/cryptography_vectors");

  private static final Provider OURS = Providers.ISOCHRON;

  /** Reads "name = value" lines. A record ends when one of its names comes again. */
  private static List<Map<String, String>> records(String file) throws IOException {
    Needs.installed(DEBIAN, "python3-cryptography-vectors");
    List<Map<String, String>> records =
        new ArrayList<>(List.of(new TreeMap<>(String.CASE_INSENSITIVE_ORDER)));
    for (String line : Files.readAllLines(DEBIAN.resolve(file), ISO_8859_1)) {
      String[] parts = line.strip().split("\\s*=\\s*", 2);
      if (parts.length == 2 && Character.isLetter(line.strip().charAt(0))) {
        if (records.get(records.size() - 1).containsKey(parts[0])) {
          records.add(new TreeMap<>(String.CASE_INSENSITIVE_ORDER));
        }
        records.get(records.size() - 1).put(parts[0], parts[1]);
      }
    }
    assertTrue(records.size() > 1, file);
    return records;
  }

  private static byte[] hex(Map<String, String> record, String... names) {
    return Arrays.stream(names)
        .map(record::get)
        .filter(Objects::nonNull)
        .findFirst()
        .map(Bytes::hex)
        .orElse(new byte[0]);
  }

  @ParameterizedTest
  @CsvSource({
    "MD5, MD5/rfc-1321.txt",
    "RIPEMD160, ripemd160/ripevectors.txt",
    "BLAKE2B-512, blake2/blake2b.txt",
    "BLAKE2S-256, blake2/blake2s.txt",
    "SHA-1, SHA1/SHA1LongMsg.rsp",
    "SHA-512/224, SHA2/SHA512_224ShortMsg.rsp",
    "SHA3-384, SHA3/SHA3_384ShortMsg.rsp",
    "SHAKE128-256, SHAKE/SHAKE128ShortMsg.rsp"
  })
  void digests(String algorithm, String file) throws Exception {
    for (Map<String, String> r : records("hashes/" + file)) {
      byte[] expected = hex(r, "MD", "Output");
      byte[] digest =
          MessageDigest.getInstance(algorithm, OURS)
              .digest(r.get("Len").equals("0") ? new byte[0] : hex(r, "Msg"));
      assertArrayEquals(expected, Arrays.copyOf(digest, expected.length), r::toString);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "AES/ECB, AES/ECB/ECBVarKey192.rsp",
    "AES/CFB, AES/CFB/CFB128MMT256.rsp",
    "AES/OFB, AES/OFB/OFBMMT128.rsp",
    "AES/CTR, AES/CTR/aes-256-ctr.txt",
    "AES/OCB, AES/OCB3/rfc7253.txt",
    "AES/OCB, AES/OCB3/test-vector-1-nonce104.txt",
    "Camellia/CBC, Camellia/camellia-cbc.txt",
    "Camellia/CFB, Camellia/camellia-cfb.txt",
    "Blowfish/ECB, Blowfish/bf-ecb.txt",
    "CAST5/ECB, CAST5/cast5-ecb.txt",
    "CAST5/OFB, CAST5/cast5-ofb.txt",
    "DESede/CBC, 3DES/CBC/TCBCMMT3.rsp",
    "DESede/ECB, 3DES/ECB/TECBsubtab.rsp",
    "ARCFOUR, ARC4/arc4.txt"
  })
  void ciphers(String name, String file) throws Exception {
    for (Map<String, String> r : records("ciphers/" + file)) {
      byte[] key =
          Bytes.concat(
              hex(r, "KEY", "KEY1", "KEYs"), hex(r, "KEY2", "KEYs"), hex(r, "KEY3", "KEYs"));
      byte[] plaintext = hex(r, "PLAINTEXT");
      byte[] ciphertext = hex(r, "CIPHERTEXT");
      AlgorithmParameterSpec parameters =
          r.containsKey("Nonce")
              ? new GCMParameterSpec(8 * (ciphertext.length - plaintext.length), hex(r, "Nonce"))
              : r.containsKey("IV") ? new IvParameterSpec(hex(r, "IV")) : null;
      CipherCase c =
          new CipherCase(
              name.contains("/") ? name + "/NoPadding" : name,
              new SecretKeySpec(key, name.split("/", -1)[0]),
              parameters,
              hex(r, "AAD"),
              plaintext);
      for (int mode : new int[] {ENCRYPT_MODE, DECRYPT_MODE}) {
        Cipher cipher = c.ours(mode);
        cipher.update(new byte[Integer.parseInt(r.getOrDefault("OFFSET", "0"))]);
        assertArrayEquals(
            mode == ENCRYPT_MODE ? ciphertext : plaintext,
            cipher.doFinal(mode == ENCRYPT_MODE ? plaintext : ciphertext),
            r::toString);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "Poly1305, poly1305/rfc7539.txt",
    "HmacMD5, HMAC/rfc-2202-md5.txt",
    "HmacRIPEMD160, HMAC/rfc-2286-ripemd160.txt"
  })
  void macs(String algorithm, String file) throws Exception {
    for (Map<String, String> r : records(file)) {
      Mac mac = Mac.getInstance(algorithm, OURS);
      mac.init(new SecretKeySpec(hex(r, "KEY"), algorithm));
      assertArrayEquals(hex(r, "TAG", "MD"), mac.doFinal(hex(r, "MSG")), r::toString);
    }
  }

  @Test
  void scrypt() throws Exception {
    for (Map<String, String> r : records("KDF/scrypt.txt")) {
      KeySpec spec =
          new ScryptKeySpec(
              r.get("PASSWORD").toCharArray(),
              r.get("SALT").getBytes(UTF_8),
              Integer.parseInt(r.get("N")),
              Integer.parseInt(r.get("r")),
              Integer.parseInt(r.get("p")),
              Integer.parseInt(r.get("LENGTH")));
      assertArrayEquals(
          hex(r, "DERIVED_KEY"),
          SecretKeyFactory.getInstance("scrypt", OURS).generateSecret(spec).getEncoded());
    }
  }

  @Test
  void blake3() throws Exception {
    JsonArray cases =
        JsonParser.parseString(
                Files.readString(Needs.vectors("blake3").resolve("blake3/vectors.json")))
            .getAsJsonObject()
            .getAsJsonArray("cases");
    assertFalse(cases.isEmpty());
    for (JsonElement element : cases) {
      byte[] input = new byte[element.getAsJsonObject().get("input_len").getAsInt()];
      for (int i = 0; i < input.length; i++) {
        input[i] = (byte) (i % 251);
      }
      byte[] expected = Bytes.hex(element.getAsJsonObject().get("hash").getAsString());
      assertArrayEquals(
          Arrays.copyOf(expected, 32), MessageDigest.getInstance("BLAKE3-256", OURS).digest(input));
      Blake3 wide = new Blake3(64);
      wide.update(input);
      assertArrayEquals(Arrays.copyOf(expected, 64), wide.finish());
    }
  }
}
