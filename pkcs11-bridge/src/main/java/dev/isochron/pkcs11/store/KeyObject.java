package dev.isochron.pkcs11.store;

import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_ALLOWED_MECHANISMS;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_ALWAYS_AUTHENTICATE;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_CHECK_VALUE;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_DECRYPT;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_DERIVE;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_ENCRYPT;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_EXTRACTABLE;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_ID;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_KEY_TYPE;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_MODULUS;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_SIGN;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_UNWRAP;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_WRAP;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKO_PRIVATE_KEY;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKR_KEY_HANDLE_INVALID;

import dev.isochron.engine.hash.HashAlgorithm;
import dev.isochron.pkcs11.token.Failures;
import dev.isochron.pkcs11.token.Session;
import dev.isochron.pkcs11.token.Template;
import dev.isochron.spi.hardware.Step;
import iaik.pkcs.pkcs11.wrapper.PKCS11Exception;
import java.security.ProviderException;
import java.security.PublicKey;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A private or secret key on a token: how to find it again, and what it may do.
 *
 * @param mark from public attributes, to tell it from a key with its label and ID; may be empty
 * @param uses the attributes among CKA_SIGN and its kin that are true
 * @param mechanisms CKA_ALLOWED_MECHANISMS; empty if the key has no such limit
 * @param twin set if another key had the same label, ID and mark when this one was listed
 */
record KeyObject(
    TokenObject name,
    String mark,
    long keyType,
    Set<Long> uses,
    List<Long> mechanisms,
    @Nullable PublicKey publicKey,
    @Nullable Twin twin) {
  /**
   * What tells a key from its twin.
   *
   * @param mark from its public key or its {@link Specimen}; empty if there is neither
   * @param stay the token's stay in its slot, for which alone the handle holds
   */
  record Twin(String mark, long handle, Object stay) {}

  private static final List<Long> FLAGS =
      List.of(
          CKA_SIGN,
          CKA_ENCRYPT,
          CKA_DECRYPT,
          CKA_WRAP,
          CKA_UNWRAP,
          CKA_DERIVE,
          CKA_EXTRACTABLE,
          CKA_ALWAYS_AUTHENTICATE);

  static KeyObject read(Session session, TokenObject name, long handle) throws PKCS11Exception {
    Set<Long> uses = new HashSet<>();
    for (long flag : FLAGS) {
      if (session.read(handle, flag, Boolean.class).orElse(false)) {
        uses.add(flag);
      }
    }
    return new KeyObject(
        name,
        markOf(session, name, handle),
        session.read(handle, CKA_KEY_TYPE, Long.class).orElse(-1L),
        uses,
        // Only a hint: a token that cannot give it is left to refuse mechanisms itself.
        Failures.unlessRefused(() -> session.numbers(handle, CKA_ALLOWED_MECHANISMS))
            .orElse(List.of()),
        null,
        null);
  }

  KeyObject pairedWith(@Nullable PublicKey half) {
    return new KeyObject(name, mark, keyType, uses, mechanisms, half, twin);
  }

  KeyObject asTwin(Session session, long handle) throws PKCS11Exception {
    String own =
        publicKey != null
            ? digest(publicKey.getEncoded())
            : Specimen.take(session, this, handle).map(Specimen::mark).orElse("");
    return new KeyObject(
        name, mark, keyType, uses, mechanisms, publicKey, new Twin(own, handle, session.stay()));
  }

  /** Tells the key from those with its label and ID, in every process alike; may be empty. */
  String lastingMark() {
    return twin == null ? mark : mark + twin.mark;
  }

  /** Whether the key has a twin, and nothing but its handle to tell it from that. */
  boolean isAmbiguous() {
    return twin != null && twin.mark.isEmpty();
  }

  /** As {@link #lastingMark}, but for this process, in which it fails for no two keys. */
  String distinction() {
    return twin == null ? mark : mark + twin.mark + "/" + twin.handle;
  }

  /**
   * Yubico's module says that no key derives, and derives; so that is left for the token to refuse.
   */
  boolean permits(Step step) {
    return (step.use() == Step.Use.DERIVE || uses.contains(Mechanisms.permission(step)))
        && (mechanisms.isEmpty() || mechanisms.contains(Mechanisms.type(step)));
  }

  static String digest(byte[] bytes) {
    return HexFormat.of().formatHex(HashAlgorithm.SHA_256.hash(bytes), 0, 8);
  }

  private static String markOf(Session session, TokenObject name, long handle)
      throws PKCS11Exception {
    byte[] shown =
        session.bytes(
            handle, name.objectClass() == CKO_PRIVATE_KEY ? CKA_MODULUS : CKA_CHECK_VALUE);
    return shown.length == 0 ? "" : digest(shown);
  }

  /** Never guesses: two keys that look alike are an error. */
  long handle(Session session) throws PKCS11Exception {
    Long known = session.knownHandles().get(this);
    if (known != null) {
      return known;
    }
    Template template = new Template(name.objectClass());
    List<Long> matching = new ArrayList<>();
    for (long handle :
        session.find(name.id().isEmpty() ? template : template.with(CKA_ID, name.idBytes()))) {
      if (TokenObject.read(session, name.objectClass(), handle).equals(name)
          && markOf(session, name, handle).equals(mark)) {
        matching.add(handle);
      }
    }
    if (twin != null || matching.size() > 1) {
      matching = narrow(session, matching);
    }
    if (matching.isEmpty()) {
      throw new PKCS11Exception(CKR_KEY_HANDLE_INVALID);
    }
    if (matching.size() > 1) {
      throw new ProviderException(
          "Several keys have the label \""
              + name.label()
              + "\" and one ID; give each its own CKA_ID");
    }
    session.knownHandles().put(this, matching.get(0));
    return matching.get(0);
  }

  /** Of objects that look like this key, those that may be it. Of true copies, one is enough. */
  private List<Long> narrow(Session session, List<Long> alike) throws PKCS11Exception {
    if (twin != null
        && twin.stay == session.stay()
        && alike.contains(twin.handle)
        && (twin.mark.isEmpty() || isAt(session, twin.handle))) {
      return List.of(twin.handle);
    }
    for (long handle : alike) {
      if (isAt(session, handle)) {
        return List.of(handle);
      }
    }
    return twin == null ? alike : List.of();
  }

  private boolean isAt(Session session, long handle) throws PKCS11Exception {
    PublicKey shown = publicKey == null ? null : PublicKeys.ofPrivate(session, handle);
    if (shown != null) {
      return shown.equals(publicKey);
    }
    return Specimen.take(session, this, handle)
        .filter(
            specimen ->
                publicKey != null
                    ? specimen.fits(publicKey)
                    : twin != null && !twin.mark.isEmpty() && twin.mark.equals(specimen.mark()))
        .isPresent();
  }

  @Override
  public int hashCode() {
    return name.id().hashCode() + name.label().hashCode(); // Asked at every use of the key.
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof KeyObject key
        && name.equals(key.name)
        && mark.equals(key.mark)
        && Objects.equals(twin, key.twin);
  }

  @Override
  public String toString() {
    return "key \"" + name.label() + "\"";
  }
}
