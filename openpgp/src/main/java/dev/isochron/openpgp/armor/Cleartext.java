package dev.isochron.openpgp.armor;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.isochron.openpgp.base.RefusedException;
import dev.isochron.openpgp.packet.SignatureHash;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The cleartext signature framework, RFC 9580 §7. */
public final class Cleartext {
  private static final byte[] CRLF = {'\r', '\n'};

  private Cleartext() {}

  /** Writes all that comes before the signature, and gives the signer the canonical text. */
  public static void write(
      InputStream text, OutputStream out, boolean version6, Consumer<byte[]> signer)
      throws IOException {
    out.write(
        ("-----BEGIN PGP SIGNED MESSAGE-----\n" + (version6 ? "" : "Hash: SHA512\n") + "\n")
            .getBytes(US_ASCII));
    Lines lines = new Lines(text);
    String line = Objects.requireNonNullElse(lines.next(), "");
    while (line != null) {
      writeLine(line, out);
      line = canonicalThenNext(line, lines, signer);
    }
  }

  private static void writeLine(String line, OutputStream out) throws IOException {
    String escaped = (line.startsWith("-") || line.startsWith("From ") ? "- " : "") + line;
    if (escaped.length() > Lines.LIMIT) {
      throw new RefusedException(
          "A line of the text, once escaped, is over the limit of " + Lines.LIMIT + " bytes");
    }
    out.write((escaped + "\n").getBytes(ISO_8859_1));
  }

  /** Takes what {@link Armor#open} gave. */
  public static boolean comesNext(InputStream opened) {
    return opened instanceof Armor armor && armor.isCleartext();
  }

  /** Copies out the text as it is signed, with LF after each line. Returns the signatures. */
  public static byte[] extract(InputStream opened, OutputStream text) throws IOException {
    Lines lines = ((Armor) opened).takeCleartext();
    for (String header = trimmed(next(lines)); !header.isEmpty(); header = trimmed(next(lines))) {
      if (!isHashHeader(header)) { // Anything else could pass for signed text: §6.2.2.3.
        throw new RefusedException(
            "A cleartext message may have no header but Hash, with the names of hashes");
      }
    }
    for (String line = next(lines);
        !trimmed(line).equals(SignatureBlock.BEGIN);
        line = next(lines)) {
      // §7.2: the escape goes before the blanks do, or a lone dash would pass for an empty line.
      text.write(
          (trimmed(line.startsWith("- ") ? line.substring(2) : line) + "\n").getBytes(ISO_8859_1));
    }
    return SignatureBlock.read(lines);
  }

  static boolean isHashHeader(String line) {
    String key = "Hash: ";
    return line.startsWith(key)
        && Stream.of(line.substring(key.length()).split(",", -1))
            .allMatch(word -> SignatureHash.isName(word.strip()));
  }

  /** Gives a verifier the canonical form of what {@link #extract} wrote. */
  public static void canonical(InputStream text, Consumer<byte[]> verifier) throws IOException {
    Lines lines = new Lines(text);
    String line = lines.next();
    while (line != null) {
      line = canonicalThenNext(line, lines, verifier);
    }
  }

  /** The last line's ending is not signed. */
  private static @Nullable String canonicalThenNext(String line, Lines lines, Consumer<byte[]> hash)
      throws IOException {
    hash.accept(trimmed(line).getBytes(ISO_8859_1));
    String next = lines.next();
    if (next != null) {
      hash.accept(CRLF);
    }
    return next;
  }

  private static String next(Lines lines) throws IOException {
    String line = lines.next();
    if (line == null) {
      throw new RefusedException("The cleartext message is cut short: it has no signature");
    }
    return line;
  }

  private static String trimmed(String line) {
    int end = line.length();
    while (end > 0 && " \t\r".indexOf(line.charAt(end - 1)) >= 0) {
      end--;
    }
    return line.substring(0, end);
  }
}
