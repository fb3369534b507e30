package dev.isochron.openpgp.packet;

import dev.isochron.engine.hash.HashAlgorithm;
import java.util.Optional;
import java.util.stream.Stream;

/** The hashes that signatures name, RFC 9580 §9.5. To be here is not to be strong enough. */
public enum SignatureHash {
  MD5(1, HashAlgorithm.MD5, 0),
  SHA1(2, HashAlgorithm.SHA_1, 0),
  RIPEMD160(3, HashAlgorithm.RIPEMD160, 0),
  SHA256(8, HashAlgorithm.SHA_256, 16),
  SHA384(9, HashAlgorithm.SHA_384, 24),
  SHA512(10, HashAlgorithm.SHA_512, 32),
  SHA224(11, HashAlgorithm.SHA_224, 16),
  SHA3_256(12, HashAlgorithm.SHA3_256, 16),
  SHA3_512(14, HashAlgorithm.SHA3_512, 32);

  private final int number;
  private final HashAlgorithm algorithm;

  /** In a version 6 signature; zero if it has no use there. */
  private final int saltLength;

  SignatureHash(int number, HashAlgorithm algorithm, int saltLength) {
    this.saltLength = saltLength;
    this.number = number;
    this.algorithm = algorithm;
  }

  public static Optional<HashAlgorithm> numbered(int number) {
    return Stream.of(values())
        .filter(each -> each.number == number)
        .map(each -> each.algorithm)
        .findFirst();
  }

  static boolean takesSalt(int number, int length) {
    return length > 0
        && Stream.of(values()).anyMatch(each -> each.number == number && each.saltLength == length);
  }

  /** Whether the Hash header of a cleartext message may have this word. */
  public static boolean isName(String word) {
    return Stream.of(values())
        .anyMatch(each -> each.name().replace('_', '-').equalsIgnoreCase(word));
  }
}
