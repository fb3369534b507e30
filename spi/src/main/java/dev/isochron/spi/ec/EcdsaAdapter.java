package dev.isochron.spi.ec;

import static java.util.Objects.requireNonNull;

import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Secrets;
import dev.isochron.engine.curve.Curve;
import dev.isochron.engine.curve.Ecdsa;
import dev.isochron.engine.hash.HashAlgorithm;
import dev.isochron.spi.hardware.Answers;
import dev.isochron.spi.hardware.HardwareKey;
import dev.isochron.spi.hardware.Step;
import dev.isochron.spi.platform.Randomness;
import dev.isochron.spi.signature.SignatureAdapter;
import java.security.InvalidAlgorithmParameterException;
import java.security.InvalidKeyException;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signer;
import java.security.interfaces.ECKey;
import java.security.spec.AlgorithmParameterSpec;
import java.security.spec.ECParameterSpec;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Signature for ECDSA. */
public final class EcdsaAdapter extends SignatureAdapter {
  private static final int HEDGE_LENGTH = 32;

  private final @Nullable HashAlgorithm hash;
  private final EcdsaFormat format;
  private final boolean deterministic;

  /** Without a hash, the message is a digest already. The deterministic form needs one. */
  public EcdsaAdapter(@Nullable HashAlgorithm hash, EcdsaFormat format, boolean deterministic) {
    this.hash = hash;
    this.format = format;
    this.deterministic = deterministic;
    hashWith(hash == null ? null : hash.create());
  }

  @Override
  protected Signer signer(PrivateKey key) throws InvalidKeyException {
    HardwareKey hardware = EcKeys.FAMILY.inHardware(key);
    if (hardware != null) {
      return signer(hardware, CurveSpecs.of((ECKey) key));
    }
    EcKeys.PrivateHalf ours = EcKeys.FAMILY.privateKey(key);
    Curve curve = ours.curve;
    HashAlgorithm nonceHash =
        deterministic
            ? requireNonNull(hash)
            : curve.length() > 32 ? HashAlgorithm.SHA_512 : HashAlgorithm.SHA_256;
    return digest -> {
      byte[] hedge = deterministic ? Bytes.EMPTY : Randomness.bytes(random(), HEDGE_LENGTH);
      byte[] signature =
          Ecdsa.sign(curve, ours.unlessDestroyed(ours.scalar), digest, nonceHash, hedge);
      Secrets.wipe(hedge);
      return ours.unlessDestroyed(format.encode(curve, signature));
    };
  }

  private Signer signer(HardwareKey key, Curve curve) throws InvalidKeyException {
    if (deterministic) {
      throw new InvalidKeyException(
          "Hardware chooses its own nonces, so it cannot sign deterministically");
    }
    Step step = new Step(Step.Mechanism.ECDSA, Step.Use.SIGN);
    key.require(step);
    return digest -> {
      // ECDSA uses no more of a digest than this, and some devices refuse the rest.
      byte[] used = Arrays.copyOf(digest, Math.min(digest.length, curve.length()));
      byte[] plain = Answers.pair(key, key.perform(step, used), curve.length());
      byte[] signature = format.encode(curve, plain);
      return Answers.verified(key, signature, known -> verifier(known).verify(digest, signature));
    };
  }

  @Override
  protected Verifier verifier(PublicKey key) throws InvalidKeyException {
    EcKeys.PublicHalf ours = EcKeys.FAMILY.publicKey(key);
    return (digest, signature) ->
        Ecdsa.verifyVarTime(
            ours.curve, ours.verifier(), digest, format.decode(ours.curve, signature));
  }

  /** The JDK's X.509 code passes a key's own curve. The key decides, so it changes nothing. */
  @Override
  protected void setParameters(@Nullable AlgorithmParameterSpec parameters)
      throws InvalidAlgorithmParameterException {
    super.setParameters(parameters instanceof ECParameterSpec ? null : parameters);
  }
}
