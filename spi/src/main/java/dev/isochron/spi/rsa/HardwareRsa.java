package dev.isochron.spi.rsa;

import static java.util.Objects.requireNonNull;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Mask;
import dev.isochron.engine.rsa.Pkcs1Padding;
import dev.isochron.engine.rsa.Pss;
import dev.isochron.spi.hardware.Answers;
import dev.isochron.spi.hardware.HardwareKey;
import dev.isochron.spi.hardware.Step;
import java.security.InvalidKeyException;
import java.security.PublicKey;
import org.jspecify.annotations.Nullable;

/** RSA's private steps on a device, each with a checked answer. */
record HardwareRsa(HardwareKey key, int bits) {
  /** Devices want, but do not always give, a block with its leading zeros. */
  byte[] raw(Step.Use use, byte[] number) throws BadInputException {
    byte[] block = Bytes.concat(new byte[Math.max(0, length() - number.length)], number);
    byte[] answer =
        Answers.number(key, key.perform(new Step(Step.Mechanism.RSA_RAW, use), block), length());
    // A faulty decryption gives the key away as a signature does, or else looks like bad padding.
    return Answers.verified(key, answer, known -> Mask.equal(open(known, answer), block) != 0);
  }

  /** Null if the device lacks or declines the step, or is better not trusted with it. */
  byte @Nullable [] attempt(Step padded, byte[] input) throws BadInputException {
    // Devices misread OAEP's parameters without a word: SoftHSM ignores the label, and OpenSC the
    // mask's hash. So OAEP is decoded here wherever it can be.
    if (padded.mechanism() == Step.Mechanism.RSA_OAEP
        && key.supports(new Step(Step.Mechanism.RSA_RAW, padded.use()))) {
      return null;
    }
    byte[] answer = key.attempt(padded, input);
    if (answer == null) {
      return null;
    }
    if (padded.use() != Step.Use.SIGN) { // No padding leaves more room than this one.
      return Answers.between(key, answer, 0, Pkcs1Padding.ENCRYPTION.capacity(length()));
    }
    byte[] signature = Answers.randomNumber(key, answer, length());
    return Answers.verified(
        key, signature, known -> encodes(open(known, signature), padded, input));
  }

  private boolean encodes(byte[] block, Step padded, byte[] input) {
    if (block.length != length()) {
      return false;
    }
    if (padded.mechanism() == Step.Mechanism.RSA_PSS) {
      return new Pss(
              requireNonNull(padded.hash()), requireNonNull(padded.maskHash()), padded.length())
          .verifyVarTime(input, block, bits);
    }
    return Mask.equal(block, Pkcs1Padding.SIGNATURE.pad(input, length(), noneIsUsed -> {})) != 0;
  }

  private static byte[] open(PublicKey known, byte[] signature)
      throws InvalidKeyException, BadInputException {
    return RsaKeys.ANY.publicKey(known).operation().apply(signature);
  }

  private int length() {
    return (bits + 7) / 8;
  }
}
