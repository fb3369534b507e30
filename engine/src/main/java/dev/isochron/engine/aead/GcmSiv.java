package dev.isochron.engine.aead;

import dev.isochron.engine.block.BlockAlgorithm;
import dev.isochron.engine.block.BlockCipher;
import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Public;
import dev.isochron.engine.core.Secrets;
import dev.isochron.engine.mac.Polyval;

/** AES-GCM-SIV, RFC 8452, for keys of 16 or 32 bytes and nonces of 12. */
public final class GcmSiv extends HeldAead {
  private static final int NONCE_LENGTH = 12;

  private final BlockCipher master;
  @Public private final int keyLength;

  public GcmSiv(byte[] key) {
    master = BlockAlgorithm.AES.create(key);
    keyLength = key.length;
  }

  @Override
  byte[] crypt(
      Context context, byte[] data, @Public int offset, @Public int length, byte[] received) {
    byte[] macKey = derive(context.nonce(), 0, BLOCK);
    byte[] key = derive(context.nonce(), 2, keyLength);
    Polyval polyval = Polyval.polyval(macKey);
    BlockCipher cipher = BlockAlgorithm.AES.create(key);
    if (!context.encrypt()) {
      xorKeystream(cipher, received, data, offset, length);
    }
    byte[] tag = new byte[BLOCK];
    Bytes.putLongLe(tag, 0, 8L * context.associated().length);
    Bytes.putLongLe(tag, 8, 8L * length);
    polyval.absorb(context.associated(), 0, context.associated().length);
    polyval.absorb(data, offset, length);
    polyval.absorb(tag, 0, BLOCK);
    polyval.finish(tag);
    Bytes.xor(tag, 0, context.nonce(), 0, NONCE_LENGTH);
    tag[BLOCK - 1] &= 0x7f;
    cipher.encrypt(tag, 0, BLOCK);
    if (context.encrypt()) {
      xorKeystream(cipher, tag, data, offset, length);
    }
    polyval.wipe();
    cipher.wipe();
    Secrets.wipe(macKey, key);
    return tag;
  }

  /** §4: the first halves of the encryptions of a counter and the nonce. */
  private byte[] derive(byte[] nonce, int first, @Public int length) {
    byte[] blocks =
        counterBlocks(master, Bytes.concat(new byte[Integer.BYTES], nonce), first, 2 * length);
    byte[] key = new byte[length];
    for (int at = 0; at < length; at += 8) {
      System.arraycopy(blocks, 2 * at, key, at, 8);
    }
    Secrets.wipe(blocks);
    return key;
  }

  private static void xorKeystream(
      BlockCipher cipher, byte[] tag, byte[] data, @Public int offset, @Public int length) {
    byte[] first = tag.clone();
    first[BLOCK - 1] |= (byte) 0x80;
    for (int left = length; left > 0; left -= Bytes.CHUNK) {
      int count = Math.min(left, Bytes.CHUNK);
      byte[] keystream = counterBlocks(cipher, first, (length - left) / BLOCK, count);
      Bytes.xor(data, offset + length - left, keystream, 0, count);
      Secrets.wipe(keystream);
    }
  }

  /**
   * Encrypts blocks whose first four bytes count up, little-endian, from {@code skip} blocks on.
   */
  private static byte[] counterBlocks(
      BlockCipher cipher, byte[] first, int skip, @Public int length) {
    byte[] blocks = new byte[(length + BLOCK - 1) & -BLOCK];
    long head = Bytes.longLe(first, 0);
    long tail = Bytes.longLe(first, Long.BYTES);
    for (int at = 0; at < blocks.length; at += BLOCK) {
      Bytes.putLongLe(blocks, at, head);
      Bytes.putLongLe(blocks, at + Long.BYTES, tail);
      Bytes.putIntLe(blocks, at, (int) head + skip + at / BLOCK);
    }
    cipher.encrypt(blocks, 0, blocks.length);
    return blocks;
  }

  @Override
  void wipeKey() {
    master.wipe();
  }
}
