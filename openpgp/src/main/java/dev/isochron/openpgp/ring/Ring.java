package dev.isochron.openpgp.ring;

import dev.isochron.openpgp.armor.Armor;
import dev.isochron.openpgp.base.RefusedException;
import dev.isochron.openpgp.packet.KeyName;
import dev.isochron.openpgp.packet.SignaturePacket;
import dev.isochron.openpgp.ring.KeyView.State;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The contents of a keyring: certificates end to end, RFC 9580 §3.6. Immutable. */
public final class Ring {
  public static final int LIMIT = 256 << 20;
  public static final Ring EMPTY = new Ring(Map.of(), false);

  private final Map<String, Cert> certs;
  private final boolean armored;

  private Ring(Map<String, Cert> certs, boolean armored) {
    this.certs = certs;
    this.armored = armored;
  }

  /** An empty stream is an empty keyring. What is unchanged since {@code known} is shared. */
  public static Ring read(InputStream source, Ring known) throws IOException {
    PushbackInputStream file = new PushbackInputStream(source);
    int first = file.read();
    if (first < 0) {
      return EMPTY;
    }
    file.unread(first);
    InputStream in = Armor.open(file);
    KeyList all = KeyList.read(in, known);
    Map<String, Cert> certs = merged(all.certs().stream());
    // Unlike an import, a stored keyring is not refused for a flood: its other keys must open.
    placeRevocations(all, certs);
    return new Ring(certs, in instanceof Armor);
  }

  /** The same certificate, as this ring already holds it if it does. */
  Cert shared(Cert cert) {
    Cert held = certs.get(cert.fingerprint());
    return held != null && Arrays.equals(held.encoded(), cert.encoded()) ? held : cert;
  }

  public Collection<Cert> certs() {
    return Collections.unmodifiableCollection(certs.values());
  }

  /** Merges copies, and puts each revocation into the certificate that it revokes. */
  public Ring with(KeyList more) throws RefusedException {
    Map<String, Cert> merged = merged(Stream.concat(certs().stream(), more.certs().stream()));
    if (!placeRevocations(more, merged)) {
      throw tooManyRevocations();
    }
    placeRevocations(new KeyList(List.copyOf(certs()), List.of()), merged);
    return new Ring(merged, armored);
  }

  private static Map<String, Cert> merged(Stream<Cert> all) {
    Map<String, Cert> merged = new LinkedHashMap<>();
    all.collect(Collectors.groupingBy(Cert::fingerprint, LinkedHashMap::new, Collectors.toList()))
        .forEach((fingerprint, copies) -> merged.put(fingerprint, copies.get(0).merge(copies)));
    Revocations.introduce(merged);
    return merged;
  }

  /** Returns whether none can have been missed. One that stands alone must find its place. */
  private static boolean placeRevocations(KeyList from, Map<String, Cert> certs)
      throws RefusedException {
    Revocations revocations = new Revocations(from.revocations(), from.certs(), certs.values());
    Set<SignaturePacket> unplaced = new HashSet<>(from.revocations());
    for (Map.Entry<String, Cert> each : certs.entrySet()) {
      List<SignaturePacket> strays = revocations.of(each.getValue());
      strays.forEach(unplaced::remove);
      each.setValue(each.getValue().plus(strays.stream().map(SignaturePacket::packet).toList()));
    }
    if (!unplaced.isEmpty()) {
      throw revocations.isComplete()
          ? new RefusedException(
              "The revocation is not by any key in the keyring, or revokes nothing in it")
          : tooManyRevocations();
    }
    return revocations.isComplete();
  }

  private static RefusedException tooManyRevocations() {
    return new RefusedException(
        "Too many revocations stand outside the certificates that they name; if they are genuine,"
            + " import fewer at a time");
  }

  /** The fingerprints of the certificates in a list, and then of those here that it revokes. */
  public List<String> touchedBy(KeyList list) {
    Revocations revocations = new Revocations(list.revocations(), list.certs(), certs());
    return Stream.concat(
            list.certs().stream(), certs().stream().filter(cert -> !revocations.of(cert).isEmpty()))
        .map(Cert::fingerprint)
        .distinct()
        .toList();
  }

  public Ring without(Cert cert) {
    Map<String, Cert> rest = new LinkedHashMap<>(certs);
    rest.remove(cert.fingerprint());
    Revocations.introduce(rest);
    return new Ring(rest, armored);
  }

  Ring inArmor() {
    return new Ring(certs, true);
  }

  /** In the form that it was read in. */
  public void write(OutputStream out) throws IOException {
    write(certs(), true, armored, out);
  }

  /** In armor, secret and public keys have a block each, so that each label is true. */
  public static void write(Collection<Cert> certs, boolean whole, boolean armored, OutputStream out)
      throws IOException {
    Map<Boolean, List<Cert>> blocks =
        certs.stream()
            .collect(Collectors.partitioningBy(cert -> whole && armored && cert.isSecret()));
    for (List<Cert> block : blocks.values()) {
      OutputStream packets =
          armored
              ? Armor.write(out, block.stream().allMatch(cert -> cert.outline().version() == 6))
              : out;
      for (Cert cert : block) {
        packets.write(whole ? cert.encoded() : cert.encodePublic());
      }
      if (armored) {
        packets.close();
      }
    }
    out.flush();
  }

