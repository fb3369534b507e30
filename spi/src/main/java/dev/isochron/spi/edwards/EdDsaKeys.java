package dev.isochron.spi.edwards;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Secrets;
import dev.isochron.engine.edwards.EdDsa;
import dev.isochron.engine.edwards.Xdh;
import dev.isochron.spi.der.AlgorithmId;
import dev.isochron.spi.der.Der;
import dev.isochron.spi.der.DerReader;
import dev.isochron.spi.der.KeyInfo;
import dev.isochron.spi.key.BasePrivateKey;
import dev.isochron.spi.key.BasePublicKey;
import dev.isochron.spi.key.Numbers;
import dev.isochron.spi.keypair.NamedFamily;
import java.math.BigInteger;
import java.security.InvalidKeyException;
import java.security.Key;
import java.security.PublicKey;
import java.security.interfaces.EdECPrivateKey;
import java.security.interfaces.EdECPublicKey;
import java.security.spec.EdECPoint;
import java.security.spec.EdECPrivateKeySpec;
import java.security.spec.EdECPublicKeySpec;
import java.security.spec.KeySpec;
import java.security.spec.NamedParameterSpec;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Ed25519 and Ed448 keys, encoded as RFC 8410 says. */
public final class EdDsaKeys
    extends NamedFamily<EdDsa, EdDsaKeys.PublicHalf, EdDsaKeys.PrivateHalf> {
  public EdDsaKeys(String name, EdDsa... members) {
    super(name, List.of(members), PublicHalf.class, PrivateHalf.class);
  }

  public static String oid(EdDsa scheme) {
    return scheme == EdDsa.ED25519 ? "1.3.101.112" : "1.3.101.113";
  }

  /** A public key. As in the JDK, whether it is on the curve shows when it is first used. */
  public static final class PublicHalf extends BasePublicKey implements EdECPublicKey {
    private static final long serialVersionUID = 1;

    final transient EdDsa scheme;
    private final transient byte[] point;
    private transient volatile EdDsa.@Nullable VarTimeVerifier verifier;

    PublicHalf(EdDsa scheme, byte[] point) {
      this.scheme = scheme;
      this.point = point;
    }

    EdDsa.VarTimeVerifier verifier() throws InvalidKeyException {
      EdDsa.VarTimeVerifier decoded = verifier;
      if (decoded == null) {
        try {
          decoded = scheme.verifierVarTime(point);
        } catch (BadInputException e) {
          throw new InvalidKeyException(e.getMessage(), e);
        }
        verifier = decoded;
      }
      return decoded;
    }

    @Override
    public KeyInfo info() {
      return new KeyInfo(new AlgorithmId(oid(scheme)), point.clone());
    }

    @Override
    public String getAlgorithm() {
      return "EdDSA";
    }

    @Override
    public EdECPoint getPoint() {
      BigInteger bits = Numbers.fromLittleEndian(point);
      int sign = 8 * point.length - 1;
      return new EdECPoint(bits.testBit(sign), bits.clearBit(sign));
    }

    @Override
    public NamedParameterSpec getParams() {
      return new NamedParameterSpec(scheme.standardName());
    }
  }

  /** A private key. It is expanded when it is first used. */
  public static final class PrivateHalf extends BasePrivateKey implements EdECPrivateKey {
    private static final long serialVersionUID = 1;

    final transient EdDsa scheme;
    private final transient byte[] seed;
    private transient EdDsa.@Nullable Signer signer;

    /** Takes over the array. */
    PrivateHalf(EdDsa scheme, byte[] seed) {
      this.scheme = scheme;
      this.seed = seed;
    }

    synchronized EdDsa.Signer signer() {
      if (signer == null) {
        signer = scheme.signer(seed);
      }
      return signer;
    }

    @Override
    protected KeyInfo info() {
      return new KeyInfo(new AlgorithmId(oid(scheme)), Der.octetString(seed));
    }

    @Override
    protected synchronized void wipe() {
      Secrets.wipe(seed);
      if (signer != null) {
        signer.wipe();
      }
    }

    @Override
    public PublicKey publicKey() {
      return unlessDestroyed(new PublicHalf(scheme, signer().publicKey()));
    }

    @Override
    public String getAlgorithm() {
      return "EdDSA";
    }

    @Override
    public Optional<byte[]> getBytes() {
      return unlessDestroyed(Optional.of(seed.clone()));
    }

    @Override
    public NamedParameterSpec getParams() {
      return new NamedParameterSpec(scheme.standardName());
    }
  }

  @Override
  protected PublicHalf decodePublic(KeyInfo info) throws BadInputException {
    EdDsa scheme = member(info.algorithm());
    return new PublicHalf(scheme, checkLength(scheme, info.key(), scheme.length()));
  }

  @Override
  protected PrivateHalf decodePrivate(KeyInfo info) throws BadInputException {
    return privateHalf(
        member(info.algorithm()), DerReader.of(info.key()).lastContents(Der.OCTET_STRING));
  }

  private PrivateHalf privateHalf(EdDsa scheme, byte[] seed) throws BadInputException {
    return new PrivateHalf(scheme, checkLength(scheme, seed, scheme.length()));
  }

  @Override
  protected @Nullable Key fromSpec(KeySpec spec) throws BadInputException {
    if (spec instanceof EdECPublicKeySpec key) {
      EdDsa scheme = member(key.getParams());
      BigInteger y = key.getPoint().getY();
      int sign = 8 * scheme.length() - 1;
      if (y.signum() < 0 || y.bitLength() > sign) {
        throw new BadInputException(
            "The y-coordinate is out of range for " + scheme.standardName());
      }
      return new PublicHalf(
          scheme,
          Numbers.littleEndian(key.getPoint().isXOdd() ? y.setBit(sign) : y, scheme.length()));
    }
    return spec instanceof EdECPrivateKeySpec key
        ? privateHalf(member(key.getParams()), key.getBytes())
        : null;
  }

  @Override
  protected @Nullable KeySpec toSpec(Key key) {
    if (key instanceof EdECPublicKey point) {
      return new EdECPublicKeySpec(point.getParams(), point.getPoint());
    }
    return key instanceof EdECPrivateKey secret
        ? new EdECPrivateKeySpec(secret.getParams(), secret.getBytes().orElseThrow())
        : null;
  }

  @Override
  protected String nameOf(EdDsa scheme) {
    return scheme.standardName();
  }

  @Override
  protected String oidOf(EdDsa scheme) {
    return oid(scheme);
  }

  @Override
  protected EdDsa memberOf(Key ours) {
    return ours instanceof PublicHalf key ? key.scheme : ((PrivateHalf) ours).scheme;
  }

  @Override
  protected boolean hasSize(EdDsa scheme, int bits) {
    return bits == scheme.montgomery().bits();
  }

  @Override
  protected int seedLength(EdDsa scheme) {
    return scheme.length();
  }

  @Override
  protected PrivateHalf fromSeed(EdDsa scheme, byte[] seed) {
    return new PrivateHalf(scheme, seed);
  }

  /** The X25519 key with the same scalar or the same point as an Ed25519 key. */
  public static Key toX25519(Key key) throws InvalidKeyException {
    Key ours = new EdDsaKeys("Ed25519", EdDsa.ED25519).translate(key);
    if (ours instanceof PrivateHalf secret) {
      return secret.unlessDestroyed(
          new XdhKeys.PrivateHalf(Xdh.X25519, EdDsa.privateKeyToX25519(secret.seed)));
    }
    try {
      return new XdhKeys.PublicHalf(
          Xdh.X25519, EdDsa.publicKeyToX25519VarTime(((PublicHalf) ours).point));
    } catch (BadInputException e) {
      throw new InvalidKeyException(e.getMessage(), e);
    }
  }
}
