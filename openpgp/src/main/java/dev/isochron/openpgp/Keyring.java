package dev.isochron.openpgp;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.isochron.openpgp.armor.Armor;
import dev.isochron.openpgp.base.RefusedException;
import dev.isochron.openpgp.bc.Bcpg;
import dev.isochron.openpgp.packet.Use;
import dev.isochron.openpgp.ring.Cert;
import dev.isochron.openpgp.ring.Edits;
import dev.isochron.openpgp.ring.KeyList;
import dev.isochron.openpgp.ring.KeyView;
import dev.isochron.openpgp.ring.NewCert;
import dev.isochron.openpgp.ring.Ring;
import dev.isochron.openpgp.ring.RingFile;
import dev.isochron.openpgp.ring.Selection;
import dev.isochron.openpgp.ring.Unlocker;
import dev.isochron.spi.keyfile.KeyWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collection;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A file of OpenPGP certificates and secret keys, binary or armored, of versions 4 and 6. No
 * provider need be installed. Safe across threads.
 *
 * <p>An ID is a fingerprint (in any case, with or without spaces), a 64-bit key ID or an e-mail
 * address. Reads see the file as it was when opened or last changed through this object. Each
 * change reads it afresh under a lock, and replaces it atomically.
 *
 * <p>Whatever is refused gives an {@link OpenPgpException}. Streams are left open.
 */
public final class Keyring {
  private final RingFile file;
  private volatile Ring ring;

  private Keyring(RingFile file) throws IOException {
    this.file = file;
    ring = file.read(Ring.EMPTY);
  }

  /** A missing file is an empty keyring. The first change creates it, armored if named *.asc. */
  public static Keyring open(Path file) throws IOException {
    return Border.get(() -> new Keyring(new RingFile(file)));
  }

  Ring ring() {
    return ring;
  }

  /** Every certificate. This verifies all their self-signatures. */
  public List<CertificateDescription> list() {
    return ring.certs().stream().map(Cert::glance).map(Descriptions::of).toList();
  }

  /** The fingerprints of the certificates that are stored as secret keys, if only as stubs. */
  public List<String> secretKeys() {
    return ring.certs().stream().filter(Cert::isSecret).map(Cert::fingerprint).toList();
  }

  /** Every certificate that an ID fits. */
  public List<CertificateDescription> list(String id) throws IOException {
    return Border.get(
        () ->
            ring.candidates(id).stream()
                .map(found -> Descriptions.of(found.cert().now()))
                .toList());
  }

  /**
   * Makes a primary key that signs, with subkeys that encrypt and authenticate.
   *
   * @param version 4, which GnuPG reads, or 6
   * @param password empty for none
   * @return the fingerprint
   */
  public String generate(
      String userId, KeyType type, int version, Optional<Instant> expires, char[] password)
      throws IOException {
    if (version != 4 && version != 6) {
      throw new OpenPgpException("A key's version is 4 or 6, not " + version);
    }
    return add(
        "generate a key",
        () -> NewCert.generate(userId, Border.choice(type), version, expires, password));
  }

  /** Makes a version 4 certificate for the keys that a card has, and returns its fingerprint. */
  public String generate(
      String userId, OpenPgpCard card, Optional<Instant> expires, PasswordSource pin)
      throws IOException {
    return add(
        "make a certificate",
        () -> NewCert.forCard(userId, card.card(), expires, Border.secrets(pin)));
  }

  /**
   * Merges in certificates, secret keys and revocations, all or none. Returns their fingerprints.
   */
  public synchronized List<String> importKeys(InputStream in) throws IOException {
    return Border.get(
        () -> {
          KeyList found = KeyList.read(Armor.open(in), ring);
          if (found.certs().isEmpty() && found.revocations().isEmpty()) {
            throw new OpenPgpException("The input has no keys");
          }
          ring = file.change(ring, old -> old.with(found));
          return ring.touchedBy(found);
        });
  }

  /** Writes certificates, without their secrets. No IDs means all. */
  public void export(List<String> ids, OutputStream out, boolean armored) throws IOException {
    Border.run(() -> Ring.write(chosen(ids), false, armored, out));
  }

