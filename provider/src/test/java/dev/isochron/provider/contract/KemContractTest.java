package dev.isochron.provider.contract;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.isochron.provider.Keys;
import dev.isochron.spi.anykey.AnyKey;
import dev.isochron.spi.der.AlgorithmId;
import dev.isochron.spi.der.Der;
import dev.isochron.spi.der.KeyInfo;
import dev.isochron.spi.key.BasePrivateKey;
import dev.isochron.testkit.Kems;
import dev.isochron.testkit.Needs;
import dev.isochron.testkit.Providers;
import dev.isochron.testkit.Seeded;
import dev.isochron.testkit.Services;
import java.security.InvalidKeyException;
import java.security.Key;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.Provider;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every KEM, against an independent one. */
@Tag("engine")
class KemContractTest {
  static Stream<String> kems() {
    return Stream.of("ML-KEM", "ML-KEM-512", "ML-KEM-768", "ML-KEM-1024");
  }

  @ParameterizedTest
  @MethodSource("kems")
  void interchangesInBothDirections(String algorithm) throws Exception {
    Needs.that(Kems.inThisJdk(), "This JDK has no KEM API. Use JDK 21 or later.");
    Provider other = Services.oracle("KEM", algorithm);
    Kems ours = Kems.of(algorithm, Providers.ISOCHRON);
    Kems theirs = Kems.of(algorithm, other);
    for (Provider maker : List.of(Providers.ISOCHRON, other)) {
      KeyPair pair = KeyPairGenerator.getInstance(algorithm, maker).generateKeyPair();
      KeyPair their = KeyKind.reencode(other, algorithm, pair);
      Kems.Sealed sealed = ours.encapsulate(pair.getPublic(), new Seeded(algorithm));
      assertArrayEquals(
          sealed.secret(), theirs.decapsulate(their.getPrivate(), sealed.ciphertext()));
      sealed = theirs.encapsulate(their.getPublic(), new Seeded(maker));
      assertArrayEquals(sealed.secret(), ours.decapsulate(pair.getPrivate(), sealed.ciphertext()));
      sealed.ciphertext()[5] ^= 1;
      assertArrayEquals(
          theirs.decapsulate(their.getPrivate(), sealed.ciphertext()),
          ours.decapsulate(pair.getPrivate(), sealed.ciphertext()));
      assertThrows(
          InvalidKeyException.class,
          () -> ours.decapsulate(OpaqueKey.of(PrivateKey.class, "ML-KEM"), new byte[0]));
    }
  }

  @Test
  void aKeyGivenAsASeedKeepsIt() throws Exception {
    byte[] seed = new Seeded("seed").bytes(64);
    byte[] encoded =
        new KeyInfo(new AlgorithmId("2.16.840.1.101.3.4.4.2"), Der.value(Der.IMPLICIT, seed))
            .encodePrivate();
    BasePrivateKey key = AnyKey.decodePrivate(encoded);
    assertArrayEquals(encoded, ((Key) Services.reserialize(key)).getEncoded());
    assertEquals(Keys.fromSeed("ML-KEM-768", seed).getPublic(), key.publicKey());
  }
}
