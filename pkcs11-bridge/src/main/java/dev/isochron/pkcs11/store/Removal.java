package dev.isochron.pkcs11.store;

import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_ID;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.pkcs11.token.Session;
import iaik.pkcs.pkcs11.wrapper.PKCS11Exception;
import java.security.cert.CertificateEncodingException;
import java.util.Collection;
import java.util.List;

/** Destroys an entry's objects, and leaves every other entry as it was. */
final class Removal {
  private final Session session;
  private final Entry old;
  private final List<Entry> others;
  private final List<Long> spared;

  /** The spared objects are those that the entry's successor has taken over. */
  Removal(Session session, Entry old, Collection<Entry> all, List<Long> spared) {
    this.session = session;
    this.old = old;
    this.spared = spared;
    others = all.stream().filter(entry -> entry.handle() != old.handle()).toList();
  }

  /** Handles, and so the numbers in such keys' aliases, differ from one process to the next. */
  static void check(Entry entry) throws BadInputException {
    if (entry.key() != null && entry.key().isAmbiguous()) {
      throw new BadInputException(
          "Nothing tells the "
              + entry.key()
              + " from another with its label and ID, so neither is"
              + " destroyed; give each its own CKA_ID with the token's own tool");
    }
  }

  /** The key goes first: if the token will not let it go, it keeps its chain. */
  void removeAll() throws PKCS11Exception, CertificateEncodingException {
    for (long handle : old.keyHandles()) {
      if (others.stream().noneMatch(other -> other.keyHandles().contains(handle))) {
        destroy(handle);
      }
    }
    removeCertificates();
  }

  void removeCertificates() throws PKCS11Exception, CertificateEncodingException {
    for (StoredCertificate certificate : old.owned()) {
      // A certificate entry goes even if a key would take it along too; a key's share stays.
      boolean shared =
          old.key() != null
              && others.stream().anyMatch(other -> other.owned().contains(certificate));
      if (!shared && !spared.contains(certificate.handle())) {
        remove(certificate);
      }
    }
  }

  /** The marks go first, so that a failure half-way leaves less trust and never more. */
  private void remove(StoredCertificate certificate)
      throws PKCS11Exception, CertificateEncodingException {
    for (long mark : certificate.marks()) {
      if (others.stream()
          .flatMap(other -> other.owned().stream())
          .noneMatch(other -> !other.equals(certificate) && other.marks().contains(mark))) {
        destroy(mark);
      }
    }
    Entry user =
        others.stream()
            .filter(other -> other.key() != null && other.links().contains(certificate))
            .findFirst()
            .orElse(null);
    if (user != null) { // It is no entry now, but is still a link in that key's chain.
      byte[] id =
          StoredCertificate.linkId(user.name().idBytes(), user.links().indexOf(certificate));
      if (certificate.trust() != StoredCertificate.Trust.INHERENT) {
        session.set(certificate.handle(), CKA_ID, id);
        return;
      }
      session.create(StoredCertificate.template(certificate.certificate(), "", id));
    }
    destroy(certificate.handle());
  }

  private void destroy(long handle) throws PKCS11Exception {
    if (!spared.contains(handle)) {
      session.destroy(handle);
    }
  }
}
