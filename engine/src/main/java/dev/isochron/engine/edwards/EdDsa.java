package dev.isochron.engine.edwards;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Public;
import dev.isochron.engine.core.Secrets;
import dev.isochron.engine.field.Modulus;
import dev.isochron.engine.hash.Hash;
import dev.isochron.engine.hash.HashAlgorithm;
import dev.isochron.engine.hash.Sponge;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The signature schemes of RFC 8032, each with its context and prehash forms. */
public enum EdDsa {
  ED25519(
      "Ed25519",
      Xdh.X25519,
      32,
      "1000000000000000000000000000000014def9dea2f79cd65812631a5cf5d3ed"),
  ED448(
      "Ed448",
      Xdh.X448,
      57,
      "3fffffffffffffffffffffffffffffffffffffffffffffffffffffff"
          + "7cca23e9c44edb49aed63690216cc2728dc58f552378c292ab5844f3");

  /** Which form of a scheme is meant. A context has at most 255 bytes. */
  public record Form(boolean prehash, @Public byte @Nullable [] context) {
    public static final Form PURE = new Form(false, null);
  }

  private final String standardName;
  private final Xdh montgomery;
  @Public private final int length;
  @Public private final Modulus order;

  EdDsa(String standardName, Xdh montgomery, @Public int length, String order) {
    this.standardName = standardName;
    this.montgomery = montgomery;
    this.length = length;
    this.order = Modulus.ofHex(order);
  }

  public String standardName() {
    return standardName;
  }

  /** The order of the base point. */
  @Public
  public Modulus order() {
    return order;
  }

  /** The function on the same field. */
  public Xdh montgomery() {
    return montgomery;
  }

  /** The length of a private key, a public key, and half a signature. */
  @Public
  public int length() {
    return length;
  }

  /** A private key, expanded (§5.1.5). Safe across threads. */
  public final class Signer {
    private final byte[] prefix;
    private final long[] s;
    @Public private final byte[] publicKey;

    private Signer(byte[] privateKey) {
      Hash hash = hash();
      hash.update(privateKey);
      byte[] h = hash.finish();
      byte[] scalar = montgomery.clamp(h);
      prefix = Arrays.copyOfRange(h, length, 2 * length);
      s = order.decode(scalar);
      publicKey = Secrets.declassify(montgomery.routines().multiplyBase(scalar), "a public key");
      Secrets.wipe(h, scalar);
    }

    public byte[] publicKey() {
      return publicKey.clone();
    }

    /** §5.1.6. In a prehash form, the message is the output of {@link #prehash}. */
    public byte[] sign(Form form, byte[] message) {
      long[] r = hashToScalar(form, prefix, Bytes.EMPTY, message);
      byte[] nonce = order.encode(r);
      byte[] commitment = montgomery.routines().multiplyBase(nonce);
      long[] response = hashToScalar(form, commitment, publicKey, message);
      order.multiply(response, response, s);
      order.add(response, response, r);
      byte[] signature =
          Arrays.copyOf(Bytes.concat(commitment, order.encode(response)), 2 * length);
      Secrets.wipe(nonce);
      Secrets.wipe(r, response);
      return signature;
    }

    public void wipe() {
      Secrets.wipe(prefix);
      Secrets.wipe(s);
    }
  }

  /** A public key, decoded. Safe across threads. */
  public final class VarTimeVerifier {
    @Public private final byte[] publicKey;
    @Public private final CurveRoutines.Verifier point;

    private VarTimeVerifier(byte[] publicKey, CurveRoutines.Verifier point) {
      this.publicKey = publicKey;
      this.point = point;
    }

    /** §5.1.7, by the equation without the cofactor, as OpenSSL and the JDK have it. */
    public boolean verify(Form form, byte[] message, byte[] signature) {
      if (signature.length != 2 * length) {
        return false;
      }
      byte[] commitment = Arrays.copyOf(signature, length);
      byte[] response = Arrays.copyOfRange(signature, length, 2 * length);
      if (order.exceeds(response) == 0) {
        return false;
      }
      byte[] k = order.encode(hashToScalar(form, commitment, publicKey, message));
      return Arrays.equals(point.combineVarTime(response, Arrays.copyOf(k, length)), commitment);
    }
  }

  /** Takes {@link #length} bytes. */
  public Signer signer(byte[] privateKey) {
    return new Signer(privateKey);
  }

  /** Takes {@link #length} bytes. */
  public VarTimeVerifier verifierVarTime(byte[] publicKey) throws BadInputException {
    CurveRoutines.Verifier point = montgomery.routines().decodeVarTime(publicKey);
    if (point == null) {
      throw new BadInputException(
          "The " + standardName + " public key is not a point of the curve");
    }
    return new VarTimeVerifier(publicKey.clone(), point);
  }

  /** The function PH of the prehash form. */
  public Hash prehash() {
    return this == ED25519 ? HashAlgorithm.SHA_512.create() : Sponge.shake(256, 64);
  }

  private Hash hash() {
    return this == ED25519 ? HashAlgorithm.SHA_512.create() : Sponge.shake(256, 2 * length);
  }

  /** The X25519 private key that has the same scalar as an Ed25519 one. */
  public static byte[] privateKeyToX25519(byte[] privateKey) {
    byte[] h = HashAlgorithm.SHA_512.hash(privateKey);
    byte[] scalar = Xdh.X25519.clamp(h);
    Secrets.wipe(h);
    return scalar;
  }

  /** The X25519 public key that is the same point as an Ed25519 one. */
  public static byte[] publicKeyToX25519VarTime(byte[] publicKey) throws BadInputException {
    Point25519 point = Point25519.decodeVarTime(publicKey);
    if (point == null) {
      throw new BadInputException("The Ed25519 public key is not a point of the curve");
    }
    return point.encodeMontgomery();
  }

  private long[] hashToScalar(Form form, byte[] first, byte[] second, byte[] message) {
    Hash hash = hash();
    byte[] context = form.context();
    if (this == ED448 || form.prehash() || context != null) {
      context = context == null ? Bytes.EMPTY : context;
      hash.update(
          (this == ED448 ? "SigEd448" : "SigEd25519 no Ed25519 collisions").getBytes(US_ASCII));
      hash.update(new byte[] {(byte) (form.prehash() ? 1 : 0), (byte) context.length});
      hash.update(context);
    }
    hash.update(first);
    hash.update(second);
    hash.update(message);
    byte[] digest = hash.finish();
    long[] scalar = order.decode(digest);
    Secrets.wipe(digest);
    return scalar;
  }
}
