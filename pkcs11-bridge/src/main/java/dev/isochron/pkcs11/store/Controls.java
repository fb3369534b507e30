package dev.isochron.pkcs11.store;

import static java.util.Objects.requireNonNull;

import dev.isochron.pkcs11.TokenPrivateKey;
import dev.isochron.pkcs11.token.Failures;
import dev.isochron.pkcs11.token.TokenException;
import dev.isochron.spi.hardware.Answers;
import dev.isochron.spi.hardware.Step;
import dev.isochron.spi.platform.Randomness;
import java.security.GeneralSecurityException;
import java.security.ProviderException;
import java.security.PublicKey;
import java.security.spec.MGF1ParameterSpec;
import java.util.Arrays;
import java.util.List;
import javax.crypto.Cipher;
import javax.crypto.spec.OAEPParameterSpec;
import javax.crypto.spec.PSource;
import org.jspecify.annotations.Nullable;

/** Control experiments: a random message is sealed, and the token must open it to the same. */
final class Controls {
  private static final int MESSAGE_LENGTH = 16;

  private enum Outcome {
    OPENED,
    DID_NOT_OPEN,
    /** The key may not go both ways, or its public half is unknown. */
    UNTRIED
  }

  private Controls() {}

  /** Whether the token can be seen to open a good input with this step. */
  static boolean works(TokenKey key, Step opening) {
    try {
      return run(key, opening) == Outcome.OPENED;
    } catch (ProviderException fault) {
      return false;
    }
  }

  /**
   * Names the step's parameters, if they are of a kind that some tokens take and then ignore; else
   * null. SoftHSM ignores OAEP's label and OpenSC its mask's hash, and some HSMs choose GCM's IV.
   */
  static @Nullable Object doubtAbout(Step step) {
    return switch (step.mechanism()) {
      case RSA_OAEP ->
          step.data().length > 0 || step.hash() != step.maskHash()
              ? List.of(
                  requireNonNull(step.hash()),
                  requireNonNull(step.maskHash()),
                  step.data().length > 0)
              : null;
      case AES_GCM ->
          step.use() == Step.Use.ENCRYPT ? List.of(step.iv().length, step.length()) : null;
      default -> null;
    };
  }

  /** False if the token can be seen not to follow the step's parameters. */
  static boolean heeds(TokenKey key, Step step) {
    return run(key, step) != Outcome.DID_NOT_OPEN;
  }

  private static Outcome run(TokenKey key, Step like) {
    // Never the caller's IV, which must not be used twice.
    byte[] iv = Randomness.bytes(null, like.iv().length);
    boolean wraps = like.use() == Step.Use.UNWRAP;
    Step sealing = copy(like, wraps ? Step.Use.WRAP : Step.Use.ENCRYPT, iv.clone());
    Call opening = null;
    byte[] message = Randomness.bytes(null, MESSAGE_LENGTH);
    Step back = copy(like, wraps ? Step.Use.UNWRAP : Step.Use.DECRYPT, iv);
    try {
      byte[] sealed = key.supports(back) ? seal(key, sealing, message) : null;
      if (sealed == null) {
        return Outcome.UNTRIED;
      }
      opening = new Call(back, sealed);
      return Arrays.equals(message, key.make(opening)) ? Outcome.OPENED : Outcome.DID_NOT_OPEN;
    } catch (Answers.Malformed e) { // Such as the token's own IV, after the tag.
      return Outcome.DID_NOT_OPEN;
    } catch (TokenException e) {
      if (Failures.meansDeclined(e.code())) {
        return Outcome.UNTRIED;
      }
      if (opening != null && Refusals.mayBeTheInputs(opening, e)) {
        return Outcome.DID_NOT_OPEN;
      }
      throw e;
    }
  }

  private static Step copy(Step step, Step.Use use, byte[] iv) {
    return new Step(
        step.mechanism(), use, step.hash(), step.maskHash(), step.length(), iv, step.data());
  }

  private static byte @Nullable [] seal(TokenKey key, Step step, byte[] message) {
    if (key instanceof TokenPrivateKey pair) {
      return pair.publicKey().map(half -> encrypt(half, step, message)).orElse(null);
    }
    return key.supports(step) ? key.make(new Call(step, message)) : null;
  }

  /** Nothing here is secret, so any provider will do. */
  @SuppressWarnings("InsecureCryptoUsage") // The padding is the one that is being tried.
  private static byte @Nullable [] encrypt(PublicKey key, Step step, byte[] message) {
    try {
      boolean oaep = step.mechanism() == Step.Mechanism.RSA_OAEP;
      Cipher cipher = Cipher.getInstance(oaep ? "RSA/ECB/OAEPPadding" : "RSA/ECB/PKCS1Padding");
      cipher.init(
          Cipher.ENCRYPT_MODE,
          key,
          oaep
              ? new OAEPParameterSpec(
                  requireNonNull(step.hash()).standardName(),
                  "MGF1",
                  new MGF1ParameterSpec(requireNonNull(step.maskHash()).standardName()),
                  new PSource.PSpecified(step.data()))
              : null);
      return cipher.doFinal(message);
    } catch (GeneralSecurityException unavailable) {
      return null;
    }
  }
}
