package dev.isochron.spi.lattice;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Mask;
import dev.isochron.engine.core.Secrets;
import dev.isochron.spi.der.Der;
import dev.isochron.spi.der.DerReader;
import dev.isochron.spi.der.KeyInfo;
import dev.isochron.spi.keypair.NamedFamily;
import java.security.Key;
import java.security.spec.KeySpec;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * ML-KEM and ML-DSA keys. A private key is read as a seed, an expanded key, or both. A new one is
 * written expanded, because JDK 25 reads no other form.
 */
public final class LatticeKeys
    extends NamedFamily<LatticeSet, LatticePublicKey, LatticePrivateKey> {
  public LatticeKeys(String name, List<LatticeSet> sets) {
    super(name, sets, LatticePublicKey.class, LatticePrivateKey.class);
  }

  @Override
  protected LatticePublicKey decodePublic(KeyInfo info) throws BadInputException {
    LatticeSet set = member(info.algorithm());
    return new LatticePublicKey(set, checkLength(set, info.key(), set.publicKeyLength()));
  }

  @Override
  protected LatticePrivateKey decodePrivate(KeyInfo info) throws BadInputException {
    LatticeSet set = member(info.algorithm());
    DerReader choice = DerReader.of(info.key());
    byte[] expanded;
    if (choice.nextIs(Der.IMPLICIT)) {
      expanded = expand(set, choice.lastContents(Der.IMPLICIT));
    } else if (choice.nextIs(Der.SEQUENCE)) {
      DerReader both = choice.enterLast(Der.SEQUENCE);
      expanded = expand(set, both.contents(Der.OCTET_STRING));
      byte[] given = both.lastContents(Der.OCTET_STRING);
      int same = Mask.equal(expanded, given);
      Secrets.wipe(given);
      if (same == 0) {
        throw new BadInputException(
            "The " + set.name() + " private key does not come from the seed beside it");
      }
    } else {
      expanded = checkLength(set, choice.lastContents(Der.OCTET_STRING), set.privateKeyLength());
    }
    return new LatticePrivateKey(set, expanded, info.key().clone());
  }

  /** Wipes the seed. */
  private byte[] expand(LatticeSet set, byte[] seed) throws BadInputException {
    byte[] expanded = set.expand(checkLength(set, seed, set.seedLength()));
    Secrets.wipe(seed);
    return expanded;
  }

  @Override
  protected @Nullable Key fromSpec(KeySpec spec) {
    return null;
  }

  @Override
  protected @Nullable KeySpec toSpec(Key key) {
    return null;
  }

  @Override
  protected String nameOf(LatticeSet set) {
    return set.name();
  }

  @Override
  protected String oidOf(LatticeSet set) {
    return set.oid();
  }

  @Override
  protected LatticeSet memberOf(Key ours) {
    return ours instanceof LatticePublicKey key ? key.set : ((LatticePrivateKey) ours).set;
  }

  /** These keys have no size. The JDK's tools pass -1 for the default. */
  @Override
  protected boolean hasSize(LatticeSet set, int bits) {
    return bits == -1;
  }

  @Override
  protected int seedLength(LatticeSet set) {
    return set.seedLength();
  }

  @Override
  protected LatticePrivateKey fromSeed(LatticeSet set, byte[] seed) {
    byte[] expanded = set.expand(seed);
    Secrets.wipe(seed);
    return new LatticePrivateKey(set, expanded, Der.octetString(expanded));
  }
}
