package dev.isochron.engine.aead;

import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.stream.ChaCha20;

/** AEAD_CHACHA20_POLY1305, RFC 8439 §2.8. */
public final class ChaCha20Poly1305 extends StreamAead {
  /** The 32-bit counter's blocks, less the one that keys Poly1305. */
  static final long MESSAGE_LIMIT = ((1L << 32) - 1) * ChaCha20.BLOCK_LENGTH;

  public ChaCha20Poly1305(byte[] key) {
    super(AeadBackend.IN_USE.get().chaCha20Poly1305(key), MESSAGE_LIMIT);
  }

  @Override
  void deriveFirstBlock(byte[] nonce, byte[] block) {
    Bytes.putIntLe(block, 0, 0);
    System.arraycopy(nonce, 0, block, Integer.BYTES, ChaCha20.NONCE_LENGTH);
  }

  @Override
  void encodeLengths(long associatedLength, long messageLength, byte[] block) {
    Bytes.putLongLe(block, 0, associatedLength);
    Bytes.putLongLe(block, 8, messageLength);
  }
}
