package dev.isochron.spi.hardware;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.HeldBytes;
import dev.isochron.engine.hash.Digest;
import dev.isochron.engine.hash.HashAlgorithm;
import java.nio.ByteBuffer;
import java.security.ProviderException;

/** HMAC on the device. The message is held until its end, so that no session waits for a caller. */
public final class HardwareHmac implements Digest {
  private final HardwareKey key;
  private final HashAlgorithm hash;
  private final HeldBytes held = new HeldBytes();

  public HardwareHmac(HardwareKey key, HashAlgorithm hash) {
    this.key = key;
    this.hash = hash;
  }

  @Override
  public int length() {
    return hash.length();
  }

  @Override
  public void update(byte[] in, int offset, int length) {
    held.append(ByteBuffer.wrap(in, offset, length));
  }

  @Override
  public void finish(byte[] out, int offset) {
    try {
      byte[] tag = Answers.exactly(key, key.perform(Step.hmac(hash), held.take()), length());
      System.arraycopy(tag, 0, out, offset, length());
    } catch (BadInputException e) {
      throw new ProviderException(e.getMessage(), e);
    }
  }

  @Override
  public void reset() {
    held.clear();
  }

  @Override
  public Digest copy() {
    ByteBuffer message = ByteBuffer.allocate(held.length());
    held.copyTo(message, 0, 0, held.length());
    Digest copy = new HardwareHmac(key, hash);
    copy.update(message);
    return copy;
  }
}
