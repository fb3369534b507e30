package dev.isochron.spi.rsa;

import static java.util.Objects.requireNonNull;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.hash.HashAlgorithm;
import dev.isochron.engine.rsa.Pss;
import dev.isochron.spi.hardware.Step;
import dev.isochron.spi.params.ParametersAdapter;
import dev.isochron.spi.signature.SignatureAdapter;
import java.security.AlgorithmParameters;
import java.security.InvalidAlgorithmParameterException;
import java.security.InvalidKeyException;
import java.security.PrivateKey;
import java.security.Provider;
import java.security.PublicKey;
import java.security.SignatureException;
import java.security.Signer;
import java.security.spec.AlgorithmParameterSpec;
import java.security.spec.PSSParameterSpec;
import org.jspecify.annotations.Nullable;

/** Signature for RSASSA-PSS, RFC 8017 §8.1. Parameters may come before or after the key. */
public final class PssAdapter extends SignatureAdapter {
  private final Provider provider;
  private @Nullable PSSParameterSpec spec;
  private @Nullable Pss scheme;
  private @Nullable RsaOperation rsa;

  public PssAdapter(Provider provider) {
    this.provider = provider;
  }

  /** The parameters that RFC 8692 fixes for a SHAKE. */
  public PssAdapter(Provider provider, HashAlgorithm shake) {
    this(provider);
    scheme = new Pss(shake, shake, shake.length());
    hashWith(shake.create());
  }

  @Override
  protected Signer signer(PrivateKey key) throws InvalidKeyException {
    RsaOperation operation =
        use(
            RsaOperation.ofPrivate(key, Step.Use.SIGN)
                .require(new Step(Step.Mechanism.RSA_PSS, Step.Use.SIGN)));
    return digest -> {
      Pss pss = requireNonNull(scheme);
      byte[] signature = operation.attempt(Step.pss(pss), digest);
      return signature != null
          ? signature
          : operation.apply(pss.encode(digest, operation.bits(), random()::nextBytes));
    };
  }

  @Override
  protected Verifier verifier(PublicKey key) throws InvalidKeyException {
    RsaOperation operation = use(RsaOperation.ofPublic(key));
    return (digest, signature) ->
        requireNonNull(scheme).verifyVarTime(digest, operation.open(signature), operation.bits());
  }

  private RsaOperation use(RsaOperation operation) throws InvalidKeyException {
    rsa = null;
    try {
      if (scheme != null) {
        check(scheme, operation);
      }
    } catch (BadInputException e) {
      throw new InvalidKeyException(e.getMessage(), e);
    }
    rsa = operation;
    return operation;
  }

  @Override
  protected void setParameters(@Nullable AlgorithmParameterSpec parameters)
      throws InvalidAlgorithmParameterException {
    if (parameters == null && scheme != null) {
      return;
    }
    if (!(parameters instanceof PSSParameterSpec given)) {
      throw new InvalidAlgorithmParameterException("RSASSA-PSS takes a PSSParameterSpec");
    }
    try {
      Pss chosen = PssCodec.scheme(given);
      if (spec == null && scheme != null) {
        if (!chosen.equals(scheme)) {
          throw new BadInputException(
              "This signature's name fixes its parameters; use RSASSA-PSS for others");
        }
        return;
      }
      if (rsa != null) {
        check(chosen, rsa);
      }
      spec = given;
      scheme = chosen;
      hashWith(chosen.hash().create());
    } catch (BadInputException e) {
      throw new InvalidAlgorithmParameterException(e.getMessage(), e);
    }
  }

  /** RFC 4055 §3.3: a key's parameters fix both hashes, and give the least salt length. */
  private static void check(Pss scheme, RsaOperation rsa) throws BadInputException {
    PSSParameterSpec restriction = rsa.kind().restriction();
    if (restriction != null) {
      Pss least = PssCodec.scheme(restriction);
      if (least.hash() != scheme.hash()
          || least.maskHash() != scheme.maskHash()
          || least.saltLength() > scheme.saltLength()) {
        throw new BadInputException(
            "The key is restricted to " + new PssCodec().describe(restriction) + " or more");
      }
    }
    if (!scheme.fits(rsa.bits())) {
      throw new BadInputException(
          "A key of "
              + rsa.bits()
              + " bits is too small for "
              + scheme.hash().standardName()
              + " with "
              + scheme.saltLength()
              + " bytes of salt");
    }
  }

  @Override
  protected void checkReady() throws SignatureException {
    if (scheme == null) {
      throw new SignatureException("RSASSA-PSS needs setParameter with a PSSParameterSpec");
    }
  }

  @Override
  protected @Nullable AlgorithmParameters engineGetParameters() {
    return spec == null ? null : ParametersAdapter.wrap(provider, "RSASSA-PSS", spec);
  }
}
