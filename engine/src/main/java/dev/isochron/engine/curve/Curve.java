package dev.isochron.engine.curve;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Entropy;
import dev.isochron.engine.core.Mask;
import dev.isochron.engine.core.Public;
import dev.isochron.engine.core.Secrets;
import dev.isochron.engine.field.K256Field;
import dev.isochron.engine.field.Modulus;
import dev.isochron.engine.field.P256Field;
import dev.isochron.engine.field.P384Field;
import dev.isochron.engine.field.P521Field;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The curves y² = x³ + ax + b of SEC 2 and RFC 5639. Each has prime order. */
public enum Curve {
  P224(
      "secp224r1",
      "1.3.132.0.33",
      new Domain(
          "ffffffffffffffffffffffffffffffff000000000000000000000001",
          "fffffffffffffffffffffffffffffffefffffffffffffffffffffffe",
          "b4050a850c04b3abf54132565044b0b7d7bfd8ba270b39432355ffb4",
          "b70e0cbd6bb4bf7f321390b94a03c1d356c21122343280d6115c1d21",
          "bd376388b5f723fb4c22dfe6cd4375a05a07476444d5819985007e34",
          "ffffffffffffffffffffffffffff16a2e0b8f03e13dd29455c5c2a3d")),
  P256(
      "secp256r1",
      "1.2.840.10045.3.1.7",
      new Domain(
          "ffffffff00000001000000000000000000000000ffffffffffffffffffffffff",
          "ffffffff00000001000000000000000000000000fffffffffffffffffffffffc",
          "5ac635d8aa3a93e7b3ebbd55769886bc651d06b0cc53b0f63bce3c3e27d2604b",
          "6b17d1f2e12c4247f8bce6e563a440f277037d812deb33a0f4a13945d898c296",
          "4fe342e2fe1a7f9b8ee7eb4a7c0f9e162bce33576b315ececbb6406837bf51f5",
          "ffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551")),
  P384(
      "secp384r1",
      "1.3.132.0.34",
      new Domain(
          "ffffffffffffffffffffffffffffffffffffffffffffffff"
              + "fffffffffffffffeffffffff0000000000000000ffffffff",
          "ffffffffffffffffffffffffffffffffffffffffffffffff"
              + "fffffffffffffffeffffffff0000000000000000fffffffc",
          "b3312fa7e23ee7e4988e056be3f82d19181d9c6efe814112"
              + "0314088f5013875ac656398d8a2ed19d2a85c8edd3ec2aef",
          "aa87ca22be8b05378eb1c71ef320ad746e1d3b628ba79b98"
              + "59f741e082542a385502f25dbf55296c3a545e3872760ab7",
          "3617de4a96262c6f5d9e98bf9292dc29f8f41dbd289a147c"
              + "e9da3113b5f0b8c00a60b1ce1d7e819d7a431d7c90ea0e5f",
          "ffffffffffffffffffffffffffffffffffffffffffffffff"
              + "c7634d81f4372ddf581a0db248b0a77aecec196accc52973")),
  P521(
      "secp521r1",
      "1.3.132.0.35",
      new Domain(
          "01ffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff"
              + "ffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff",
          "01ffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff"
              + "fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffc",
          "0051953eb9618e1c9a1f929a21a0b68540eea2da725b99b315f3b8b489918ef109"
              + "e156193951ec7e937b1652c0bd3bb1bf073573df883d2c34f1ef451fd46b503f00",
          "00c6858e06b70404e9cd9e3ecb662395b4429c648139053fb521f828af606b4d3d"
              + "baa14b5e77efe75928fe1dc127a2ffa8de3348b3c1856a429bf97e7e31c2e5bd66",
          "011839296a789a3bc0045c8a5fb42c7d1bd998f54449579b446817afbd17273e66"
              + "2c97ee72995ef42640c550b9013fad0761353c7086a272c24088be94769fd16650",
          "01ffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff"
              + "fa51868783bf2f966b7fcc0148f709a5d03bb5c9b8899c47aebb6fb71e91386409")),
  K256(
      "secp256k1",
      "1.3.132.0.10",
      new Domain(
          "fffffffffffffffffffffffffffffffffffffffffffffffffffffffefffffc2f",
          "00",
          "07",
          "79be667ef9dcbbac55a06295ce870b07029bfcdb2dce28d959f2815b16f81798",
          "483ada7726a3c4655da4fbfc0e1108a8fd17b448a68554199c47d08ffb10d4b8",
          "fffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141")),
  BRAINPOOL_P224(
      "brainpoolP224r1",
      "1.3.36.3.3.2.8.1.1.5",
      new Domain(
          "d7c134aa264366862a18302575d1d787b09f075797da89f57ec8c0ff",
          "68a5e62ca9ce6c1c299803a6c1530b514e182ad8b0042a59cad29f43",
          "2580f63ccfe44138870713b1a92369e33e2135d266dbb372386c400b",
          "0d9029ad2c7e5cf4340823b2a87dc68c9e4ce3174c1e6efdee12c07d",
          "58aa56f772c0726f24c6b89e4ecdac24354b9e99caa3f6d3761402cd",
          "d7c134aa264366862a18302575d0fb98d116bc4b6ddebca3a5a7939f")),
  BRAINPOOL_P256(
      "brainpoolP256r1",
      "1.3.36.3.3.2.8.1.1.7",
      new Domain(
          "a9fb57dba1eea9bc3e660a909d838d726e3bf623d52620282013481d1f6e5377",
          "7d5a0975fc2c3057eef67530417affe7fb8055c126dc5c6ce94a4b44f330b5d9",
          "26dc5c6ce94a4b44f330b5d9bbd77cbf958416295cf7e1ce6bccdc18ff8c07b6",
          "8bd2aeb9cb7e57cb2c4b482ffc81b7afb9de27e1e3bd23c23a4453bd9ace3262",
          "547ef835c3dac4fd97f8461a14611dc9c27745132ded8e545c1d54c72f046997",
          "a9fb57dba1eea9bc3e660a909d838d718c397aa3b561a6f7901e0e82974856a7")),
  BRAINPOOL_P320(
      "brainpoolP320r1",
      "1.3.36.3.3.2.8.1.1.9",
      new Domain(
          "d35e472036bc4fb7e13c785ed201e065f98fcfa6" + "f6f40def4f92b9ec7893ec28fcd412b1f1b32e27",
          "3ee30b568fbab0f883ccebd46d3f3bb8a2a73513" + "f5eb79da66190eb085ffa9f492f375a97d860eb4",
          "520883949dfdbc42d3ad198640688a6fe13f4134" + "9554b49acc31dccd884539816f5eb4ac8fb1f1a6",
          "43bd7e9afb53d8b85289bcc48ee5bfe6f20137d1" + "0a087eb6e7871e2a10a599c710af8d0d39e20611",
          "14fdd05545ec1cc8ab4093247f77275e0743ffed" + "117182eaa9c77877aaac6ac7d35245d1692e8ee1",
          "d35e472036bc4fb7e13c785ed201e065f98fcfa5" + "b68f12a32d482ec7ee8658e98691555b44c59311")),
  BRAINPOOL_P384(
      "brainpoolP384r1",
      "1.3.36.3.3.2.8.1.1.11",
      new Domain(
          "8cb91e82a3386d280f5d6f7e50e641df152f7109ed5456b4"
              + "12b1da197fb71123acd3a729901d1a71874700133107ec53",
          "7bc382c63d8c150c3c72080ace05afa0c2bea28e4fb22787"
              + "139165efba91f90f8aa5814a503ad4eb04a8c7dd22ce2826",
          "04a8c7dd22ce28268b39b55416f0447c2fb77de107dcd2a6"
              + "2e880ea53eeb62d57cb4390295dbc9943ab78696fa504c11",
          "1d1c64f068cf45ffa2a63a81b7c13f6b8847a3e77ef14fe3"
              + "db7fcafe0cbd10e8e826e03436d646aaef87b2e247d4af1e",
          "8abe1d7520f9c2a45cb1eb8e95cfd55262b70b29feec5864"
              + "e19c054ff99129280e4646217791811142820341263c5315",
          "8cb91e82a3386d280f5d6f7e50e641df152f7109ed5456b3"
              + "1f166e6cac0425a7cf3ab6af6b7fc3103b883202e9046565")),
  BRAINPOOL_P512(
      "brainpoolP512r1",
      "1.3.36.3.3.2.8.1.1.13",
      new Domain(
          "aadd9db8dbe9c48b3fd4e6ae33c9fc07cb308db3b3c9d20ed6639cca70330871"
              + "7d4d9b009bc66842aecda12ae6a380e62881ff2f2d82c68528aa6056583a48f3",
          "7830a3318b603b89e2327145ac234cc594cbdd8d3df91610a83441caea9863bc"
              + "2ded5d5aa8253aa10a2ef1c98b9ac8b57f1117a72bf2c7b9e7c1ac4d77fc94ca",
          "3df91610a83441caea9863bc2ded5d5aa8253aa10a2ef1c98b9ac8b57f1117a7"
              + "2bf2c7b9e7c1ac4d77fc94cadc083e67984050b75ebae5dd2809bd638016f723",
          "81aee4bdd82ed9645a21322e9c4c6a9385ed9f70b5d916c1b43b62eef4d0098e"
              + "ff3b1f78e2d0d48d50d1687b93b97d5f7c6d5047406a5e688b352209bcb9f822",
          "7dde385d566332ecc0eabfa9cf7822fdf209f70024a57b1aa000c55b881f8111"
              + "b2dcde494a5f485e5bca4bd88a2763aed1ca2b2fa8f0540678cd1e0f3ad80892",
          "aadd9db8dbe9c48b3fd4e6ae33c9fc07cb308db3b3c9d20ed6639cca70330870"
              + "553e5c414ca92619418661197fac10471db1d381085ddaddb58796829ca90069"));

