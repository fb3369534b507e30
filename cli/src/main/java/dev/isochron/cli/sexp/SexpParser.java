package dev.isochron.cli.sexp;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.SecretText;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Reads the canonical, transport and advanced syntaxes of RFC 9804, in any mix. */
public final class SexpParser {
  private static final int MAX_DEPTH = 256;
  private static final int END = -1;

  private final byte[] input;
  private int position;

  private SexpParser(byte[] input) {
    this.input = input;
  }

  public static List<Sexp> parse(byte[] input) throws BadInputException {
    return new SexpParser(input).items(END, 0);
  }

  /** §4.3. A token does not start with a digit. */
  static boolean isTokenCharacter(int c) {
    return c > 0 && c < 0x80 && (Character.isLetterOrDigit(c) || "-./_:*+=".indexOf(c) >= 0);
  }

  static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  private List<Sexp> items(int closer, int depth) throws BadInputException {
    if (depth > MAX_DEPTH) {
      throw error("lists nest deeper than the limit of " + MAX_DEPTH);
    }
    List<Sexp> items = new ArrayList<>();
    for (skipSpace(); !accept(closer); skipSpace()) {
      if (accept('(')) {
        items.add(new Sexp.Items(items(')', depth + 1)));
      } else if (accept('{')) {
        // Braces are no level of a list. They cannot nest far, as each shrinks what it holds.
        items.addAll(new SexpParser(SecretText.fromBase64(digitsBefore('}'))).items(END, depth));
      } else if (peek() == ';') {
        items.add(new Sexp.Comment(run(c -> c != '\n' && c != '\r')));
      } else {
        items.add(new Sexp.Atom(hint(), string()));
      }
    }
    return items;
  }

  private byte @Nullable [] hint() throws BadInputException {
    if (!accept('[')) {
      return null;
    }
    byte[] hint = string();
    skipSpace();
    if (next() != ']') {
      throw error("a display hint has no \"]\"");
    }
    return hint;
  }

  private byte[] string() throws BadInputException {
    skipSpace();
    if (!isDigit(peek())) {
      return isTokenCharacter(peek()) ? run(SexpParser::isTokenCharacter) : delimited();
    }
    String digits = new String(run(SexpParser::isDigit), US_ASCII);
    if (!digits.matches("0|[1-9]\\d{0,8}")) {
      throw error("a length is padded or too large");
    }
    int length = Integer.parseInt(digits);
    if (accept(':')) {
      if (length > input.length - position) {
        throw error("it is cut short");
      }
      position += length;
      return Arrays.copyOfRange(input, position - length, position);
    }
    byte[] value = delimited();
    if (value.length != length) {
      throw error("a string has " + value.length + " bytes, not the " + length + " stated");
    }
    return value;
  }

  private byte[] delimited() throws BadInputException {
    return switch (next()) {
      case '"' -> quoted();
      case '#' -> SecretText.fromHex(digitsBefore('#'));
      case '|' -> SecretText.fromBase64(digitsBefore('|'));
      default -> throw error("no string starts with this character");
    };
  }

  /** §4.2. */
  private byte[] quoted() throws BadInputException {
    ByteArrayOutputStream value = new ByteArrayOutputStream();
    for (int c = next(); c != '"'; c = next()) {
      if (c != '\\') {
        value.write(c);
      } else if (accept('\n')) {
        accept('\r');
      } else if (accept('\r')) {
        accept('\n');
      } else {
        value.write(escaped());
      }
    }
    return value.toByteArray();
  }

  private int escaped() throws BadInputException {
    if (accept('x')) {
      return number(2, 16);
    }
    if (isDigit(peek())) {
      return number(3, 8);
    }
    int index = "abtvnfr\"'?\\".indexOf(next());
    if (index < 0) {
      throw error("there is no such escape");
    }
    return "\7\b\t\13\n\f\r\"'?\\".charAt(index);
  }

  private int number(int digits, int radix) throws BadInputException {
    int value = 0;
    for (int i = 0; i < digits; i++) {
      int digit = Character.digit(next(), radix);
      value = value * radix + digit;
      if (digit < 0 || value > 0xff) {
        throw error("an escape is not a byte");
      }
    }
    return value;
  }

  private byte[] digitsBefore(char closer) throws BadInputException {
    ByteArrayOutputStream digits = new ByteArrayOutputStream();
    for (skipSpace(); !accept(closer); skipSpace()) {
      digits.write(next());
    }
    return digits.toByteArray();
  }

  private byte[] run(IntPredicate belongs) {
    int start = position;
    while (peek() != END && belongs.test(peek())) {
      position++;
    }
    return Arrays.copyOfRange(input, start, position);
  }

  private void skipSpace() {
    while (peek() == ' ' || (peek() >= '\t' && peek() <= '\r')) {
      position++;
    }
  }

  private int peek() {
    return position < input.length ? input[position] & 0xff : END;
  }

  private boolean accept(int c) {
    boolean found = peek() == c;
    position += found ? 1 : 0;
    return found;
  }

  private int next() throws BadInputException {
    if (peek() == END) {
      throw error("it is cut short");
    }
    return input[position++] & 0xff;
  }

  private BadInputException error(String cause) {
    return new BadInputException("Malformed S-expression at byte " + position + ": " + cause);
  }
}
