package dev.isochron.engine.hash;

import dev.isochron.engine.core.Public;
import dev.isochron.engine.kernel.Replaceable;

/** Makes the hashes' inner functions, in Java. The kernels' subclass makes faster twins. */
public class HashBackend {
  @Public
  public static final Replaceable<HashBackend> IN_USE =
      new Replaceable<>(HashBackend.class, new HashBackend());

  protected HashBackend() {}

  public Compression sha1() {
    return new Sha1Compression();
  }

  public Compression sha256() {
    return new Sha256Compression();
  }

  public Compression sha512() {
    return new Sha512Compression();
  }

  public Keccak keccak() {
    return new KeccakPermutation();
  }

  public Blake3Nodes blake3() {
    return new Blake3Compression();
  }
}