  /** The prime, the coefficients, the generator and its order, in big-endian hex. */
  public record Domain(String p, String a, String b, String x, String y, String n) {}

  private final String standardName;
  private final String oid;
  @Public private final Domain domain;
  @Public private volatile @Nullable Weierstrass arithmetic;

  Curve(String standardName, String oid, @Public Domain domain) {
    this.standardName = standardName;
    this.oid = oid;
    this.domain = domain;
  }

  public String standardName() {
    return standardName;
  }

  public String oid() {
    return oid;
  }

  public Domain domain() {
    return domain;
  }

  /** The length of a coordinate, which on these curves is also that of a scalar. */
  @Public
  public int length() {
    return domain.p.length() / 2;
  }

  @Public
  public Weierstrass arithmetic() {
    Weierstrass made = arithmetic;
    if (made == null) {
      made =
          new Weierstrass(
              this,
              switch (this) {
                case P256 -> new P256Field();
                case P384 -> new P384Field();
                case P521 -> new P521Field();
                case K256 -> new K256Field();
                default -> Modulus.ofHex(domain.p);
              });
      arithmetic = made;
    }
    return made;
  }

  @Public
  public PointRoutines routines() {
    return CurveBackend.IN_USE.get().points(this);
  }

  /** A mask: whether a little-endian number lies from 1 to the order less 1. */
  public long isScalar(byte[] number) {
    return arithmetic().order().exceeds(number) & ~Mask.isZero(number);
  }

