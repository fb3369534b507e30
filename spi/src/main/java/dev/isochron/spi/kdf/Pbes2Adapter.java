package dev.isochron.spi.kdf;

import static java.util.Objects.requireNonNull;

import dev.isochron.engine.block.Aes;
import dev.isochron.engine.block.BlockAlgorithm;
import dev.isochron.engine.block.BlockCipher;
import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.MessageCipher;
import dev.isochron.engine.core.Secrets;
import dev.isochron.engine.kdf.Pbkdf2;
import dev.isochron.engine.mode.BlockFeed;
import dev.isochron.engine.mode.BlockMode;
import dev.isochron.spi.cipher.CipherAdapter;
import dev.isochron.spi.params.IvCodec;
import dev.isochron.spi.params.Lengths;
import dev.isochron.spi.params.ParameterCodec;
import dev.isochron.spi.params.ParametersAdapter;
import dev.isochron.spi.platform.Randomness;
import java.security.AlgorithmParameters;
import java.security.InvalidAlgorithmParameterException;
import java.security.InvalidKeyException;
import java.security.Key;
import java.security.Provider;
import java.security.SecureRandom;
import java.security.spec.AlgorithmParameterSpec;
import java.util.List;
import javax.crypto.interfaces.PBEKey;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.PBEParameterSpec;
import org.jspecify.annotations.Nullable;

/** Cipher for a {@link Pbes2Scheme}. */
public final class Pbes2Adapter extends CipherAdapter {
  // The JDK's defaults.
  private static final int SALT_LENGTH = 20;
  private static final int ITERATIONS = 4096;

  private final Pbes2Scheme scheme;
  private @Nullable PBEParameterSpec chosen;
  private @Nullable BlockCipher aes;

  public Pbes2Adapter(Provider provider, Pbes2Scheme scheme) {
    super(provider);
    this.scheme = scheme;
  }

  @Override
  protected MessageCipher start(
      boolean encrypt,
      Key key,
      @Nullable AlgorithmParameterSpec parameters,
      @Nullable SecureRandom random)
      throws InvalidKeyException, InvalidAlgorithmParameterException {
    byte[] password = PasswordKeyAdapter.passwordOf(key);
    try {
      PBEParameterSpec spec =
          complete(
              parameters == null
                  ? defaults(key, random)
                  : ParameterCodec.expect(PBEParameterSpec.class, parameters),
              encrypt,
              random);
      byte[] derived =
          Pbkdf2.derive(
              scheme.hash(),
              password,
              spec.getSalt(),
              spec.getIterationCount(),
              scheme.keyLength());
      if (aes != null) {
        aes.wipe();
      }
      aes = BlockAlgorithm.AES.create(derived);
      Secrets.wipe(derived);
      chosen = spec;
      return new BlockFeed(
          new BlockMode(BlockMode.Kind.CBC, aes, encrypt),
          requireNonNull(engineGetIV()),
          encrypt,
          true);
    } catch (BadInputException e) {
      throw new InvalidAlgorithmParameterException(e.getMessage(), e);
    } finally {
      Secrets.wipe(password);
    }
  }

  private static PBEParameterSpec defaults(@Nullable Key key, @Nullable SecureRandom random) {
    if (key instanceof PBEKey pbe && pbe.getSalt() != null && pbe.getIterationCount() > 0) {
      return new PBEParameterSpec(pbe.getSalt(), pbe.getIterationCount());
    }
    return new PBEParameterSpec(Randomness.bytes(random, SALT_LENGTH), ITERATIONS);
  }

  /** Adds an IV for encryption if there is none. */
  private static PBEParameterSpec complete(
      PBEParameterSpec spec, boolean encrypt, @Nullable SecureRandom random)
      throws BadInputException {
    AlgorithmParameterSpec iv = spec.getParameterSpec();
    if (spec.getIterationCount() < 0 || (iv == null && !encrypt)) {
      throw new BadInputException(
          "PBES2 needs a PBEParameterSpec with an iteration count that is not negative and, to"
              + " decrypt, an IV");
    }
    return new PBEParameterSpec(
        spec.getSalt(),
        spec.getIterationCount() == 0 ? ITERATIONS : spec.getIterationCount(),
        iv == null
            ? new IvParameterSpec(Randomness.bytes(random, Aes.BLOCK_LENGTH))
            : new IvCodec(Lengths.exactly(Aes.BLOCK_LENGTH)).accept(iv));
  }

  @Override
  protected List<Class<? extends AlgorithmParameterSpec>> parameterTypes() {
    return List.of(PBEParameterSpec.class);
  }

  @Override
  protected int engineGetKeySize(Key key) {
    return 8 * scheme.keyLength();
  }

  @Override
  protected int engineGetBlockSize() {
    return Aes.BLOCK_LENGTH;
  }

  @Override
  protected byte @Nullable [] engineGetIV() {
    return chosen != null && chosen.getParameterSpec() instanceof IvParameterSpec iv
        ? iv.getIV()
        : null;
  }

  /** Before init, random ones, as in the JDK. */
  @Override
  protected AlgorithmParameters engineGetParameters() {
    return ParametersAdapter.wrap(
        provider,
        scheme.name(),
        chosen != null
            ? chosen
            : new PBEParameterSpec(
                Randomness.bytes(null, SALT_LENGTH),
                ITERATIONS,
                new IvParameterSpec(Randomness.bytes(null, Aes.BLOCK_LENGTH))));
  }
}
