package dev.isochron.openpgp.message;

import dev.isochron.engine.core.Secrets;
import dev.isochron.openpgp.base.RefusedException;
import dev.isochron.openpgp.base.SecretSource;
import dev.isochron.openpgp.bc.Bcpg;
import dev.isochron.openpgp.bc.KeyHalves;
import dev.isochron.openpgp.card.CardKey;
import dev.isochron.openpgp.packet.KeyName;
import dev.isochron.openpgp.packet.Use;
import dev.isochron.openpgp.ring.Cert;
import dev.isochron.openpgp.ring.KeyView;
import dev.isochron.openpgp.ring.Ring;
import dev.isochron.openpgp.ring.Unlocker;
import java.io.IOException;
import java.security.UnrecoverableKeyException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bouncycastle.bcpg.KeyIdentifier;
import org.bouncycastle.bcpg.SymmetricKeyUtils;
import org.bouncycastle.openpgp.PGPEncryptedData;
import org.bouncycastle.openpgp.PGPEncryptedDataList;
import org.bouncycastle.openpgp.PGPException;
import org.bouncycastle.openpgp.PGPPBEEncryptedData;
import org.bouncycastle.openpgp.PGPPublicKeyEncryptedData;
import org.bouncycastle.openpgp.PGPSessionKey;
import org.bouncycastle.openpgp.operator.jcajce.JcaPGPPrivateKey;
import org.jspecify.annotations.Nullable;

/** Recovers one message's session key: by a key in the keyring, a key on a card, or a password. */
final class SessionKeys {
  /** Each costs a derivation. */
  private static final int MOST_PASSWORDS = 8;

  /** Pairs of a key and a packet. Each costs a private operation, and the packet may be tiny. */
  private static final int MOST_TRIES = 1024;

  /** In an error. */
  private static final int MOST_NAMED = 32;

  /** A key that may open one of the message's packets. */
  private record Candidate(PGPPublicKeyEncryptedData packet, KeyView key) {
    /** Nothing says that the message is for it. Asking for its password must not bar a card. */
    boolean isLongShot() {
      return packet.getKeyIdentifier().isWildcard() && !key.uses().contains(Use.ENCRYPT);
    }
  }

  private final Ring ring;
  private final SecretSource passwords;
  private final List<RefusedException> failures = new ArrayList<>();

  /** A key is unlocked, or found wanting, once, however many packets name it. */
  private final Map<String, Optional<KeyHalves>> found = new HashMap<>();

  SessionKeys(Ring ring, SecretSource passwords) {
    this.ring = ring;
    this.passwords = passwords;
  }

  PGPSessionKey recover(PGPEncryptedDataList message) throws IOException {
    List<PGPPublicKeyEncryptedData> byKey = new ArrayList<>();
    List<PGPPBEEncryptedData> byPassword = new ArrayList<>();
    for (PGPEncryptedData method : message) {
      if (method instanceof PGPPublicKeyEncryptedData packet) {
        byKey.add(packet);
      } else {
        byPassword.add((PGPPBEEncryptedData) method);
      }
    }
    List<Candidate> candidates = candidatesFor(byKey);
    PGPSessionKey key;
    try (Unlocker unlocker = new Unlocker(passwords)) {
      key = fromKeys(candidates.stream().filter(each -> !each.isLongShot()).toList(), unlocker);
      if (key == null) {
        key = fromKeys(candidates.stream().filter(Candidate::isLongShot).toList(), unlocker);
      }
    }
    if (key == null && !byPassword.isEmpty()) {
      key = fromPassword(byPassword);
    }
    if (key != null) {
      return key;
    }
    if (candidates.size() == MOST_TRIES) {
      throw new RefusedException(
          "The message was not opened in "
              + MOST_TRIES
              + " tries with the keyring's keys, which is the limit",
          failures.isEmpty() ? null : failures.get(0));
    }
    throw failures.isEmpty() ? forNoKey(byKey) : failures.get(0);
  }

  private static RefusedException forNoKey(List<PGPPublicKeyEncryptedData> packets) {
    String named =
        packets.stream()
            .limit(MOST_NAMED)
            .map(each -> recipient(each).toString())
            .collect(Collectors.joining(", "));
    return new RefusedException(
        "The message is for no key in the keyring: it names "
            + (packets.isEmpty() ? "none of a known kind" : named)
            + (packets.size() > MOST_NAMED
                ? " and " + (packets.size() - MOST_NAMED) + " more"
                : ""));
  }

  /**
   * Flags, expiry and revocation guide the sender: a key still reads what was sent to it. A hidden
   * recipient may be any, and comes last.
   */
  private List<Candidate> candidatesFor(List<PGPPublicKeyEncryptedData> packets) {
    List<KeyName> names = packets.stream().map(SessionKeys::recipient).toList();
    Map<Long, List<KeyView>> byId =
        ring.holding(names).stream()
            .collect(Collectors.groupingBy(key -> key.packet().name().id()));
    List<KeyView> any = names.contains(KeyName.HIDDEN) ? keysForHidden() : List.of();
    return packets.stream()
        .sorted(Comparator.comparing(packet -> recipient(packet).equals(KeyName.HIDDEN)))
        .flatMap(
            packet -> {
              KeyName name = recipient(packet);
              Stream<KeyView> keys =
                  name.equals(KeyName.HIDDEN)
                      ? any.stream()
                      : byId.getOrDefault(name.id(), List.of()).stream()
                          .filter(key -> key.packet().name().fits(name));
              return keys.filter(key -> key.parsed().isOf(packet.getAlgorithm()))
                  .map(key -> new Candidate(packet, key));
            })
        .limit(MOST_TRIES)
        .toList();
  }

