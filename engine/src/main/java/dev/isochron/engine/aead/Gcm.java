package dev.isochron.engine.aead;

import dev.isochron.engine.block.BlockAlgorithm;
import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Secrets;
import java.nio.ByteBuffer;

/** Galois/Counter Mode, SP 800-38D §7, for a nonce of at least one byte. */
public final class Gcm extends StreamAead {
  private static final int USUAL_NONCE_LENGTH = 12;

  /** §5.2.1.1: 2³⁹ - 256 bits. */
  private static final long MESSAGE_LIMIT = (1L << 36) - 32;

  public Gcm(AeadCore core) {
    super(core, MESSAGE_LIMIT);
  }

  /** Takes a cipher with 16-byte blocks. */
  public Gcm(BlockAlgorithm cipher, byte[] key) {
    this(
        cipher == BlockAlgorithm.AES
            ? AeadBackend.IN_USE.get().aesGcm(key)
            : new GcmCore(cipher.create(key)));
  }

  @Override
  public void deriveFirstBlock(byte[] nonce, byte[] j0) {
    if (nonce.length == USUAL_NONCE_LENGTH) {
      System.arraycopy(nonce, 0, j0, 0, USUAL_NONCE_LENGTH);
      Bytes.putIntBe(j0, USUAL_NONCE_LENGTH, 1);
      return;
    }
    // J₀ is the GHASH of the nonce. A core gives only masked hashes, but the hash of nothing is
    // zero, so the tag of nothing is the mask.
    byte[] mask = new byte[j0.length];
    maskedHash(new byte[0], mask);
    maskedHash(nonce, j0);
    Bytes.xor(j0, 0, mask, 0, j0.length);
    Secrets.wipe(mask);
  }

  private void maskedHash(byte[] data, byte[] result) {
    ByteBuffer none = ByteBuffer.allocate(0);
    core.start(new byte[result.length]);
    core.absorb(ByteBuffer.wrap(data), 0, data.length);
    encodeLengths(0, data.length, result);
    core.finish(true, none, 0, none, 0, 0, result);
  }

  @Override
  void encodeLengths(long associatedLength, long messageLength, byte[] block) {
    Bytes.putLongBe(block, 0, associatedLength << 3);
    Bytes.putLongBe(block, 8, messageLength << 3);
  }
}
