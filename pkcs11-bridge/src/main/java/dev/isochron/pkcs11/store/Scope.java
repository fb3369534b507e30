package dev.isochron.pkcs11.store;

import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKO_PRIVATE_KEY;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKO_SECRET_KEY;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.pkcs11.uri.Pkcs11Uri;
import dev.isochron.spi.platform.Randomness;
import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;

/** The entries that a URI's {@code object}, {@code id} and {@code type} leave (RFC 7512 §2.5). */
record Scope(Pkcs11Uri uri) {
  static final int ID_LENGTH = 20;

  boolean trustsAll() {
    return uri.has("x-trust");
  }

  SortedMap<String, Entry> narrow(Map<String, Entry> entries, Predicate<Entry> wanted) {
    SortedMap<String, Entry> inside = new TreeMap<>(entries);
    inside.values().removeIf(entry -> !wanted.test(entry) || !has(entry));
    return inside;
  }

  boolean has(Entry entry) {
    return (admits(entry.name().objectClass(), entry.name().label())
            || admits(entry.name().objectClass(), entry.label()))
        && uri.bytes("id").map(id -> Arrays.equals(id, entry.name().idBytes())).orElse(true);
  }

  private boolean admits(long objectClass, String label) {
    String type =
        objectClass == CKO_PRIVATE_KEY
            ? "private"
            : objectClass == CKO_SECRET_KEY ? "secret-key" : "cert";
    return uri.admits("object", label) && uri.text("type").map(type::equalsIgnoreCase).orElse(true);
  }

  /** Refuses to make what this key store could then not see. */
  void require(long objectClass, String label) throws BadInputException {
    if (!admits(objectClass, label)) {
      throw new BadInputException(
          "The URI's object or type leaves out \"" + label + "\"; use a URI without them");
    }
  }

  /** The URI's ID, if it has one that is free. */
  byte[] newId(Map<String, Entry> entries) throws BadInputException {
    byte[] id = uri.bytes("id").orElseGet(() -> Randomness.bytes(null, ID_LENGTH));
    if (entries.values().stream().anyMatch(entry -> Arrays.equals(id, entry.name().idBytes()))) {
      throw new BadInputException("An entry already has the URI's id; delete that first");
    }
    return id;
  }
}
