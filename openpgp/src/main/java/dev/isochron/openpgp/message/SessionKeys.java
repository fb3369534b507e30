package dev.isochron.openpgp.message;

import dev.isochron.engine.core.Secrets;
import dev.isochron.openpgp.KeyUse;
import dev.isochron.openpgp.OpenPgpException;
import dev.isochron.openpgp.PasswordSource;
import dev.isochron.openpgp.bc.Bcpg;
import dev.isochron.openpgp.ring.Cert;
import dev.isochron.openpgp.ring.KeyView;
import dev.isochron.openpgp.ring.Ring;
import dev.isochron.openpgp.ring.Selection;
import dev.isochron.openpgp.ring.Unlocker;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.bouncycastle.bcpg.KeyIdentifier;
import org.bouncycastle.openpgp.PGPEncryptedData;
import org.bouncycastle.openpgp.PGPEncryptedDataList;
import org.bouncycastle.openpgp.PGPException;
import org.bouncycastle.openpgp.PGPPBEEncryptedData;
import org.bouncycastle.openpgp.PGPPublicKeyEncryptedData;
import org.bouncycastle.openpgp.PGPSessionKey;
import org.bouncycastle.openpgp.operator.jcajce.JcaPGPPrivateKey;

/** Recovers a message's session key: by a key in the keyring, a key on a card, or a password. */
record SessionKeys(Ring ring, PasswordSource passwords) {
  /** A key that may open one of the message's packets. */
  private record Candidate(PGPPublicKeyEncryptedData packet, KeyView key) {}

  PGPSessionKey recover(PGPEncryptedDataList message) throws IOException {
    List<Candidate> candidates = new ArrayList<>();
    List<PGPPBEEncryptedData> byPassword = new ArrayList<>();
    List<String> named = new ArrayList<>();
    for (PGPEncryptedData method : message) {
      if (method instanceof PGPPublicKeyEncryptedData packet) {
        named.add(Bcpg.name(packet.getKeyIdentifier()));
        keysFor(packet).forEach(key -> candidates.add(new Candidate(packet, key)));
      } else {
        byPassword.add((PGPPBEEncryptedData) method);
      }
    }
    candidates.sort(
        Comparator.comparing((Candidate each) -> !each.key.hasSecret())
            .thenComparing(each -> each.packet.getKeyIdentifier().isWildcard()));
    IOException failure = null;
    try (Unlocker unlocker = new Unlocker(passwords)) {
      for (Candidate candidate : candidates) {
        Unlocker.Pair pair;
        try {
          pair = unlocker.first(List.of(candidate.key), KeyUse.ENCRYPT);
        } catch (OpenPgpException e) {
          failure = failure == null ? e : failure;
          continue;
        }
        try {
          return candidate.packet.getSessionKey(
              Bcpg.OPERATORS.publicKeyDataDecryptorFactory(
                  new JcaPGPPrivateKey(pair.key(), pair.secret())));
        } catch (PGPException | RuntimeException e) {
          failure = failure == null ? refusal(e) : failure;
        }
      }
    }
    if (!byPassword.isEmpty()) {
      return fromPassword(byPassword.get(0));
    }
    throw failure != null
        ? failure
        : new OpenPgpException(
            "The message is for no key in the keyring: it names " + String.join(", ", named));
  }

  /** An expired or revoked key still reads what was sent to it. A hidden recipient may be any. */
  private Stream<KeyView> keysFor(PGPPublicKeyEncryptedData packet) {
    KeyIdentifier id = packet.getKeyIdentifier();
    Stream<KeyView> keys =
        id.isWildcard()
            ? ring.certs().stream()
                .filter(Cert::isSecret)
                .flatMap(cert -> cert.now().keys().stream())
            : ring.holding(List.of(id)).stream().map(Selection::named);
    return keys.filter(
        key ->
            key.key().getAlgorithm() == packet.getAlgorithm()
                && (key.uses().contains(KeyUse.ENCRYPT) || key.binding() == null));
  }

  /**
   * A card's own complaint is passed on. All else reads alike, or RSA's padding would be an oracle.
   */
  private static OpenPgpException refusal(Exception failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof OpenPgpException ofTheCard) {
        return ofTheCard;
      }
    }
    return MessageReader.damaged();
  }

  private PGPSessionKey fromPassword(PGPPBEEncryptedData packet) throws IOException {
    Bcpg.requireCipher(packet.getAlgorithm(), "The message");
    char[] password = passwords.get("password of the message");
    try {
      return Bcpg.attempt(
          "open the message with that password",
          () -> packet.getSessionKey(Bcpg.OPERATORS.pbeDataDecryptorFactory(password)));
    } finally {
      Secrets.wipe(password);
    }
  }
}
