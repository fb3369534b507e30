package dev.isochron.openpgp.armor;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.isochron.openpgp.OpenPgpException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Objects;
import java.util.function.Consumer;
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
      out.write(
          ((line.startsWith("-") || line.startsWith("From ") ? "- " : "") + line + "\n")
              .getBytes(ISO_8859_1));
      line = canonicalThenNext(line, lines, signer);
    }
  }

  /** Takes what {@link Armor#open} gave. */
  public static boolean comesNext(InputStream opened) {
    return opened instanceof Armor armor && armor.isCleartext();
  }

  /** Copies out the text as it is signed, with LF after each line, and stops at the signature. */
  public static void extract(InputStream opened, OutputStream text) throws IOException {
    Lines lines = ((Armor) opened).takeCleartext();
    for (String header = trimmed(lines); !header.isEmpty(); header = trimmed(lines)) {
      if (!header.matches("Hash: [A-Za-z0-9, -]+")) { // Anything else could pass for signed text.
        throw new OpenPgpException("A cleartext message may have no header but Hash");
      }
    }
    for (String line = trimmed(lines); !line.equals(Armor.SIGNATURE); line = trimmed(lines)) {
      text.write(
          ((line.equals("-") ? "" : line.startsWith("- ") ? line.substring(2) : line) + "\n")
              .getBytes(ISO_8859_1));
    }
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

  private static String trimmed(Lines lines) throws IOException {
    String line = lines.next();
    if (line == null) {
      throw new OpenPgpException("The cleartext message is cut short: it has no signature");
    }
    return trimmed(line);
  }

  private static String trimmed(String line) {
    int end = line.length();
    while (end > 0 && " \t\r".indexOf(line.charAt(end - 1)) >= 0) {
      end--;
    }
    return line.substring(0, end);
  }
}
