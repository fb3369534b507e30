package dev.isochron.cli.sexp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.isochron.engine.core.SecretText;
import java.util.List;

/** Writes the advanced and transport syntaxes, laid out as Nettle's sexp-conv lays them out. */
public final class SexpPrinter {
  /** However deep the indent, a line of digits has this many. */
  private static final int LEAST_DIGITS = 10;

  /** Only so much text is indented. A long first item would else make the text quadratic. */
  private static final int INDENTED = 8 << 20;

  private static final String ESCAPED = "\b\t\n\f\r\"\\";
  private static final String ESCAPES = "btnfr\"\\";

  private final StringBuilder text = new StringBuilder();
  private final int width;
  private final boolean hex;
  private int lineStart;
  private boolean afterComment;

  /** Digits wrap at the width, unless it is 0. */
  public SexpPrinter(int width, boolean hex) {
    this.width = width;
    this.hex = hex;
  }

  public byte[] bytes() {
    return text.toString().getBytes(ISO_8859_1);
  }

  public void transport(Sexp sexp) {
    coded('{', sexp.canonical(), '}');
    newLine(0);
  }

  public void advanced(Sexp sexp) {
    print(sexp, 0);
    newLine(0);
  }

  private void print(Sexp sexp, int indent) {
    if (sexp instanceof Sexp.Items list) {
      list(list.items(), indent);
    } else if (sexp instanceof Sexp.Comment comment) {
      put(new String(comment.text(), ISO_8859_1));
      newLine(indent);
      afterComment = true;
    } else if (sexp instanceof Sexp.Atom atom) {
      byte[] hint = atom.hint();
      if (hint != null) {
        put("[");
        string(hint);
        put("]");
      }
      string(atom.value());
    }
  }

  /** The second item follows the first on its line, and the rest stand under the second. */
  private void list(List<Sexp> items, int outerIndent) {
    put("(");
    boolean commentFirst = !items.isEmpty() && items.get(0) instanceof Sexp.Comment;
    int indent = commentFirst ? column() : outerIndent;
    for (int i = 0; i < items.size(); i++) {
      if (i == 1 && !commentFirst) {
        put(" ");
        indent = column();
      } else if (i > 0) {
        newLine(indent);
      }
      print(items.get(i), indent);
    }
    put(")");
  }

  private void string(byte[] value) {
    String characters = new String(value, ISO_8859_1);
    if (value.length > 0
        && !SexpParser.isDigit(value[0])
        && characters.chars().allMatch(SexpParser::isTokenCharacter)) {
      put(characters);
    } else if (characters
        .chars()
        .allMatch(c -> (c >= ' ' && c <= '~') || ESCAPED.indexOf(c) >= 0)) {
      put("\"");
      characters
          .chars()
          .forEach(
              c ->
                  put(
                      ESCAPED.indexOf(c) < 0
                          ? Character.toString(c)
                          : "\\" + ESCAPES.charAt(ESCAPED.indexOf(c))));
      put("\"");
    } else {
      coded(hex ? '#' : '|', value, hex ? '#' : '|');
    }
  }

  private void coded(char opener, byte[] value, char closer) {
    put(Character.toString(opener));
    int indent = column();
    byte[] digits = opener == '#' ? SecretText.toHex(value) : SecretText.toBase64(value);
    // Base64's last, partial digit and its padding never start a line.
    int breakable = opener == '#' ? digits.length : 4 * value.length / 3;
    for (int i = 0; i < digits.length; i++) {
      if (i < breakable && width > 0 && column() >= Math.max(width, indent + LEAST_DIGITS)) {
        newLine(indent);
      }
      text.append((char) digits[i]);
    }
    put(Character.toString(closer));
  }

  private void put(String more) {
    text.append(more);
    afterComment = false;
  }

  private void newLine(int indent) {
    if (!afterComment) {
      lineStart = text.append('\n').length();
      text.append(" ".repeat(text.length() < INDENTED ? indent : 0));
    }
    afterComment = false;
  }

  private int column() {
    return text.length() - lineStart;
  }
}
