package dev.isochron.provider.contract;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.isochron.engine.curve.Curve;
import dev.isochron.spi.der.KeyInfo;
import dev.isochron.spi.ec.EcKeys;
import dev.isochron.testkit.FixedRandom;
import dev.isochron.testkit.Providers;
import dev.isochron.testkit.Seeded;
import dev.isochron.testkit.Services;
import java.io.IOException;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.Provider;
import java.security.PublicKey;
import java.security.Signature;
import java.security.SignatureException;
import java.security.interfaces.ECKey;
import java.security.spec.ECGenParameterSpec;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bouncycastle.crypto.signers.DSAEncoding;
import org.bouncycastle.crypto.signers.PlainDSAEncoding;
import org.bouncycastle.crypto.signers.StandardDSAEncoding;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Every Signature, against an independent one. */
@Tag("engine")
class SignatureContractTest {
  private static final Map<String, KeyPair> PAIRS = new HashMap<>();

  static Stream<String> signatures() {
    return Services.of("Signature").filter(name -> !Blake3Ed25519Test.NAMES.contains(name));
  }

  private static KeyPair pair(String signature) throws GeneralSecurityException {
    String algorithm =
        signature.contains("RSA") ? "RSA" : signature.contains("withEC") ? "EC" : signature;
    if (!PAIRS.containsKey(algorithm)) {
      PAIRS.put(
          algorithm,
          KeyPairGenerator.getInstance(algorithm, Services.oracle("KeyPairGenerator", algorithm))
              .generateKeyPair());
    }
    return PAIRS.get(algorithm);
  }

  private static Signature signature(String algorithm, Provider provider)
      throws GeneralSecurityException {
    return new KeyKind("", null, algorithm, null).signature(provider);
  }

  private static Signature oracle(String algorithm) throws GeneralSecurityException {
    String name = algorithm.replace("inLowSFormat", "");
    Provider provider =
        name.equals("NONEwithRSA") ? Providers.bouncyCastle() : Services.oracle("Signature", name);
    if (name.matches("SHAKE.*P1363Format")) {
      return new P1363(Signature.getInstance(name.replace("inP1363Format", ""), provider));
    }
    return signature(name, provider);
  }

  /** No other provider has this format with a SHAKE, so Bouncy Castle's encoders convert. */
  private static final class P1363 extends Signature {
    private final Signature der;
    private BigInteger order;

    P1363(Signature der) {
      super("P1363");
      this.der = der;
    }

    @Override
    protected void engineInitVerify(PublicKey key) throws InvalidKeyException {
      der.initVerify(key);
      order = ((ECKey) key).getParams().getOrder();
    }

    @Override
    protected void engineInitSign(PrivateKey key) throws InvalidKeyException {
      der.initSign(key);
      order = ((ECKey) key).getParams().getOrder();
    }

    @Override
    protected void engineUpdate(byte b) throws SignatureException {
      der.update(b);
    }

    @Override
    protected void engineUpdate(byte[] in, int offset, int length) throws SignatureException {
      der.update(in, offset, length);
    }

    @Override
    protected byte[] engineSign() throws SignatureException {
      return convert(der.sign(), StandardDSAEncoding.INSTANCE, PlainDSAEncoding.INSTANCE);
    }

    @Override
    protected boolean engineVerify(byte[] signature) throws SignatureException {
      return der.verify(
          convert(signature, PlainDSAEncoding.INSTANCE, StandardDSAEncoding.INSTANCE));
    }

    private byte[] convert(byte[] signature, DSAEncoding from, DSAEncoding to)
        throws SignatureException {
      try {
        BigInteger[] numbers = from.decode(order, signature);
        return to.encode(order, numbers[0], numbers[1]);
      } catch (IOException e) {
        throw new SignatureException(e);
      }
    }

    @Override
    @Deprecated
    protected void engineSetParameter(String name, Object value) {}

