package dev.isochron.kernels;

import dev.isochron.engine.core.Public;
import dev.isochron.engine.core.Secrets;
import dev.isochron.engine.field.Limbs;
import dev.isochron.engine.rsa.Exponentiation;
import java.util.Arrays;
import java.util.Objects;

/** The exponentiation kernels. A modulus is padded to the next length that they have. */
final class NativePowers implements Exponentiation {
  private static final int MIN_BITS = 512;
  private static final int MAX_BITS = 4096;

  // enum power_operation
  private static final int PREPARE = 0;
  private static final int SECRET = 1;
  private static final int PUBLIC = 2;

  /** The longest modulus that can go through the kernel beside another. */
  private static final int MAX_PAIRED_WORDS = 32;

  // A job is four numbers.
  private static final int R_SQUARED = 1;
  private static final int X = 2;
  private static final int EXPONENT = 3;
  private static final int NUMBERS = 4;

  private final boolean ifma;
  @Public private final int length;
  @Public private final int words;

  /** The modulus, and then R² modulo it: the start of every job. */
  private final byte[] prepared;

  NativePowers(boolean ifma, byte[] modulus, @Public int bits) {
    Objects.checkFromToIndex(MIN_BITS, bits, MAX_BITS);
    this.ifma = ifma;
    length = (bits + 7) >> 3;
    words = bits > 1024 && bits <= 1536 ? 24 : 16 * ((bits + 1023) >> 10);
    byte[] job = new byte[offset(NUMBERS)];
    System.arraycopy(modulus, 0, job, 0, length);
    Native.power(ifma, PREPARE, words, bits, job, 1);
    System.arraycopy(job, offset(X), job, offset(R_SQUARED), offset(1));
    prepared = Arrays.copyOf(job, offset(X));
    Secrets.wipe(job);
  }

  static boolean takes(@Public int bits) {
    return bits >= MIN_BITS && bits <= MAX_BITS;
  }

  @Override
  public byte[] power(byte[] base, byte[] exponent) {
    return raise(SECRET, base, exponent, Byte.SIZE * exponent.length);
  }

  @Override
  public byte[] powerByPublic(byte[] base, @Public byte[] exponent) {
    int bits = Limbs.bitLength(exponent);
    return raise(PUBLIC, base, Arrays.copyOf(exponent, (bits + 7) >> 3), bits);
  }

  @Override
  public byte[][] powerBeside(
      byte[] base, byte[] exponent, Exponentiation other, byte[] otherBase, byte[] otherExponent) {
    if (!(other instanceof NativePowers twin)
        || twin.ifma != ifma
        || twin.words != words
        || words > MAX_PAIRED_WORDS) {
      return Exponentiation.super.powerBeside(base, exponent, other, otherBase, otherExponent);
    }
    byte[] jobs = new byte[offset(2 * NUMBERS)];
    fill(jobs, 0, base, exponent);
    twin.fill(jobs, NUMBERS, otherBase, otherExponent);
    int bits = Byte.SIZE * Math.max(exponent.length, otherExponent.length);
    Native.power(ifma, SECRET, words, bits, jobs, 2);
    byte[][] results = {result(jobs, 0), twin.result(jobs, NUMBERS)};
    Secrets.wipe(jobs);
    return results;
  }

  private byte[] raise(@Public int operation, byte[] base, byte[] exponent, @Public int bits) {
    byte[] job = new byte[offset(NUMBERS)];
    fill(job, 0, base, exponent);
    Native.power(ifma, operation, words, bits, job, 1);
    byte[] result = result(job, 0);
    Secrets.wipe(job);
    return result;
  }

  private void fill(byte[] jobs, @Public int first, byte[] base, byte[] exponent) {
    Objects.checkFromToIndex(1, exponent.length, offset(1));
    System.arraycopy(prepared, 0, jobs, offset(first), prepared.length);
    System.arraycopy(base, 0, jobs, offset(first + X), length);
    System.arraycopy(exponent, 0, jobs, offset(first + EXPONENT), exponent.length);
  }

  private byte[] result(byte[] jobs, @Public int first) {
    return Arrays.copyOfRange(jobs, offset(first + X), offset(first + X) + length);
  }

  @Public
  private int offset(@Public int numbers) {
    return Long.BYTES * words * numbers;
  }

  @Override
  public void wipe() {
    Secrets.wipe(prepared);
  }
}
