package dev.isochron.kernels;

import dev.isochron.engine.core.Public;
import org.jspecify.annotations.Nullable;

/** The groups of algorithms that change path together, as {@code isochron info} lists them. */
enum KernelGroup {
  SHA1("SHA-1"),
  SHA256("SHA-224, SHA-256"),
  SHA512("SHA-384, SHA-512, SHA-512/t"),
  AES("AES, in every mode"),
  CHACHA20_POLY1305("ChaCha20, with or without Poly1305"),
  KECCAK("SHA-3, SHAKE, KMAC"),
  BLAKE3("BLAKE3"),
  LATTICES("ML-KEM, ML-DSA"),
  CURVES("X25519, Ed25519, P-256, P-384"),
  OTHER_CURVES("P-224, P-521, secp256k1"),
  RSA("RSA, with moduli up to 4,096 bits");

  private final String algorithms;

  KernelGroup(String algorithms) {
    this.algorithms = algorithms;
  }

  String algorithms() {
    return algorithms;
  }

  /** The instructions that the group runs on, or null if it stays in Java. */
  @Nullable String path(@Public Cpu cpu) {
    return switch (this) {
      case SHA1, SHA256 -> cpu.sha ? "SHA instructions" : null;
      case SHA512 -> cpu.avx2 ? "AVX2" : null;
      case CHACHA20_POLY1305, BLAKE3, LATTICES -> cpu.avx512 ? "AVX-512" : cpu.avx2 ? "AVX2" : null;
      case KECCAK -> cpu.avx512 ? "AVX-512" : cpu.avx2 ? "BMI2" : null;
      case CURVES, RSA -> cpu.avx512 ? "AVX-512 IFMA" : cpu.adx ? "MULX, ADX" : null;
      case OTHER_CURVES -> cpu.avx512 ? "AVX-512 IFMA" : null;
      case AES -> cpu.avx512 ? "AVX-512 VAES" : cpu.vaes ? "VAES" : cpu.aes ? "AES-NI" : null;
    };
  }
}
