package dev.isochron.openpgp.card;

import dev.isochron.engine.core.Secrets;
import dev.isochron.openpgp.base.RefusedException;
import dev.isochron.openpgp.bc.Bcpg;
import dev.isochron.openpgp.bc.KeyHalves;
import dev.isochron.openpgp.bc.KeyPackets;
import dev.isochron.spi.key.BasePrivateKey;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.Optional;
import org.bouncycastle.openpgp.PGPPublicKey;

/** The commands that replace one slot's key, after the admin's login. */
record SlotWriter(Session session, KeySlot slot) {
  private static final int IMPORT = 0xdb;

  /** §4.3.1. */
  private static final String FIRST_ADMIN_PIN = "12345678";

  /** Returns the new key's version 4 fingerprint. */
  String generate(KeyAttributes planned) throws IOException {
    KeyAttributes attributes = prepare(planned);
    byte[] answer =
        session.link.ask(KeySlot.KEY_PAIR, 0x8000, slot.reference(), attributes.publicKeyLength());
    PGPPublicKey key =
        Bcpg.attempt(
            "read the card's new key",
            () ->
                KeyPackets.publicKey(
                    4,
                    attributes.publicKey(answer),
                    slot == KeySlot.DECRYPTION,
                    true,
                    Instant.now()));
    label(key);
    return Bcpg.fingerprint(key);
  }

  void importKey(KeyAttributes planned, KeyHalves pair) throws IOException {
    BasePrivateKey key = (BasePrivateKey) pair.secret();
    KeyAttributes attributes = prepare(planned);
    try { // GnuPG sends the prefix, and a Nitrokey 3 needs it.
      send(attributes.importTemplate(slot, key, attributes.wantsPrefixedKey()));
    } catch (Refusal refusal) {
      if (!attributes.wantsPrefixedKey()) {
        throw refusal;
      }
      send(attributes.importTemplate(slot, key, false));
    }
    if (!slot.publicKey(session, attributes).equals(Optional.of(key.publicKey()))) {
      throw new RefusedException(
          "Card " + session.id() + " took the " + slot.title() + " key, but gives back another");
    }
    label(pair.key());
  }

  private void send(byte[] template) throws IOException {
    try {
      session.link.send(IMPORT, 0x3fff, template);
    } finally {
      Secrets.wipe(template);
    }
  }

  /**
   * Sets the algorithm, and only if it differs: on some cards that alone deletes the key. Returns
   * the attributes as the card then gives them, for it may have chosen its own import format.
   */
  private KeyAttributes prepare(KeyAttributes planned) throws IOException {
    if (!slot.attributes(session).name().equals(planned.name())) {
      String lack =
          "Card " + session.id() + " has no " + planned.name() + " for its " + slot.title();
      try {
        session.link.put(KeySlot.ATTRIBUTES + slot.index, planned.encoded());
      } catch (Refusal e) {
        throw new RefusedException(lack + " slot: " + e.getMessage(), e);
      }
      stayLoggedIn();
      session.refresh();
      String actual = slot.attributes(session).name();
      if (!actual.equals(planned.name())) {
        throw new RefusedException(lack + " slot, which it set to " + actual);
      }
    }
    return slot.attributes(session);
  }

  /** There is room for the first 20 bytes of a version 6 fingerprint. */
  private void label(PGPPublicKey key) throws IOException {
    stayLoggedIn();
    session.link.put(
        KeySlot.FINGERPRINT + slot.index,
        Arrays.copyOf(key.getFingerprint(), KeySlot.FINGERPRINT_LENGTH));
    session.link.put(
        KeySlot.CREATED + slot.index,
        ByteBuffer.allocate(4)
            .putInt((int) key.getCreationTime().toInstant().getEpochSecond())
            .array());
  }

  /**
   * A Gnuk forgets the user's PIN with its last key. If that served as the admin PIN, the login
   * ends half-way, and the admin PIN is the first one again.
   */
  private void stayLoggedIn() throws IOException {
    if (session.isGnuk() && session.logins.state(PinKind.ADMIN) == Logins.State.CLOSED) {
      session.refresh();
      try (Pin first = new Pin(PinKind.ADMIN, FIRST_ADMIN_PIN.toCharArray(), false)) {
        PinGuard.verify(session, first);
      }
    }
  }
}