  /** Every key that one of the names fits, as it stands now. */
  public List<KeyView> holding(List<KeyName> names) {
    Map<Long, List<KeyName>> byId = names.stream().collect(Collectors.groupingBy(KeyName::id));
    Predicate<KeyName> wanted =
        key -> byId.getOrDefault(key.id(), List.of()).stream().anyMatch(key::fits);
    return certs().stream()
        .filter(cert -> cert.outline().keys().stream().anyMatch(wanted))
        .flatMap(cert -> cert.now().keys().stream())
        .filter(key -> wanted.test(key.packet().name()))
        .toList();
  }

  private List<Selection> matching(Predicate<KeyName> wanted) {
    return certs().stream()
        .flatMap(
            cert ->
                cert.outline().keys().stream()
                    .filter(wanted)
                    .map(KeyName::fingerprint)
                    .map(key -> new Selection(cert, key.equals(cert.fingerprint()) ? null : key)))
        .toList();
  }

  /** An ID that fits several keys, but only one valid one, is not ambiguous. */
  public Selection find(String id) throws RefusedException {
    return only(id, preferringValid(candidates(id)));
  }

  /** For deleting: the ID must fit one certificate, valid or not, and must not be a subkey's. */
  public Cert findWhole(String id) throws RefusedException {
    Selection found = only(id, candidates(id));
    if (found.subkey() != null) {
      throw new RefusedException(
          "\""
              + id
              + "\" is a subkey. To delete all of key "
              + found.cert().fingerprint()
              + ", name that");
    }
    return found.cert();
  }

  /** Whether it is an address or hex, even if too short. */
  public static boolean looksLikeId(String id) {
    return !addressIn(id).isEmpty() || digitsOf(id).matches("[0-9A-F]+");
  }

  private static String digitsOf(String id) {
    return id.replaceAll("[\\s\\p{Z}]", "").toUpperCase(Locale.ROOT).replaceFirst("^0X", "");
  }

  /** Anyone can bind another's encryption key. That must not outlast its owner's withdrawal. */
  private static List<Selection> preferringValid(List<Selection> all) {
    if (all.size() < 2) {
      return all;
    }
    Set<String> withdrawn =
        all.stream()
            .map(Selection::named)
            .filter(key -> key.state() == State.REVOKED || key.state() == State.EXPIRED)
            .map(KeyView::fingerprint)
            .collect(Collectors.toSet());
    List<Selection> valid =
        all.stream()
            .filter(each -> each.named().isValid())
            .filter(each -> !withdrawn.contains(each.named().fingerprint()))
            .toList();
    return valid.isEmpty() ? all : valid;
  }

  private static Selection only(String id, List<Selection> candidates) throws RefusedException {
    if (candidates.isEmpty()) {
      throw new RefusedException("No key in the keyring matches \"" + id + "\"");
    }
    if (candidates.size() > 1) {
      throw new RefusedException(
          "\""
              + id
              + "\" is ambiguous; give one of these fingerprints: "
              + candidates.stream()
                  .map(each -> each.cert().fingerprint())
                  .collect(Collectors.joining(", ")));
    }
    return candidates.get(0);
  }

  /** All that a fingerprint, a 64-bit key ID or an e-mail address fits. */
  public List<Selection> candidates(String id) throws RefusedException {
    String address = addressIn(id);
    if (!address.isEmpty()) {
      return certs().stream()
          .filter(
              cert ->
                  cert.mentions(address)
                      && cert.now().names().stream().map(Ring::addressIn).anyMatch(address::equals))
          .map(cert -> new Selection(cert, null))
          .toList();
    }
    String hex = digitsOf(id);
    if (hex.matches("[0-9A-F]{1,15}")) {
      throw new RefusedException(
          "\""
              + id
              + "\" is a short key ID, which anyone can forge; give the fingerprint or all 16"
              + " digits");
    }
    Cert exact = certs.get(hex); // Even version 3, whose 32 digits find nothing else.
    if (exact != null) {
      return List.of(new Selection(exact, null));
    }
    if (!hex.matches("[0-9A-F]{16}|[0-9A-F]{40}|[0-9A-F]{64}")) {
      throw new RefusedException(
          "\"" + id + "\" is not a fingerprint, a 64-bit key ID or an e-mail address");
    }
    return matching(
        key ->
            hex.length() == 16
                ? key.id() == HexFormat.fromHexDigitsToLong(hex)
                : key.fingerprint().equals(hex));
  }

  /** In lower case; empty if there is none. */
  static String addressIn(String userId) {
    int open = userId.lastIndexOf('<');
    int close = userId.indexOf('>', open + 1);
    String address = (open < 0 || close < 0 ? userId : userId.substring(open + 1, close)).strip();
    return address.contains("@") ? address.toLowerCase(Locale.ROOT) : "";
  }
}
