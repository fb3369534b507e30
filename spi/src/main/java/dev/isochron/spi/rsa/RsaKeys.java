package dev.isochron.spi.rsa;

import static java.util.Objects.requireNonNull;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Secrets;
import dev.isochron.engine.rsa.RsaKeyPair;
import dev.isochron.engine.rsa.RsaPrivate;
import dev.isochron.engine.rsa.RsaPublic;
import dev.isochron.spi.der.Der;
import dev.isochron.spi.der.DerReader;
import dev.isochron.spi.der.KeyInfo;
import dev.isochron.spi.der.RsaPrivateKeyInfo;
import dev.isochron.spi.keypair.KeyFamily;
import dev.isochron.spi.params.ParameterCodec;
import dev.isochron.spi.platform.DefaultSizes;
import java.math.BigInteger;
import java.security.Key;
import java.security.KeyPair;
import java.security.interfaces.RSAMultiPrimePrivateCrtKey;
import java.security.interfaces.RSAPrivateCrtKey;
import java.security.interfaces.RSAPrivateKey;
import java.security.interfaces.RSAPublicKey;
import java.security.spec.AlgorithmParameterSpec;
import java.security.spec.KeySpec;
import java.security.spec.PSSParameterSpec;
import java.security.spec.RSAKeyGenParameterSpec;
import java.security.spec.RSAMultiPrimePrivateCrtKeySpec;
import java.security.spec.RSAOtherPrimeInfo;
import java.security.spec.RSAPrivateCrtKeySpec;
import java.security.spec.RSAPrivateKeySpec;
import java.security.spec.RSAPublicKeySpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** RSA keys, encoded as RFC 8017 and RFC 4055 say. */
public final class RsaKeys extends KeyFamily<RsaPublicKey, RsaPrivateKey> {
  public static final RsaKeys RSA = new RsaKeys("RSA", List.of(RsaKind.OID));
  public static final RsaKeys PSS = new RsaKeys("RSASSA-PSS", List.of(RsaKind.PSS_OID));

  /** What operations take. */
  public static final RsaKeys ANY = new RsaKeys("RSA", List.of(RsaKind.OID, RsaKind.PSS_OID));

  private static final int LEAST_BITS = 512;

  private final List<String> oids;

  private RsaKeys(String name, List<String> oids) {
    super(name, RsaPublicKey.class, RsaPrivateKey.class);
    this.oids = oids;
  }

  @Override
  public boolean hasOid(String oid) {
    return oids.contains(oid);
  }

  @Override
  protected boolean includes(Key key) {
    return hasOid(key.getAlgorithm().equals("RSA") ? RsaKind.OID : RsaKind.PSS_OID);
  }

  private RsaKind kindOf(KeyInfo info) throws BadInputException {
    if (!hasOid(info.algorithm().oid())) {
      throw new BadInputException(
          "Expected an " + name() + " key, not one of algorithm " + info.algorithm().oid());
    }
    return RsaKind.decode(info.algorithm());
  }

  private RsaKind kindOf(@Nullable AlgorithmParameterSpec parameters) throws BadInputException {
    if (parameters == null) {
      return new RsaKind(!hasOid(RsaKind.OID), null);
    }
    if (!hasOid(RsaKind.PSS_OID)) {
      throw new BadInputException("An RSA key has no parameters; use RSASSA-PSS");
    }
    PSSParameterSpec restriction = ParameterCodec.expect(PSSParameterSpec.class, parameters);
    return new RsaKind(true, new PssCodec().decode(new PssCodec().encode(restriction)));
  }

  /** Refuses what would be slow, or is no key, before any arithmetic is set up. */
  private static void check(BigInteger modulus, @Nullable BigInteger exponent)
      throws BadInputException {
    if (modulus.bitLength() > RsaPublic.MAX_BITS) {
      throw new BadInputException(
          "An RSA modulus has at most " + RsaPublic.MAX_BITS + " bits, not " + modulus.bitLength());
    }
    // Like the JDK, this counts whole bytes.
    if (modulus.signum() <= 0 || modulus.bitLength() <= LEAST_BITS - 8 || !modulus.testBit(0)) {
      throw new BadInputException(
          "An RSA modulus is odd, and has at least " + LEAST_BITS + " bits");
    }
    if (exponent != null) {
      checkExponent(exponent, modulus.bitLength());
      if (exponent.compareTo(modulus) >= 0) {
        throw new BadInputException("An RSA public exponent is less than its modulus");
      }
    }
  }

