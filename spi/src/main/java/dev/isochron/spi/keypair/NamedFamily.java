package dev.isochron.spi.keypair;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.spi.der.AlgorithmId;
import dev.isochron.spi.key.BasePrivateKey;
import dev.isochron.spi.key.BasePublicKey;
import dev.isochron.spi.platform.Randomness;
import java.security.Key;
import java.security.KeyPair;
import java.security.spec.AlgorithmParameterSpec;
import java.security.spec.NamedParameterSpec;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A {@link KeyFamily} whose members are told apart by a name and an OID alone, and whose keys are
 * strings of bytes.
 */
public abstract class NamedFamily<M, U extends BasePublicKey, R extends BasePrivateKey>
    extends KeyFamily<U, R> {
  private final List<M> members;

  /** The first member is the default. */
  protected NamedFamily(String name, List<M> members, Class<U> publicType, Class<R> privateType) {
    super(name, publicType, privateType);
    this.members = members;
  }

  protected abstract String nameOf(M member);

  protected abstract String oidOf(M member);

  protected abstract M memberOf(Key ours);

  /** Whether {@code KeyPairGenerator.initialize(int)} means this member. */
  protected abstract boolean hasSize(M member, int bits);

  protected abstract int seedLength(M member);

  /** Takes over the array, which has the right length. */
  protected abstract R fromSeed(M member, byte[] seed);

  /** The pair that a member's own key generation makes of these random bytes. */
  public final KeyPair pairFromSeed(String memberName, byte[] seed) throws BadInputException {
    M member = find(memberName);
    if (seed.length != seedLength(member)) {
      throw new BadInputException(
          "A seed for "
              + nameOf(member)
              + " has "
              + seedLength(member)
              + " bytes, not "
              + seed.length);
    }
    return pair(fromSeed(member, seed.clone()));
  }

  private static KeyPair pair(BasePrivateKey key) {
    return new KeyPair(key.publicKey(), key);
  }

  @Override
  public final boolean hasOid(String oid) {
    return members.stream().map(this::oidOf).anyMatch(oid::equals);
  }

  public final boolean hasName(String name) {
    return members.stream().map(this::nameOf).anyMatch(name::equalsIgnoreCase);
  }

  protected final M member(AlgorithmId algorithm) throws BadInputException {
    M member = find(algorithm.oid());
    algorithm.requireNoParameters();
    return member;
  }

  protected final M member(@Nullable AlgorithmParameterSpec parameters) throws BadInputException {
    if (parameters instanceof NamedParameterSpec named) {
      return find(named.getName());
    }
    throw new BadInputException(
        name()
            + " takes a NamedParameterSpec, not "
            + (parameters == null ? null : parameters.getClass().getName()));
  }

  private M find(String nameOrOid) throws BadInputException {
    for (M member : members) {
      if (nameOf(member).equalsIgnoreCase(nameOrOid) || oidOf(member).equals(nameOrOid)) {
        return member;
      }
    }
    throw new BadInputException("Expected " + memberNames() + ", not " + nameOrOid);
  }

  private String memberNames() {
    return members.stream().map(this::nameOf).collect(Collectors.joining(" or "));
  }

  protected final byte[] checkLength(M member, byte[] key, int length) throws BadInputException {
    if (key.length != length) {
      throw new BadInputException(
          "This " + nameOf(member) + " key has " + key.length + " bytes, not " + length);
    }
    return key;
  }

  @Override
  protected final boolean includes(Key key) {
    return members.contains(memberOf(key));
  }

  @Override
  protected final Generator defaultGenerator() {
    return generatorOf(members.get(0));
  }

  @Override
  protected final Generator generator(int bits) throws BadInputException {
    for (M member : members) {
      if (hasSize(member, bits)) {
        return generatorOf(member);
      }
    }
    throw new BadInputException(
        "No key has size " + bits + " here; name " + memberNames() + " in a NamedParameterSpec");
  }

  @Override
  protected final Generator generator(AlgorithmParameterSpec parameters) throws BadInputException {
    return generatorOf(member(parameters));
  }

  private Generator generatorOf(M member) {
    return random -> pair(fromSeed(member, Randomness.bytes(random, seedLength(member))));
  }
}
