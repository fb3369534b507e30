package dev.isochron.testkit;

import java.security.SecureRandom;

/**
 * Gives the bytes that it was given, round and round, so that a randomized operation can be
 * repeated.
 */
public final class FixedRandom extends SecureRandom {
  private static final long serialVersionUID = 1;

  private final byte[] bytes;
  private transient int position;

  public FixedRandom(byte[] bytes) {
    this.bytes = bytes;
  }

  @Override
  public void nextBytes(byte[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = bytes[position++ % bytes.length];
    }
  }
}