  private static KeyName recipient(PGPPublicKeyEncryptedData packet) {
    KeyIdentifier id = packet.getKeyIdentifier();
    if (id.isWildcard()) {
      return KeyName.HIDDEN;
    }
    return id.getFingerprint() == null
        ? KeyName.of(id.getKeyId())
        : KeyName.of(id.getFingerprint());
  }

  private List<KeyView> keysForHidden() {
    return Stream.concat(
            ring.certs().stream()
                .filter(Cert::isSecret)
                .flatMap(cert -> cert.now().keys().stream()),
            ring.holding(CardKey.decryptionKeyIds().stream().map(KeyName::of).toList()).stream()
                .filter(key -> !key.cert().isSecret()))
        .toList();
  }

  private boolean hasWrongSecret() {
    return failures.stream()
        .anyMatch(failure -> failure.getCause() instanceof UnrecoverableKeyException);
  }

  private @Nullable PGPSessionKey fromKeys(List<Candidate> candidates, Unlocker unlocker)
      throws IOException {
    PGPSessionKey key =
        fromKeyring(candidates.stream().filter(each -> each.key.hasSecret()).toList(), unlocker);
    if (key != null || hasWrongSecret()) { // A mistyped password must not cost a card an attempt.
      return key;
    }
    return fromCard(candidates.stream().filter(each -> !each.key.hasSecret()).toList(), unlocker);
  }

  private @Nullable PGPSessionKey fromKeyring(List<Candidate> candidates, Unlocker unlocker)
      throws IOException {
    for (Candidate candidate : candidates) {
      KeyHalves pair = find(candidate, unlocker);
      PGPSessionKey key = pair == null ? null : open(candidate, pair);
      if (key != null) {
        return key;
      }
    }
    return null;
  }

  private @Nullable PGPSessionKey fromCard(List<Candidate> candidates, Unlocker unlocker)
      throws IOException {
    Map<Candidate, KeyHalves> present = new LinkedHashMap<>();
    for (Candidate candidate : candidates) {
      Optional.ofNullable(find(candidate, unlocker))
          .ifPresent(pair -> present.put(candidate, pair));
    }
    if (!passwords.isInteractive()
        && present.values().stream()
                .map(pair -> ((CardKey) pair.secret()).card())
                .distinct()
                .count()
            > 1) {
      throw new RefusedException(
          "Several cards can read this message, and it is not known whose PIN was given; leave one"
              + " in");
    }
    if (!present.isEmpty()) {
      failures.clear(); // The other recipients' keys are not missed.
    }
    for (Map.Entry<Candidate, KeyHalves> each : present.entrySet()) {
      PGPSessionKey key = open(each.getKey(), each.getValue());
      if (key != null || hasWrongSecret()) {
        return key;
      }
    }
    return null;
  }

  private @Nullable KeyHalves find(Candidate candidate, Unlocker unlocker) throws IOException {
    KeyView key = candidate.key;
    String name = key.cert().fingerprint() + "/" + key.fingerprint();
    if (!found.containsKey(name)) {
      try {
        found.put(name, Optional.of(unlocker.first(List.of(key), Use.ENCRYPT)));
      } catch (RefusedException e) {
        failures.add(e);
        found.put(name, Optional.empty());
      }
    }
    return found.getOrDefault(name, Optional.empty()).orElse(null);
  }

  private @Nullable PGPSessionKey open(Candidate candidate, KeyHalves pair) {
    try {
      return candidate.packet.getSessionKey(
          Bcpg.OPERATORS.publicKeyDataDecryptorFactory(
              new JcaPGPPrivateKey(pair.key(), pair.secret())));
    } catch (PGPException | RuntimeException e) {
      failures.add(refusal(e));
      return null;
    }
  }

  /**
   * A card's own complaint is passed on. All else reads alike, or RSA's padding would be an oracle.
   */
  private static RefusedException refusal(Exception failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof RefusedException ofTheCard) {
        return ofTheCard;
      }
    }
    return MessageReader.damaged();
  }

  /** A version 4 packet has no tag: a wrong password mostly shows as a cipher that does not fit. */
  private @Nullable PGPSessionKey fromPassword(List<PGPPBEEncryptedData> packets)
      throws IOException {
    char[] password = passwords.get("password of the message");
    try {
      for (PGPPBEEncryptedData packet :
          packets.subList(0, Math.min(packets.size(), MOST_PASSWORDS))) {
        try {
          Bcpg.requireCipher(packet.getAlgorithm(), "The message");
          return Bcpg.attempt(
              "open the message with that password",
              () -> {
                PGPSessionKey key =
                    packet.getSessionKey(Bcpg.OPERATORS.pbeDataDecryptorFactory(password));
                if (key.getKey().length
                    != SymmetricKeyUtils.getKeyLengthInOctets(key.getAlgorithm())) {
                  throw MessageReader.damaged();
                }
                return key;
              });
        } catch (RefusedException e) {
          failures.add(0, e);
        }
      }
      return null;
    } finally {
      Secrets.wipe(password);
    }
  }
}
