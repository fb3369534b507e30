package dev.isochron.spi.anykey;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Secrets;
import dev.isochron.engine.edwards.EdDsa;
import dev.isochron.engine.edwards.Xdh;
import dev.isochron.spi.der.KeyInfo;
import dev.isochron.spi.ec.EcKeys;
import dev.isochron.spi.edwards.EdDsaKeys;
import dev.isochron.spi.edwards.XdhKeys;
import dev.isochron.spi.key.BasePrivateKey;
import dev.isochron.spi.key.BasePublicKey;
import dev.isochron.spi.key.KeyDecoder;
import dev.isochron.spi.keypair.KeyFamily;
import dev.isochron.spi.keypair.NamedFamily;
import dev.isochron.spi.lattice.LatticeKeys;
import dev.isochron.spi.lattice.LatticeSet;
import dev.isochron.spi.rsa.RsaKeys;
import java.security.Key;
import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Stream;

/** Every {@link KeyFamily}, for keys whose kind only their encoding tells. */
public final class AnyKey implements KeyDecoder {
  public static final List<NamedFamily<?, ?, ?>> NAMED =
      List.of(
          new EdDsaKeys("EdDSA", EdDsa.values()),
          new XdhKeys("XDH", Xdh.values()),
          new LatticeKeys("ML-DSA", LatticeSet.signatures()),
          new LatticeKeys("ML-KEM", LatticeSet.kems()));

  /** For {@link ServiceLoader}. */
  public AnyKey() {}

  @Override
  public Key decode(boolean isPrivate, byte[] der) throws BadInputException {
    return isPrivate ? decodePrivate(der) : decodePublic(der);
  }

  public static BasePublicKey decodePublic(byte[] der) throws BadInputException {
    return family(KeyInfo.decodePublic(der).algorithm().oid()).decodePublic(der);
  }

  public static BasePrivateKey decodePrivate(byte[] der) throws BadInputException {
    KeyInfo info = KeyInfo.decodePrivate(der);
    Secrets.wipe(info.key());
    return family(info.algorithm().oid()).decodePrivate(der);
  }

  private static KeyFamily<?, ?> family(String oid) throws BadInputException {
    return Stream.<KeyFamily<?, ?>>concat(Stream.of(RsaKeys.ANY, EcKeys.FAMILY), NAMED.stream())
        .filter(family -> family.hasOid(oid))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    BadInputException.Kind.UNSUPPORTED,
                    "Isochron has no keys of algorithm " + oid));
  }
}
