package dev.isochron.openpgp.card;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Bytes;
import dev.isochron.openpgp.base.RefusedException;
import dev.isochron.openpgp.base.SecretSource;
import dev.isochron.openpgp.bc.Bcpg;
import dev.isochron.spi.hardware.HardwareKey;
import dev.isochron.spi.hardware.HardwarePrivateKey;
import dev.isochron.spi.hardware.Step;
import dev.isochron.spi.key.BasePublicKey;
import java.io.IOException;
import java.io.NotSerializableException;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.PrivateKey;
import java.security.ProviderException;
import java.security.PublicKey;
import java.security.interfaces.ECKey;
import java.security.interfaces.EdECKey;
import java.security.interfaces.RSAKey;
import java.security.interfaces.XECKey;
import java.security.spec.AlgorithmParameterSpec;
import java.security.spec.ECParameterSpec;
import java.security.spec.NamedParameterSpec;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import javax.crypto.Cipher;
import org.jspecify.annotations.Nullable;

/** A key on an OpenPGP card. */
public abstract class CardKey implements PrivateKey, HardwareKey {
  private static final long serialVersionUID = 1;

  private static final int LONGEST_DIGEST = 64;

  private final transient SlotOperations operations;
  final transient BasePublicKey publicKey;
  private transient volatile boolean destroyed;

  private CardKey(SlotOperations operations, BasePublicKey publicKey) {
    this.operations = operations;
    this.publicKey = publicKey;
  }

  /** Null for an empty slot. */
  public static @Nullable CardKey in(Card card, Status.Slot slot, SecretSource pin) {
    return in(card, slot, pin, UnaryOperator.identity());
  }

  /** For a key that goes to the user, who sees the causes of its failures as the function says. */
  public static @Nullable CardKey in(
      Card card, Status.Slot slot, SecretSource pin, UnaryOperator<IOException> shown) {
    if (!(slot.publicKey().orElse(null) instanceof BasePublicKey key)) {
      return null;
    }
    SlotOperations operations = new SlotOperations(card, slot, pin, shown);
    if (key instanceof RSAKey) {
      return new RsaKind(operations, key);
    }
    return key instanceof ECKey
        ? new EcKind(operations, key)
        : key instanceof EdECKey
            ? new EdwardsKind(operations, key)
            : new MontgomeryKind(operations, key);
  }

  /** The other half of a public key, in a slot that does that work, on any card that is present. */
  public static @Nullable CardKey find(PublicKey key, boolean decrypts, SecretSource pin)
      throws IOException {
    RefusedException trouble = null;
    for (Card card : Card.present()) {
      try {
        for (Status.Slot slot : card.status().slots()) {
          if (slot.publicKey().equals(Optional.of(key))
              && decrypts == (slot.slot() == KeySlot.DECRYPTION)) {
            return in(card, slot, pin);
          }
        }
      } catch (RefusedException e) { // It must not hide the other cards.
        trouble = e;
      }
    }
    if (trouble != null) {
      throw trouble;
    }
    return null;
  }

  /**
   * The decryption keys of the cards that can be reached, for a message that hides its recipients.
   * A card keeps 20 bytes of a fingerprint, and not its version: a key ID is the end of a version 4
   * fingerprint and the start of a version 6 one (RFC 9580 §5.5.4).
   */
  public static List<Long> decryptionKeyIds() {
    List<Long> ids = new ArrayList<>();
    try {
      for (Card card : Card.present()) {
        card.use("tell its status", KeySlot.DECRYPTION::fingerprint)
            .ifPresent(
                hex -> {
                  ids.add(HexFormat.fromHexDigitsToLong(hex, 24, 40));
                  ids.add(HexFormat.fromHexDigitsToLong(hex, 0, 16));
                });
      }
    } catch (IOException noCard) {
      // Most systems have no reader, and nothing says that the message is for a card.
    }
    return ids;
  }

  public final Card card() {
    return operations.card;
  }

  @Override
  public final Optional<PublicKey> publicKey() {
    return Optional.of(publicKey);
  }

  @Override
  public final String getAlgorithm() {
    return publicKey.getAlgorithm();
  }

  @Override
  public final String oid() {
    return publicKey.info().algorithm().oid();
  }

  @Override
  public final String identity() {
    return operations.card.id() + " " + publicKey;
  }

  @Override
  public final boolean supports(Step step) {
    boolean decrypts = operations.slot == KeySlot.DECRYPTION;
    return switch (step.mechanism()) {
      case RSA_PKCS1 ->
          decrypts
              ? step.use() == Step.Use.DECRYPT || step.use() == Step.Use.UNWRAP
              : step.use() == Step.Use.SIGN;
      case ECDSA, EDDSA -> !decrypts;
      case DIFFIE_HELLMAN -> decrypts;
      default -> false;
    };
  }

