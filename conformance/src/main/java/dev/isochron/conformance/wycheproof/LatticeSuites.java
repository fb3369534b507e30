package dev.isochron.conformance.wycheproof;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.hash.Digest;
import dev.isochron.engine.lattice.MlDsaSigner;
import dev.isochron.engine.lattice.VarTimeMlDsaVerifier;
import dev.isochron.spi.der.AlgorithmId;
import dev.isochron.spi.der.Der;
import dev.isochron.spi.der.KeyInfo;
import dev.isochron.spi.lattice.LatticeSet;
import dev.isochron.testkit.FixedRandom;
import dev.isochron.testkit.Kems;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.spec.NamedParameterSpec;
import java.util.HexFormat;
import java.util.function.Function;
import java.util.stream.Stream;

/** Vectors for ML-KEM and ML-DSA. Their randomness is handed over as a SecureRandom. */
final class LatticeSuites {
  private static final String NO_CONTEXT = "the JCA passes ML-DSA neither a context nor a ready μ";

  private LatticeSuites() {}

  private static LatticeSet set(TestVector v) {
    String name = v.text(v.has("parameterSet") ? "parameterSet" : "algorithm");
    return Stream.concat(LatticeSet.kems().stream(), LatticeSet.signatures().stream())
        .filter(set -> set.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  /** From the expanded key in one field, or else from the seed in another. */
  private static PrivateKey privateKey(TestVector v, String expanded, String seed)
      throws GeneralSecurityException {
    LatticeSet set = set(v);
    if (!v.has(expanded) && v.bytes(seed).length == set.seedLength()) {
      return generate(v, seed).getPrivate();
    }
    byte[] key =
        v.has(expanded)
            ? Der.octetString(v.bytes(expanded))
            : Der.value(Der.IMPLICIT, v.bytes(seed));
    return v.privateKey(set.family(), new KeyInfo(new AlgorithmId(set.oid()), key).encodePrivate());
  }

  private static KeyPair generate(TestVector v, String seed) throws GeneralSecurityException {
    KeyPairGenerator generator = KeyPairGenerator.getInstance(set(v).family(), v.provider());
    generator.initialize(new NamedParameterSpec(set(v).name()), new FixedRandom(v.bytes(seed)));
    return generator.generateKeyPair();
  }

  private static byte[] encodePublic(TestVector v) {
    return new KeyInfo(new AlgorithmId(set(v).oid()), v.bytes("ek")).encodePublic();
  }

  static Answer generate(TestVector v) throws GeneralSecurityException {
    KeyPair pair = generate(v, "seed");
    boolean holdsTheKey =
        HexFormat.of().formatHex(pair.getPrivate().getEncoded()).contains(v.text("dk"));
    return holdsTheKey
        ? Answer.comparing(encodePublic(v), pair.getPublic().getEncoded())
        : Answer.DIFFERS;
  }

  static Answer encapsulate(TestVector v) throws GeneralSecurityException {
    Kems.Sealed sealed =
        Kems.of("ML-KEM", v.provider())
            .encapsulate(v.publicKey("ML-KEM", encodePublic(v)), new FixedRandom(v.bytes("m")));
    return Answer.comparing(
        Bytes.concat(v.bytes("K"), v.bytes("c")),
        Bytes.concat(sealed.secret(), sealed.ciphertext()));
  }

  static Answer decapsulate(TestVector v) throws GeneralSecurityException {
    byte[] secret =
        Kems.of("ML-KEM", v.provider()).decapsulate(privateKey(v, "dk", "seed"), v.bytes("c"));
    return Answer.comparing(v.has("K") ? v.bytes("K") : null, secret);
  }

  private static byte[] context(TestVector v) {
    return v.has("ctx") ? v.bytes("ctx") : Bytes.EMPTY;
  }

  private static byte[] mu(TestVector v, Function<byte[], Digest> messageDigest)
      throws BadInputException {
    if (!v.has("msg")) {
      return v.bytes("mu");
    }
    try {
      Digest digest = messageDigest.apply(context(v));
      digest.update(v.bytes("msg"));
      return digest.finish();
    } catch (IllegalArgumentException longContext) {
      throw new BadInputException(longContext.getMessage());
    }
  }

  static Answer verify(TestVector v) throws GeneralSecurityException {
    Signature verifier = Signature.getInstance("ML-DSA", v.provider());
    if (context(v).length > 0) {
      throw new NotCarried(
          NO_CONTEXT,
          () -> {
            var key = (VarTimeMlDsaVerifier) set(v).preparePublic(v.bytes("publicKey"));
            return Answer.verdict(key.verify(mu(v, key::messageDigest), v.bytes("sig")));
          });
    }
    return SignatureSuites.verify(v, verifier, "ML-DSA");
  }

  static Answer sign(TestVector v) throws GeneralSecurityException {
    Signature signer = Signature.getInstance("ML-DSA", v.provider());
    byte[] random = v.has("rnd") ? v.bytes("rnd") : new byte[32];
    if (context(v).length > 0 || !v.has("msg")) {
      throw new NotCarried(
          NO_CONTEXT,
          () -> {
            var key =
                (MlDsaSigner)
                    set(v)
                        .preparePrivate(
                            v.has("privateKey")
                                ? v.bytes("privateKey")
                                : set(v).expand(v.bytes("privateSeed")));
            return Answer.comparing(v.bytes("sig"), key.sign(mu(v, key::messageDigest), random));
          });
    }
    signer.initSign(
        v.shared(PrivateKey.class, () -> privateKey(v, "privateKey", "privateSeed")),
        new FixedRandom(random));
    signer.update(v.bytes("msg"));
    return Answer.comparing(v.bytes("sig"), signer.sign());
  }
}
