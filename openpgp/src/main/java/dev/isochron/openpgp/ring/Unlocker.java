package dev.isochron.openpgp.ring;

import dev.isochron.engine.core.Secrets;
import dev.isochron.openpgp.base.RefusedException;
import dev.isochron.openpgp.base.SecretSource;
import dev.isochron.openpgp.bc.Bcpg;
import dev.isochron.openpgp.bc.KeyHalves;
import dev.isochron.openpgp.bc.KeyLocks;
import dev.isochron.openpgp.card.CardKey;
import dev.isochron.openpgp.packet.Use;
import dev.isochron.spi.key.BasePrivateKey;
import java.io.IOException;
import java.security.PublicKey;
import java.security.UnrecoverableKeyException;
import java.util.ArrayList;
import java.util.List;
import org.bouncycastle.bcpg.SymmetricKeyAlgorithmTags;
import org.bouncycastle.openpgp.PGPException;
import org.bouncycastle.openpgp.PGPPrivateKey;
import org.bouncycastle.openpgp.PGPSecretKey;
import org.jspecify.annotations.Nullable;

/**
 * Finds the private halves of keys, in the keyring or on a card, for one operation. Closing it
 * destroys them.
 */
public final class Unlocker implements AutoCloseable {
  private final SecretSource passwords;
  private final List<BasePrivateKey> opened = new ArrayList<>();
  private final List<CardKey> onCards = new ArrayList<>();

  /** Subkeys mostly share a password, so the last good one is tried before asking. */
  private char @Nullable [] lastPassword;

  public Unlocker(SecretSource passwords) {
    this.passwords = passwords;
  }

  /**
   * The first of the keys that the keyring holds, else the first that a card does. One that cannot
   * serve is passed over before any password is asked for.
   */
  public KeyHalves first(List<KeyView> all, Use use) throws IOException {
    List<KeyView> keys = new ArrayList<>();
    List<RefusedException> refusals = new ArrayList<>();
    for (KeyView key : all) {
      try {
        keys.add(requireFit(key, use));
      } catch (RefusedException e) {
        refusals.add(e);
      }
    }
    for (KeyView key : keys) {
      if (key.hasSecret()) {
        return new KeyHalves(key.key(), unlock(key));
      }
    }
    if (keys.isEmpty()) {
      throw refusals.get(0);
    }
    String cards = "no card that is present has it";
    try {
      for (KeyView key : keys) {
        PublicKey wanted =
            Bcpg.attempt("use key " + key.fingerprint(), () -> Bcpg.KEYS.getPublicKey(key.key()));
        CardKey onCard = CardKey.find(wanted, use == Use.ENCRYPT, passwords);
        if (onCard != null) {
          onCards.add(onCard);
          return new KeyHalves(key.key(), onCard);
        }
      }
    } catch (RefusedException e) {
      cards = "no card could be asked for it. " + e.getMessage();
    }
    refusals.add(
        new RefusedException(
            "The keyring has no secret for key " + keys.get(0).fingerprint() + ", and " + cards));
    throw refusals.get(0);
  }

  private static KeyView requireFit(KeyView key, Use use) throws IOException {
    if (use != Use.ENCRYPT && key.packet().version() == 5) {
      throw new RefusedException(
          "Key "
              + key.fingerprint()
              + " is of version 5 (LibrePGP), for which Isochron writes no signatures");
    }
    if (key.hasSecret()) {
      key.parsed().secretKey();
    }
    return key;
  }

  /** A key in the keyring. The caller may take it over by not closing this. */
  public BasePrivateKey unlock(KeyView key) throws IOException {
    if (!key.hasSecret()) {
      throw new RefusedException("The keyring has no secret for key " + key.fingerprint());
    }
    PGPSecretKey locked = key.parsed().secretKey();
    BasePrivateKey secret =
        Bcpg.attempt(
            "unlock key " + key.fingerprint(),
            () -> {
              BasePrivateKey unlocked =
                  (BasePrivateKey) Bcpg.KEYS.getPrivateKey(decrypt(locked, key.cert()));
              // CFB leaves the public half open to tampering, and signing with it could give the
              // key away.
              if (!unlocked.publicKey().equals(Bcpg.KEYS.getPublicKey(key.key()))) {
                throw new RefusedException(
                    "Key "
                        + key.fingerprint()
                        + " is damaged: its two halves do not belong together");
              }
              return unlocked;
            });
    opened.add(secret);
    return secret;
  }

  private PGPPrivateKey decrypt(PGPSecretKey locked, Cert cert) throws IOException, PGPException {
    if (locked.getKeyEncryptionAlgorithm() == SymmetricKeyAlgorithmTags.NULL) {
      return locked.extractPrivateKey(null);
    }
    PGPPrivateKey plain = lastPassword == null ? null : KeyLocks.unlock(locked, lastPassword);
    if (plain == null) {
      forgetPassword();
      lastPassword = passwords.get("password of key " + cert.fingerprint());
      plain = KeyLocks.unlock(locked, lastPassword);
    }
    if (plain == null) {
      String message = "The password of key " + cert.fingerprint() + " is wrong";
      throw new RefusedException(message, new UnrecoverableKeyException(message));
    }
    return plain;
  }

  /** Wipes the password, and leaves the keys. */
  public void forgetPassword() {
    if (lastPassword != null) {
      Secrets.wipe(lastPassword);
      lastPassword = null;
    }
  }

  @Override
  public void close() {
    forgetPassword();
    opened.forEach(BasePrivateKey::destroy);
    onCards.forEach(CardKey::destroy);
  }
}
