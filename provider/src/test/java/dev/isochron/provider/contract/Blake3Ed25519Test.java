package dev.isochron.provider.contract;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.isochron.testkit.Providers;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PublicKey;
import java.security.Signature;
import java.security.SignatureException;
import java.security.interfaces.EdECPrivateKey;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No other provider has this construction, so it is built here from Bouncy Castle's parts. */
class Blake3Ed25519Test {
  static final List<String> NAMES = List.of("BLAKE3withEd25519", "NONEwithEd25519BLAKE3");

  private static boolean verifies(String algorithm, PublicKey key, byte[] message, byte[] signature)
      throws GeneralSecurityException {
    Signature verifier = Signature.getInstance(algorithm, Providers.ISOCHRON);
    verifier.initVerify(key);
    verifier.update(message);
    return verifier.verify(signature);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 1024, 1025, 100_000})
  void bothFormsAreEd25519ctxOfTheDigestAndNotPlainEd25519(int length) throws Exception {
    KeyPair pair = KeyPairGenerator.getInstance("Ed25519", Providers.JDK).generateKeyPair();
    byte[] message = new byte[length];
    new Random(length).nextBytes(message);
    var blake3 = new org.bouncycastle.crypto.digests.Blake3Digest(512);
    blake3.update(message, 0, length);
    byte[] digest = new byte[64];
    blake3.doFinal(digest, 0);
    byte[] seed = ((EdECPrivateKey) pair.getPrivate()).getBytes().orElseThrow();
    byte[] expected = new byte[64];
    org.bouncycastle.math.ec.rfc8032.Ed25519.sign(
        seed, 0, "Isochron BLAKE3withEd25519 v1".getBytes(US_ASCII), digest, 0, 64, expected, 0);

    for (String name : NAMES) {
      byte[] input = name.startsWith("NONE") ? digest : message;
      Signature signer = Signature.getInstance(name, Providers.ISOCHRON);
      signer.initSign(pair.getPrivate());
      for (int round = 0; round < 2; round++) {
        signer.update(input, 0, input.length / 3);
        signer.update(ByteBuffer.wrap(input).position(input.length / 3).asReadOnlyBuffer());
        assertArrayEquals(expected, signer.sign());
      }
      assertTrue(verifies(name, pair.getPublic(), input, expected));
      assertFalse(verifies(name, pair.getPublic(), new byte[64], expected));
      assertThrows(
          InvalidKeyException.class,
          () ->
              signer.initSign(
                  KeyPairGenerator.getInstance("Ed448").generateKeyPair().getPrivate()));
    }
    assertFalse(verifies("Ed25519", pair.getPublic(), digest, expected));
    assertThrows(
        SignatureException.class,
        () -> verifies(NAMES.get(1), pair.getPublic(), new byte[32], expected));
  }
}
