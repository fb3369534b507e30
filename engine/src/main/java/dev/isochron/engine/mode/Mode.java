package dev.isochron.engine.mode;

import dev.isochron.engine.core.Public;
import dev.isochron.engine.core.Wipeable;
import java.nio.ByteBuffer;

/** A keyed cipher working in one direction. All that changes within a message is its chain. */
public interface Mode extends Wipeable {
  @Public
  int blockLength();

  /**
   * Encrypts or decrypts the first whole blocks of {@code data} in place, and moves the chain on.
   */
  void process(byte[] chain, byte[] data, @Public int length);

  /**
   * As {@link #process}, from one buffer's position to another's without copying; or returns false
   * if it cannot. The output is the input, or apart from it. Neither position moves.
   */
  default boolean tryAcross(byte[] chain, ByteBuffer in, ByteBuffer out, @Public int length) {
    return false;
  }
}
