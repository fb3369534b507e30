package dev.isochron.engine.mac;

import dev.isochron.engine.core.Public;
import dev.isochron.engine.core.Secrets;
import dev.isochron.engine.hash.Digest;
import dev.isochron.engine.hash.Hash;
import dev.isochron.engine.hash.HashAlgorithm;
import java.nio.ByteBuffer;

/** HMAC, RFC 2104. The two padded keys are hashed once, not once per message. */
public final class Hmac implements Digest {
  private static final byte INNER_PAD = 0x36;
  private static final byte OUTER_PAD = 0x5c;

  private final Hash innerStart;
  private final Hash outerStart;
  private final Hash running;

  public Hmac(HashAlgorithm algorithm, byte[] key) {
    running = algorithm.create();
    byte[] block = new byte[running.blockLength()];
    if (key.length > block.length) {
      running.update(key);
      running.finish(block, 0);
    } else {
      System.arraycopy(key, 0, block, 0, key.length);
    }
    innerStart = keyed(running.copy(), block, INNER_PAD);
    outerStart = keyed(running.copy(), block, (byte) (INNER_PAD ^ OUTER_PAD));
    Secrets.wipe(block);
    running.setTo(innerStart);
  }

  private Hmac(Hmac original) {
    innerStart = original.innerStart.copy();
    outerStart = original.outerStart.copy();
    running = original.running.copy();
  }

  /** XORs the pad into the block, and hashes that. */
  private static Hash keyed(Hash hash, byte[] block, byte pad) {
    for (int i = 0; i < block.length; i++) {
      block[i] ^= pad;
    }
    hash.update(block);
    hash.settle();
    return hash;
  }

  @Override
  public int length() {
    return running.length();
  }

  @Override
  public void update(byte[] in, @Public int offset, @Public int length) {
    running.update(in, offset, length);
  }

  @Override
  public void update(ByteBuffer in) {
    running.update(in);
  }

  @Override
  public void finish(byte[] out, @Public int offset) {
    running.finish(out, offset);
    running.setTo(outerStart);
    running.update(out, offset, length());
    running.finish(out, offset);
    reset();
  }

  /** PBKDF2's F: turns U₁ into its XOR with the next so many U. */
  public void iterate(byte[] sum, @Public int rounds) {
    innerStart.iterate(outerStart, sum, rounds);
  }

  @Override
  public void reset() {
    running.setTo(innerStart);
  }

  @Override
  public Digest copy() {
    return new Hmac(this);
  }

  @Override
  public void wipe() {
    innerStart.reset();
    outerStart.reset();
    running.reset();
  }
}
