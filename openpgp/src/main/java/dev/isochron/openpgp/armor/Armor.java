package dev.isochron.openpgp.armor;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.isochron.openpgp.base.RefusedException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.Base64;
import java.util.Deque;
import java.util.regex.Pattern;
import org.bouncycastle.bcpg.ArmoredOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads OpenPGP data, binary or in ASCII armor (RFC 9580 §6), however an editor or a configuration
 * file has mangled it. Blocks run on from one to the next. The checksum is ignored, as §6.1 says.
 */
public final class Armor extends ChunkedInput {
  private static final String BEGIN = "-----BEGIN PGP ";
  private static final String END = "-----END PGP ";
  static final String CLEARTEXT = BEGIN + "SIGNED MESSAGE-----";

  /** A web page's no-break space, in UTF-8 or Latin-1, and a terminal's colour code. */
  private static final Pattern PASTED = Pattern.compile("\\xc2?\\xa0|\\e\\[[0-9;]*m");

  /**
   * Blanks beside a full line of digits. Each run is tried from its start alone, in linear time.
   */
  private static final Pattern LOST_BREAK =
      Pattern.compile("(?<=[^\\s-]{64})\\s++|(?<!\\s)\\s++(?=[^\\s-]{64}|=\\S{4}\\s)");

  private final Lines lines;
  private final Deque<String> unfolded = new ArrayDeque<>();
  private boolean inBlock;
  private boolean inBody;
  private boolean cleartext;

  /** Up to three digits that wait for the next line. */
  private String spare = "";

  private Armor(Lines lines) {
    this.lines = lines;
  }

  /** The packets. Cleartext is left for {@link Cleartext} to take out first. */
  public static InputStream open(InputStream source) throws IOException {
    BufferedInputStream in = new BufferedInputStream(source, Binary.LOOK_AHEAD);
    in.mark(12);
    byte[] start = in.readNBytes(12);
    in.reset();
    if (start.length == 0) {
      throw new RefusedException("The input is empty");
    }
    if (start[0] == 0 && new String(start, ISO_8859_1).endsWith("KBXf")) {
      throw new RefusedException("This is GnuPG's own keybox format; use what gpg --export writes");
    }
    if (Binary.comesNext(start, in)) {
      return in;
    }
    Armor armor = new Armor(Lines.ofSavedText(in));
    if (!armor.findBlock()) {
      throw new RefusedException(
          "The input is neither OpenPGP packets nor text with a " + BEGIN.strip() + " line");
    }
    return armor;
  }

  /** Closing the result ends the block, and leaves the stream open. Version 6 has no checksum. */
  public static ArmoredOutputStream write(OutputStream out, boolean version6) {
    return ArmoredOutputStream.builder().clearHeaders().enableCRC(!version6).build(out);
  }

  boolean isCleartext() {
    return cleartext;
  }

  /** The lines after the BEGIN line. The caller reads them all. */
  Lines takeCleartext() throws RefusedException {
    if (!unfolded.isEmpty()) {
      throw new RefusedException(
          "The cleartext message has lost its line feeds, which are part of what was signed");
    }
    cleartext = false;
    return lines;
  }

  private boolean findBlock() throws IOException {
    for (String line = nextLine(); line != null; line = nextLine()) {
      if (line.startsWith(BEGIN)) {
        cleartext = line.equals(CLEARTEXT);
        if (!cleartext && line.contains("SIGNED")) { // Or its text would be skipped as headers.
          throw new RefusedException("The first line of the cleartext message is damaged");
        }
        inBlock = true;
        inBody = false;
        return true;
      }
      if (line.startsWith(END)) {
        throw new RefusedException("The armor is cut short: an END line has no BEGIN line");
      }
    }
    return false;
  }

  /** A whole block may be on one line, its breaks turned into spaces, CRs or a literal \n. */
  private @Nullable String nextLine() throws IOException {
    if (unfolded.isEmpty()) {
      String pasted = lines.next();
      if (pasted == null) {
        return null;
      }
      String line = PASTED.matcher(pasted).replaceAll(" ");
      if (!line.contains(BEGIN) || !line.contains(END)) {
        return line.strip();
      }
      String broken =
          line.replace("\\r", "")
              .replace("\\n", "\n")
              .replaceAll("-----(BEGIN|END) PGP [A-Z ]+-----", "\n$0\n");
      boolean lostBreaks = !line.contains("\\n") && !line.strip().contains("\r");
      (lostBreaks ? LOST_BREAK.matcher(broken).replaceAll("\n") : broken)
          .lines()
          .forEach(unfolded::add);
    }
    return unfolded.remove().strip();
  }

  @Override
  byte @Nullable [] nextChunk() throws IOException {
    if (!inBlock && !findBlock()) {
      return null;
    }
    if (cleartext) {
      throw new RefusedException(
          "This is a cleartext signed message: verify it by itself, with no other file");
    }
    String line = nextLine();
    if (line == null || line.startsWith(BEGIN)) {
      throw new RefusedException("The armor is cut short: it has no END line");
    }
    if (line.startsWith(END)) {
      inBlock = false;
    } else if ((inBody || line.indexOf(':') < 0) && !(line.length() == 5 && line.startsWith("="))) {
      inBody |= !line.isEmpty();
      spare += line.replace(" ", "");
    }
    int whole = inBlock ? spare.length() & -4 : spare.length();
    String digits = spare.substring(0, whole);
    spare = spare.substring(whole);
    try {
      return Base64.getDecoder().decode(digits);
    } catch (IllegalArgumentException e) {
      throw new RefusedException("The armor is damaged: a line is not Base64", e);
    }
  }
}