    @Override
    @Deprecated
    protected Object engineGetParameter(String name) {
      throw new UnsupportedOperationException(name);
    }
  }

  @ParameterizedTest
  @MethodSource("signatures")
  void aReusedObjectTakesAnySplitAndInterchanges(String algorithm) throws Exception {
    Seeded random = new Seeded(algorithm);
    KeyPair pair = pair(algorithm);
    Signature ours = signature(algorithm, Providers.ISOCHRON);
    for (int i = 0; i < 3; i++) {
      byte[] message = random.bytes(algorithm.startsWith("NONE") ? 32 : 1 + random.length(1000));
      ours.initVerify(pair.getPublic());
      ours.update(new byte[5]);
      ours.initSign(pair.getPrivate());
      for (byte[] piece : random.split(message)) {
        ours.update(random.buffer(piece));
      }
      byte[] signature = ours.sign();
      assertTrue(KeyKind.verify(oracle(algorithm), pair.getPublic(), message, signature));
      ours.update(message);
      byte[] again = ours.sign();
      byte[] theirs =
          algorithm.contains("LowS")
              ? again
              : KeyKind.sign(oracle(algorithm), pair.getPrivate(), message);
      if (algorithm.matches(".*withRSA|.*ECDDSA|Ed.*")) {
        assertArrayEquals(theirs, signature);
        assertArrayEquals(theirs, again);
      } else {
        assertFalse(Arrays.equals(signature, again));
      }
      assertTrue(KeyKind.verify(ours, pair.getPublic(), message, theirs));
      if (algorithm.matches(".*P1363Format|NONEwithRSA")) {
        assertFalse(ours.verify(new byte[1]));
      } else {
        assertThrows(SignatureException.class, () -> ours.verify(new byte[1]));
      }
      ours.update(message);
      assertTrue(ours.verify(again));
      message[0] ^= 1;
      assertFalse(KeyKind.verify(ours, pair.getPublic(), message, theirs));
    }
  }

  @ParameterizedTest
  @EnumSource(Curve.class)
  void deterministicEcdsaEqualsBouncyCastlesAndABrokenSourceRepeatsNoNonce(Curve curve)
      throws Exception {
    Seeded random = new Seeded(curve);
    KeyPair pair =
        new KeyKind("EC", new ECGenParameterSpec(curve.standardName()), "", null)
            .generate(Providers.ISOCHRON, random);
    for (String algorithm :
        List.of("SHA1withECDDSA", "SHA512withECDDSA", "SHA256withECDDSA", "SHA256withECDDSA")) {
      byte[] message = random.bytes(20);
      assertArrayEquals(
          KeyKind.sign(oracle(algorithm), pair.getPrivate(), message),
          KeyKind.sign(signature(algorithm, Providers.ISOCHRON), pair.getPrivate(), message));
    }
    Signature hedged = signature("SHA256withECDSAinP1363Format", Providers.ISOCHRON);
    hedged.initSign(pair.getPrivate(), new FixedRandom(new byte[1]));
    byte[] first = hedged.sign();
    hedged.update((byte) 1);
    assertFalse(Arrays.equals(first, 0, curve.length(), hedged.sign(), 0, curve.length()));
  }

  @ParameterizedTest
  @EnumSource(Curve.class)
  void compressedPointsDecode(Curve curve) throws Exception {
    Seeded random = new Seeded(curve);
    for (int i = 0; i < 4; i++) {
      PublicKey key =
          new KeyKind("EC", new ECGenParameterSpec(curve.standardName()), "", null)
              .generate(Providers.bouncyCastle(), random)
              .getPublic();
      byte[] compressed =
          ((org.bouncycastle.jce.interfaces.ECPublicKey) key).getQ().getEncoded(true);
      assertEquals(
          EcKeys.FAMILY.decodePublic(
              new KeyInfo(EcKeys.algorithm(curve), compressed).encodePublic()),
          key);
    }
  }
}
