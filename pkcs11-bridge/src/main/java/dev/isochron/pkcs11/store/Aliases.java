package dev.isochron.pkcs11.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The one alias under which each entry is listed, and the others to which it answers. */
final class Aliases {
  /** An entry takes the first that is its alone: nothing depends on the order of a listing. */
  private static final List<Function<Entry, String>> LISTED =
      List.of(entry -> entry.name().label(), Entry::label, Aliases::withId, Aliases::withMark);

  private static final List<Function<Entry, String>> OURS =
      List.of(Aliases::withId, Aliases::withMark);
  private static final List<Function<Entry, String>> SUN =
      List.of(Aliases::sunShort, Aliases::sunLong);

  private Aliases() {}

  /** Certificates that are not shown come last, so that writing one takes no entry's alias. */
  static SortedMap<String, Entry> assign(List<Entry> entries) {
    SortedMap<String, Entry> named = new TreeMap<>();
    assign(entries.stream().filter(Entry::shown).toList(), named);
    assign(entries.stream().filter(entry -> !entry.shown()).toList(), named);
    return named;
  }

  private static void assign(List<Entry> entries, Map<String, Entry> named) {
    List<Entry> waiting = entries;
    for (Function<Entry, String> spelling : LISTED) {
      Map<String, List<Entry>> groups = waiting.stream().collect(Collectors.groupingBy(spelling));
      waiting = new ArrayList<>();
      for (Map.Entry<String, List<Entry>> group : groups.entrySet()) {
        if (group.getValue().size() == 1
            && !group.getKey().isEmpty()
            && !named.containsKey(group.getKey())) {
          named.put(group.getKey(), group.getValue().get(0));
        } else {
          waiting.addAll(group.getValue());
        }
      }
    }
    // What is left are copies, and keys that nothing tells apart.
    for (Entry entry : waiting.stream().sorted(Comparator.comparing(Entry::handle)).toList()) {
      String alias = withMark(entry);
      for (int copy = 2; named.containsKey(alias); copy++) {
        alias = withMark(entry) + "#" + copy;
      }
      named.put(alias, entry);
    }
  }

  /** By the listed alias, else by another spelling that fits one entry alone. */
  static Optional<Entry> find(Map<String, Entry> entries, String alias) {
    return findOurs(entries, alias).or(() -> find(entries, alias, SUN));
  }

  /** As {@link #find}, without SunPKCS11's spellings. */
  static Optional<Entry> findOurs(Map<String, Entry> entries, String alias) {
    return Optional.ofNullable(entries.get(alias)).or(() -> find(entries, alias, OURS));
  }

  private static Optional<Entry> find(
      Map<String, Entry> entries, String alias, List<Function<Entry, String>> spellings) {
    List<Entry> named =
        entries.values().stream()
            .filter(
                entry ->
                    spellings.stream().anyMatch(spelling -> spelling.apply(entry).equals(alias)))
            .toList();
    return named.size() == 1 && !alias.isEmpty() ? Optional.of(named.get(0)) : Optional.empty();
  }

  /** With this, a program can name a key in a way that no later key of that label disturbs. */
  private static String withId(Entry entry) {
    return entry.name().label() + "#" + entry.name().id();
  }

  private static String withMark(Entry entry) {
    return withId(entry)
        + "#"
        + entry.name().objectClass()
        + (entry.key() != null
            ? entry.key().lastingMark()
            : Integer.toHexString(entry.chain().get(0).hashCode()));
  }

  /** SunPKCS11 names an entry by its certificate's label, or else by its ID. */
  private static String sunShort(Entry entry) {
    return entry.namesake().map(StoredCertificate::name).map(Aliases::labelOrId).orElse("");
  }

  private static String labelOrId(TokenObject name) {
    String text = new String(name.idBytes(), ISO_8859_1);
    boolean printable = text.matches("[A-Za-z0-9 '()+,\\-./:=?]*"); // ASN.1's PrintableString.
    return !name.label().isEmpty() ? name.label() : printable ? text : "0x" + name.id();
  }

  /** Where labels repeat, SunPKCS11 adds the issuer and the serial number. */
  private static String sunLong(Entry entry) {
    return entry.namesake().map(leaf -> leaf.sunName(sunShort(entry))).orElse("");
  }
}
