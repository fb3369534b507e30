package dev.isochron.engine.stream;

import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Public;
import dev.isochron.engine.core.Secrets;
import dev.isochron.engine.mode.Mode;
import java.util.Arrays;

/** The ChaCha20 block function and keystream, RFC 8439 §2.3 and §2.4. */
public final class ChaCha20 implements Mode {
  public static final int KEY_LENGTH = 32;
  public static final int NONCE_LENGTH = 12;
  public static final int BLOCK_LENGTH = 64;

  private static final int COUNTER = 12;

  /** "expand 32-byte k", then the key, the counter and the nonce. */
  private final int[] state =
      Arrays.copyOf(new int[] {0x61707865, 0x3320646e, 0x79622d32, 0x6b206574}, 16);

  private final int[] x = new int[16];
  private final byte[] partial = new byte[BLOCK_LENGTH];

  public ChaCha20(byte[] key) {
    for (int i = 0; i < 8; i++) {
      state[4 + i] = Bytes.intLe(key, 4 * i);
    }
  }

  /** Sets the last row of the state from 16 bytes: a little-endian counter, then the nonce. */
  public void seek(byte[] counterAndNonce) {
    for (int i = 0; i < 4; i++) {
      state[COUNTER + i] = Bytes.intLe(counterAndNonce, 4 * i);
    }
  }

  /** XORs keystream into the data. A partial block at the end uses up a whole one. */
  public void xor(byte[] data, @Public int offset, @Public int length) {
    int whole = length & -BLOCK_LENGTH;
    for (int done = 0; done < whole; done += BLOCK_LENGTH) {
      xorBlock(data, offset + done);
    }
    if (whole < length) {
      xorBlock(partial, 0);
      Bytes.xor(data, offset + whole, partial, 0, length - whole);
      Secrets.wipe(partial);
    }
  }

  @Override
  public int blockLength() {
    return BLOCK_LENGTH;
  }

  @Override
  public void process(byte[] counterAndNonce, byte[] data, @Public int length) {
    seek(counterAndNonce);
    xor(data, 0, length);
    Bytes.putIntLe(counterAndNonce, 0, state[COUNTER]);
  }

  /** HChaCha20, from the XChaCha draft, §2.2: a new key from the first 16 bytes of a nonce. */
  public byte[] subkey(byte[] nonce) {
    seek(nonce);
    permute();
    byte[] key = new byte[KEY_LENGTH];
    for (int i = 0; i < 8; i++) {
      Bytes.putIntLe(key, 4 * i, x[i < 4 ? i : 8 + i]);
    }
    Secrets.wipe(x);
    return key;
  }

  @Override
  public void wipe() {
    Secrets.wipe(state, x);
  }

  private void xorBlock(byte[] data, @Public int offset) {
    permute();
    for (int i = 0; i < 16; i++) {
      int at = offset + 4 * i;
      Bytes.putIntLe(data, at, Bytes.intLe(data, at) ^ (x[i] + state[i]));
    }
    state[COUNTER]++;
  }

  private void permute() {
    System.arraycopy(state, 0, x, 0, 16);
    for (int round = 0; round < 20; round += 2) {
      quarterRound(x, 0, 4, 8, 12);
      quarterRound(x, 1, 5, 9, 13);
      quarterRound(x, 2, 6, 10, 14);
      quarterRound(x, 3, 7, 11, 15);
      quarterRound(x, 0, 5, 10, 15);
      quarterRound(x, 1, 6, 11, 12);
      quarterRound(x, 2, 7, 8, 13);
      quarterRound(x, 3, 4, 9, 14);
    }
  }

  private static void quarterRound(
      int[] x, @Public int i, @Public int j, @Public int k, @Public int l) {
    int a = x[i] + x[j];
    int d = Integer.rotateLeft(x[l] ^ a, 16);
    int c = x[k] + d;
    int b = Integer.rotateLeft(x[j] ^ c, 12);
    a += b;
    d = Integer.rotateLeft(d ^ a, 8);
    c += d;
    x[i] = a;
    x[j] = Integer.rotateLeft(b ^ c, 7);
    x[k] = c;
    x[l] = d;
  }
}
