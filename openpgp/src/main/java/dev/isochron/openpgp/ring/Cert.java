package dev.isochron.openpgp.ring;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.isochron.openpgp.OpenPgpException;
import dev.isochron.openpgp.bc.Bcpg;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.bouncycastle.bcpg.BCPGInputStream;
import org.bouncycastle.bcpg.S2K;
import org.bouncycastle.openpgp.PGPException;
import org.bouncycastle.openpgp.PGPKeyRing;
import org.bouncycastle.openpgp.PGPPublicKey;
import org.bouncycastle.openpgp.PGPPublicKeyRing;
import org.bouncycastle.openpgp.PGPSecretKey;
import org.bouncycastle.openpgp.PGPSecretKeyRing;
import org.jspecify.annotations.Nullable;

/**
 * One certificate, with any secret keys. It keeps the bytes that it came as, so that saving a
 * keyring drops nothing that bcpg passes over. Immutable; its signatures are verified on first use.
 */
public final class Cert {
  private final byte[] encoded;
  private final PGPKeyRing keys;
  private @Nullable SelfSignatures verified;

  Cert(byte[] encoded, PGPKeyRing keys) {
    this.encoded = encoded;
    this.keys = keys;
  }

  /** Of public keys, and the secrets that there are for them. */
  static Cert of(
      Iterable<PGPPublicKey> publicKeys, Function<PGPPublicKey, @Nullable PGPSecretKey> secrets)
      throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (PGPPublicKey key : publicKeys) {
      PGPSecretKey secret = secrets.apply(key);
      if (secret == null) {
        key.encode(out);
      } else {
        PGPSecretKey.replacePublicKey(secret, key).encode(out);
      }
    }
    byte[] encoded = out.toByteArray();
    return new Cert(
        encoded, (PGPKeyRing) Bcpg.packets(new ByteArrayInputStream(encoded)).nextObject());
  }

  public PGPPublicKey primary() {
    return keys.getPublicKey();
  }

  public String fingerprint() {
    return Bcpg.fingerprint(primary());
  }

  public List<PGPPublicKey> keys() {
    List<PGPPublicKey> all = new ArrayList<>();
    keys.getPublicKeys().forEachRemaining(all::add);
    return all;
  }

  /** With any secrets, as they are protected. Not a copy. */
  public byte[] encoded() {
    return encoded;
  }

  /** Without secrets, trust packets or local signatures. */
  public byte[] encodePublic() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    new PGPPublicKeyRing(keys()).encode(out, true);
    return out.toByteArray();
  }

  /** Whether it is in the form of a secret key, even if only with stubs. */
  public boolean isSecret() {
    return keys instanceof PGPSecretKeyRing;
  }

  public boolean hasSecrets() {
    return keys().stream().anyMatch(key -> secret(key) != null);
  }

  /** Null also for a stub, which stands for a key that is on a card or offline. */
  public @Nullable PGPSecretKey secret(PGPPublicKey key) {
    PGPSecretKey secret = secretOrStub(key);
    boolean stub =
        secret == null
            || secret.isPrivateKeyEmpty()
            || (secret.getS2K() != null && secret.getS2K().getType() == S2K.GNU_DUMMY_S2K);
    return stub ? null : secret;
  }

  private @Nullable PGPSecretKey secretOrStub(PGPPublicKey key) {
    return keys instanceof PGPSecretKeyRing ring ? ring.getSecretKey(key.getFingerprint()) : null;
  }

  /** Whether some user ID, good or not, has the text in it. */
  boolean mentions(String lowerCase) {
    for (Iterator<byte[]> ids = primary().getRawUserIDs(); ids.hasNext(); ) {
      if (new String(ids.next(), UTF_8).toLowerCase(Locale.ROOT).contains(lowerCase)) {
        return true;
      }
    }
    return false;
  }

  public View now() {
    return at(Instant.now());
  }

  /** bcpg's signatures have state, so one thread at a time looks at them. */
  public synchronized View at(Instant when) {
    try {
      if (verified == null) {
        verified = SelfSignatures.of(keys());
      }
      return View.of(this, verified, when);
    } catch (PGPException | RuntimeException malformed) {
      return View.invalid(this);
    }
  }

  /** All that either has. A secret that is here is never replaced: another could be a forgery. */
  Cert merge(Cert other) throws IOException, PGPException {
    if (Arrays.equals(encoded, other.encoded)) {
      return this;
    }
    requireUnderstood();
    other.requireUnderstood();
    return of(
        PGPPublicKeyRing.join(new PGPPublicKeyRing(keys()), new PGPPublicKeyRing(other.keys())),
        key ->
            secret(key) != null || other.secretOrStub(key) == null
                ? secretOrStub(key)
                : other.secretOrStub(key));
  }

  /** The public part, with one key replaced by a copy that has more signatures. */
  Cert publicWith(List<PGPPublicKey> changed) throws IOException {
    PGPPublicKeyRing ring = new PGPPublicKeyRing(keys());
    for (PGPPublicKey key : changed) {
      ring = PGPPublicKeyRing.insertPublicKey(ring, key);
    }
    return of(ring, key -> null);
  }

  private void requireUnderstood() throws OpenPgpException {
    BCPGInputStream in = new BCPGInputStream(new ByteArrayInputStream(encoded));
    try {
      while (in.nextPacketTag() >= 0) {
        in.readPacket();
      }
    } catch (IOException | RuntimeException e) {
      throw new OpenPgpException(
          "Key "
              + fingerprint()
              + " was not changed, as that would drop a packet that cannot be read: "
              + e.getMessage(),
          e);
    }
  }
}
