package dev.isochron.spi.edwards;

import dev.isochron.engine.edwards.Xdh;
import dev.isochron.spi.agreement.AgreementAdapter;
import dev.isochron.spi.hardware.Answers;
import dev.isochron.spi.hardware.HardwareKey;
import dev.isochron.spi.hardware.Step;
import java.security.InvalidKeyException;
import java.security.Key;
import java.security.interfaces.XECKey;
import java.security.spec.AlgorithmParameterSpec;
import java.security.spec.NamedParameterSpec;

/** KeyAgreement for X25519 and X448. */
public final class XdhAdapter extends AgreementAdapter {
  private final XdhKeys keys;

  public XdhAdapter(XdhKeys keys) {
    this.keys = keys;
  }

  @Override
  protected Party party(Key privateKey) throws InvalidKeyException {
    HardwareKey hardware = keys.inHardware(privateKey);
    if (hardware != null) {
      Step step = new Step(Step.Mechanism.DIFFIE_HELLMAN, Step.Use.DERIVE);
      hardware.require(step);
      Xdh function = hardware.oid().equals(XdhKeys.oid(Xdh.X25519)) ? Xdh.X25519 : Xdh.X448;
      return peerKey -> {
        byte[] u = peer(peerKey, function);
        function.agree(
            new byte[function.length()], u); // Refuses small order, whatever the device does.
        return Answers.uCoordinate(hardware, hardware.perform(step, u.clone()), function.length());
      };
    }
    XdhKeys.PrivateHalf own = keys.privateKey(privateKey);
    return peerKey ->
        own.unlessDestroyed(own.function.agree(own.scalar, peer(peerKey, own.function)));
  }

  private byte[] peer(Key key, Xdh function) throws InvalidKeyException {
    XdhKeys.PublicHalf peer = keys.publicKey(key);
    if (peer.function != function) {
      throw new InvalidKeyException("The peer's key is for " + peer.function + ", not " + function);
    }
    return peer.u;
  }

  @Override
  protected boolean describes(AlgorithmParameterSpec parameters, Key privateKey)
      throws InvalidKeyException {
    XECKey own = privateKey instanceof XECKey described ? described : keys.privateKey(privateKey);
    return parameters instanceof NamedParameterSpec named
        && own.getParams() instanceof NamedParameterSpec its
        && named.getName().equalsIgnoreCase(its.getName());
  }
}
