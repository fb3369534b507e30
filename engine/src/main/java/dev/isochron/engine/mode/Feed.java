package dev.isochron.engine.mode;

import dev.isochron.engine.core.MessageCipher;
import dev.isochron.engine.core.Public;
import dev.isochron.engine.core.Secrets;
import dev.isochron.engine.core.Wipeable;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Feeds buffers of any kind and length to a {@link Mode}. Each message starts from the IV. */
abstract class Feed implements MessageCipher, Wipeable {
  private static final int LARGEST_CHUNK = 1 << 14;

  final Mode mode;
  @Public final int blockLength;
  final byte[] chain;

  /** Input that the mode has yet to see. */
  final byte[] partial;

  @Public int partialLength;

  private final byte[] iv;
  private byte[] chunk = new byte[0];

  /** Takes over the IV. */
  Feed(Mode mode, byte[] iv) {
    this.mode = mode;
    this.iv = iv;
    blockLength = mode.blockLength();
    chain = iv.clone();
    partial = new byte[blockLength];
  }

  final void pass(ByteBuffer in, ByteBuffer out, @Public int wholeBlocks) {
    if (mode.tryAcross(chain, in, out, wholeBlocks)) {
      in.position(in.position() + wholeBlocks);
      out.position(out.position() + wholeBlocks);
      return;
    }
    int size = Math.min(wholeBlocks, LARGEST_CHUNK);
    if (chunk.length < size) {
      chunk = new byte[size];
    }
    for (int left = wholeBlocks; left > 0; left -= size) {
      int count = Math.min(left, size);
      in.get(chunk, 0, count);
      mode.process(chain, chunk, count);
      out.put(chunk, 0, count);
    }
    Arrays.fill(chunk, 0, size, (byte) 0);
  }

  /** Moves input into the partial block, as far as both allow. */
  final void fill(ByteBuffer in) {
    int count = Math.min(in.remaining(), blockLength - partialLength);
    in.get(partial, partialLength, count);
    partialLength += count;
  }

  void restart() {
    System.arraycopy(iv, 0, chain, 0, iv.length);
    Secrets.wipe(partial);
    partialLength = 0;
  }

  /** Forgets the message. The key belongs to the mode's owner. */
  @Override
  public void wipe() {
    Secrets.wipe(iv);
    restart();
  }
}
