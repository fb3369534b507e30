package dev.isochron.engine.group;

import static dev.isochron.engine.Inputs.flipped;
import static dev.isochron.engine.Oracle.each;
import static dev.isochron.engine.Oracle.hex;
import static dev.isochron.testkit.BigIntegers.littleEndian;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.gson.JsonObject;
import dev.isochron.engine.Oracle;
import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.curve.Curve;
import dev.isochron.engine.hash.HashAlgorithm;
import dev.isochron.testkit.Needs;
import dev.isochron.testkit.Seeded;
import java.math.BigInteger;
import java.nio.file.Files;
import java.util.Arrays;
import org.bouncycastle.asn1.x9.ECNamedCurveTable;
import org.bouncycastle.math.ec.ECCurve;
import org.bouncycastle.math.ec.ECPoint;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The prime-order groups, against the CFRG's vectors for RFC 9497 and Bouncy Castle. */
@Tag("kernels")
class GroupTest {
  private final Seeded random = new Seeded("group");

  /** hash_to_curve, RFC 9380 §3. */
  private static byte[] hash(
      PrimeOrderGroup group, HashAlgorithm hash, byte[] message, byte[] tag) {
    int half = group.mapLength();
    byte[] uniform = ExpandMessage.xmd(hash, message, tag, 2 * half);
    return group.add(
        group.map(Arrays.copyOf(uniform, half)),
        group.map(Arrays.copyOfRange(uniform, half, 2 * half)));
  }

  @ParameterizedTest
  @CsvSource({
    "P256,10,48,SHA_256,P256",
    "P384,12,72,SHA_384,P384",
    "P521,4,98,SHA_512,P521",
    "K256,11,48,SHA_256,secp256k1"
  })
  void curves(Curve curve, int minusZ, int mapLength, HashAlgorithm hash, String name)
      throws Exception {
    PrimeOrderGroup group = new CurveGroup(curve, minusZ, mapLength);
    ECCurve oracle = ECNamedCurveTable.getByName(curve.standardName()).getCurve();
    // A colon in the name may have become a hyphen.
    String file = "hash-to-curve/" + name + "_XMD:" + hash.standardName() + "_SSWU_RO_.json";
    boolean asPublished = Files.exists(Needs.vectors("hash-to-curve").resolve(file));
    JsonObject suite =
        Oracle.vectors(asPublished ? file : file.replace(':', '-')).getAsJsonObject();
    for (JsonObject vector : each(suite.get("vectors")).toList()) {
      JsonObject xy = vector.getAsJsonObject("P");
      ECPoint p = oracle.validatePoint(number(xy, "x"), number(xy, "y"));
      byte[] element = hash(group, hash, text(vector, "msg"), text(suite, "dst"));
      assertArrayEquals(p.getEncoded(true), group.encode(element));
      assertArrayEquals(element, group.decodeVarTime(p.getEncoded(true)));

      BigInteger k = new BigInteger(200, random);
      assertArrayEquals(
          p.multiply(k).getEncoded(true),
          group.encode(group.multiply(littleEndian(k, curve.length()), element)));
      assertLaws(group, element);
    }
  }

  /** The verifiable OPRF's vectors show each operation by itself. */
  @Test
  void ristretto255() throws Exception {
    PrimeOrderGroup group = new Ristretto255();
    JsonObject suite =
        each(Oracle.vectors("oprf/vectors.json"))
            .filter(s -> s.get("identifier").getAsString().startsWith("ristretto255"))
            .filter(s -> s.get("mode").getAsInt() == 1)
            .findFirst()
            .orElseThrow();
    byte[] key = hex(suite, "skSm");
    assertArrayEquals(hex(suite, "pkSm"), group.encode(group.multiplyBase(key)));
    for (JsonObject vector : each(suite.get("vectors")).limit(2).toList()) {
      byte[] element =
          hash(group, HashAlgorithm.SHA_512, hex(vector, "Input"), hex(suite, "groupDST"));
      byte[] blinded = hex(vector, "BlindedElement");
      assertArrayEquals(blinded, group.encode(group.multiply(hex(vector, "Blind"), element)));
      assertArrayEquals(
          hex(vector, "EvaluationElement"),
          group.encode(group.multiply(key, group.decodeVarTime(blinded))));
      assertThrows(BadInputException.class, () -> group.decodeVarTime(flipped(blinded, 0)));
      assertLaws(group, element);
    }
  }

  /** The sums and multiples that incomplete formulas get wrong. */
  private static void assertLaws(PrimeOrderGroup group, byte[] p) {
    byte[] none = new byte[group.encodedLength()];
    byte[] two = littleEndian(BigInteger.TWO, group.order().length());
    assertArrayEquals(none, group.encode(group.add(p, group.negate(p))));
    assertArrayEquals(none, group.encode(group.multiply(two, group.identity())));
    assertArrayEquals(group.encode(p), group.encode(group.add(group.identity(), p)));
    assertArrayEquals(group.encode(group.multiply(two, p)), group.encode(group.add(p, p)));
  }

  private static byte[] text(JsonObject vector, String field) {
    return vector.get(field).getAsString().getBytes(UTF_8);
  }

  private static BigInteger number(JsonObject vector, String field) {
    return new BigInteger(vector.get(field).getAsString().substring("0x".length()), 16);
  }
}
