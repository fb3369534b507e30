package dev.isochron.engine.kdf;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Public;
import dev.isochron.engine.core.Secrets;
import dev.isochron.engine.hash.Blake2b;
import dev.isochron.engine.hash.Hash;
import java.util.Arrays;

/**
 * Argon2, version 0x13, RFC 9106. Lanes are computed one after another. By design, Argon2d, and
 * Argon2id after its first half pass, read memory at secret addresses; Argon2i never does.
 */
public record Argon2(Type type, @Public int kibibytes, @Public int passes, @Public int lanes) {
  /** The variants, with the standard's number y. */
  public enum Type {
    D(0),
    I(1),
    ID(2);

    @Public private final int y;

    Type(@Public int y) {
      this.y = y;
    }
  }

  private static final int VERSION = 0x13;
  private static final int WORDS = 128;
  private static final int SLICES = 4;

  /** Refuses what {@link #derive} would, without its work. */
  public void check(@Public int saltLength, @Public int length) throws BadInputException {
    if (lanes < 1
        || lanes >= 1 << 24
        || kibibytes < 8 * lanes
        || passes < 1
        || length < 4
        || saltLength < 8) {
      throw new BadInputException(
          "Argon2 takes 1 to 2^24 - 1 lanes, 8 KiB or more for each, a pass or more, 8 bytes of"
              + " salt or more, and gives 4 bytes or more");
    }
    CostLimit.MEMORY.check(1024, Math.max(kibibytes, length / 1024));
    CostLimit.WORK.check(1024L * kibibytes, passes);
  }

  /** §3.2. The secret and the associated data may be empty. */
  public byte[] derive(
      byte[] password, byte[] salt, byte[] secret, byte[] associated, @Public int length)
      throws BadInputException {
    check(salt.length, length);
    Hash h = new Blake2b(64);
    h.update(words(lanes, length, kibibytes, passes, VERSION, type.y));
    for (byte[] input : new byte[][] {password, salt, secret, associated}) {
      h.update(words(input.length));
      h.update(input);
    }
    byte[] h0 = h.finish();
    int columns = kibibytes / (SLICES * lanes) * SLICES;
    long[][][] memory;
    try {
      memory = new long[lanes][columns][WORDS];
    } catch (OutOfMemoryError e) {
      throw CostLimit.heapIsFull();
    }
    for (int i = 0; i < 2 * lanes; i++) {
      byte[] block = longHash(8 * WORDS, h0, words(i % 2, i / 2));
      for (int k = 0; k < WORDS; k++) {
        memory[i / 2][i % 2][k] = Bytes.longLe(block, 8 * k);
      }
      Secrets.wipe(block);
    }
    for (int pass = 0; pass < passes; pass++) {
      for (int segment = 0; segment < SLICES * lanes; segment++) {
        fill(memory, pass, segment / lanes, segment % lanes);
      }
    }
    byte[] last = new byte[8 * WORDS];
    for (long[][] lane : memory) {
      for (int k = 0; k < WORDS; k++) {
        Bytes.putLongLe(last, 8 * k, Bytes.longLe(last, 8 * k) ^ lane[columns - 1][k]);
      }
      Secrets.wipe(lane);
    }
    byte[] tag = longHash(length, last, Bytes.EMPTY);
    Secrets.wipe(h0, last);
    return tag;
  }

  /** One segment, with the indexing of §3.4. */
  private void fill(long[][][] memory, @Public int pass, @Public int slice, @Public int lane) {
    int columns = memory[lane].length;
    int segment = columns / SLICES;
    boolean independent = type == Type.I || (type == Type.ID && pass == 0 && slice < 2);
    long[] addresses = new long[0];
    long[] scratch = new long[WORDS];
    int first = pass == 0 && slice == 0 ? 2 : 0;
    for (int i = first; i < segment; i++) {
      int column = slice * segment + i;
      long[] previous = memory[lane][(column + columns - 1) % columns];
      if (independent && (i == first || i % WORDS == 0)) {
        addresses =
            addresses(
                new long[] {
                  pass, lane, slice, (long) lanes * columns, passes, type.y, i / WORDS + 1
                });
      }
      long j =
          independent
              ? addresses[i % WORDS]
              : Secrets.declassify(previous[0], "an address in Argon2d's memory");
      int otherLane = first > 0 ? lane : (int) ((j >>> 32) % lanes);
      int area =
          (pass == 0 ? slice * segment : columns - segment)
              + (otherLane == lane ? i - 1 : i == 0 ? -1 : 0);
      long j1 = j & 0xffffffffL;
      long back = (area * ((j1 * j1) >>> 32)) >>> 32;
      long start = pass == 0 ? 0 : (slice + 1L) * segment;
      compress(
          previous,
          memory[otherLane][(int) ((start + area - 1 - back) % columns)],
          memory[lane][column],
          scratch);
    }
    Secrets.wipe(scratch);
  }

