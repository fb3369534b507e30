package dev.isochron.kernels;

import dev.isochron.engine.aead.AeadCore;
import dev.isochron.engine.block.Aes;
import dev.isochron.engine.block.BlockCipher;
import dev.isochron.engine.core.Public;
import dev.isochron.engine.curve.Curve;
import dev.isochron.engine.curve.PointRoutines;
import dev.isochron.engine.edwards.CurveRoutines;
import dev.isochron.engine.hash.Blake3Nodes;
import dev.isochron.engine.hash.Compression;
import dev.isochron.engine.hash.Keccak;
import dev.isochron.engine.kernel.Routines;
import dev.isochron.engine.lattice.Butterflies;
import dev.isochron.engine.lattice.RingRoutines;
import dev.isochron.engine.mac.Polyval;
import dev.isochron.engine.mode.Mode;
import dev.isochron.engine.rsa.Exponentiation;
import dev.isochron.engine.stream.ChaCha20;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;

/** Picks each routine's best kernel for a set of CPU features. */
final class NativeRoutines extends Routines {
  @Public private final Set<CpuFeature> features;
  private final boolean sha;
  private final boolean avx2;
  private final boolean aes;
  private final boolean vaes;
  private final boolean adx;
  private final boolean avx512;
  @Public private final int aesKernel;
  @Public private final int chaChaKernel;

  /** Apart, so that a program that only hashes never loads them. */
  private static final class AdxCurves {
    @Public static final NativePoints P256 = NativePoints.of(CurveKernel.P256_ADX, Curve.P256);
    @Public static final NativePoints P384 = NativePoints.of(CurveKernel.P384_ADX, Curve.P384);

    @Public
    static final NativeCurve25519 CURVE25519 = new NativeCurve25519(CurveKernel.CURVE25519_ADX);
  }

  private static final class IfmaCurves {
    @Public static final NativePoints P224 = NativePoints.of(CurveKernel.P224_IFMA, Curve.P224);
    @Public static final NativePoints P256 = NativePoints.of(CurveKernel.P256_IFMA, Curve.P256);
    @Public static final NativePoints P384 = NativePoints.of(CurveKernel.P384_IFMA, Curve.P384);
    @Public static final NativePoints P521 = NativePoints.of(CurveKernel.P521_IFMA, Curve.P521);
    @Public static final NativePoints K256 = NativePoints.of(CurveKernel.K256_IFMA, Curve.K256);

    @Public
    static final NativeCurve25519 CURVE25519 = new NativeCurve25519(CurveKernel.CURVE25519_IFMA);
  }

  NativeRoutines(@Public Set<CpuFeature> features) {
    this.features = features;
    sha = has(CpuFeature.SSE41, CpuFeature.SHA);
    avx2 = has(CpuFeature.AVX2, CpuFeature.BMI2);
    adx = avx2 && has(CpuFeature.ADX);
    aes = has(CpuFeature.SSE41, CpuFeature.AES, CpuFeature.PCLMUL);
    vaes = aes && has(CpuFeature.AVX2, CpuFeature.VAES, CpuFeature.VPCLMUL);
    avx512 = vaes && adx && has(CpuFeature.AVX512, CpuFeature.IFMA);
    aesKernel = avx512 ? Native.AES_AVX512 : vaes ? Native.AES_VAES : Native.AES_AESNI;
    chaChaKernel = avx512 ? Native.CHACHA20_POLY1305_AVX512 : Native.CHACHA20_POLY1305_AVX2;
  }

  private boolean has(@Public CpuFeature... needed) {
    return features.containsAll(List.of(needed));
  }

  @Override
  public String path(Family family) {
    return switch (family) {
      case SHA1, SHA256 -> sha ? "SHA instructions" : JAVA;
      case SHA512 -> avx2 ? "AVX2" : JAVA;
      case CHACHA20_POLY1305, BLAKE3, LATTICES -> avx512 ? "AVX-512" : avx2 ? "AVX2" : JAVA;
      case KECCAK -> avx512 ? "AVX-512" : avx2 ? "BMI2" : JAVA;
      case CURVES, RSA -> avx512 ? "AVX-512 IFMA" : adx ? "MULX, ADX" : JAVA;
      case OTHER_CURVES -> avx512 ? "AVX-512 IFMA" : JAVA;
      case AES -> avx512 ? "AVX-512 VAES" : vaes ? "VAES" : aes ? "AES-NI" : JAVA;
    };
  }

  @Override
  public List<String> cpuFeatures() {
    return features.stream().map(CpuFeature::name).toList();
  }

  @Override
  public Compression sha1() {
    return sha ? NativeCompression.SHA1 : super.sha1();
  }

  @Override
  public Compression sha256() {
    return sha ? NativeCompression.SHA256 : super.sha256();
  }

  @Override
  public Compression sha512() {
    return avx2 ? NativeCompression.SHA512 : super.sha512();
  }

  @Override
  public BlockCipher aes(byte[] key) {
    return aes ? new NativeAes(aesKernel, key) : super.aes(key);
  }

  @Override
  public Mode chaCha20(byte[] key) {
    return avx2 ? new NativeChaCha20(chaChaKernel, key) : super.chaCha20(key);
  }

  @Override
  public AeadCore aesGcm(byte[] key) {
    return aes ? new NativeAeadCore(aesKernel, Aes.BLOCK_LENGTH, key) : super.aesGcm(key);
  }

  @Override
  public AeadCore chaCha20Poly1305(byte[] key) {
    return avx2
        ? new NativeAeadCore(chaChaKernel, ChaCha20.BLOCK_LENGTH, key)
        : super.chaCha20Poly1305(key);
  }

  @Override
  public Polyval.Routine polyval() {
    return aes ? new NativePolyval() : super.polyval();
  }

  @Override
  public Keccak keccak() {
    return avx2 ? new NativeKeccak(avx512) : super.keccak();
  }

  @Override
  public Blake3Nodes blake3() {
    return avx2 ? new NativeBlake3(avx512) : super.blake3();
  }

  @Override
  public RingRoutines ring(@Public Butterflies ring) {
    return avx2 ? new NativeRing(avx512, ring) : super.ring(ring);
  }

  @Override
  public CurveRoutines curve25519() {
    return avx512 ? IfmaCurves.CURVE25519 : adx ? AdxCurves.CURVE25519 : super.curve25519();
  }

  @Override
  public PointRoutines points(Curve curve) {
    return switch (curve) {
      case P224 -> avx512 ? IfmaCurves.P224 : super.points(curve);
      case P256 -> avx512 ? IfmaCurves.P256 : adx ? AdxCurves.P256 : super.points(curve);
      case P384 -> avx512 ? IfmaCurves.P384 : adx ? AdxCurves.P384 : super.points(curve);
      case P521 -> avx512 ? IfmaCurves.P521 : super.points(curve);
      case K256 -> avx512 ? IfmaCurves.K256 : super.points(curve);
      default -> super.points(curve);
    };
  }

  @Override
  public Exponentiation exponentiation(byte[] modulus, @Public int bits) {
    return adx && NativePowers.takes(bits)
        ? new NativePowers(avx512, modulus, bits)
        : super.exponentiation(modulus, bits);
  }

  @Override
  public OptionalLong lead(ByteBuffer in, ByteBuffer out) {
    return OptionalLong.of(
        (Native.address(out) + out.position()) - (Native.address(in) + in.position()));
  }
}