  /** A big-endian private key as the little-endian scalar that the other methods take. */
  public byte[] decodeScalar(byte[] bigEndian) throws BadInputException {
    byte[] number = Bytes.reversed(bigEndian);
    byte[] scalar = Arrays.copyOf(number, length());
    long valid = isScalar(number);
    Secrets.wipe(number);
    if (Secrets.declassify(valid, "whether a key is well formed") == 0) {
      throw new BadInputException(
          "A " + standardName + " private key lies from 1 to the order less 1");
    }
    return scalar;
  }

  /** FIPS 186-5 §A.2.2: rejection sampling. */
  public byte[] randomScalar(Entropy entropy) {
    byte[] scalar = new byte[length()];
    do {
      entropy.fill(scalar);
      scalar[scalar.length - 1] &= (byte) (0xff >> (-arithmetic().order().bits() & 7));
    } while (Secrets.declassify(isScalar(scalar), "whether a random candidate is kept") == 0);
    return scalar;
  }

  /** ECDH, SEC 1 §3.3.1: the big-endian x. In a group of prime order it always exists. */
  public byte[] agree(byte[] scalar, @Public byte[] point) {
    byte[] product = routines().multiply(scalar, point);
    byte[] x = Arrays.copyOf(product, length());
    byte[] shared = Bytes.reversed(x);
    Secrets.wipe(product, x);
    return shared;
  }
}
