package dev.isochron.openpgp.bc;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.spi.ec.CurveSpecs;
import java.security.PublicKey;
import java.security.interfaces.ECKey;
import java.security.interfaces.EdECKey;
import java.security.interfaces.RSAKey;
import java.security.interfaces.XECKey;
import java.security.spec.NamedParameterSpec;

/** What people call a key's algorithm. */
public final class KeyNames {
  private KeyNames() {}

  /** Such as RSA-3072, secp256r1 or Ed25519, for one of Isochron's own keys. */
  public static String of(PublicKey key) {
    if (key instanceof RSAKey rsa) {
      return "RSA-" + rsa.getModulus().bitLength();
    }
    if (key instanceof ECKey ec) {
      try {
        return CurveSpecs.find(ec.getParams()).standardName();
      } catch (BadInputException unnamed) {
        return key.getAlgorithm();
      }
    }
    return ((NamedParameterSpec)
            (key instanceof XECKey x ? x.getParams() : ((EdECKey) key).getParams()))
        .getName();
  }
}