  @Override
  public final HardwareKey require(Step... steps) throws InvalidKeyException {
    Step.Mechanism wanted = steps[0].mechanism();
    if (wanted == Step.Mechanism.RSA_PSS || wanted == Step.Mechanism.RSA_OAEP) {
      throw new InvalidKeyException(
          this
              + " cannot do "
              + (wanted == Step.Mechanism.RSA_PSS ? "PSS, which TLS 1.3 needs of RSA" : "OAEP")
              + ": an OpenPGP card pads by itself, with PKCS #1 v1.5 only");
    }
    return HardwareKey.super.require(steps);
  }

  @Override
  public final byte[] perform(Step step, byte[] input) throws BadInputException {
    if (destroyed) {
      throw new IllegalStateException("The key has been destroyed");
    }
    try {
      return switch (step.mechanism()) {
        case DIFFIE_HELLMAN ->
            operations.decipher(agreementWith(input), () -> agreementWith(publicKey.info().key()));
        case RSA_PKCS1 ->
            step.use() == Step.Use.SIGN
                ? operations.perform(input)
                : operations.decipher(cryptogram(input), () -> cryptogram(anyCiphertext()));
        case ECDSA -> operations.perform(widened(input));
        default -> operations.perform(input);
      };
    } catch (SlotOperations.InputRefused e) {
      throw new BadInputException(
          BadInputException.Kind.PADDING, "The card refuses the ciphertext or the peer's key");
    } catch (IOException e) {
      throw new ProviderException(e.getMessage(), operations.shown.apply(e));
    }
  }

  private static byte[] agreementWith(byte[] point) {
    return Tlv.encode(0xa6, Tlv.encode(0x7f49, Tlv.encode(0x86, point.clone())));
  }

  /** A zero says that it is RSA's. */
  private static byte[] cryptogram(byte[] ciphertext) {
    return Bytes.concat(new byte[1], ciphertext);
  }

  private byte[] anyCiphertext() {
    try {
      Cipher cipher = Cipher.getInstance("RSA/ECB/PKCS1Padding", Bcpg.PROVIDER);
      cipher.init(Cipher.ENCRYPT_MODE, publicKey);
      return cipher.doFinal(new byte[1]);
    } catch (GeneralSecurityException e) {
      throw new ProviderException(this + " has a public key that cannot encrypt", e);
    }
  }

  /**
   * Some cards take only a digest of the curve's length, and zeros in front leave it the same
   * number (§7.2.10). On P-521 they want 64 bytes; of 66, ECDSA would drop the last seven bits.
   */
  private byte[] widened(byte[] digest) {
    int bits = ((ECKey) publicKey).getParams().getOrder().bitLength();
    int missing = Math.min(bits / 8, LONGEST_DIGEST) - digest.length;
    return Bytes.concat(new byte[Math.max(0, missing)], digest);
  }

  /** Forgets the PIN and spoils this object. The key stays on the card. */
  @Override
  public final void destroy() {
    destroyed = true;
    operations.forgetPin();
  }

  @Override
  public final boolean isDestroyed() {
    return destroyed;
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof CardKey key
        && identity().equals(key.identity())
        && publicKey.equals(key.publicKey)
        && operations.slot == key.operations.slot;
  }

  @Override
  public final int hashCode() {
    return publicKey.hashCode();
  }

  @Override
  public final String toString() {
    return "The " + operations.slot.title() + " key of card " + operations.card.id();
  }

  @SuppressWarnings("DoNotCallSuggester") // Serialization calls it.
  final Object writeReplace() throws NotSerializableException {
    throw new NotSerializableException(this + " stays on its card");
  }

  private abstract static class Kind<P> extends CardKey implements HardwarePrivateKey<P> {
    private static final long serialVersionUID = 1;

    private final transient P parameters;

    Kind(SlotOperations operations, BasePublicKey publicKey, P parameters) {
      super(operations, publicKey);
      this.parameters = parameters;
    }

    @Override
    public final P publicParameters() {
      return parameters;
    }
  }

  private static final class RsaKind extends Kind<BigInteger> implements HardwarePrivateKey.Rsa {
    private static final long serialVersionUID = 1;

    RsaKind(SlotOperations operations, BasePublicKey publicKey) {
      super(operations, publicKey, ((RSAKey) publicKey).getModulus());
    }
  }

  private static final class EcKind extends Kind<ECParameterSpec> implements HardwarePrivateKey.Ec {
    private static final long serialVersionUID = 1;

    EcKind(SlotOperations operations, BasePublicKey publicKey) {
      super(operations, publicKey, ((ECKey) publicKey).getParams());
    }
  }

  private static final class EdwardsKind extends Kind<NamedParameterSpec>
      implements HardwarePrivateKey.Edwards {
    private static final long serialVersionUID = 1;

    EdwardsKind(SlotOperations operations, BasePublicKey publicKey) {
      super(operations, publicKey, ((EdECKey) publicKey).getParams());
    }
  }

  private static final class MontgomeryKind extends Kind<AlgorithmParameterSpec>
      implements HardwarePrivateKey.Montgomery {
    private static final long serialVersionUID = 1;

    MontgomeryKind(SlotOperations operations, BasePublicKey publicKey) {
      super(operations, publicKey, ((XECKey) publicKey).getParams());
    }
  }
}
