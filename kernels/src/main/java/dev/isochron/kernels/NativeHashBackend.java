package dev.isochron.kernels;

import dev.isochron.engine.core.Public;
import dev.isochron.engine.hash.Blake3Nodes;
import dev.isochron.engine.hash.Compression;
import dev.isochron.engine.hash.HashBackend;
import dev.isochron.engine.hash.Keccak;

final class NativeHashBackend extends HashBackend {
  @Public private final Cpu cpu;

  NativeHashBackend(@Public Cpu cpu) {
    this.cpu = cpu;
  }

  @Override
  public Compression sha1() {
    return cpu.sha ? NativeCompression.SHA1 : super.sha1();
  }

  @Override
  public Compression sha256() {
    return cpu.sha ? NativeCompression.SHA256 : super.sha256();
  }

  @Override
  public Compression sha512() {
    return cpu.avx2 ? NativeCompression.SHA512 : super.sha512();
  }

  @Override
  public Keccak keccak() {
    return cpu.avx2 ? new NativeKeccak(cpu.avx512) : super.keccak();
  }

  @Override
  public Blake3Nodes blake3() {
    return cpu.avx2 ? new NativeBlake3(cpu.avx512) : super.blake3();
  }
}
