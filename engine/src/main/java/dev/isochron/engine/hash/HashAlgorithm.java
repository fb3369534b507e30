package dev.isochron.engine.hash;

import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Public;

/** The hash functions, by their standard names. */
public enum HashAlgorithm {
  SHA_1("SHA-1", 20),
  SHA_224("SHA-224", 28),
  SHA_256("SHA-256", 32),
  SHA_384("SHA-384", 48),
  SHA_512("SHA-512", 64),
  SHA_512_224("SHA-512/224", 28),
  SHA_512_256("SHA-512/256", 32),
  SHA3_224("SHA3-224", 28),
  SHA3_256("SHA3-256", 32),
  SHA3_384("SHA3-384", 48),
  SHA3_512("SHA3-512", 64),
  SHAKE128("SHAKE128-256", 32),
  SHAKE256("SHAKE256-512", 64),
  MD5("MD5", 16),
  RIPEMD160("RIPEMD160", 20),
  BLAKE2B_160("BLAKE2B-160", 20),
  BLAKE2B_256("BLAKE2B-256", 32),
  BLAKE2B_384("BLAKE2B-384", 48),
  BLAKE2B_512("BLAKE2B-512", 64),
  BLAKE2S_128("BLAKE2S-128", 16),
  BLAKE2S_160("BLAKE2S-160", 20),
  BLAKE2S_224("BLAKE2S-224", 28),
  BLAKE2S_256("BLAKE2S-256", 32),
  BLAKE3("BLAKE3-256", 32);

  // FIPS 180-4 §5.3.
  private static final byte[] SHA_1_START = Bytes.hex("67452301efcdab8998badcfe10325476c3d2e1f0");
  private static final byte[] SHA_224_START =
      Bytes.hex("c1059ed8367cd5073070dd17f70e5939ffc00b316858151164f98fa7befa4fa4");
  static final byte[] SHA_256_START =
      Bytes.hex("6a09e667bb67ae853c6ef372a54ff53a510e527f9b05688c1f83d9ab5be0cd19");
  private static final byte[] SHA_384_START =
      Bytes.hex(
          "cbbb9d5dc1059ed8629a292a367cd5079159015a3070dd17152fecd8f70e5939"
              + "67332667ffc00b318eb44a8768581511db0c2e0d64f98fa747b5481dbefa4fa4");
  static final byte[] SHA_512_START =
      Bytes.hex(
          "6a09e667f3bcc908bb67ae8584caa73b3c6ef372fe94f82ba54ff53a5f1d36f1"
              + "510e527fade682d19b05688c2b3e6c1f1f83d9abfb41bd6b5be0cd19137e2179");
  private static final byte[] SHA_512_224_START =
      Bytes.hex(
          "8c3d37c819544da273e1996689dcd4d61dfab7ae32ff9c82679dd514582f9fcf"
              + "0f6d2b697bd44da877e36f7304c489423f9d85a86a1d36c81112e6ad91d692a1");
  private static final byte[] SHA_512_256_START =
      Bytes.hex(
          "22312194fc2bf72c9f555fa3c84c64c22393b86b6f53b151963877195940eabd"
              + "96283ee2a88effe3be5e1e25538639922b0199fc2c85b8aa0eb72ddc81c52ca2");

  private final String standardName;
  @Public private final int length;

  HashAlgorithm(String standardName, @Public int length) {
    this.standardName = standardName;
    this.length = length;
  }

  public String standardName() {
    return standardName;
  }

  /** The length of the result in bytes. */
  @Public
  public int length() {
    return length;
  }

  public boolean isShake() {
    return this == SHAKE128 || this == SHAKE256;
  }

  public Hash create() {
    return switch (this) {
      case SHA_1 -> fips180(SHA_1_START);
      case SHA_224 -> fips180(SHA_224_START);
      case SHA_256 -> fips180(SHA_256_START);
      case SHA_384 -> fips180(SHA_384_START);
      case SHA_512 -> fips180(SHA_512_START);
      case SHA_512_224 -> fips180(SHA_512_224_START);
      case SHA_512_256 -> fips180(SHA_512_256_START);
      case SHA3_224, SHA3_256, SHA3_384, SHA3_512 -> Sponge.sha3(length);
      case SHAKE128, SHAKE256 -> Sponge.shake(4 * length, length);
      case MD5 -> new MerkleDamgard(new Md5Compression(), Md5Compression.START, length);
      case RIPEMD160 ->
          new MerkleDamgard(new Ripemd160Compression(), Ripemd160Compression.START, length);
      case BLAKE2B_160, BLAKE2B_256, BLAKE2B_384, BLAKE2B_512 -> new Blake2b(length);
      case BLAKE2S_128, BLAKE2S_160, BLAKE2S_224, BLAKE2S_256 -> new Blake2s(length);
      case BLAKE3 -> new Blake3(length);
    };
  }

  private Hash fips180(byte[] start) {
    HashBackend backend = HashBackend.IN_USE.ifWorthLoading(0);
    return new MerkleDamgard(
        backend == null
            ? new DeferredCompression(this, compression(HashBackend.IN_USE.java()))
            : compression(backend),
        start,
        length);
  }

  /** For the hashes of FIPS 180-4. */
  Compression compression(HashBackend backend) {
    return switch (this) {
      case SHA_1 -> backend.sha1();
      case SHA_224, SHA_256 -> backend.sha256();
      default -> backend.sha512();
    };
  }

  /** Hashes the concatenation of the parts. */
  public byte[] hash(byte[]... parts) {
    Hash hash = create();
    for (byte[] part : parts) {
      hash.update(part);
    }
    return hash.finish();
  }
}
