package dev.isochron.spi.lattice;

import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Secrets;
import dev.isochron.engine.lattice.MlDsaSigner;
import dev.isochron.engine.lattice.VarTimeMlDsaVerifier;
import dev.isochron.spi.platform.Randomness;
import dev.isochron.spi.signature.SignatureAdapter;
import java.security.InvalidKeyException;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signer;

/** Signature for pure, hedged ML-DSA with an empty context, as in the JDK. */
public final class MlDsaAdapter extends SignatureAdapter {
  private final LatticeKeys keys;

  public MlDsaAdapter(LatticeKeys keys) {
    this.keys = keys;
  }

  @Override
  protected Signer signer(PrivateKey key) throws InvalidKeyException {
    LatticePrivateKey ours = keys.privateKey(key);
    MlDsaSigner signer = ours.expanded(MlDsaSigner.class);
    hashWith(signer.messageDigest(Bytes.EMPTY));
    return mu -> {
      byte[] hedge = Randomness.bytes(random(), 32);
      try {
        return ours.unlessDestroyed(signer.sign(mu, hedge));
      } finally {
        Secrets.wipe(hedge);
      }
    };
  }

  @Override
  protected Verifier verifier(PublicKey key) throws InvalidKeyException {
    VarTimeMlDsaVerifier verifier = keys.publicKey(key).expanded(VarTimeMlDsaVerifier.class);
    hashWith(verifier.messageDigest(Bytes.EMPTY));
    return verifier::verify;
  }
}
