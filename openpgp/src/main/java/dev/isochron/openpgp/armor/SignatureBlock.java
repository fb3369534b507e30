package dev.isochron.openpgp.armor;

import dev.isochron.openpgp.base.RefusedException;
import java.io.IOException;
import java.util.Base64;

/**
 * The armor that ends a cleartext message. A reader takes all up to its last line for signed, so it
 * gets none of the leniency of {@link Armor}: RFC 9580 §6.2 and §7.1.
 */
final class SignatureBlock {
  static final String BEGIN = "-----BEGIN PGP SIGNATURE-----";
  private static final String END = "-----END PGP SIGNATURE-----";

  /** Those of §6.2.2, and RFC 4880's MessageID. Control codes could redraw the text above. */
  private static final String HEADER =
      "(?!(?s:.*)\\xc2[\\x80-\\x9f])" // The C1 codes, in UTF-8.
          + "(Version|Comment|Charset|MessageID):( [^\\x00-\\x08\\x0a-\\x1f\\x7f]*)?";

  /** Digits for more than the signatures' own limit. */
  private static final int LONGEST = 2 << 20;

  private SignatureBlock() {}

  /** Takes the lines after the first, and gives the packets. */
  static byte[] read(Lines lines) throws IOException {
    String line = next(lines);
    while (line.matches(HEADER) || Cleartext.isHashHeader(line)) {
      line = next(lines);
    }
    StringBuilder digits = new StringBuilder();
    for (; line.matches("[A-Za-z0-9+/]*={0,2}") && digits.length() < LONGEST; line = next(lines)) {
      digits.append(line);
    }
    line = line.matches("=[A-Za-z0-9+/]{4}") ? next(lines) : line;
    while (line.isEmpty()) {
      line = next(lines);
    }
    if (!line.equals(END)) {
      throw new RefusedException(
          "The signature block of the cleartext message is too long, or has text that is not"
              + " signed");
    }
    for (line = lines.next(); line != null; line = lines.next()) {
      if (line.strip().equals(BEGIN) || line.strip().equals(Armor.CLEARTEXT)) {
        throw new RefusedException(
            "A second message or signature follows the cleartext message: verify each by itself");
      }
    }
    try {
      return Base64.getDecoder().decode(digits.toString());
    } catch (IllegalArgumentException e) {
      throw new RefusedException("The armor is damaged: the signature is not Base64", e);
    }
  }

  private static String next(Lines lines) throws IOException {
    String line = lines.next();
    if (line == null) {
      throw new RefusedException("The armor is cut short: it has no END line");
    }
    return line.strip();
  }
}
