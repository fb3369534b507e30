package dev.isochron.kernels;

import dev.isochron.engine.core.Public;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The functions of jni.c. They check nothing: every caller checks its bounds first.
 *
 * <p>Memory is passed as an array and an offset, or as null and an address. The {@code Within}
 * forms find their input in the state array, which saves pinning a second one.
 */
final class Native {
  /** The most that one call takes, so that the collector never waits long for a pinned array. */
  static final int SLICE = 1 << 16;

  static final int SHA1_SHANI = 0;
  static final int SHA256_SHANI = 1;
  static final int SHA512_AVX2 = 2;

  // For AES alone, and for AES-GCM.
  static final int AES_AESNI = 0;
  static final int AES_VAES = 1;
  static final int AES_AVX512 = 2;

  static final int CHACHA20_POLY1305_AVX2 = 3;
  static final int CHACHA20_POLY1305_AVX512 = 4;

  private Native() {}

  @Public
  static native int cpuFeatures();

  @Public
  static native long address(ByteBuffer direct);

  static native void compressWithin(
      @Public int kernel, @Written byte[] state, @Public int offset, @Public int length);

  static native void compress(
      @Public int kernel,
      @Written byte[] state,
      byte @Nullable [] in,
      @Public long position,
      @Public int length);

  static native void pbkdf2(
      @Public int kernel,
      @Public int blockLength,
      @Written byte[] io,
      @Public int digestLength,
      @Public int rounds);

  static native void aeadWithin(
      @Public int kernel,
      @Written byte[] state,
      @Public int steps,
      @Public int associatedLength,
      @Public int length);

  static native void aead(
      @Public int kernel,
      @Written byte[] state,
      @Public int steps,
      @Public int associatedLength,
      byte @Nullable [] in,
      @Public long inPosition,
      @Written byte @Nullable [] out,
      @Public long outPosition,
      @Public int length);

  static native void aes(
      @Public int kernel,
      @Written byte[] state,
      @Public int operation,
      @Written byte[] data,
      @Public int offset,
      @Public int length);

  static native void aesAcross(
      @Public int kernel,
      @Written byte[] state,
      @Public int operation,
      byte @Nullable [] in,
      @Public long inPosition,
      @Written byte @Nullable [] out,
      @Public long outPosition,
      @Public int length);

  static native void polyval(
      @Written long[] state, boolean reversed, byte[] in, @Public int offset, @Public int length);

  static native void keccak(
      boolean avx512,
      @Written byte[] state,
      @Public int rate,
      byte @Nullable [] in,
      @Public int offset,
      @Public int blocks);

  static native void keccakEach(boolean avx512, @Written byte[] states, @Public int count);

  static native void blake3(
      boolean avx512,
      boolean chunks,
      @Public long number,
      byte @Nullable [] in,
      @Public int inOffset,
      @Public int count,
      @Written byte[] out,
      @Public int outOffset);

  static native void ntt(
      boolean avx512,
      boolean inverse,
      @Written int[] vector,
      @Public int count,
      @Public int[] ring);

  static native void matrixProduct(
      boolean avx512,
      @Written int[] product,
      int[] matrix,
      int[] vector,
      @Public int rows,
      @Public int columns,
      @Public int[] ring);

  static native void sampleVarTime(
      @Written int[] matrix,
      @Written int[] counts,
      byte[] blocks,
      @Public int streams,
      @Public int[] ring);

  static native void pack(
      int[] vector, @Public int count, @Public int width, @Written byte[] out, @Public int offset);

  static native void unpack(
      @Written int[] vector, @Public int count, @Public int width, byte[] in, @Public int offset);

  @Public
  static native int tableWords(@Public int kernel);

  static native void curve(
      @Public int kernel,
      @Public int operation,
      @Written byte[] io,
      long @Nullable [] baseTable,
      @Written long @Nullable [] table);

  static native void power(
      boolean ifma,
      @Public int operation,
      @Public int words,
      @Public int bits,
      @Written byte[] jobs,
      @Public int count);

  /** Whether native code can reach a buffer's memory: all but a read-only view of an array. */
  static boolean canReach(ByteBuffer buffer) {
    return buffer.hasArray() || buffer.isDirect();
  }

  @SuppressWarnings("ByteBufferBackingArray") // positionOf adds the offset.
  static byte @Nullable [] arrayOf(ByteBuffer buffer) {
    return buffer.hasArray() ? buffer.array() : null;
  }

  /** Where a range starts, once it is known to lie in the buffer. */
  @Public
  static long positionOf(ByteBuffer buffer, @Public int offset, @Public int length) {
    Objects.checkFromIndexSize(offset, length, buffer.limit());
    if (buffer.hasArray()) {
      return (long) buffer.arrayOffset() + offset;
    }

    if (length > 0) {
      // Java throws, where C would crash, if the memory is a closed segment or a file cut short.
      buffer.get(offset + length - 1, new byte[1]);
    }
    return address(buffer) + offset;
  }
}