  /** §3.4.1.2. */
  private static long[] addresses(long[] position) {
    long[] zero = new long[WORDS];
    long[] once = new long[WORDS];
    long[] twice = new long[WORDS];
    long[] scratch = new long[WORDS];
    compress(zero, Arrays.copyOf(position, WORDS), once, scratch);
    compress(zero, once, twice, scratch);
    return twice;
  }

  /** out ^= G(x, y), §3.5. In the first pass, out is still zero. */
  private static void compress(long[] x, long[] y, long[] out, long[] r) {
    for (int k = 0; k < WORDS; k++) {
      r[k] = x[k] ^ y[k];
      out[k] ^= r[k];
    }
    for (int row = 0; row < 8; row++) {
      permute(r, 16 * row, 2);
    }
    for (int column = 0; column < 8; column++) {
      permute(r, 2 * column, 16);
    }
    for (int k = 0; k < WORDS; k++) {
      out[k] ^= r[k];
    }
  }

  /** P, §3.6, on eight pairs of words that lie {@code s} apart. */
  private static void permute(long[] v, @Public int at, @Public int s) {
    mix(v, at, at + 2 * s, at + 4 * s, at + 6 * s);
    mix(v, at + 1, at + 2 * s + 1, at + 4 * s + 1, at + 6 * s + 1);
    mix(v, at + s, at + 3 * s, at + 5 * s, at + 7 * s);
    mix(v, at + s + 1, at + 3 * s + 1, at + 5 * s + 1, at + 7 * s + 1);
    mix(v, at, at + 2 * s + 1, at + 5 * s, at + 7 * s + 1);
    mix(v, at + 1, at + 3 * s, at + 5 * s + 1, at + 6 * s);
    mix(v, at + s, at + 3 * s + 1, at + 4 * s, at + 6 * s + 1);
    mix(v, at + s + 1, at + 2 * s, at + 4 * s + 1, at + 7 * s);
  }

  private static void mix(long[] v, @Public int i, @Public int j, @Public int k, @Public int l) {
    long a = add(v[i], v[j]);
    long d = Long.rotateRight(v[l] ^ a, 32);
    long c = add(v[k], d);
    long b = Long.rotateRight(v[j] ^ c, 24);
    v[i] = a = add(a, b);
    v[l] = d = Long.rotateRight(d ^ a, 16);
    v[k] = c = add(c, d);
    v[j] = Long.rotateRight(b ^ c, 63);
  }

  private static long add(long x, long y) {
    return x + y + 2 * (x & 0xffffffffL) * (y & 0xffffffffL);
  }

  /** H', §3.3. */
  private static byte[] longHash(@Public int length, byte[] first, byte[] second) {
    byte[] out = new byte[length];
    byte[] v = Bytes.concat(words(length), first, second);
    for (int done = 0; ; done += 32) {
      Hash h = new Blake2b(Math.min(64, length - done));
      h.update(v);
      Secrets.wipe(v);
      if (length - done <= 64) {
        h.finish(out, done);
        return out;
      }
      v = h.finish();
      System.arraycopy(v, 0, out, done, 32);
    }
  }

  private static byte[] words(int... values) {
    byte[] bytes = new byte[4 * values.length];
    for (int i = 0; i < values.length; i++) {
      Bytes.putIntLe(bytes, 4 * i, values[i]);
    }
    return bytes;
  }
}
