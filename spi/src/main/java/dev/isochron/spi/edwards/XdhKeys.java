package dev.isochron.spi.edwards;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Secrets;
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
import java.security.Key;
import java.security.PublicKey;
import java.security.interfaces.XECPrivateKey;
import java.security.interfaces.XECPublicKey;
import java.security.spec.AlgorithmParameterSpec;
import java.security.spec.KeySpec;
import java.security.spec.NamedParameterSpec;
import java.security.spec.XECPrivateKeySpec;
import java.security.spec.XECPublicKeySpec;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** X25519 and X448 keys, encoded as RFC 8410 says. */
public final class XdhKeys extends NamedFamily<Xdh, XdhKeys.PublicHalf, XdhKeys.PrivateHalf> {
  public XdhKeys(String name, Xdh... members) {
    super(name, List.of(members), PublicHalf.class, PrivateHalf.class);
  }

  public static String oid(Xdh function) {
    return function == Xdh.X25519 ? "1.3.101.110" : "1.3.101.111";
  }

  /** A public key. Bits that the function ignores are cleared. */
  public static final class PublicHalf extends BasePublicKey implements XECPublicKey {
    private static final long serialVersionUID = 1;

    final transient Xdh function;
    final transient byte[] u;

    /** Takes over the array. */
    PublicHalf(Xdh function, byte[] u) {
      this.function = function;
      this.u = u;
      u[u.length - 1] &= (byte) (0xff >> (-function.bits() & 7));
    }

    @Override
    public KeyInfo info() {
      return new KeyInfo(new AlgorithmId(oid(function)), u.clone());
    }

    @Override
    public String getAlgorithm() {
      return "XDH";
    }

    @Override
    public BigInteger getU() {
      return Numbers.fromLittleEndian(u);
    }

    @Override
    public AlgorithmParameterSpec getParams() {
      return new NamedParameterSpec(function.name());
    }
  }

  /** A private key. */
  public static final class PrivateHalf extends BasePrivateKey implements XECPrivateKey {
    private static final long serialVersionUID = 1;

    final transient Xdh function;
    final transient byte[] scalar;

    /** Takes over the array. */
    PrivateHalf(Xdh function, byte[] scalar) {
      this.function = function;
      this.scalar = scalar;
    }

    @Override
    protected KeyInfo info() {
      return new KeyInfo(new AlgorithmId(oid(function)), Der.octetString(scalar));
    }

    @Override
    protected void wipe() {
      Secrets.wipe(scalar);
    }

    @Override
    public PublicKey publicKey() {
      return unlessDestroyed(new PublicHalf(function, function.publicKey(scalar)));
    }

    @Override
    public String getAlgorithm() {
      return "XDH";
    }

    @Override
    public Optional<byte[]> getScalar() {
      return unlessDestroyed(Optional.of(scalar.clone()));
    }

    @Override
    public AlgorithmParameterSpec getParams() {
      return new NamedParameterSpec(function.name());
    }
  }

  @Override
  protected PublicHalf decodePublic(KeyInfo info) throws BadInputException {
    Xdh function = member(info.algorithm());
    return new PublicHalf(function, checkLength(function, info.key(), function.length()));
  }

  @Override
  protected PrivateHalf decodePrivate(KeyInfo info) throws BadInputException {
    return privateHalf(
        member(info.algorithm()), DerReader.of(info.key()).lastContents(Der.OCTET_STRING));
  }

  private PrivateHalf privateHalf(Xdh function, byte[] scalar) throws BadInputException {
    return new PrivateHalf(function, checkLength(function, scalar, function.length()));
  }

  @Override
  protected @Nullable Key fromSpec(KeySpec spec) throws BadInputException {
    if (spec instanceof XECPublicKeySpec point) {
      Xdh function = member(point.getParams());
      BigInteger prime =
          BigInteger.ONE
              .shiftLeft(function.bits())
              .subtract(
                  function == Xdh.X25519 ? BigInteger.valueOf(19) : BigInteger.ONE.setBit(224));
      return new PublicHalf(
          function, Numbers.littleEndian(point.getU().mod(prime), function.length()));
    }
    return spec instanceof XECPrivateKeySpec secret
        ? privateHalf(member(secret.getParams()), secret.getScalar())
        : null;
  }

  @Override
  protected @Nullable KeySpec toSpec(Key key) {
    if (key instanceof XECPublicKey point) {
      return new XECPublicKeySpec(point.getParams(), point.getU());
    }
    return key instanceof XECPrivateKey secret
        ? new XECPrivateKeySpec(secret.getParams(), secret.getScalar().orElseThrow())
        : null;
  }

  @Override
  protected String nameOf(Xdh function) {
    return function.name();
  }

  @Override
  protected String oidOf(Xdh function) {
    return oid(function);
  }

  @Override
  protected Xdh memberOf(Key ours) {
    return ours instanceof PublicHalf key ? key.function : ((PrivateHalf) ours).function;
  }

  @Override
  protected boolean hasSize(Xdh function, int bits) {
    return bits == function.bits();
  }

  @Override
  protected int seedLength(Xdh function) {
    return function.length();
  }

  @Override
  protected PrivateHalf fromSeed(Xdh function, byte[] seed) {
    return new PrivateHalf(function, seed);
  }
}