  /** Writes secret keys, under the passwords that they have. No IDs means all. */
  public void exportSecret(List<String> ids, OutputStream out, boolean armored) throws IOException {
    Border.run(
        () -> {
          List<Cert> certs =
              chosen(ids).stream().filter(cert -> cert.isSecret() || !ids.isEmpty()).toList();
          if (certs.isEmpty() || !certs.stream().allMatch(Cert::isSecret)) {
            throw new OpenPgpException(
                "The keyring has no secret key" + (ids.isEmpty() ? "" : " for all of " + ids));
          }
          Ring.write(certs, true, armored, out);
        });
  }

  private Collection<Cert> chosen(List<String> ids) throws IOException {
    Set<Cert> certs = new LinkedHashSet<>(ids.isEmpty() ? ring.certs() : List.of());
    for (String id : ids) {
      certs.add(ring.find(id).cert());
    }
    return certs;
  }

  /** The newest authentication key, or the subkey named, as a line of authorized_keys. */
  public String sshKey(String id) throws IOException {
    return Border.get(
        () -> {
          Selection found = ring.find(id);
          KeyView key =
              found.subkey() != null && found.named().uses().contains(Use.SIGN)
                  ? found.named().requireValid()
                  : found.keysFor(Use.AUTHENTICATE).get(0);
          byte[] line =
              Bcpg.attempt(
                  "make an SSH key", () -> KeyWriter.openSsh(Bcpg.KEYS.getPublicKey(key.key())));
          return new String(line, US_ASCII).strip()
              + " openpgp:0x"
              + HexFormat.of().withUpperCase().toHexDigits(key.packet().name().id());
        });
  }

  /**
   * Removes a whole certificate.
   *
   * @param evenSecret whether its secret keys may be destroyed; if not, one that has any is refused
   */
  public synchronized void delete(String id, boolean evenSecret) throws IOException {
    Border.run(
        () -> {
          ring =
              file.change(
                  ring,
                  old -> {
                    Cert cert = old.findWhole(id);
                    if (!evenSecret && cert.hasSecrets()) {
                      throw new RefusedException(
                          "Key " + cert.fingerprint() + " has secret keys, so it was not deleted");
                    }
                    return old.without(cert);
                  });
        });
  }

  /** Adds a user ID, or brings back a revoked one. */
  public void addUserId(String id, String userId, PasswordSource password) throws IOException {
    try (Unlocker keys = new Unlocker(Border.secrets(password))) {
      add("add the user ID", () -> new Edits(keys).addUserId(latest(id).cert(), userId));
    }
  }

  /**
   * Revokes a user ID, given whole or by its address. The reason, which may be empty, is public.
   */
  public void revokeUserId(String id, String userId, String reason, PasswordSource password)
      throws IOException {
    try (Unlocker keys = new Unlocker(Border.secrets(password))) {
      add(
          "revoke the user ID",
          () -> new Edits(keys).revokeUserId(latest(id).cert(), userId, reason));
    }
  }

  /** Sets when a key and its current subkeys expire, or just the subkey that the ID names. */
  public void setExpiry(String id, Optional<Instant> expires, PasswordSource password)
      throws IOException {
    try (Unlocker keys = new Unlocker(Border.secrets(password))) {
      add("change the expiry", () -> new Edits(keys).setExpiry(latest(id), expires));
    }
  }

  /**
   * Certifies another's user IDs.
   *
   * @param userIds which ones; all, if empty
   * @param trustDepth 0 for a plain certification; 1 for a trusted introducer, and so on
   * @param trustAmount 120 for complete trust, 60 for partial; ignored at depth 0
   */
  public void certify(
      String id,
      List<String> userIds,
      String signerId,
      int trustDepth,
      int trustAmount,
      PasswordSource password)
      throws IOException {
    try (Unlocker keys = new Unlocker(Border.secrets(password))) {
      add(
          "certify the key",
          () ->
              new Edits(keys)
                  .certify(
                      latest(id).cert(),
                      userIds,
                      ring.find(signerId).cert(),
                      trustDepth,
                      trustAmount));
    }
  }

  /** New self-signatures copy from the old, which must not be stale. */
  private synchronized Selection latest(String id) throws IOException {
    ring = file.read(ring);
    return ring.find(id);
  }

  /** The work, which may wait for a person, is done before the file is locked. */
  private String add(String task, Bcpg.Work<Cert> work) throws IOException {
    return Border.get(
        () -> {
          Cert cert = Bcpg.attempt(task, work);
          synchronized (this) {
            ring = file.change(ring, old -> old.with(KeyList.of(cert)));
          }
          return cert.fingerprint();
        });
  }
}
