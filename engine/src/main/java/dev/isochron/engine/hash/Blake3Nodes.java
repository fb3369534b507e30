package dev.isochron.engine.hash;

import dev.isochron.engine.core.Public;

/**
 * The chaining values of many nodes of BLAKE3's tree, none of them the root. They are written end
 * to end, from {@link #FIRST}; the room before that is for a sibling from an earlier call.
 */
public interface Blake3Nodes {
  int CHUNK = 1024;
  int VALUE = 32;
  int FIRST = VALUE;

  /** Takes up to 64 whole chunks, and the number of the first. */
  void hashChunks(
      @Public long number, byte[] in, @Public int offset, @Public int count, byte[] values);

  /** Takes so many pairs of values, from 0 or from {@link #FIRST}. */
  void hashParents(byte[] values, @Public int offset, @Public int count);
}
