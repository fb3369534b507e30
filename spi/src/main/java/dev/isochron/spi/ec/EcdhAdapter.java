package dev.isochron.spi.ec;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.curve.Curve;
import dev.isochron.spi.agreement.AgreementAdapter;
import dev.isochron.spi.hardware.Answers;
import dev.isochron.spi.hardware.HardwareKey;
import dev.isochron.spi.hardware.Step;
import java.security.InvalidKeyException;
import java.security.Key;
import java.security.interfaces.ECKey;
import java.security.spec.AlgorithmParameterSpec;

/** KeyAgreement for ECDH. */
public final class EcdhAdapter extends AgreementAdapter {
  public EcdhAdapter() {}

  @Override
  protected Party party(Key privateKey) throws InvalidKeyException {
    HardwareKey hardware = EcKeys.FAMILY.inHardware(privateKey);
    if (hardware != null) {
      Curve curve = CurveSpecs.of((ECKey) privateKey);
      Step step = new Step(Step.Mechanism.DIFFIE_HELLMAN, Step.Use.DERIVE);
      hardware.require(step);
      return peerKey -> {
        byte[] point = peer(peerKey, curve).info().key();
        return Answers.xCoordinate(hardware, hardware.perform(step, point), point.length / 2);
      };
    }
    EcKeys.PrivateHalf own = EcKeys.FAMILY.privateKey(privateKey);
    return peerKey ->
        own.unlessDestroyed(own.curve.agree(own.scalar, peer(peerKey, own.curve).point));
  }

  private static EcKeys.PublicHalf peer(Key key, Curve curve) throws InvalidKeyException {
    EcKeys.PublicHalf peer = EcKeys.FAMILY.publicKey(key);
    if (peer.curve != curve) {
      throw new InvalidKeyException(
          "The peer's key is on " + peer.curve.standardName() + ", not " + curve.standardName());
    }
    return peer;
  }

  @Override
  protected boolean describes(AlgorithmParameterSpec parameters, Key privateKey) {
    try {
      return privateKey instanceof ECKey key
          && CurveSpecs.find(parameters) == CurveSpecs.find(key.getParams());
    } catch (BadInputException e) {
      return false;
    }
  }
}
