package dev.isochron.engine.edwards;

import static dev.isochron.engine.Inputs.flipped;
import static dev.isochron.testkit.BigIntegers.fromLittleEndian;
import static dev.isochron.testkit.BigIntegers.littleEndian;
import static dev.isochron.testkit.BigIntegers.ragged;
import static dev.isochron.testkit.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.hash.Hash;
import dev.isochron.testkit.Seeded;
import java.math.BigInteger;
import org.bouncycastle.crypto.Signer;
import org.bouncycastle.crypto.params.Ed25519PrivateKeyParameters;
import org.bouncycastle.crypto.params.Ed448PrivateKeyParameters;
import org.bouncycastle.crypto.signers.Ed25519Signer;
import org.bouncycastle.crypto.signers.Ed25519ctxSigner;
import org.bouncycastle.crypto.signers.Ed25519phSigner;
import org.bouncycastle.crypto.signers.Ed448Signer;
import org.bouncycastle.crypto.signers.Ed448phSigner;
import org.bouncycastle.math.ec.rfc7748.X25519;
import org.bouncycastle.math.ec.rfc7748.X448;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** EdDSA in every form, and X25519 and X448, against Bouncy Castle. */
@Tag("kernels")
class SchemesTest {
  private final Seeded random = new Seeded("edwards");

  private static Signer oracle(EdDsa scheme, EdDsa.Form form) {
    byte[] context = form.context() == null ? Bytes.EMPTY : form.context();
    return switch (scheme) {
      case ED25519 ->
          form.prehash()
              ? new Ed25519phSigner(context)
              : form.context() == null ? new Ed25519Signer() : new Ed25519ctxSigner(context);
      case ED448 -> form.prehash() ? new Ed448phSigner(context) : new Ed448Signer(context);
    };
  }

  @ParameterizedTest
  @EnumSource
  void signsAndVerifies(EdDsa scheme) throws Exception {
    for (int i = 0; i < 12; i++) {
      EdDsa.Form form =
          new EdDsa.Form(i % 2 == 1, i % 3 == 0 ? null : random.bytes(i % 3 == 1 ? 1 : 255));
      byte[] key = random.bytes(scheme.length());
      byte[] message = random.bytes(random.length(300));
      Signer oracle = oracle(scheme, form);
      oracle.init(
          true,
          scheme == EdDsa.ED25519
              ? new Ed25519PrivateKeyParameters(key)
              : new Ed448PrivateKeyParameters(key));
      oracle.update(message, 0, message.length);
      byte[] signature = oracle.generateSignature();
      if (form.prehash()) {
        Hash prehash = scheme.prehash();
        prehash.update(message);
        message = prehash.finish();
      }

      // A signature depends on the public key, so this checks that too.
      EdDsa.Signer signer = scheme.signer(key);
      assertArrayEquals(signature, signer.sign(form, message));
      EdDsa.VarTimeVerifier verifier = scheme.verifierVarTime(signer.publicKey());
      assertTrue(verifier.verify(form, message, signature));
      assertFalse(verifier.verify(form, message, flipped(signature, random)));
      assertFalse(verifier.verify(form, message, plusOrder(scheme, signature)));
    }
  }

  /** The same signature with S unreduced. */
  private static byte[] plusOrder(EdDsa scheme, byte[] signature) {
    BigInteger order =
        switch (scheme) {
          case ED25519 ->
              BigInteger.ONE
                  .shiftLeft(252)
                  .add(new BigInteger("14def9dea2f79cd65812631a5cf5d3ed", 16));
          case ED448 ->
              BigInteger.ONE
                  .shiftLeft(446)
                  .subtract(
                      new BigInteger(
                          "8335dc163bb124b65129c96fde933d8d723a70aadc873d6d54a7bb0d", 16));
        };
    return littleEndian(
        fromLittleEndian(signature).add(order.shiftLeft(8 * scheme.length())), signature.length);
  }

  @ParameterizedTest
  @EnumSource
  void agrees(Xdh function) throws Exception {
    int length = function.length();
    byte[] base = littleEndian(BigInteger.valueOf(function == Xdh.X25519 ? 9 : 5), length);
    for (int i = 0; i < 20; i++) {
      byte[] key = random.bytes(length);
      byte[] peer = littleEndian(ragged(random, 8 * length).setBit(100), length);
      assertArrayEquals(multiple(function, key, base), function.publicKey(key));
      assertArrayEquals(multiple(function, key, peer), function.agree(key, peer));
    }
    byte[] one = littleEndian(BigInteger.ONE, length);
    assertRefused(BadInputException.class, "small order", () -> function.agree(base, one));
  }

  private static byte[] multiple(Xdh function, byte[] key, byte[] u) {
    byte[] product = new byte[u.length];
    assertTrue(
        switch (function) {
          case X25519 -> X25519.calculateAgreement(key, 0, u, 0, product, 0);
          case X448 -> X448.calculateAgreement(key, 0, u, 0, product, 0);
        });
    return product;
  }
}
