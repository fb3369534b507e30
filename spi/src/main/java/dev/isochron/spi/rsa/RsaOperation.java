package dev.isochron.spi.rsa;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.rsa.RsaPrivate;
import dev.isochron.spi.hardware.HardwareKey;
import dev.isochron.spi.hardware.Step;
import java.security.InvalidKeyException;
import java.security.Key;
import java.security.interfaces.RSAKey;
import org.jspecify.annotations.Nullable;

/** A key of either half, as the permutation of blocks that it is. Hardware may also pad. */
record RsaOperation(
    RsaKind kind, int bits, Permutation permutation, @Nullable HardwareRsa hardware) {
  interface Permutation {
    byte[] apply(byte[] block) throws BadInputException;
  }

  static RsaOperation ofPublic(Key key) throws InvalidKeyException {
    RsaPublicKey ours = RsaKeys.ANY.publicKey(key);
    return new RsaOperation(
        ours.kind, ours.getModulus().bitLength(), ours.operation()::apply, null);
  }

  static RsaOperation ofPrivate(Key key, Step.Use use) throws InvalidKeyException {
    HardwareKey hardware = RsaKeys.ANY.inHardware(key);
    if (hardware != null) {
      int bits = ((RSAKey) key).getModulus().bitLength();
      HardwareRsa device = new HardwareRsa(hardware, bits);
      return new RsaOperation(
          new RsaKind(false, null), bits, block -> device.raw(use, block), device);
    }
    RsaPrivateKey ours = RsaKeys.ANY.privateKey(key);
    RsaPrivate operation = ours.operation();
    return new RsaOperation(
        ours.kind,
        ours.getModulus().bitLength(),
        block -> {
          try {
            return operation.apply(block);
          } finally {
            ours.unlessDestroyed(block);
          }
        },
        null);
  }

  /** Refuses a hardware key that has neither the padded step nor raw RSA. */
  RsaOperation require(Step padded) throws InvalidKeyException {
    if (hardware != null) {
      hardware.key().require(padded, new Step(Step.Mechanism.RSA_RAW, padded.use()));
    }
    return this;
  }

  /**
   * The padded step, if hardware does it; else null, and the engine must pad around {@link #apply}.
   */
  byte @Nullable [] attempt(Step padded, byte[] input) throws BadInputException {
    return hardware == null ? null : hardware.attempt(padded, input);
  }

  int length() {
    return (bits + 7) / 8;
  }

  byte[] apply(byte[] block) throws BadInputException {
    return permutation.apply(block);
  }

  /** The block that a signature opens to, or zeros, which no padding has, if it is too large. */
  byte[] open(byte[] signature) throws BadInputException {
    if (signature.length != length()) {
      throw new BadInputException(
          "A signature by this key has " + length() + " bytes, not " + signature.length);
    }
    try {
      return apply(signature);
    } catch (BadInputException notReduced) {
      return new byte[length()];
    }
  }
}
