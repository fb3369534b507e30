package dev.isochron.spi.edwards;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.edwards.EdDsa;
import dev.isochron.spi.hardware.Answers;
import dev.isochron.spi.hardware.HardwareKey;
import dev.isochron.spi.hardware.Step;
import dev.isochron.spi.signature.SignatureAdapter;
import java.security.InvalidAlgorithmParameterException;
import java.security.InvalidKeyException;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.SignatureException;
import java.security.Signer;
import java.security.spec.AlgorithmParameterSpec;
import java.security.spec.EdDSAParameterSpec;
import org.jspecify.annotations.Nullable;

/** Signature for Ed25519 and Ed448; an EdDSAParameterSpec selects the context and prehash forms. */
public final class EdDsaAdapter extends SignatureAdapter {
  private final EdDsaKeys keys;
  private EdDsa scheme = EdDsa.ED25519;
  private EdDsa.Form form = EdDsa.Form.PURE;

  public EdDsaAdapter(EdDsaKeys keys) {
    this.keys = keys;
  }

  @Override
  protected Signer signer(PrivateKey key) throws InvalidKeyException {
    HardwareKey hardware = keys.inHardware(key);
    if (hardware != null) {
      Step step = new Step(Step.Mechanism.EDDSA, Step.Use.SIGN);
      hardware.require(step);
      EdDsa its = hardware.oid().equals(EdDsaKeys.oid(EdDsa.ED25519)) ? EdDsa.ED25519 : EdDsa.ED448;
      return message -> {
        if (form.prehash() || form.context() != null) {
          throw new SignatureException(
              "A key in hardware signs pure EdDSA only, with no context or prehash");
        }
        byte[] signature =
            Answers.exactly(hardware, hardware.perform(step, message), 2L * its.length());
        return Answers.verified(
            hardware, signature, known -> verifier(known).verify(message, signature));
      };
    }
    EdDsaKeys.PrivateHalf ours = keys.privateKey(key);
    use(ours.scheme, form);
    EdDsa.Signer signer = ours.signer();
    return message -> ours.unlessDestroyed(signer.sign(form, message));
  }

  @Override
  protected Verifier verifier(PublicKey key) throws InvalidKeyException {
    EdDsaKeys.PublicHalf ours = keys.publicKey(key);
    use(ours.scheme, form);
    EdDsa.VarTimeVerifier verifier = ours.verifier();
    return (message, signature) -> {
      if (signature.length != 2 * scheme.length()) {
        throw new BadInputException(
            "An "
                + scheme.standardName()
                + " signature has "
                + 2 * scheme.length()
                + " bytes, not "
                + signature.length);
      }
      return verifier.verify(form, message, signature);
    };
  }

  @Override
  protected void setParameters(@Nullable AlgorithmParameterSpec parameters)
      throws InvalidAlgorithmParameterException {
    if (parameters instanceof EdDSAParameterSpec spec) {
      use(scheme, new EdDsa.Form(spec.isPrehash(), spec.getContext().orElse(null)));
    } else if (parameters != null) {
      throw new InvalidAlgorithmParameterException(
          "EdDSA takes an EdDSAParameterSpec, not " + parameters.getClass().getName());
    }
  }

  private void use(EdDsa newScheme, EdDsa.Form newForm) {
    scheme = newScheme;
    form = newForm;
    hashWith(form.prehash() ? scheme.prehash() : null);
  }
}
