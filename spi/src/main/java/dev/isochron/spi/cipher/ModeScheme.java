package dev.isochron.spi.cipher;

import dev.isochron.engine.block.BlockAlgorithm;
import dev.isochron.engine.block.BlockCipher;
import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.MessageCipher;
import dev.isochron.engine.core.Secrets;
import dev.isochron.engine.core.Wipeable;
import dev.isochron.engine.mode.BlockFeed;
import dev.isochron.engine.mode.BlockMode;
import dev.isochron.engine.mode.KeyWrap;
import dev.isochron.engine.mode.StreamFeed;
import dev.isochron.engine.mode.Xts;
import dev.isochron.engine.stream.Arcfour;
import dev.isochron.spi.hardware.HardwareAes;
import dev.isochron.spi.hardware.HardwareKey;
import dev.isochron.spi.hardware.HardwareKeyWrap;
import dev.isochron.spi.params.Lengths;
import dev.isochron.spi.secretkey.SecretKeyRule;
import java.security.InvalidKeyException;
import java.security.Key;
import java.security.Provider;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import javax.crypto.CipherSpi;
import org.jspecify.annotations.Nullable;

/**
 * What one cipher without authentication, or one key wrap, allows.
 *
 * @param parameters the name of its AlgorithmParameters
 * @param ivs the lengths of an IV; zero alone if it has none
 * @param standardIv what it uses when given none: empty if it has no IV, and null if it needs one
 */
public record ModeScheme(
    String parameters,
    SecretKeyRule keys,
    Lengths ivs,
    byte @Nullable [] standardIv,
    int blockSize,
    Function<byte[], Keyed> factory,
    @Nullable OnHardware onHardware)
    implements CipherScheme {
  /** The same scheme for an AES key in hardware. It refuses a key that cannot go that way. */
  interface OnHardware {
    Starter prepare(HardwareKey key, boolean encrypt) throws InvalidKeyException;
  }

  /** Begins a message. Takes over the IV. */
  interface Starter {
    MessageCipher start(boolean encrypt, byte[] iv);
  }

  /** A key's schedule, and the way to use it. */
  public static final class Keyed implements Wipeable {
    final Starter starter;
    private final List<Wipeable> schedules;

    Keyed(Starter starter, Wipeable... schedules) {
      this.starter = starter;
      this.schedules = List.of(schedules);
    }

    @Override
    public void wipe() {
      schedules.forEach(Wipeable::wipe);
    }
  }

  public static ModeScheme of(
      String name,
      BlockAlgorithm algorithm,
      SecretKeyRule keys,
      BlockMode.Kind kind,
      boolean padded) {
    int block = algorithm.blockLength();
    return new ModeScheme(
        name,
        keys,
        Lengths.exactly(kind == BlockMode.Kind.ECB ? 0 : block),
        kind == BlockMode.Kind.ECB ? Bytes.EMPTY : null,
        block,
        key -> {
          BlockCipher cipher = algorithm.create(key);
          return new Keyed(feed(cipher, kind, padded), cipher);
        },
        (key, encrypt) -> {
          key.require(
              switch (kind) {
                case ECB -> HardwareAes.ecb(encrypt);
                case CBC -> HardwareAes.cbc(encrypt, Bytes.EMPTY);
                case CTR, CFB, OFB -> HardwareAes.ecb(true);
              });
          return feed(new HardwareAes(key), kind, padded);
        });
  }

  private static Starter feed(BlockCipher cipher, BlockMode.Kind kind, boolean padded) {
    return (encrypt, iv) ->
        kind == BlockMode.Kind.ECB || kind == BlockMode.Kind.CBC
            ? new BlockFeed(new BlockMode(kind, cipher, encrypt), iv, encrypt, padded)
            : new StreamFeed(new BlockMode(kind, cipher, encrypt), iv, Long.MAX_VALUE);
  }

  @Override
  public CipherSpi newAdapter(Provider provider) {
    return new ModeAdapter(provider, this);
  }

  @Override
  public boolean takes(Key key) {
    return (onHardware != null && keys.inHardware(key) != null) || SecretKeyRule.isReadable(key);
  }

  public static ModeScheme keyWrap(
      String name, BlockAlgorithm algorithm, SecretKeyRule keys, boolean padded) {
    return new ModeScheme(
        name,
        keys,
        Lengths.exactly(padded ? 4 : 8),
        KeyWrap.standardCheck(padded),
        8,
        key -> {
          BlockCipher cipher = algorithm.create(key);
          return new Keyed((encrypt, iv) -> new KeyWrap(cipher, encrypt, padded, iv), cipher);
        },
        (key, wrap) -> {
          key.require(HardwareKeyWrap.step(wrap, padded), HardwareAes.ecb(wrap));
          return (encrypt, iv) -> new HardwareKeyWrap(key, encrypt, padded, iv);
        });
  }

  /** The key is the data key and then the tweak key. */
  public static ModeScheme xts(String name, BlockAlgorithm algorithm, SecretKeyRule keys) {
    return new ModeScheme(
        name,
        keys.withLengths(name + "-XTS", new Lengths(32, 64, 16)),
        new Lengths(1, 16, 1),
        null,
        16,
        key -> {
          byte[] first = Arrays.copyOf(key, key.length / 2);
          byte[] second = Arrays.copyOfRange(key, key.length / 2, key.length);
          BlockCipher cipher = algorithm.create(first);
          BlockCipher tweaks = algorithm.create(second);
          Secrets.wipe(first, second);
          return new Keyed(
              (encrypt, unit) -> new Xts(cipher, tweaks, encrypt, unit), cipher, tweaks);
        },
        null);
  }

  public static ModeScheme arcfour() {
    return new ModeScheme(
        "ARCFOUR",
        new SecretKeyRule("ARCFOUR", new Lengths(5, 128, 1)),
        Lengths.exactly(0),
        Bytes.EMPTY,
        0,
        key -> {
          StreamFeed feed = new StreamFeed(new Arcfour(), Arcfour.schedule(key), Long.MAX_VALUE);
          return new Keyed(
              (encrypt, none) -> {
                feed.restart();
                return feed;
              },
              feed);
        },
        null);
  }
}
