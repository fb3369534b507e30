package dev.isochron.pkcs11.store;

import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_EC_PARAMS;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_MODULUS;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKK_RSA;

import dev.isochron.pkcs11.token.Session;
import iaik.pkcs.pkcs11.wrapper.PKCS11Exception;
import java.math.BigInteger;
import java.security.PublicKey;
import java.security.interfaces.RSAKey;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a private key's public key and certificates. They share its ID; or, where the ID is empty,
 * its label. Where that leaves a doubt, the key itself settles it, by a {@link Specimen}.
 */
final class Pairing {
  /** A public key object; the key is null if we cannot read it. */
  record Half(long handle, TokenObject name, @Nullable PublicKey key) {}

  private final Session session;
  private final List<TokenObject> privateKeys;
  private final List<Half> halves;
  private final List<StoredCertificate> certificates;

  Pairing(
      Session session,
      List<TokenObject> privateKeys,
      List<Half> halves,
      List<StoredCertificate> certificates) {
    this.session = session;
    this.privateKeys = privateKeys;
    this.halves = halves;
    this.certificates = certificates;
  }

  Entry entry(KeyObject key, long handle) throws PKCS11Exception {
    TokenObject name = key.name();
    byte[] parameters =
        session.bytes(handle, key.keyType() == CKK_RSA ? CKA_MODULUS : CKA_EC_PARAMS);
    PublicKey publicKey = publicKey(key, handle, parameters);
    boolean contested = isContested(name);
    List<Long> keyHandles = new ArrayList<>(List.of(handle));
    for (Half half : halvesOf(name)) {
      if (half.key == null ? !contested : half.key.equals(publicKey)) {
        keyHandles.add(half.handle);
      }
    }
    List<StoredCertificate> own =
        closest(certificates, StoredCertificate::name, name).stream()
            .filter(
                certificate ->
                    publicKey == null
                        ? !contested && key.mark().isEmpty()
                        : certifies(certificate, publicKey))
            .toList();
    // The JDK takes a key's certificate for a trust anchor, so a distrusted one must stay out.
    Optional<StoredCertificate> leaf =
        (own.isEmpty() && publicKey != null
                ? certificates.stream().filter(certificate -> certifies(certificate, publicKey))
                : own.stream())
            .filter(certificate -> !certificate.isDistrusted())
            .max(
                Comparator.comparing((StoredCertificate first) -> areAlike(name, first.name()))
                    .thenComparing(first -> first.certificate().getNotAfter()));
    List<StoredCertificate> chain =
        leaf.map(first -> Issuers.chain(name, first, certificates)).orElse(List.of());
    boolean aloneWithItsId =
        privateKeys.stream().filter(other -> other.id().equals(name.id())).count() == 1;
    Stream<StoredCertificate> links =
        certificates.stream()
            .filter(link -> !link.isTrusted())
            .filter(
                link ->
                    (aloneWithItsId && link.isLinkOf(name))
                        || (chain.contains(link) && (link.isLink() || link.isSunLink())));
    return new Entry(
        name,
        key.pairedWith(publicKey),
        parameters,
        publicKey != null
            ? publicKey
            : leaf.map(first -> first.certificate().getPublicKey()).orElse(null),
        chain,
        keyHandles,
        Stream.concat(own.stream(), links).distinct().toList(),
        true);
  }

  private static boolean certifies(StoredCertificate certificate, PublicKey key) {
    return key.equals(certificate.certificate().getPublicKey());
  }

  private @Nullable PublicKey publicKey(KeyObject key, long handle, byte[] parameters)
      throws PKCS11Exception {
    PublicKey shown = PublicKeys.ofPrivate(session, handle);
    if (shown != null) {
      return shown;
    }
    List<PublicKey> stored =
        halvesOf(key.name()).stream().map(Half::key).filter(Objects::nonNull).toList();
    List<PublicKey> candidates = new ArrayList<>(stored);
    for (StoredCertificate certificate :
        closest(certificates, StoredCertificate::name, key.name())) {
      PublicKey certified = certificate.certificate().getPublicKey();
      if (candidates.stream().noneMatch(known -> known.equals(certified))) {
        candidates.add(certified);
      }
    }
    if (key.keyType() == CKK_RSA && parameters.length > 0) {
      BigInteger modulus = new BigInteger(1, parameters);
      return candidates.stream()
          .filter(half -> half instanceof RSAKey rsa && rsa.getModulus().equals(modulus))
          .findFirst()
          .orElse(null);
    }
    boolean contested = isContested(key.name());
    if (candidates.isEmpty() || (!contested && candidates.stream().distinct().count() == 1)) {
      return candidates.stream().findFirst().orElse(null);
    }
    Optional<PublicKey> proven =
        Specimen.take(session, key, handle)
            .flatMap(specimen -> candidates.stream().filter(specimen::fits).findFirst());
    return proven.orElse(contested || stored.isEmpty() ? null : stored.get(0));
  }

  private List<Half> halvesOf(TokenObject key) {
    return key.isNameless()
        ? halves.stream().filter(half -> half.name.isNameless()).toList()
        : closest(halves, Half::name, key);
  }

  /** Whether the names alone are too little to say that an object is this key's. */
  private boolean isContested(TokenObject key) {
    boolean named =
        Stream.concat(
                halves.stream().map(Half::name), certificates.stream().map(StoredCertificate::name))
            .anyMatch(other -> areAlike(key, other));
    return key.isNameless()
        || privateKeys.stream()
                .filter(other -> named ? areAlike(key, other) : belongTogether(key, other))
                .count()
            > 1;
  }

  private static boolean belongTogether(TokenObject key, TokenObject other) {
    return key.id().equals(other.id())
        && (!key.id().isEmpty() || (!key.label().isEmpty() && key.label().equals(other.label())));
  }

  private static boolean areAlike(TokenObject key, TokenObject other) {
    return belongTogether(key, other) && key.label().equals(other.label());
  }

  /**
   * The objects that belong with a key: all with its ID, but those that bear another key's label.
   */
  private <T> List<T> closest(List<T> objects, Function<T, TokenObject> name, TokenObject key) {
    return objects.stream()
        .filter(object -> belongTogether(key, name.apply(object)))
        .filter(
            object ->
                areAlike(key, name.apply(object))
                    || privateKeys.stream().noneMatch(other -> areAlike(other, name.apply(object))))
        .toList();
  }
}
