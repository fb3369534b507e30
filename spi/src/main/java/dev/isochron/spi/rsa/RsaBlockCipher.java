package dev.isochron.spi.rsa;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Entropy;
import dev.isochron.engine.core.Secrets;
import dev.isochron.engine.core.WholeMessageCipher;
import dev.isochron.engine.rsa.Pkcs1Padding;
import dev.isochron.engine.rsa.RsaPadding;
import dev.isochron.spi.hardware.HardwareKey;
import dev.isochron.spi.hardware.Step;
import java.security.ProviderException;
import org.jspecify.annotations.Nullable;

/** One RSA block, padded on its way in or unpadded on its way out. */
final class RsaBlockCipher extends WholeMessageCipher {
  private final RsaOperation rsa;
  private final RsaPadding padding;
  private final @Nullable HardwareKey hardware;
  private final @Nullable Step onHardware;
  private final boolean encrypt;
  private final Entropy entropy;

  RsaBlockCipher(
      RsaOperation rsa,
      RsaPadding padding,
      @Nullable HardwareKey hardware,
      @Nullable Step onHardware,
      boolean encrypt,
      Entropy entropy) {
    this.hardware = hardware;
    this.onHardware = onHardware;
    this.rsa = rsa;
    this.padding = padding;
    this.encrypt = encrypt;
    this.entropy = entropy;
  }

  @Override
  protected long outputLength(long inputLength) {
    return rsa.length();
  }

  @Override
  protected byte[] process(byte[] input) throws BadInputException {
    int length = input.length;
    int capacity = encrypt ? padding.capacity(rsa.length()) : rsa.length();
    if (length > capacity) {
      throw new BadInputException(
          BadInputException.Kind.LENGTH,
          "This key and padding take at most " + capacity + " bytes, not " + length);
    }
    // RFC 8017 §7.1.2 and §7.2.2. Raw RSA and opening a signature block take a number of any
    // length.
    if (!encrypt
        && length < capacity
        && padding != RsaPadding.None.INSTANCE
        && padding != Pkcs1Padding.SIGNATURE) {
      throw new BadInputException(
          BadInputException.Kind.PADDING,
          "A ciphertext for this key has " + capacity + " bytes, not " + length);
    }
    byte[] whole = onHardware == null ? null : rsa.attempt(onHardware, input);
    if (whole != null) {
      return whole;
    }
    try {
      return padHere(input);
    } catch (BadInputException e) {
      if (hardware == null || e.kind() != BadInputException.Kind.UNSUPPORTED) {
        throw e;
      }
      // Raw RSA comes first for OAEP alone, so only there is a way left to try.
      whole =
          onHardware != null && onHardware.mechanism() == Step.Mechanism.RSA_OAEP
              ? hardware.attempt(onHardware, input)
              : null;
      if (whole == null) {
        throw new ProviderException(e.getMessage(), e); // It says nothing about the padding.
      }
      return whole;
    }
  }

  private byte[] padHere(byte[] input) throws BadInputException {
    byte[] block = encrypt ? padding.pad(input, rsa.length(), entropy) : rsa.apply(input);
    try {
      return encrypt ? rsa.apply(block) : padding.unpad(block);
    } finally {
      Secrets.wipe(block);
    }
  }
}
