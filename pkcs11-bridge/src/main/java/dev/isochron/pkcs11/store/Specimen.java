package dev.isochron.pkcs11.store;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_ALWAYS_AUTHENTICATE;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_DERIVE;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_EC_PARAMS;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_SIGN;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKK_AES;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKO_SECRET_KEY;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.hash.HashAlgorithm;
import dev.isochron.pkcs11.token.Failures;
import dev.isochron.pkcs11.token.Session;
import dev.isochron.spi.anykey.AnyKey;
import dev.isochron.spi.ec.CurveSpecs;
import dev.isochron.spi.hardware.HardwareAes;
import dev.isochron.spi.hardware.Step;
import dev.isochron.spi.key.Numbers;
import iaik.pkcs.pkcs11.wrapper.PKCS11Exception;
import java.security.GeneralSecurityException;
import java.security.PublicKey;
import java.security.Signature;
import java.security.spec.ECParameterSpec;
import java.util.Arrays;
import java.util.Optional;

/**
 * A sample of a key's work on a fixed input, which tells it from a key that has the same
 * attributes. It is taken only where keys could be confused, and never leaves the process.
 */
final class Specimen {
  private static final byte[] INPUT =
      HashAlgorithm.SHA_256.hash("Isochron tells two keys apart".getBytes(US_ASCII));

  private final Step.Mechanism mechanism;
  private final byte[] output;

  private Specimen(Step.Mechanism mechanism, byte[] output) {
    this.mechanism = mechanism;
    this.output = output;
  }

  /** Empty if the key does no such work, or would ask for a PIN. */
  static Optional<Specimen> take(Session session, KeyObject key, long handle)
      throws PKCS11Exception {
    if (key.uses().contains(CKA_ALWAYS_AUTHENTICATE)) {
      return Optional.empty();
    }
    try {
      Call call = call(session, key, handle);
      return key.permits(call.step)
          ? Failures.unlessRefused(
              () -> new Specimen(call.step.mechanism(), call.on(session, handle, () -> {})))
          : Optional.empty();
    } catch (BadInputException ofAnUnknownType) {
      return Optional.empty();
    }
  }

  private static Call call(Session session, KeyObject key, long handle)
      throws PKCS11Exception, BadInputException {
    if (key.name().objectClass() == CKO_SECRET_KEY) {
      return new Call(
          key.keyType() == CKK_AES ? HardwareAes.ecb(true) : Step.hmac(HashAlgorithm.SHA_256),
          INPUT);
    }
    // Agreement with the base point gives the public key's first coordinate, and nothing secret.
    Step agree = new Step(Step.Mechanism.DIFFIE_HELLMAN, Step.Use.DERIVE);
    byte[] parameters = session.bytes(handle, CKA_EC_PARAMS);
    NamedCurve named = NamedCurve.of(parameters).orElse(null);
    if (named != null) {
      return switch (named) {
        case ED25519, ED448 -> new Call(new Step(Step.Mechanism.EDDSA, Step.Use.SIGN), INPUT);
        // RFC 7748 §4.
        case X25519 -> new Call(agree, Arrays.copyOf(new byte[] {9}, 32));
        case X448 -> new Call(agree, Arrays.copyOf(new byte[] {5}, 56));
      };
    }
    ECParameterSpec curve = CurveSpecs.of(CurveSpecs.decode(parameters));
    int width = (curve.getCurve().getField().getFieldSize() + 7) / 8;
    return key.uses().contains(CKA_DERIVE) || !key.uses().contains(CKA_SIGN)
        ? new Call(
            agree,
            Bytes.concat(
                new byte[] {4},
                Numbers.bigEndian(curve.getGenerator().getAffineX(), width),
                Numbers.bigEndian(curve.getGenerator().getAffineY(), width)))
        : new Call(new Step(Step.Mechanism.ECDSA, Step.Use.SIGN), INPUT);
  }

  /** The same for every specimen of the key; empty for ECDSA, whose signatures are random. */
  String mark() {
    return mechanism == Step.Mechanism.ECDSA ? "" : KeyObject.digest(output);
  }

  /** Whether the key that made this is the private half of the given one. */
  boolean fits(PublicKey key) {
    try {
      if (mechanism == Step.Mechanism.DIFFIE_HELLMAN) {
        byte[] point = AnyKey.decodePublic(key.getEncoded()).info().key();
        int start = point.length % 2;
        return Arrays.equals(
            output, Arrays.copyOfRange(point, start, start + Call.secretLength(point)));
      }
      Signature verifier =
          Signature.getInstance(
              mechanism == Step.Mechanism.ECDSA ? "NONEwithECDSAinP1363Format" : "EdDSA");
      verifier.initVerify(key);
      verifier.update(INPUT);
      return verifier.verify(output);
    } catch (BadInputException | GeneralSecurityException ofAnotherKind) {
      return false;
    }
  }
}
