package dev.isochron.pkcs11.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_LABEL;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKO_CERTIFICATE;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.pkcs11.token.Session;
import dev.isochron.pkcs11.token.Token;
import dev.isochron.pkcs11.token.TokenException;
import dev.isochron.pkcs11.uri.Pkcs11Uri;
import iaik.pkcs.pkcs11.wrapper.PKCS11Exception;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyStoreException;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;

/** The entries that a URI selects: a listing that is kept while it serves, and changes to them. */
final class TokenContents {
  /** Makes the objects of a new entry. */
  interface Maker {
    void make(NewObjects objects)
        throws PKCS11Exception, BadInputException, GeneralSecurityException;
  }

  final Token token;
  private final Scope scope;
  private volatile SortedMap<String, Entry> entries = new TreeMap<>();

  TokenContents(Pkcs11Uri uri) throws IOException {
    token = Token.find(uri);
    scope = new Scope(uri);
  }

  private SortedMap<String, Entry> list() {
    SortedMap<String, Entry> all =
        token.list(session -> new Inventory(token, session, scope.trustsAll()).entries);
    entries = scope.narrow(all, Entry::shown);
    return all;
  }

  SortedMap<String, Entry> refresh() {
    return scope.narrow(list(), Entry::shown);
  }

  /** The certificates that are not trusted, read afresh. */
  SortedMap<String, Entry> hidden() {
    return scope.narrow(list(), entry -> !entry.shown());
  }

  /** Lists, and says so if certificates that look like version 0.1.0's are left out. */
  void warnOfUnmarked() {
    long count =
        hidden().values().stream()
            .filter(entry -> entry.name().idBytes().length == Scope.ID_LENGTH)
            .filter(entry -> !entry.links().get(0).isDistrusted())
            .count();
    if (count > 0) {
      System.getLogger("dev.isochron.pkcs11")
          .log(
              System.Logger.Level.WARNING,
              "Leaving out certificates that show no mark of trust: "
                  + count
                  + " on "
                  + token.uri()
                  + ". Our marks show only after a login. Mark one with 'isochron token trust',"
                  + " or add x-trust=all to the URI.");
    }
  }

  /** A card that is still waking up lists nothing, so an empty listing is not kept. */
  SortedMap<String, Entry> shown() {
    SortedMap<String, Entry> known = entries;
    return known.isEmpty() ? refresh() : known;
  }

  Optional<Entry> get(String alias) {
    return Aliases.find(entries, alias).or(() -> Aliases.find(refresh(), alias));
  }

  /** The class is that of the new entry's main object. */
  void replace(String alias, long objectClass, Maker maker) throws KeyStoreException {
    change(
        "store \"" + alias + "\"",
        (session, before) -> replace(session, before, alias, objectClass, maker));
  }

  /** Makes the new entry first, and only then destroys the old: a failure loses no key. */
  private void replace(
      Session session, Inventory before, String alias, long objectClass, Maker maker)
      throws PKCS11Exception, BadInputException, GeneralSecurityException {
    Entry old = occupant(before, alias).orElse(null);
    String label = alias;
    if (old != null) {
      if (objectClass == CKO_CERTIFICATE && old.key() != null) {
        throw new BadInputException(
            "\"" + alias + "\" is a key; a trusted certificate needs another alias");
      }
      Removal.check(old);
      label = old.name().label().isEmpty() ? alias : old.name().label();
    }
    scope.require(objectClass, label);
    List<Long> made =
        make(new NewObjects(token, session, before, label, scope.newId(before.entries)), maker);
    if (old != null) {
      new Removal(session, old, before.entries.values(), made).removeAll();
    }
  }

  /** The entry that storing under this alias would displace. */
  private Optional<Entry> occupant(Inventory before, String alias) throws BadInputException {
    SortedMap<String, Entry> shown = new TreeMap<>(before.entries);
    shown.values().removeIf(entry -> !entry.shown());
    Optional<Entry> found = Aliases.findOurs(shown, alias);
    if (found.isPresent() && !scope.has(found.get())) {
      throw new BadInputException(
          "The alias \"" + alias + "\" is an entry's that the URI leaves out; choose another");
    }
    if (found.isEmpty() && Aliases.find(shown, alias).isPresent()) {
      throw new BadInputException(
          "\"" + alias + "\" is SunPKCS11's alias for another entry; delete that first");
    }
    return found;
  }

  /** Stores a trusted certificate. One that is already there under the alias is only marked. */
  void trust(String alias, X509Certificate certificate) throws KeyStoreException {
    change(
        "store \"" + alias + "\"",
        (session, before) -> {
          refuseDistrusted(before, certificate);
          Optional<Entry> same =
              Aliases.find(scope.narrow(before.entries, entry -> entry.key() == null), alias)
                  .filter(entry -> entry.chain().contains(certificate));
          if (same.isPresent()) {
            mark(session, same.get());
          } else {
            replace(
                session,
                before,
                alias,
                CKO_CERTIFICATE,
                objects -> objects.importTrusted(certificate));
          }
        });
  }

