package dev.isochron.engine.hash;

import dev.isochron.engine.core.Public;

/**
 * Stands in for a kernel that is not loaded yet. Loading takes tens of milliseconds, which a
 * program that hashes a few kilobytes would never win back, so the Java twin serves until the
 * kernels are worth having. Both keep the chaining value in the same form.
 */
final class DeferredCompression implements Compression {
  private final HashAlgorithm algorithm;
  private final Compression java;

  DeferredCompression(HashAlgorithm algorithm, Compression java) {
    this.algorithm = algorithm;
    this.java = java;
  }

  @Override
  public int blockLength() {
    return java.blockLength();
  }

  @Override
  public Compression fastestFor(@Public long length) {
    HashBackend backend = HashBackend.IN_USE.ifWorthLoading(length);
    return backend == null ? this : algorithm.compression(backend);
  }

  @Override
  public void compress(byte[] state, byte[] in, @Public int offset, @Public int length) {
    java.compress(state, in, offset, length);
  }
}
