package dev.isochron.pkcs11.store;

import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_ALWAYS_AUTHENTICATE;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_EXTRACTABLE;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKK_AES;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Bytes;
import dev.isochron.pkcs11.token.Credentials;
import dev.isochron.pkcs11.token.Session;
import dev.isochron.pkcs11.token.Token;
import dev.isochron.pkcs11.token.TokenException;
import dev.isochron.spi.hardware.HardwareKey;
import dev.isochron.spi.hardware.Step;
import iaik.pkcs.pkcs11.wrapper.PKCS11Exception;
import java.io.NotSerializableException;
import java.math.BigInteger;
import java.security.interfaces.RSAKey;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import javax.crypto.SecretKey;
import org.jspecify.annotations.Nullable;

/** A key that stays on its token. It holds no session and no handle, so it needs no closing. */
abstract class TokenKey implements HardwareKey {
  private static final long serialVersionUID = 1;

  /** Where a key is, and what it uses if it wants a PIN each time. */
  record Place(Token token, KeyObject object, Credentials credentials) {}

  final transient Place place;
  private final transient String algorithm;
  private final transient String oid;

  /**
   * The doubts that a control has settled. One that failed is run again: it may have been a fault.
   */
  private final transient Set<Object> heeded = ConcurrentHashMap.newKeySet();

  TokenKey(Place place, String algorithm, String oid) {
    this.place = place;
    this.algorithm = algorithm;
    this.oid = oid;
  }

  @Override
  public final String getAlgorithm() {
    return algorithm;
  }

  @Override
  public final String oid() {
    return oid;
  }

  @Override
  public final String identity() {
    return place.token.uri() + place.object.name() + place.object.distinction();
  }

  @Override
  public final boolean supports(Step step) {
    return place.token.has(Mechanisms.type(step)) && place.object.permits(step);
  }

  @Override
  public final byte[] perform(Step step, byte[] input) throws BadInputException {
    if (step.mechanism() == Step.Mechanism.RSA_RAW
        && this instanceof RSAKey rsa
        && step.use() == Step.Use.DECRYPT
        && new BigInteger(1, input).compareTo(rsa.getModulus()) >= 0) { // RFC 8017 §5.1.2.
      throw new BadInputException(
          BadInputException.Kind.PADDING, "The ciphertext is not less than the key's modulus");
    }
    if (step.mechanism() == Step.Mechanism.HMAC
        && input.length == 0
        && place.token.crashesOnEmptyMessage()) {
      throw new BadInputException(
          BadInputException.Kind.UNSUPPORTED,
          "The module of the "
              + place.object
              + " crashes on an HMAC of the empty message, so none was asked for");
    }
    Object question = Controls.doubtAbout(step);
    if (question != null && !heeds(question, step)) {
      throw new BadInputException(
          BadInputException.Kind.UNSUPPORTED,
          "The token fails a known good input for %s with such parameters (%s)"
              .formatted(step.mechanism(), place.object));
    }
    Call call = new Call(step, input);
    try {
      return make(call);
    } catch (TokenException e) {
      if (Refusals.isVague(call, e) && Controls.works(this, step)) {
        return makeAgain(new Call(step, input));
      }
      throw Refusals.of(place.object, call, e, false);
    }
  }

  /** A vague failure that comes twice, around a control that works, is the input's doing. */
  private byte[] makeAgain(Call call) throws BadInputException {
    try {
      return make(call);
    } catch (TokenException e) {
      throw Refusals.of(place.object, call, e, true);
    }
  }

  private boolean heeds(Object question, Step step) {
    if (!heeded.contains(question) && Controls.heeds(this, step)) {
      heeded.add(question);
    }
    return heeded.contains(question);
  }

  /** The token's answer at its canonical width, or its failure with no meaning put on it. */
  final byte[] make(Call call) {
    return Widths.canonical(
        this,
        call,
        place.token.run(
            call.operation(),
            session -> call.on(session, place.object.handle(session), () -> authorize(session))));
  }

  @Override
  public final byte[] wrap(Step step, HardwareKey target) throws BadInputException {
    if (!(target instanceof TokenKey other)
        || other.place.token != place.token
        || !supports(step)) {
      throw new BadInputException(
          "To wrap a key in hardware, both keys must be on one token, and it must have "
              + step.mechanism());
    }
    if (!other.place.object.uses().contains(CKA_EXTRACTABLE)) { // NSS would wrap it all the same.
      throw new BadInputException(
          "The "
              + other.place.object
              + " is not extractable (CKR_KEY_UNEXTRACTABLE), so it cannot be wrapped");
    }
    try {
      byte[] wrapped =
          place.token.run(
              "wrap a key",
              session ->
                  session.api.C_WrapKey(
                      session.handle,
                      Mechanisms.of(step, Bytes.EMPTY),
                      place.object.handle(session),
                      other.place.object.handle(session),
                      true));
      return Widths.wrapped(this, step, wrapped == null ? Bytes.EMPTY : wrapped);
    } catch (TokenException e) {
      throw new BadInputException("" + e.getMessage());
    }
  }

  private void authorize(Session session) throws PKCS11Exception {
    if (place.object.uses().contains(CKA_ALWAYS_AUTHENTICATE)) {
      place.token.authorize(session, place.object, place.credentials);
    }
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof TokenKey key && identity().equals(key.identity());
  }

  @Override
  public final int hashCode() {
    return place.object.name().hashCode();
  }

  @Override
  public final String toString() {
    return algorithm + " " + place.object + " on a token";
  }

  @SuppressWarnings("DoNotCallSuggester") // Serialization calls it.
  final Object writeReplace() throws NotSerializableException {
    throw new NotSerializableException("A key on a token cannot be serialized; keep its alias");
  }

  /** An AES key, or a generic secret for HMAC. */
  static final class Secret extends TokenKey implements SecretKey {
    private static final long serialVersionUID = 1;

    Secret(Place place) {
      super(place, place.object.keyType() == CKK_AES ? "AES" : "Generic", "");
    }
  }
}
