package dev.isochron.spi.ec;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Secrets;
import dev.isochron.engine.curve.Curve;
import dev.isochron.engine.curve.PointRoutines;
import dev.isochron.spi.der.AlgorithmId;
import dev.isochron.spi.der.Der;
import dev.isochron.spi.der.EcPrivateKeyInfo;
import dev.isochron.spi.der.KeyInfo;
import dev.isochron.spi.key.BasePrivateKey;
import dev.isochron.spi.key.BasePublicKey;
import dev.isochron.spi.key.Numbers;
import dev.isochron.spi.keypair.KeyFamily;
import dev.isochron.spi.platform.DefaultSizes;
import java.math.BigInteger;
import java.security.Key;
import java.security.KeyPair;
import java.security.PublicKey;
import java.security.interfaces.ECPrivateKey;
import java.security.interfaces.ECPublicKey;
import java.security.spec.AlgorithmParameterSpec;
import java.security.spec.ECParameterSpec;
import java.security.spec.ECPoint;
import java.security.spec.ECPrivateKeySpec;
import java.security.spec.ECPublicKeySpec;
import java.security.spec.KeySpec;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** EC keys, encoded as RFC 5480 and RFC 5915 say. A public key is always a point of its curve. */
public final class EcKeys extends KeyFamily<EcKeys.PublicHalf, EcKeys.PrivateHalf> {
  public static final String OID = "1.2.840.10045.2.1";
  public static final EcKeys FAMILY = new EcKeys();

  private EcKeys() {
    super("EC", PublicHalf.class, PrivateHalf.class);
  }

  public static AlgorithmId algorithm(Curve curve) {
    return new AlgorithmId(OID, Der.oid(curve.oid()));
  }

  /** A public key. */
  public static final class PublicHalf extends BasePublicKey implements ECPublicKey {
    private static final long serialVersionUID = 1;

    final transient Curve curve;

    /** Little-endian x, then y. */
    final transient byte[] point;

    private transient volatile PointRoutines.@Nullable Verifier verifier;

    private PublicHalf(Curve curve, byte[] point) {
      this.curve = curve;
      this.point = point;
    }

    PointRoutines.Verifier verifier() {
      PointRoutines.Verifier made = verifier;
      if (made == null) {
        made = curve.routines().verifierVarTime(point);
        verifier = made;
      }
      return made;
    }

    private byte[] coordinate(int index) {
      return Bytes.reversed(
          Arrays.copyOfRange(point, index * curve.length(), (index + 1) * curve.length()));
    }

    @Override
    public KeyInfo info() {
      return new KeyInfo(
          algorithm(curve), Bytes.concat(new byte[] {4}, coordinate(0), coordinate(1)));
    }

    @Override
    public String getAlgorithm() {
      return "EC";
    }

    @Override
    public ECPoint getW() {
      return new ECPoint(new BigInteger(1, coordinate(0)), new BigInteger(1, coordinate(1)));
    }

    @Override
    public ECParameterSpec getParams() {
      return CurveSpecs.of(curve);
    }
  }

  /** A private key. */
  public static final class PrivateHalf extends BasePrivateKey implements ECPrivateKey {
    private static final long serialVersionUID = 1;

    final transient Curve curve;

    /** Little-endian. */
    final transient byte[] scalar;

    /** The ECPrivateKey that it came in, public point and all; or nothing. */
    private final transient byte[] encoding;

    private PrivateHalf(Curve curve, byte[] scalar, byte[] encoding) {
      this.encoding = encoding;
      this.curve = curve;
      this.scalar = scalar;
    }

    @Override
    protected KeyInfo info() {
      if (encoding.length > 0) {
        return new KeyInfo(algorithm(curve), encoding.clone());
      }
      byte[] bigEndian = Bytes.reversed(scalar);
      KeyInfo info =
          new KeyInfo(algorithm(curve), new EcPrivateKeyInfo(bigEndian, Bytes.EMPTY).encode());
      Secrets.wipe(bigEndian);
      return info;
    }

    @Override
    protected void wipe() {
      Secrets.wipe(scalar, encoding);
    }

