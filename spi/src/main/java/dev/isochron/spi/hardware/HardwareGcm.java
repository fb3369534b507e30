package dev.isochron.spi.hardware;

import dev.isochron.engine.aead.Aead;
import dev.isochron.engine.aead.Gcm;
import dev.isochron.engine.aead.GcmCore;
import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.HeldBytes;
import dev.isochron.engine.core.WholeMessageCipher;
import java.nio.ByteBuffer;

/**
 * GCM by the device's own mechanism. Where the device declines (an empty message, say), the engine
 * does GCM around the device's raw AES; the key still stays there, but GHASH's key does not.
 */
public final class HardwareGcm extends WholeMessageCipher implements Aead {
  private final HardwareKey key;
  private final HeldBytes associated = new HeldBytes();
  private boolean encrypt;
  private byte[] nonce = Bytes.EMPTY;
  private int tagLength;

  public HardwareGcm(HardwareKey key) {
    this.key = key;
  }

  @Override
  public void start(boolean encrypt, byte[] nonce, int tagLength) {
    this.encrypt = encrypt;
    this.nonce = nonce.clone();
    this.tagLength = tagLength;
    wipe();
  }

  @Override
  public void associate(ByteBuffer data) {
    if (holdsInput()) {
      throw new IllegalStateException("Associated data must come before the message");
    }
    associated.append(data);
  }

  @Override
  protected long outputLength(long inputLength) {
    return inputLength + (encrypt ? tagLength : -tagLength);
  }

  @Override
  protected byte[] process(byte[] input) throws BadInputException {
    byte[] header = associated.take();
    if (outputLength(input.length) < 0) {
      throw BadInputException.shorterThanTag(input.length, tagLength);
    }
    byte[] output =
        key.attempt(Step.aes(Step.Mechanism.AES_GCM, encrypt, nonce, header, tagLength), input);
    if (output != null) {
      return Answers.exactly(key, output, outputLength(input.length));
    }
    Gcm gcm = new Gcm(new GcmCore(new HardwareAes(key)));
    try {
      output = new byte[(int) outputLength(input.length)];
      gcm.start(encrypt, nonce, tagLength);
      gcm.associate(ByteBuffer.wrap(header));
      gcm.finish(ByteBuffer.wrap(input), ByteBuffer.wrap(output));
      return output;
    } finally {
      gcm.wipe();
    }
  }

  @Override
  public void wipe() {
    associated.clear();
    dropInput();
  }
}
