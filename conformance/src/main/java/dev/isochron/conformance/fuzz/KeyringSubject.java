package dev.isochron.conformance.fuzz;

import dev.isochron.openpgp.base.RefusedException;
import dev.isochron.openpgp.base.SecretSource;
import dev.isochron.openpgp.bc.Bcpg;
import dev.isochron.openpgp.message.MessageWriter;
import dev.isochron.openpgp.packet.Use;
import dev.isochron.openpgp.ring.Cert;
import dev.isochron.openpgp.ring.KeyView;
import dev.isochron.openpgp.ring.Ring;
import dev.isochron.openpgp.ring.Selection;
import dev.isochron.openpgp.ring.Unlocker;
import dev.isochron.openpgp.ring.View;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** OpenPGP's keys. Whatever is read can be listed, found and exported, and then reads alike. */
final class KeyringSubject implements Subject {
  /** Each may cost a password's derivation. */
  private static final int MOST_UNLOCKED = 2;

  private final KeyOwner owner;

  KeyringSubject(Workspace workspace) throws IOException, GeneralSecurityException {
    owner =
        new KeyOwner(parse(Files.readAllBytes(workspace.fixture("keyring"))), "curve@example.org");
  }

  @Override
  public boolean read(byte[] input) throws Exception {
    byte[] file = owner.signAgain(input);
    Optional<Ring> read = Rules.attempt(RefusedException.class, () -> parse(file));
    if (read.isEmpty()) {
      return false;
    }
    Ring ring = read.get();
    for (Cert cert : ring.certs()) {
      Rules.require(ring.findWhole(cert.fingerprint()) == cert, "a key can be deleted");
    }
    Rules.require(listing(ring).equals(listing(parse(export(ring, true)))), "a keyring reads back");
    parse(export(ring, false))
        .certs()
        .forEach(cert -> Rules.require(!cert.isSecret(), "an export holds no secret"));
    encryptToFirst(ring);
    unlockSome(ring);
    return true;
  }

  @Override
  public List<Integer> cuts(byte[] input) {
    return Packets.cuts(input);
  }

  private static void encryptToFirst(Ring ring) throws Exception {
    for (Cert cert : ring.certs().stream().limit(1).toList()) {
      Rules.attempt(
          RefusedException.class,
          () ->
              Bcpg.attempt(
                  "encrypt",
                  () -> {
                    MessageWriter.encrypt(
                        List.of(new Selection(cert, null)),
                        null,
                        InputStream.nullInputStream(),
                        OutputStream.nullOutputStream(),
                        false);
                    return cert;
                  }));
    }
  }

  private static void unlockSome(Ring ring) throws Exception {
    List<KeyView> secrets =
        ring.certs().stream()
            .filter(Cert::hasSecrets)
            .flatMap(cert -> cert.now().keys().stream())
            .filter(KeyView::hasSecret)
            .limit(MOST_UNLOCKED)
            .toList();
    for (KeyView key : secrets) {
      try (Unlocker keys = new Unlocker(SecretSource.of(KeyFileRules.PASSWORD))) {
        Rules.attempt(RefusedException.class, () -> keys.first(List.of(key), Use.ENCRYPT));
      }
    }
  }

  private static Ring parse(byte[] file) throws IOException {
    return Ring.read(new ByteArrayInputStream(file), Ring.EMPTY);
  }

  /** All that a user is told of each certificate. */
  private static List<Object> listing(Ring ring) {
    List<Object> facts = new ArrayList<>();
    for (Cert cert : ring.certs()) {
      View view = cert.glance();
      for (KeyView key : view.keys()) {
        facts.add(
            List.of(
                key.fingerprint(),
                key.parsed().algorithm(),
                key.expires(),
                key.state(),
                key.uses(),
                key.hasSecret()));
      }
      facts.add(List.of(view.names(), view.revokedNames()));
    }
    return facts;
  }

  private static byte[] export(Ring ring, boolean whole) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Ring.write(ring.certs(), whole, false, out);
    return out.toByteArray();
  }
}
