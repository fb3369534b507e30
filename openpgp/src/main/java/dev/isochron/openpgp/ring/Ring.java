package dev.isochron.openpgp.ring;

import dev.isochron.openpgp.OpenPgpException;
import dev.isochron.openpgp.armor.Armor;
import dev.isochron.openpgp.bc.Bcpg;
import dev.isochron.spi.text.TextFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.bouncycastle.bcpg.BCPGInputStream;
import org.bouncycastle.bcpg.KeyIdentifier;
import org.bouncycastle.openpgp.PGPException;
import org.bouncycastle.openpgp.PGPKeyRing;
import org.bouncycastle.openpgp.PGPObjectFactory;
import org.bouncycastle.openpgp.PGPPublicKey;
import org.bouncycastle.openpgp.PGPSignature;
import org.bouncycastle.openpgp.PGPSignatureList;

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

  /** An empty stream is an empty keyring. */
  public static Ring read(InputStream source) throws IOException {
    byte[] file = TextFile.read(source, LIMIT, "The keyring");
    if (file.length == 0) {
      return EMPTY;
    }
    InputStream in = Armor.open(new ByteArrayInputStream(file));
    return new Ring(Map.of(), in instanceof Armor).with(parse(in.readAllBytes(), EMPTY));
  }

  /** Certificates; and for a revocation that stands alone, its certificate from {@code known}. */
  public static List<Cert> parse(byte[] packets, Ring known) throws IOException {
    return Bcpg.attempt(
        "read the keys",
        () -> {
          ByteArrayInputStream bytes = new ByteArrayInputStream(packets);
          BCPGInputStream in = new BCPGInputStream(bytes);
          PGPObjectFactory objects = Bcpg.packets(in);
          List<Cert> found = new ArrayList<>();
          int start = 0;
          for (Object next = Bcpg.next(objects); next != null; next = Bcpg.next(objects)) {
            // To see the next tag, the stream takes one byte.
            int end =
                in.nextPacketTag() < 0 ? packets.length : packets.length - bytes.available() - 1;
            if (next instanceof PGPKeyRing keys) {
              found.add(new Cert(Arrays.copyOfRange(packets, start, end), keys));
            } else if (next instanceof PGPSignatureList signatures) {
              for (PGPSignature signature : signatures) {
                found.add(known.revokedBy(signature));
              }
            } else {
              throw new OpenPgpException(
                  "The data is an OpenPGP message, or has packets out of order: it is not a list of"
                      + " keys");
            }
            start = end;
          }
          return found;
        });
  }

  private Cert revokedBy(PGPSignature signature) throws IOException, PGPException {
    if (signature.getSignatureType() != PGPSignature.KEY_REVOCATION) {
      throw new OpenPgpException("The data is a signature, not a key or a revocation");
    }
    for (Selection holder : holding(signature.getKeyIdentifiers())) {
      PGPPublicKey primary = holder.cert().primary();
      signature.init(Bcpg.OPERATORS.pgpContentVerifierBuilderProvider(), primary);
      if (signature.verifyCertification(primary)) {
        return holder.cert().publicWith(List.of(PGPPublicKey.addCertification(primary, signature)));
      }
    }
    throw new OpenPgpException("The revocation is not by any key in the keyring");
  }

  public Collection<Cert> certs() {
    return Collections.unmodifiableCollection(certs.values());
  }

  public Ring with(List<Cert> more) throws IOException {
    Map<String, Cert> merged = new LinkedHashMap<>(certs);
    for (Cert cert : more) {
      Cert old = merged.get(cert.fingerprint());
      merged.put(
          cert.fingerprint(),
          old == null
              ? cert
              : Bcpg.attempt("merge key " + cert.fingerprint(), () -> old.merge(cert)));
    }
    return new Ring(merged, armored);
  }

  public Ring without(Cert cert) {
    Map<String, Cert> rest = new LinkedHashMap<>(certs);
    rest.remove(cert.fingerprint());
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
              ? Armor.write(out, block.stream().allMatch(cert -> cert.primary().getVersion() == 6))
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

  /** Every key that one of the identifiers names. */
  public List<Selection> holding(List<KeyIdentifier> ids) {
    return matching(key -> ids.stream().anyMatch(id -> id.matchesExplicit(key.getKeyIdentifier())));
  }

  private List<Selection> matching(Predicate<PGPPublicKey> wanted) {
    return certs().stream()
        .flatMap(
            cert ->
                cert.keys().stream()
                    .filter(wanted)
                    .map(key -> new Selection(cert, key.isMasterKey() ? null : key)))
        .toList();
  }

  /** An ID that fits several keys, but only one valid one, is not ambiguous. */
  public Selection find(String id) throws OpenPgpException {
    return only(id, preferringValid(candidates(id)));
  }

  /** For deleting: the ID must fit one certificate, valid or not, and must not be a subkey's. */
  public Cert findWhole(String id) throws OpenPgpException {
    Selection found = only(id, candidates(id));
    if (found.subkey() != null) {
      throw new OpenPgpException(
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

  private static List<Selection> preferringValid(List<Selection> all) {
    List<Selection> valid =
        all.size() < 2 ? all : all.stream().filter(each -> each.named().isValid()).toList();
    return valid.isEmpty() ? all : valid;
  }

  private static Selection only(String id, List<Selection> candidates) throws OpenPgpException {
    if (candidates.isEmpty()) {
      throw new OpenPgpException("No key in the keyring matches \"" + id + "\"");
    }
    if (candidates.size() > 1) {
      throw new OpenPgpException(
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
  public List<Selection> candidates(String id) throws OpenPgpException {
    String address = addressIn(id);
    if (!address.isEmpty()) {
      return certs().stream()
          .filter(
              cert ->
                  cert.mentions(address)
                      && cert.now().userIds().keySet().stream()
                          .map(Ring::addressIn)
                          .anyMatch(address::equals))
          .map(cert -> new Selection(cert, null))
          .toList();
    }
    String hex = digitsOf(id);
    if (hex.matches("[0-9A-F]{1,15}")) {
      throw new OpenPgpException(
          "\""
              + id
              + "\" is a short key ID, which anyone can forge; give the fingerprint or all 16"
              + " digits");
    }
    if (!hex.matches("[0-9A-F]{16}|[0-9A-F]{40}|[0-9A-F]{64}")) {
      throw new OpenPgpException(
          "\"" + id + "\" is not a fingerprint, a 64-bit key ID or an e-mail address");
    }
    Cert exact = certs.get(hex);
    if (exact != null) {
      return List.of(new Selection(exact, null));
    }
    return matching(
        key ->
            hex.length() == 16
                ? key.getKeyID() == HexFormat.fromHexDigitsToLong(hex)
                : Bcpg.fingerprint(key).equals(hex));
  }

  /** In lower case; empty if there is none. */
  static String addressIn(String userId) {
    int open = userId.lastIndexOf('<');
    int close = userId.indexOf('>', open + 1);
    String address = (open < 0 || close < 0 ? userId : userId.substring(open + 1, close)).strip();
    return address.contains("@") ? address.toLowerCase(Locale.ROOT) : "";
  }
}
