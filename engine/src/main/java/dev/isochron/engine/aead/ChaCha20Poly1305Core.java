package dev.isochron.engine.aead;

import dev.isochron.engine.core.Public;
import dev.isochron.engine.core.Secrets;
import dev.isochron.engine.mac.Poly1305;
import dev.isochron.engine.stream.ChaCha20;

/** ChaCha20, with Poly1305 keyed by its first block: RFC 8439 §2.6. */
public final class ChaCha20Poly1305Core extends ChunkedCore {
  private final ChaCha20 cipher;
  private final Poly1305 mac = new Poly1305();

  public ChaCha20Poly1305Core(byte[] key) {
    cipher = new ChaCha20(key);
  }

  @Override
  public int blockLength() {
    return ChaCha20.BLOCK_LENGTH;
  }

  @Override
  public void start(byte[] firstBlock) {
    cipher.seek(firstBlock);
    byte[] macKey = new byte[Poly1305.KEY_LENGTH];
    cipher.xor(macKey, 0, macKey.length);
    mac.start(macKey);
    Secrets.wipe(macKey);
  }

  @Override
  void xorKeystream(byte[] data, @Public int length) {
    cipher.xor(data, 0, length);
  }

  @Override
  void authenticate(byte[] data, @Public int length) {
    mac.absorb(data, 0, length);
  }

  @Override
  void writeTag(byte[] tag) {
    mac.finish(tag, 0);
  }

  @Override
  public void wipe() {
    cipher.wipe();
    mac.wipe();
  }
}
