package dev.isochron.spi.hardware;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.WholeMessageCipher;
import dev.isochron.engine.mode.KeyWrap;
import java.util.Arrays;

/** KW or KWP by the device's own mechanism, else by the engine around the device's raw AES. */
public final class HardwareKeyWrap extends WholeMessageCipher {
  /** RFC 5649 §4.1. */
  private static final int MOST_PADDING = 7;

  private final HardwareKey key;
  private final Step step;
  private final KeyWrap engine;
  private final boolean standardCheck;

  public HardwareKeyWrap(HardwareKey key, boolean encrypt, boolean padded, byte[] check) {
    this.key = key;
    step = step(encrypt, padded);
    engine = new KeyWrap(new HardwareAes(key), encrypt, padded, check);
    standardCheck = Arrays.equals(check, KeyWrap.standardCheck(padded));
  }

  public static Step step(boolean wrap, boolean padded) {
    return new Step(
        padded ? Step.Mechanism.AES_KWP : Step.Mechanism.AES_KW,
        wrap ? Step.Use.WRAP : Step.Use.UNWRAP);
  }

  public byte[] wrap(HardwareKey target) throws BadInputException {
    if (!standardCheck) {
      throw new BadInputException("A key in hardware is wrapped with the standard IV only");
    }
    return key.wrap(step, target);
  }

  @Override
  protected long outputLength(long inputLength) {
    return engine.outputLength(inputLength);
  }

  @Override
  protected byte[] process(byte[] input) throws BadInputException {
    engine.checkLength(input.length);
    byte[] output = standardCheck ? key.attempt(step, input) : null;
    if (output == null) {
      return engine.process(input);
    }
    long longest = outputLength(input.length);
    boolean unpads = step.mechanism() == Step.Mechanism.AES_KWP && step.use() == Step.Use.UNWRAP;
    return Answers.between(key, output, longest - (unpads ? MOST_PADDING : 0), longest);
  }
}
