package dev.isochron.engine.aead;

import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Secrets;
import dev.isochron.engine.stream.ChaCha20;

/** XChaCha20-Poly1305 (draft-irtf-cfrg-xchacha §2): a 24-byte nonce picks a key and a nonce. */
public final class XChaCha20Poly1305 extends StreamAead {
  private final ChaCha20 master;

  public XChaCha20Poly1305(byte[] key) {
    super(AeadBackend.IN_USE.get().chaCha20Poly1305(key), ChaCha20Poly1305.MESSAGE_LIMIT);
    master = new ChaCha20(key);
  }

  @Override
  void deriveFirstBlock(byte[] nonce, byte[] block) {
    byte[] key = master.subkey(nonce);
    core.wipe();
    core = AeadBackend.IN_USE.get().chaCha20Poly1305(key);
    Secrets.wipe(key);
    Bytes.putLongLe(block, 0, 0);
    System.arraycopy(nonce, 16, block, 8, 8);
  }

  @Override
  void encodeLengths(long associatedLength, long messageLength, byte[] block) {
    Bytes.putLongLe(block, 0, associatedLength);
    Bytes.putLongLe(block, 8, messageLength);
  }

  @Override
  public void wipe() {
    super.wipe();
    master.wipe();
  }
}
