package dev.isochron.spi.hardware;

import dev.isochron.engine.core.BadInputException;
import java.security.InvalidKeyException;
import java.security.Key;
import java.security.ProviderException;
import java.security.PublicKey;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A key in a token or a card. The ordinary adapters take it, do all that needs no secret, and hand
 * it the rest as whole {@link Step}s, so that nothing stays open on the device between calls.
 *
 * <p>A private key also implements the JDK's interface for its public parameters, such as RSAKey.
 */
public interface HardwareKey extends Key {
  /** For a private key, its algorithm as X.509 names it; for a secret key, empty. */
  String oid();

  /** Tells this key from all others, for as long as the process runs. Not secret. */
  String identity();

  /** A private key's other half, where it is known. Each signature is checked against it. */
  default Optional<PublicKey> publicKey() {
    return Optional.empty();
  }

  /** Whether the device says that it can. It may still decline a step's parameters. */
  boolean supports(Step step);

  /**
   * Does the step, and gives the answer as the device did: see {@link Answers}.
   *
   * @throws BadInputException if the device refuses the input; of kind UNSUPPORTED if it declines
   *     the mechanism or its parameters, so that the caller may try another way
   * @throws ProviderException if the device fails
   */
  byte[] perform(Step step, byte[] input) throws BadInputException;

  /** Wraps another key of the same device, which never appears in the clear. */
  default byte[] wrap(Step step, HardwareKey target) throws BadInputException {
    throw new BadInputException("This key cannot wrap a key that is in hardware");
  }

  /** As {@link #perform}, but null if the device lacks or declines the step. */
  default byte @Nullable [] attempt(Step step, byte[] input) throws BadInputException {
    try {
      return supports(step) ? perform(step, input) : null;
    } catch (BadInputException e) {
      if (e.kind() == BadInputException.Kind.UNSUPPORTED) {
        return null;
      }
      throw e;
    }
  }

  /** Refuses, at init, a key that can do none of the steps, any of which would serve. */
  default HardwareKey require(Step... steps) throws InvalidKeyException {
    if (Arrays.stream(steps).noneMatch(this::supports)) {
      throw new InvalidKeyException(
          this
              + " cannot "
              + steps[0].use().name().toLowerCase(Locale.ROOT)
              + " with "
              + Arrays.stream(steps)
                  .map(step -> step.mechanism().name())
                  .collect(Collectors.joining(" or "))
              + ": its device lacks that mechanism, or the key is not for that use");
    }
    return this;
  }

  @Override
  default @Nullable String getFormat() {
    return null;
  }

  @Override
  default byte @Nullable [] getEncoded() {
    return null;
  }
}
