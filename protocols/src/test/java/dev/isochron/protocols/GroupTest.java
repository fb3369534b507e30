package dev.isochron.protocols;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.isochron.engine.core.Bytes;
import java.math.BigInteger;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.security.Security;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("engine")
class GroupTest {
  private static SecureRandom seeded() throws NoSuchAlgorithmException {
    SecureRandom random = SecureRandom.getInstance("SHA1PRNG", Security.getProvider("SUN"));
    random.setSeed(10);
    return random;
  }

  @ParameterizedTest
  @ValueSource(strings = {"P-256", "P-384", "P-521", "secp256k1", "ristretto255"})
  void theLawsHoldAndBadValuesAreRefused(String name) throws Exception {
    Group group = Group.named(name);
    SecureRandom random = seeded();
    Element none = group.identity();
    for (int i = 0; i < 5; i++) {
      Scalar a = group.randomScalar(random);
      Scalar b = group.randomScalar(random);
      Scalar zero = a.subtract(a);
      Element p = group.hashToGroup(a.encode(), new byte[1]);
      assertEquals(p.multiply(a.add(b)), p.multiply(a).add(p.multiply(b)));
      assertEquals(p.multiply(a.subtract(b)), p.multiply(a).add(p.multiply(b).negate()));
      assertEquals(p, p.multiply(a.multiply(b)).multiply(a.invert()).multiply(b.invert()));
      assertEquals(p.multiply(a.add(a)), p.multiply(a).add(p.multiply(a)));
      assertEquals(group.base().multiply(a), group.multiplyBase(a));
      assertEquals(List.of(p, p), List.of(p.add(none), none.add(p)));
      for (Element identity :
          List.of(
              p.add(p.negate()),
              p.multiply(zero),
              group.multiplyBase(zero),
              none.multiply(a),
              none.negate(),
              none.add(none))) {
        assertTrue(identity.isIdentity());
      }
      assertNotEquals(p, p.negate());
      assertEquals(p, group.decodeElement(p.encode()));
      assertEquals(a, group.decodeScalar(a.encode()));
      assertThrows(ArithmeticException.class, zero::invert);
    }
    byte[] ones = new byte[group.elementLength()];
    Arrays.fill(ones, (byte) -1);
    byte[] unreduced = ones.clone();
    unreduced[0] = 2;
    for (byte[] bad :
        List.of(
            none.encode(),
            ones,
            unreduced,
            new byte[1],
            Arrays.copyOf(group.base().encode(), ones.length + 1))) {
      assertThrows(InvalidMessageException.class, () -> group.decodeElement(bad));
    }
    assertThrows(
        InvalidMessageException.class,
        () -> group.decodeScalar(Arrays.copyOf(ones, group.scalarLength())));
    assertThrows(InvalidMessageException.class, () -> group.decodeScalar(new byte[1]));
    assertThrows(IllegalArgumentException.class, () -> group.hashToGroup(ones, new byte[0]));
    assertThrows(IllegalArgumentException.class, () -> group.encodeToGroup(ones, new byte[0]));
    assertThrows(IllegalArgumentException.class, () -> group.hashToScalar(ones, new byte[0]));
    Group other = group == Group.P256 ? Group.SECP256K1 : Group.P256;
    assertThrows(IllegalArgumentException.class, () -> none.add(other.base()));
    assertThrows(IllegalArgumentException.class, () -> none.multiply(other.randomScalar(random)));
    assertThrows(
        IllegalArgumentException.class,
        () -> group.randomScalar(random).add(other.randomScalar(random)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"P-256", "P-384", "P-521", "secp256k1"})
  void multiplesAreBouncyCastles(String name) throws Exception {
    Scalar k = Group.named(name).randomScalar(seeded());
    assertArrayEquals(
        org.bouncycastle.asn1.x9.ECNamedCurveTable.getByName(name)
            .getG()
            .multiply(new BigInteger(1, k.encode()))
            .getEncoded(true),
        Group.named(name).base().multiply(k).encode());
  }

  /** RFC 9496, appendices A.1 and A.2: one bad encoding for each reason. */
  @Test
  void ristrettoEncodings() {
    Group group = Group.RISTRETTO255;
    assertArrayEquals(
        Bytes.hex("e2f2ae0a6abc4e71a884a961c500515f58e30b6aa582dd8db6a65945e08d2d76"),
        group.base().encode());
    for (String bad :
        List.of(
            "edffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff7f",
            "0100000000000000000000000000000000000000000000000000000000000000",
            "26948d35ca62e643e26a83177332e6b6afeb9d08e4268b650f1f5bbd8d81d371",
            "3eb858e78f5a7254d8c9731174a94f76755fd3941c0ac93735c07ba14579630e",
            "ecffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff7f")) {
      assertThrows(InvalidMessageException.class, () -> group.decodeElement(Bytes.hex(bad)));
    }
  }
}
