package dev.isochron.testkit;

import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Repeatable randomness, which can also stand in for a SecureRandom. */
public final class Seeded extends SecureRandom {
  private static final long serialVersionUID = 1;

  private final Random source;

  public Seeded(Object seed) {
    source = new Random(seed.toString().hashCode());
  }

  @Override
  public void nextBytes(byte[] bytes) {
    source.nextBytes(bytes);
  }

  public byte[] bytes(int length) {
    byte[] bytes = new byte[length];
    nextBytes(bytes);
    return bytes;
  }

  public <T> T pick(List<T> choices) {
    return choices.get(nextInt(choices.size()));
  }

  /** A length under the bound, as likely to be short as long. */
  public int length(int bound) {
    return nextInt(Math.min(bound, 2 << nextInt(32 - Integer.numberOfLeadingZeros(bound))));
  }

  /** Cuts data into a few pieces, some of them empty. */
  public List<byte[]> split(byte[] data) {
    List<byte[]> pieces = new ArrayList<>();
    int done = 0;
    for (int cuts = nextInt(5); cuts > 0; cuts--) {
      int length = length(data.length - done + 1);
      pieces.add(Arrays.copyOfRange(data, done, done + length));
      done += length;
    }
    pieces.add(Arrays.copyOfRange(data, done, data.length));
    return pieces;
  }

  /** A heap or direct buffer, perhaps a slice, with exactly so much room and bytes around it. */
  public ByteBuffer room(int length) {
    int start = nextInt(20);
    ByteBuffer whole =
        nextBoolean() ? ByteBuffer.allocate(length + 40) : ByteBuffer.allocateDirect(length + 40);
    whole.position(start).limit(start + length);
    return nextBoolean() ? whole.slice() : whole;
  }

  /** The data in any kind of buffer, read-only ones included. */
  public ByteBuffer buffer(byte[] data) {
    ByteBuffer buffer = room(data.length);
    buffer.put(buffer.position(), data);
    return nextInt(3) == 0 ? buffer.asReadOnlyBuffer() : buffer;
  }
}
