package dev.isochron.engine.mode;

import dev.isochron.engine.block.BlockCipher;
import dev.isochron.engine.block.BlockCipher.Operation;
import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Public;
import dev.isochron.engine.core.Secrets;
import java.nio.ByteBuffer;

/** The modes of SP 800-38A, over any block cipher. CFB feeds back whole blocks. */
public record BlockMode(Kind kind, BlockCipher cipher, boolean encrypt) implements Mode {
  /** The last three turn the cipher into a keystream. */
  public enum Kind {
    ECB,
    CBC,
    CTR,
    CFB,
    OFB
  }

  @Override
  public int blockLength() {
    return cipher.blockLength();
  }

  @Override
  public void process(byte[] chain, byte[] data, @Public int length) {
    switch (kind) {
      case ECB -> {
        if (encrypt) {
          cipher.encrypt(data, 0, length);
        } else {
          cipher.decrypt(data, 0, length);
        }
      }
      case CBC -> {
        if (encrypt) {
          cipher.encryptChained(chain, data, 0, length);
        } else {
          cipher.decryptChained(chain, data, 0, length);
        }
      }
      case CTR -> cipher.xorCounter(chain, data, 0, length);
      case CFB, OFB -> feedBack(chain, data, length);
    }
  }

  @Override
  public boolean tryAcross(byte[] chain, ByteBuffer in, ByteBuffer out, @Public int length) {
    Operation operation =
        switch (kind) {
          case ECB -> encrypt ? Operation.ENCRYPT : Operation.DECRYPT;
          case CBC -> encrypt ? Operation.ENCRYPT_CHAINED : Operation.DECRYPT_CHAINED;
          case CTR -> Operation.XOR_COUNTER;
          case CFB, OFB -> null;
        };
    return operation != null && cipher.tryAcross(operation, chain, in, out, length);
  }

  /**
   * OFB's keystream is the CBC encryption of zeros. CFB's is that of the plaintext, one block late;
   * or, given the ciphertext, that one block late, encrypted all at once.
   */
  private void feedBack(byte[] chain, byte[] data, @Public int length) {
    byte[] keystream = new byte[length];
    int last = length - chain.length;
    if (kind == Kind.CFB) {
      System.arraycopy(data, 0, keystream, chain.length, last);
    }
    if (kind == Kind.CFB && !encrypt) {
      System.arraycopy(chain, 0, keystream, 0, chain.length);
      System.arraycopy(data, last, chain, 0, chain.length);
      cipher.encrypt(keystream, 0, length);
    } else {
      cipher.encryptChained(chain, keystream, 0, length);
    }
    Bytes.xor(data, 0, keystream, 0, length);
    if (kind == Kind.CFB && encrypt) {
      System.arraycopy(data, last, chain, 0, chain.length);
    }
    Secrets.wipe(keystream);
  }

  @Override
  public void wipe() {
    cipher.wipe();
  }
}
