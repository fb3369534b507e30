package dev.isochron.engine.block;

import dev.isochron.engine.core.Public;

/** The block ciphers. Callers check a key's length. */
public enum BlockAlgorithm {
  AES(16),
  CAMELLIA(16),
  TWOFISH(16),
  CAST5(8),
  BLOWFISH(8),
  DES_EDE(8);

  @Public private final int blockLength;

  BlockAlgorithm(@Public int blockLength) {
    this.blockLength = blockLength;
  }

  @Public
  public int blockLength() {
    return blockLength;
  }

  public BlockCipher create(byte[] key) {
    return switch (this) {
      case AES -> BlockBackend.IN_USE.get().aes(key);
      case CAMELLIA -> new Camellia(key);
      case TWOFISH -> new Twofish(key);
      case CAST5 -> new Cast5(key);
      case BLOWFISH -> new Blowfish(key);
      case DES_EDE -> new DesEde(key);
    };
  }
}