    @Override
    public PublicKey publicKey() {
      return unlessDestroyed(new PublicHalf(curve, curve.routines().multiplyBase(scalar)));
    }

    @Override
    public String getAlgorithm() {
      return "EC";
    }

    @Override
    public BigInteger getS() {
      return unlessDestroyed(Numbers.fromLittleEndian(scalar));
    }

    @Override
    public ECParameterSpec getParams() {
      return CurveSpecs.of(curve);
    }
  }

  @Override
  public boolean hasOid(String oid) {
    return oid.equals(OID);
  }

  private Curve curveOf(KeyInfo info) throws BadInputException {
    if (!hasOid(info.algorithm().oid())) {
      throw new BadInputException(
          "Expected an EC key, not one of algorithm " + info.algorithm().oid());
    }
    return CurveSpecs.decode(info.algorithm().parameters());
  }

  @Override
  protected PublicHalf decodePublic(KeyInfo info) throws BadInputException {
    Curve curve = curveOf(info);
    return new PublicHalf(curve, curve.arithmetic().decodeVarTime(info.key()));
  }

  @Override
  protected PrivateHalf decodePrivate(KeyInfo info) throws BadInputException {
    Curve curve = curveOf(info);
    EcPrivateKeyInfo inner = EcPrivateKeyInfo.decode(info.key());
    if (inner.parameters().length > 0
        && !Arrays.equals(inner.parameters(), info.algorithm().parameters())) {
      throw new BadInputException("The EC private key names two different curves");
    }
    return privateHalf(curve, inner.scalar(), info.key());
  }

  /** Wipes the scalar, and copies the encoding. */
  private static PrivateHalf privateHalf(Curve curve, byte[] bigEndian, byte[] encoding)
      throws BadInputException {
    try {
      return new PrivateHalf(curve, curve.decodeScalar(bigEndian), encoding.clone());
    } finally {
      Secrets.wipe(bigEndian);
    }
  }

  @Override
  protected @Nullable Key fromSpec(KeySpec spec) throws BadInputException {
    if (spec instanceof ECPublicKeySpec key) {
      Curve curve = CurveSpecs.find(key.getParams());
      byte[] encoded =
          Bytes.concat(
              new byte[] {4},
              octets(key.getW().getAffineX(), curve),
              octets(key.getW().getAffineY(), curve));
      return new PublicHalf(curve, curve.arithmetic().decodeVarTime(encoded));
    }
    if (spec instanceof ECPrivateKeySpec key) {
      Curve curve = CurveSpecs.find(key.getParams());
      return privateHalf(curve, octets(key.getS(), curve), Bytes.EMPTY);
    }
    return null;
  }

  private static byte[] octets(BigInteger number, Curve curve) throws BadInputException {
    if (number.signum() < 0 || number.bitLength() > 8 * curve.length()) {
      throw new BadInputException(
          "A number in the key is out of range for " + curve.standardName());
    }
    return Numbers.bigEndian(number, curve.length());
  }

  @Override
  protected @Nullable KeySpec toSpec(Key key) {
    if (key instanceof ECPublicKey point) {
      return new ECPublicKeySpec(point.getW(), point.getParams());
    }
    return key instanceof ECPrivateKey secret
        ? new ECPrivateKeySpec(secret.getS(), secret.getParams())
        : null;
  }

  @Override
  protected boolean includes(Key key) {
    return true;
  }

  @Override
  protected Generator defaultGenerator() throws BadInputException {
    return generator(DefaultSizes.bits("EC", 256, 384));
  }

  @Override
  protected Generator generator(int bits) throws BadInputException {
    return generator(CurveSpecs.find("P-" + bits));
  }

  @Override
  protected Generator generator(AlgorithmParameterSpec parameters) throws BadInputException {
    return generator(CurveSpecs.find(parameters));
  }

  private static Generator generator(Curve curve) {
    return random -> {
      PrivateHalf key = new PrivateHalf(curve, curve.randomScalar(random::nextBytes), Bytes.EMPTY);
      return new KeyPair(key.publicKey(), key);
    };
  }
}