  /** Marks a certificate that is on the token as trusted, and returns it. */
  X509Certificate mark(String alias) throws KeyStoreException {
    List<X509Certificate> marked = new ArrayList<>();
    change(
        "trust \"" + alias + "\"",
        (session, before) -> {
          Entry entry =
              Aliases.find(scope.narrow(before.entries, any -> any.key() == null), alias)
                  .orElseThrow(
                      () ->
                          new BadInputException(
                              "The token has no certificate \""
                                  + alias
                                  + "\" that stands by itself"));
          refuseDistrusted(before, entry.chain().get(0));
          mark(session, entry);
          marked.addAll(entry.chain());
        });
    return marked.get(0);
  }

  private void mark(Session session, Entry entry) throws PKCS11Exception, GeneralSecurityException {
    if (!entry.links().get(0).isTrusted()) {
      TrustMarks.write(token, session, entry.name(), entry.chain().get(0));
    }
  }

  private static void refuseDistrusted(Inventory inventory, X509Certificate certificate)
      throws BadInputException, GeneralSecurityException {
    if (inventory.marks.distrusts(certificate)) {
      throw new BadInputException(
          "The token marks " + certificate.getSubjectX500Principal() + " as distrusted");
    }
  }

  /** Gives a key that is already on the token a new chain, and moves it to the alias. */
  void attach(String alias, KeyObject key, List<X509Certificate> chain) throws KeyStoreException {
    change(
        "store \"" + alias + "\"",
        (session, before) -> {
          session.knownHandles().clear();
          long handle = key.handle(session);
          SortedMap<String, Entry> shown = scope.narrow(before.entries, Entry::shown);
          Entry own =
              shown.values().stream()
                  .filter(entry -> entry.handle() == handle)
                  .findFirst()
                  .orElseThrow(() -> new BadInputException("The URI leaves out the " + key));
          boolean stays =
              Aliases.find(shown, alias).filter(entry -> entry.handle() == handle).isPresent();
          if (!stays) {
            if (occupant(before, alias).isPresent()) {
              throw new BadInputException(
                  "The alias \"" + alias + "\" is another entry's; delete that first");
            }
            scope.require(key.name().objectClass(), alias);
          }
          // SunPKCS11 knows the key by its certificate's label, so a renewal keeps that.
          String label =
              stays
                  ? own.namesake().map(StoredCertificate::name).orElse(key.name()).label()
                  : alias;
          List<Long> made =
              make(
                  new NewObjects(token, session, before, label, key.name().idBytes()),
                  objects -> objects.importChain(chain));
          for (long renamed : stays ? List.<Long>of() : own.keyHandles()) {
            session.set(renamed, CKA_LABEL, alias.getBytes(UTF_8));
          }
          new Removal(session, own, before.entries.values(), made).removeCertificates();
        });
  }

  void delete(String alias, Predicate<Entry> among) throws KeyStoreException {
    change(
        "delete \"" + alias + "\"",
        (session, before) -> {
          Optional<Entry> old = Aliases.find(scope.narrow(before.entries, among), alias);
          if (old.isPresent()) {
            Removal.check(old.get());
            new Removal(session, old.get(), before.entries.values(), List.of()).removeAll();
          }
        });
  }

  private static List<Long> make(NewObjects objects, Maker maker)
      throws PKCS11Exception, BadInputException, GeneralSecurityException {
    boolean whole = false;
    try {
      maker.make(objects);
      whole = true;
      return objects.handles();
    } finally {
      if (!whole) {
        objects.undo(0);
      }
    }
  }

  private interface Change {
    void apply(Session session, Inventory before)
        throws PKCS11Exception, BadInputException, GeneralSecurityException;
  }

  /** Changes to one token take turns, and each starts from a listing of its own. */
  private void change(String operation, Change change) throws KeyStoreException {
    try {
      synchronized (token.changing) {
        Optional<Exception> refusal =
            token.change(
                operation,
                session -> {
                  try {
                    change.apply(session, new Inventory(token, session, scope.trustsAll()));
                    return Optional.empty();
                  } catch (BadInputException | GeneralSecurityException e) {
                    return Optional.of(e);
                  } finally {
                    session.knownHandles().clear();
                  }
                });
        if (refusal.isPresent()) {
          throw new KeyStoreException(refusal.get().getMessage(), refusal.get());
        }
      }
    } catch (TokenException e) {
      throw new KeyStoreException(e.getMessage(), e);
    } finally {
      entries = new TreeMap<>();
    }
  }
}
