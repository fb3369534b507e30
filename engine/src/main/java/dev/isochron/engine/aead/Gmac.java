package dev.isochron.engine.aead;

import dev.isochron.engine.block.BlockAlgorithm;
import dev.isochron.engine.block.BlockCipher;
import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Public;
import dev.isochron.engine.core.Secrets;
import dev.isochron.engine.hash.BlockDigest;
import dev.isochron.engine.hash.Digest;
import dev.isochron.engine.mac.Polyval;

/** GMAC, SP 800-38D: GCM's tag over associated data alone. A nonce must serve one message. */
public final class Gmac extends BlockDigest {
  private static final int BLOCK = 16;

  private final Polyval ghash;
  private final byte[] mask;
  @Public private final int tagLength;
  @Public private long total;

  private Gmac(Polyval ghash, byte[] mask, @Public int tagLength) {
    super(BLOCK);
    this.ghash = ghash;
    this.mask = mask;
    this.tagLength = tagLength;
  }

  /** Takes a nonce of at least one byte. */
  public static Gmac create(
      BlockAlgorithm algorithm, byte[] key, byte[] nonce, @Public int tagLength) {
    BlockCipher cipher = algorithm.create(key);
    byte[] h = new byte[BLOCK];
    byte[] j0 = new byte[BLOCK];
    cipher.encrypt(h, 0, BLOCK);
    Gcm gcm = new Gcm(algorithm, key);
    gcm.deriveFirstBlock(nonce, j0);
    cipher.encrypt(j0, 0, BLOCK);
    Gmac gmac = new Gmac(Polyval.ghash(h), j0, tagLength);
    gcm.wipe();
    cipher.wipe();
    Secrets.wipe(h);
    return gmac;
  }

  @Override
  public int length() {
    return tagLength;
  }

  @Override
  protected void absorb(byte[] in, @Public int offset, @Public int length) {
    ghash.absorb(in, offset, length);
    total += length;
  }

  @Override
  protected void conclude(byte[] block, @Public int length, byte[] out, @Public int offset) {
    absorb(block, 0, length);
    Bytes.putLongBe(block, 0, total << 3);
    Bytes.putLongBe(block, 8, 0);
    ghash.absorb(block, 0, BLOCK);
    ghash.finish(block);
    Bytes.xor(block, 0, mask, 0, BLOCK);
    System.arraycopy(block, 0, out, offset, tagLength);
  }

  @Override
  protected void restart() {
    ghash.reset();
    total = 0;
  }

  @Override
  public Digest copy() {
    Gmac copy = new Gmac(ghash.copy(), mask.clone(), tagLength);
    copy.copyLastBlock(this);
    copy.total = total;
    return copy;
  }

  @Override
  public void wipe() {
    reset();
    ghash.wipe();
    Secrets.wipe(mask);
  }
}
