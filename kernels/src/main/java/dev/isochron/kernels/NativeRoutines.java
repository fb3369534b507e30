package dev.isochron.kernels;

import dev.isochron.engine.aead.AeadCore;
import dev.isochron.engine.block.Aes;
import dev.isochron.engine.block.BlockCipher;
import dev.isochron.engine.block.ChaCha20;
import dev.isochron.engine.core.Public;
import dev.isochron.engine.curve.Curve;
import dev.isochron.engine.curve.PointRoutines;
import dev.isochron.engine.edwards.CurveRoutines;
import dev.isochron.engine.hash.Compression;
import dev.isochron.engine.hash.Keccak;
import dev.isochron.engine.kernel.Routines;
import dev.isochron.engine.lattice.Butterflies;
import dev.isochron.engine.lattice.Transforms;
import dev.isochron.engine.mac.Polyval;
import dev.isochron.engine.mode.Mode;
import dev.isochron.engine.rsa.Exponentiation;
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

  /** Apart, so that a program that only hashes never loads them. */
  private static final class Curves {
    @Public static final NativePoints P256 = points(Native.P256_ADX, Curve.P256);
    @Public static final NativePoints P384 = points(Native.P384_ADX, Curve.P384);
    @Public static final NativeCurve25519 CURVE25519 = new NativeCurve25519();

    private static NativePoints points(@Public int kernel, Curve curve) {
      return new NativePoints(kernel, curve.domain().x(), curve.domain().y(), curve.domain().n());
    }
  }

  NativeRoutines(@Public Set<CpuFeature> features) {
    this.features = features;
    sha = has(CpuFeature.SSE41, CpuFeature.SHA);
    avx2 = has(CpuFeature.AVX2, CpuFeature.BMI2);
    adx = avx2 && has(CpuFeature.ADX);
    aes = has(CpuFeature.SSE41, CpuFeature.AES, CpuFeature.PCLMUL);
    vaes = aes && has(CpuFeature.AVX2, CpuFeature.VAES, CpuFeature.VPCLMUL);
  }

  private boolean has(@Public CpuFeature... needed) {
    return features.containsAll(List.of(needed));
  }

  @Override
  public String path(Family family) {
    return switch (family) {
      case SHA1, SHA256 -> sha ? "SHA instructions" : JAVA;
      case SHA512, CHACHA20_POLY1305, LATTICES -> avx2 ? "AVX2" : JAVA;
      case KECCAK -> avx2 ? "BMI2" : JAVA;
      case CURVES, RSA -> adx ? "MULX, ADX" : JAVA;
      case AES -> vaes ? "VAES" : aes ? "AES-NI" : JAVA;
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
    return aes ? new NativeAes(vaes, key) : super.aes(key);
  }

  @Override
  public Mode chaCha20(byte[] key) {
    return avx2 ? new NativeChaCha20(key) : super.chaCha20(key);
  }

  @Override
  public AeadCore aesGcm(byte[] key) {
    return aes
        ? new NativeAeadCore(vaes ? Native.GCM_VAES : Native.GCM_AESNI, Aes.BLOCK_LENGTH, key)
        : super.aesGcm(key);
  }

  @Override
  public AeadCore chaCha20Poly1305(byte[] key) {
    return avx2
        ? new NativeAeadCore(Native.CHACHA20_POLY1305_AVX2, ChaCha20.BLOCK_LENGTH, key)
        : super.chaCha20Poly1305(key);
  }

  @Override
  public Polyval.Routine polyval() {
    return aes ? new NativePolyval() : super.polyval();
  }

  @Override
  public Keccak keccak() {
    return avx2 ? new NativeKeccak() : super.keccak();
  }

  @Override
  public Transforms transforms(@Public Butterflies ring) {
    return avx2 ? new NativeTransforms(ring) : super.transforms(ring);
  }

  @Override
  public CurveRoutines curve25519() {
    return adx ? Curves.CURVE25519 : super.curve25519();
  }

  @Override
  public PointRoutines points(Curve curve) {
    if (adx && curve == Curve.P256) {
      return Curves.P256;
    }
    return adx && curve == Curve.P384 ? Curves.P384 : super.points(curve);
  }

  @Override
  public Exponentiation exponentiation(byte[] modulus, @Public int bits) {
    return adx && NativePowers.takes(bits)
        ? new NativePowers(modulus, bits)
        : super.exponentiation(modulus, bits);
  }

  @Override
  public OptionalLong lead(ByteBuffer in, ByteBuffer out) {
    return OptionalLong.of(
        (Native.address(out) + out.position()) - (Native.address(in) + in.position()));
  }
}
