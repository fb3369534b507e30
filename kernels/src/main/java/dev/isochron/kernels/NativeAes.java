package dev.isochron.kernels;

import dev.isochron.engine.block.Aes;
import dev.isochron.engine.block.BlockCipher;
import dev.isochron.engine.core.Public;
import dev.isochron.engine.core.Secrets;
import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.util.Objects;

/** The AES block kernels. */
final class NativeAes implements BlockCipher {
  // enum aes_operation.
  private static final int KEY = 0;
  private static final int ENCRYPT = 1;
  private static final int DECRYPT = 2;
  private static final int CBC_ENCRYPT = 3;
  private static final int CBC_DECRYPT = 4;
  private static final int CTR = 5;

  // struct aes, which starts with the chain.
  private static final int KEY_OFFSET = 16;
  private static final int KEY_LENGTH_OFFSET = 48;
  private static final int STATE_LENGTH = 544;

  @Public private final int kernel;
  private final byte[] state = new byte[STATE_LENGTH];

  NativeAes(@Public int kernel, byte[] key) {
    if (key.length != 16 && key.length != 24 && key.length != 32) {
      throw new IllegalArgumentException("AES takes a key of 16, 24 or 32 bytes");
    }
    this.kernel = kernel;
    System.arraycopy(key, 0, state, KEY_OFFSET, key.length);
    state[KEY_LENGTH_OFFSET] = (byte) key.length;
    Native.aes(kernel, state, KEY, new byte[0], 0, 0);
  }

  @Override
  public int blockLength() {
    return Aes.BLOCK_LENGTH;
  }

  @Override
  public void encrypt(byte[] data, @Public int offset, @Public int length) {
    run(ENCRYPT, data, offset, length);
  }

  @Override
  public void decrypt(byte[] data, @Public int offset, @Public int length) {
    run(DECRYPT, data, offset, length);
  }

  @Override
  public void encryptChained(byte[] chain, byte[] data, @Public int offset, @Public int length) {
    runChained(CBC_ENCRYPT, chain, data, offset, length);
  }

  @Override
  public void decryptChained(byte[] chain, byte[] data, @Public int offset, @Public int length) {
    runChained(CBC_DECRYPT, chain, data, offset, length);
  }

  @Override
  public void xorCounter(byte[] counter, byte[] data, @Public int offset, @Public int length) {
    runChained(CTR, counter, data, offset, length);
  }

  @Override
  public boolean tryAcross(
      Operation operation, byte[] chain, ByteBuffer in, ByteBuffer out, @Public int length) {
    if (!Native.canReach(in) || out.isReadOnly()) {
      return false;
    }
    int code =
        switch (operation) {
          case ENCRYPT -> ENCRYPT;
          case DECRYPT -> DECRYPT;
          case ENCRYPT_CHAINED -> CBC_ENCRYPT;
          case DECRYPT_CHAINED -> CBC_DECRYPT;
          case XOR_COUNTER -> CTR;
        };
    checkBlocks(code, length);
    int chained = Math.min(chain.length, Aes.BLOCK_LENGTH);
    System.arraycopy(chain, 0, state, 0, chained);
    try {
      for (int left = length; left > 0; left -= Native.SLICE) {
        int count = Math.min(left, Native.SLICE);
        Native.aesAcross(
            kernel,
            state,
            code,
            Native.arrayOf(in),
            Native.positionOf(in, in.position() + length - left, count),
            Native.arrayOf(out),
            Native.positionOf(out, out.position() + length - left, count),
            count);
      }
    } finally {
      Reference.reachabilityFence(in);
      Reference.reachabilityFence(out);
    }
    System.arraycopy(state, 0, chain, 0, chained);
    return true;
  }

  @Override
  public void wipe() {
    Secrets.wipe(state);
    state[KEY_LENGTH_OFFSET] = 16; // A call after this gives nonsense, but stays in bounds.
  }

  private void runChained(
      @Public int operation, byte[] chain, byte[] data, @Public int offset, @Public int length) {
    System.arraycopy(chain, 0, state, 0, Aes.BLOCK_LENGTH);
    run(operation, data, offset, length);
    System.arraycopy(state, 0, chain, 0, Aes.BLOCK_LENGTH);
  }

  private void run(@Public int operation, byte[] data, @Public int offset, @Public int length) {
    Objects.checkFromIndexSize(offset, length, data.length);
    checkBlocks(operation, length);
    for (int left = length; left > 0; left -= Native.SLICE) {
      Native.aes(
          kernel, state, operation, data, offset + length - left, Math.min(left, Native.SLICE));
    }
  }

  private static void checkBlocks(@Public int operation, @Public int length) {
    if (operation != CTR && length % Aes.BLOCK_LENGTH != 0) {
      throw new IllegalArgumentException("This AES kernel takes whole blocks");
    }
  }
}