  private static void checkExponent(BigInteger exponent, int bits) throws BadInputException {
    if (exponent.compareTo(RSAKeyGenParameterSpec.F0) < 0 || !exponent.testBit(0)) {
      throw new BadInputException("An RSA public exponent is odd, and at least 3");
    }
    if (bits > RsaPublic.MAX_BITS_FOR_ANY_EXPONENT && exponent.bitLength() > Long.SIZE) {
      throw new BadInputException(
          "With a modulus over "
              + RsaPublic.MAX_BITS_FOR_ANY_EXPONENT
              + " bits, an RSA public exponent has at most 64");
    }
  }

  @Override
  protected RsaPublicKey decodePublic(KeyInfo info) throws BadInputException {
    RsaKind kind = kindOf(info);
    // Some devices leave out the sign byte or add spare zeros. The JDK takes those, so we must.
    DerReader fields = DerReader.ofSequence(info.key());
    BigInteger modulus = new BigInteger(1, fields.contents(Der.INTEGER));
    BigInteger exponent = new BigInteger(1, fields.lastContents(Der.INTEGER));
    check(modulus, exponent);
    return new RsaPublicKey(kind, modulus, exponent);
  }

  @Override
  protected RsaPrivateKey decodePrivate(KeyInfo info) throws BadInputException {
    return privateKey(kindOf(info), RsaPrivateKeyInfo.decode(info.key()));
  }

  private static RsaPrivateKey privateKey(RsaKind kind, RsaPrivateKeyInfo numbers)
      throws BadInputException {
    BigInteger exponent = new BigInteger(1, numbers.publicExponent());
    check(new BigInteger(1, numbers.modulus()), exponent.signum() == 0 ? null : exponent);
    int primeBytes = 0;
    for (int i = 0; i < numbers.secrets().length; i++) {
      int length = numbers.secrets()[i].length;
      primeBytes += (i < 6 ? i == 1 || i == 2 : i % 3 == 0) ? length - 2 : 0;
      if (length > numbers.modulus().length + 1 || primeBytes > numbers.modulus().length) {
        throw new BadInputException("The RSA private key has numbers too long for its modulus");
      }
    }
    return RsaPrivateKey.of(kind, numbers);
  }

  @Override
  protected @Nullable Key fromSpec(KeySpec spec) throws BadInputException {
    if (spec instanceof RSAPublicKeySpec key) {
      BigInteger modulus = present(key.getModulus());
      check(modulus, present(key.getPublicExponent()));
      return new RsaPublicKey(kindOf(key.getParams()), modulus, key.getPublicExponent());
    }
    if (!(spec instanceof RSAPrivateKeySpec key)) {
      return null;
    }
    List<BigInteger> numbers =
        new ArrayList<>(Arrays.asList(key.getModulus(), key.getPrivateExponent()));
    if (spec instanceof RSAPrivateCrtKeySpec k) {
      Collections.addAll(
          numbers,
          k.getPublicExponent(),
          k.getPrimeP(),
          k.getPrimeQ(),
          k.getPrimeExponentP(),
          k.getPrimeExponentQ(),
          k.getCrtCoefficient());
    } else if (spec instanceof RSAMultiPrimePrivateCrtKeySpec k) {
      Collections.addAll(
          numbers,
          k.getPublicExponent(),
          k.getPrimeP(),
          k.getPrimeQ(),
          k.getPrimeExponentP(),
          k.getPrimeExponentQ(),
          k.getCrtCoefficient());
      for (RSAOtherPrimeInfo other :
          Objects.requireNonNullElse(k.getOtherPrimeInfo(), new RSAOtherPrimeInfo[0])) {
        Collections.addAll(
            numbers, other.getPrime(), other.getExponent(), other.getCrtCoefficient());
      }
    } else {
      numbers.addAll(Collections.nCopies(6, BigInteger.ZERO));
    }
    Collections.swap(numbers, 1, 2); // Now in the order of PKCS #1.
    if (numbers.size() > 2 + 3 * RsaPrivateKeyInfo.MAX_PRIMES) {
      throw new BadInputException(
          "An RSA key has at most " + RsaPrivateKeyInfo.MAX_PRIMES + " primes");
    }
    byte[][] all = new byte[numbers.size()][];
    for (int i = 0; i < all.length; i++) {
      all[i] = present(numbers.get(i)).toByteArray();
    }
    return privateKey(
        kindOf(key.getParams()),
        new RsaPrivateKeyInfo(all[0], all[1], Arrays.copyOfRange(all, 2, all.length)));
  }

