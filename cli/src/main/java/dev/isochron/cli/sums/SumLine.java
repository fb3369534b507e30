package dev.isochron.cli.sums;

import dev.isochron.cli.terminal.Terminal;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A line of sha256sum's output. */
public record SumLine(String hex, String name) {
  private static final Pattern PLAIN =
      Pattern.compile("(?s)\\h*(?<escaped>\\\\?)(?<hex>\\p{XDigit}+)[ \\t][ *]?(?<name>.+)");
  private static final Pattern TAGGED =
      Pattern.compile(
          "(?s)\\h*(?<escaped>\\\\?)[\\w/-]+ ?\\((?<name>.+)\\) ?= (?<hex>\\p{XDigit}+)\\h*");

  /** Takes BSD's and OpenSSL's form too. */
  public static Optional<SumLine> parse(String line) {
    return Stream.of(PLAIN.matcher(line), TAGGED.matcher(line))
        .filter(Matcher::matches)
        .findFirst()
        .map(
            m ->
                new SumLine(
                    m.group("hex"),
                    m.group("escaped").isEmpty() ? m.group("name") : unescape(m.group("name"))));
  }

  private static String unescape(String name) {
    return Pattern.compile("\\\\([nr\\\\])")
        .matcher(name)
        .replaceAll(
            m ->
                switch (m.group(1)) {
                  case "n" -> "\n";
                  case "r" -> "\r";
                  default -> "\\\\";
                });
  }

  /** A line about this file. One whose name had to be escaped starts with a backslash. */
  String line(String before, String after) {
    String escaped = name.replace("\\", "\\\\").replace("\n", "\\n").replace("\r", "\\r");
    String line = (escaped.equals(name) ? "" : "\\") + before + escaped + after;
    return Terminal.isInteractive() ? Terminal.printable(line) : line;
  }

  @Override
  public String toString() {
    return line(hex + "  ", "");
  }
}
