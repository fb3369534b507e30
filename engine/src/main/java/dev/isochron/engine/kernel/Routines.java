package dev.isochron.engine.kernel;

import dev.isochron.engine.aead.AeadCore;
import dev.isochron.engine.aead.ChaCha20Poly1305Core;
import dev.isochron.engine.aead.GcmCore;
import dev.isochron.engine.block.Aes;
import dev.isochron.engine.block.BlockCipher;
import dev.isochron.engine.core.Public;
import dev.isochron.engine.curve.Curve;
import dev.isochron.engine.curve.PointRoutines;
import dev.isochron.engine.edwards.Curve25519;
import dev.isochron.engine.edwards.CurveRoutines;
import dev.isochron.engine.hash.Blake3Compression;
import dev.isochron.engine.hash.Blake3Nodes;
import dev.isochron.engine.hash.Compression;
import dev.isochron.engine.hash.Keccak;
import dev.isochron.engine.hash.KeccakPermutation;
import dev.isochron.engine.hash.Sha1Compression;
import dev.isochron.engine.hash.Sha256Compression;
import dev.isochron.engine.hash.Sha512Compression;
import dev.isochron.engine.lattice.Butterflies;
import dev.isochron.engine.lattice.RingRoutines;
import dev.isochron.engine.mac.Polyval;
import dev.isochron.engine.mac.PolyvalBlocks;
import dev.isochron.engine.mode.Mode;
import dev.isochron.engine.rsa.Exponentiation;
import dev.isochron.engine.rsa.ModulusPowers;
import dev.isochron.engine.stream.ChaCha20;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.OptionalLong;

/**
 * The engine's routines that a kernel may replace. This class gives the Java ones; a subclass gives
 * faster twins, which produce the same bytes.
 */
public class Routines {
  /** The name of the path that a routine takes when no kernel replaces it. */
  public static final String JAVA = "Java";

  /** The groups of algorithms that change path together. */
  public enum Family {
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

    Family(String algorithms) {
      this.algorithms = algorithms;
    }

    public String algorithms() {
      return algorithms;
    }
  }

  protected Routines() {}

  /** Names the instructions that a family runs on. */
  public String path(Family family) {
    return JAVA;
  }

  /** The CPU features that the kernels looked for and found. */
  public List<String> cpuFeatures() {
    return List.of();
  }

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

  public Polyval.Routine polyval() {
    return new PolyvalBlocks();
  }

  /** Takes a key of 16, 24 or 32 bytes. */
  public BlockCipher aes(byte[] key) {
    return new Aes(key);
  }

  /** Takes a key of 32 bytes. The mode's chain is the counter and the nonce. */
  public Mode chaCha20(byte[] key) {
    return new ChaCha20(key);
  }

  /** Takes a key of 16, 24 or 32 bytes. */
  public AeadCore aesGcm(byte[] key) {
    return new GcmCore(new Aes(key));
  }

  /** Takes a key of 32 bytes. */
  public AeadCore chaCha20Poly1305(byte[] key) {
    return new ChaCha20Poly1305Core(key);
  }

  @Public
  public RingRoutines ring(@Public Butterflies ring) {
    return ring;
  }

  @Public
  public CurveRoutines curve25519() {
    return new Curve25519();
  }

  @Public
  public PointRoutines points(Curve curve) {
    return curve.arithmetic();
  }

  /** Takes an odd little-endian modulus of exactly so many bits. */
  public Exponentiation exponentiation(byte[] modulus, @Public int bits) {
    return new ModulusPowers(modulus, bits);
  }

  /** How many bytes after one direct buffer's position another's lies, if that can be known. */
  public OptionalLong lead(ByteBuffer in, ByteBuffer out) {
    return OptionalLong.empty();
  }
}