  private static BigInteger present(@Nullable BigInteger number) throws BadInputException {
    if (number == null || number.signum() < 0) {
      throw new BadInputException("A number of the RSA key is missing or negative");
    }
    return number;
  }

  @Override
  protected @Nullable KeySpec toSpec(Key key) {
    if (key instanceof RSAPublicKey k) {
      return new RSAPublicKeySpec(k.getModulus(), k.getPublicExponent(), k.getParams());
    }
    if (key instanceof RSAPrivateCrtKey k) {
      return new RSAPrivateCrtKeySpec(
          k.getModulus(),
          k.getPublicExponent(),
          k.getPrivateExponent(),
          k.getPrimeP(),
          k.getPrimeQ(),
          k.getPrimeExponentP(),
          k.getPrimeExponentQ(),
          k.getCrtCoefficient(),
          k.getParams());
    }
    if (key instanceof RSAMultiPrimePrivateCrtKey k) {
      return new RSAMultiPrimePrivateCrtKeySpec(
          k.getModulus(),
          k.getPublicExponent(),
          k.getPrivateExponent(),
          k.getPrimeP(),
          k.getPrimeQ(),
          k.getPrimeExponentP(),
          k.getPrimeExponentQ(),
          k.getCrtCoefficient(),
          k.getOtherPrimeInfo(),
          k.getParams());
    }
    return key instanceof RSAPrivateKey k
        ? new RSAPrivateKeySpec(
            k.getModulus(), requireNonNull(k.getPrivateExponent()), k.getParams())
        : null;
  }

  @Override
  protected Generator defaultGenerator() throws BadInputException {
    return generator(DefaultSizes.bits(name(), 2048, 3072));
  }

  @Override
  protected Generator generator(int bits) throws BadInputException {
    return generator(new RSAKeyGenParameterSpec(bits, RSAKeyGenParameterSpec.F4));
  }

  @Override
  protected Generator generator(AlgorithmParameterSpec parameters) throws BadInputException {
    RSAKeyGenParameterSpec spec = ParameterCodec.expect(RSAKeyGenParameterSpec.class, parameters);
    int bits = spec.getKeysize();
    BigInteger exponent =
        Objects.requireNonNullElse(spec.getPublicExponent(), RSAKeyGenParameterSpec.F4);
    if (bits < LEAST_BITS || bits > RsaPublic.MAX_BITS || exponent.bitLength() >= bits) {
      throw new BadInputException(
          "A new RSA key has "
              + LEAST_BITS
              + " to "
              + RsaPublic.MAX_BITS
              + " bits, not "
              + bits
              + ", and a shorter exponent");
    }
    checkExponent(exponent, bits);
    return generator(kindOf(spec.getKeyParams()), bits, exponent);
  }

  private static Generator generator(RsaKind kind, int bits, BigInteger exponent) {
    return random -> {
      RsaKeyPair made =
          RsaKeyPair.generate(bits, Bytes.reversed(exponent.toByteArray()), random::nextBytes);
      RsaPrivate.Factor q = made.factors()[0];
      RsaPrivate.Factor p = made.factors()[1];
      byte[][] littleEndian = {
        made.privateExponent(), p.prime(), q.prime(), p.exponent(), q.exponent(), p.coefficient()
      };
      byte[][] secrets = Arrays.stream(littleEndian).map(Bytes::reversed).toArray(byte[][]::new);
      Secrets.wipe(littleEndian);
      RsaPrivateKey key =
          RsaPrivateKey.of(
              kind,
              new RsaPrivateKeyInfo(
                  Bytes.reversed(made.modulus()), exponent.toByteArray(), secrets));
      return new KeyPair(key.publicKey(), key);
    };
  }
}
