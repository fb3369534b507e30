package dev.isochron.pkcs11.store;

import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_TOKEN;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_VALUE;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKO_CERTIFICATE;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKO_PRIVATE_KEY;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKO_PUBLIC_KEY;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKO_SECRET_KEY;

import dev.isochron.engine.core.Bytes;
import dev.isochron.pkcs11.token.Failures;
import dev.isochron.pkcs11.token.Session;
import dev.isochron.pkcs11.token.Template;
import dev.isochron.pkcs11.token.Token;
import iaik.pkcs.pkcs11.wrapper.PKCS11Exception;
import java.io.ByteArrayInputStream;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads a token's objects and groups them into entries. An odd object spoils only itself. */
final class Inventory {
  private interface Reader<T> {
    @Nullable T read(long handle, TokenObject name) throws PKCS11Exception, CertificateException;
  }

  private record Key(long handle, KeyObject object) {}

  private record Parsed(long handle, TokenObject name, X509Certificate certificate) {}

  final TrustMarks marks;
  final List<StoredCertificate> certificates = new ArrayList<>();
  final SortedMap<String, Entry> entries;

  private final Session session;

  /**
   * Reads everything.
   *
   * @param trustAll whether a certificate with no mark counts as trusted
   */
  Inventory(Token token, Session session, boolean trustAll) throws PKCS11Exception {
    this.session = session;
    marks = new TrustMarks(session, token.guardsNssTrust());
    for (Parsed parsed : list(CKO_CERTIFICATE, this::parse)) {
      keep(
          certificates,
          parsed.handle,
          parsed.name,
          (handle, name) -> marks.judge(handle, name, parsed.certificate));
    }
    List<Entry> found = tellTwinsApart(keyEntries());
    Set<Long> owned = new HashSet<>();
    found.forEach(entry -> entry.owned().forEach(certificate -> owned.add(certificate.handle())));
    for (StoredCertificate certificate : certificates) {
      boolean mayBeAnchor = certificate.isTrusted() || !certificate.isLink();
      // Version 0.1.0 showed the issuers of SunPKCS11's chains, and so does x-trust=all.
      if (mayBeAnchor
          && (!owned.contains(certificate.handle()) || (trustAll && certificate.isSunLink()))) {
        found.add(
            new Entry(
                certificate.name(),
                null,
                Bytes.EMPTY,
                null,
                List.of(certificate),
                List.of(),
                List.of(certificate),
                certificate.isTrusted()
                    || (trustAll && certificate.trust() == StoredCertificate.Trust.UNMARKED)));
      }
    }
    entries = Aliases.assign(found);
  }

  private @Nullable Parsed parse(long handle, TokenObject name)
      throws PKCS11Exception, CertificateException {
    byte[] value = session.bytes(handle, CKA_VALUE);
    X509Certificate certificate = null;
    try {
      if (value.length > 0) {
        certificate =
            (X509Certificate)
                CertificateFactory.getInstance("X.509")
                    .generateCertificate(new ByteArrayInputStream(value));
      }
    } finally {
      marks.note(handle, certificate); // Distrust counts even where the value is of no use.
    }
    return certificate == null ? null : new Parsed(handle, name, certificate);
  }

  private List<Entry> keyEntries() throws PKCS11Exception {
    List<Key> privateKeys =
        list(
            CKO_PRIVATE_KEY,
            (handle, name) -> new Key(handle, KeyObject.read(session, name, handle)));
    Pairing pairing =
        new Pairing(
            session,
            privateKeys.stream().map(key -> key.object.name()).toList(),
            list(
                CKO_PUBLIC_KEY,
                (handle, name) -> new Pairing.Half(handle, name, PublicKeys.read(session, handle))),
            certificates);
    List<Entry> found =
        list(
            CKO_SECRET_KEY,
            (handle, name) ->
                new Entry(
                    name,
                    KeyObject.read(session, name, handle),
                    Bytes.EMPTY,
                    null,
                    List.of(),
                    List.of(handle),
                    List.of(),
                    true));
    for (Key key : privateKeys) {
      keep(
          found,
          key.handle,
          key.object.name(),
          (handle, name) -> pairing.entry(key.object, handle));
    }
    return found;
  }

  private List<Entry> tellTwinsApart(List<Entry> keys) throws PKCS11Exception {
    Map<List<Object>, Long> counts =
        keys.stream().collect(Collectors.groupingBy(Inventory::looks, Collectors.counting()));
    List<Entry> distinct = new ArrayList<>();
    for (Entry entry : keys) {
      KeyObject key = entry.key();
      distinct.add(
          key == null || counts.getOrDefault(looks(entry), 0L) == 1
              ? entry
              : entry.with(key.asTwin(session, entry.handle())));
    }
    return distinct;
  }

  private static List<Object> looks(Entry entry) {
    return List.of(entry.name(), entry.key() == null ? "" : entry.key().mark());
  }

  private <T> List<T> list(long objectClass, Reader<T> reader) throws PKCS11Exception {
    List<T> found = new ArrayList<>();
    for (long handle : session.find(new Template(objectClass).allowing(CKA_TOKEN))) {
      try {
        keep(found, handle, TokenObject.read(session, objectClass, handle), reader);
      } catch (PKCS11Exception e) {
        passOver("an object", e);
      }
    }
    return found;
  }

  private static <T> void keep(List<T> found, long handle, TokenObject name, Reader<T> reader)
      throws PKCS11Exception {
    try {
      T value = reader.read(handle, name);
      if (value != null) {
        found.add(value);
      }
    } catch (PKCS11Exception | CertificateException e) {
      passOver("the object with the ID " + name.id(), e);
    }
  }

  private static void passOver(String object, Exception cause) throws PKCS11Exception {
    if (cause instanceof PKCS11Exception failure && Failures.meansInterrupted(failure)) {
      throw failure;
    }
    System.getLogger("dev.isochron.pkcs11")
        .log(
            System.Logger.Level.WARNING,
            "Passing over " + object + ", which cannot be read",
            cause);
  }
}
