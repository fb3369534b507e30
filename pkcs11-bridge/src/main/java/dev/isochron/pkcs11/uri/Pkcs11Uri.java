package dev.isochron.pkcs11.uri;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.isochron.spi.password.Passwords;
import dev.isochron.spi.text.TextFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A PKCS #11 URI, RFC 7512. Messages never quote a value, since one of them may be a PIN. */
public final class Pkcs11Uri {
  public static final int FILE_LIMIT = 1 << 16;

  private static final String SCHEME = "pkcs11:";
  private static final List<String> PATH =
      List.of(
          "token",
          "manufacturer",
          "model",
          "serial",
          "slot-id",
          "object",
          "id",
          "type",
          "library-description",
          "library-manufacturer",
          "library-version",
          "slot-description",
          "slot-manufacturer");
  private static final List<String> QUERY =
      List.of(
          "module-path",
          "module-name",
          "pin-source",
          "pin-value",
          "x-init",
          "x-max-sessions",
          "x-last-attempt",
          "x-trust");

  /** From the first character that shows to the last. DOS ends a file with 1A. */
  private static final Pattern TRIMMED =
      Pattern.compile("(?s)[^\\s\\p{Z}\\p{Cf}\\x1a](.*[^\\s\\p{Z}\\p{Cf}\\x1a])?");

  /** As they were written, still percent-encoded. */
  private final Map<String, String> attributes = new LinkedHashMap<>();

  private Pkcs11Uri() {}

  /** Takes a URI, or the path of a file that holds one. */
  public static Pkcs11Uri ofSetting(String setting) throws IOException {
    if (setting.strip().regionMatches(true, 0, SCHEME, 0, SCHEME.length())) {
      return parse(setting);
    }
    try (InputStream in = Files.newInputStream(Path.of(setting))) {
      return read(in);
    } catch (NoSuchFileException | InvalidPathException e) {
      throw new IOException(
          "The token setting is neither a URI that starts with pkcs11: nor the path of a file");
    }
  }

  /**
   * Reads a text file. Blank lines and lines that start with # are passed over; others are joined.
   */
  public static Pkcs11Uri read(InputStream in) throws IOException {
    byte[] file = TextFile.toUtf8(TextFile.read(in, FILE_LIMIT, "The file with the token's URI"));
    try {
      return parse(
          new String(Passwords.decode(file))
              .lines()
              .map(Pkcs11Uri::trim)
              .filter(line -> !line.startsWith("#"))
              .collect(Collectors.joining()));
    } catch (CharacterCodingException e) {
      throw new IOException(
          "The key store file must be text, in UTF-8 or UTF-16, that holds a pkcs11: URI", e);
    }
  }

  /**
   * Also drops no-break and zero-width spaces, which come along when text is copied from a page.
   */
  private static String trim(String text) {
    Matcher kept = TRIMMED.matcher(text);
    return kept.find() ? kept.group() : "";
  }

  private static Pkcs11Uri parse(String written) throws IOException {
    String text = trim(written);
    if (!text.regionMatches(true, 0, SCHEME, 0, SCHEME.length())) {
      throw new IOException("Expected a URI such as pkcs11:token=LABEL?module-path=LIBRARY");
    }
    String[] halves = text.substring(SCHEME.length()).split("\\?", 2);
    Pkcs11Uri uri = new Pkcs11Uri();
    uri.add(halves[0].split(";", -1), PATH, "before");
    uri.add(halves.length > 1 ? halves[1].split("&", -1) : new String[0], QUERY, "after");
    if (uri.has("module-path") == uri.has("module-name")) {
      throw new IOException("The URI needs one of module-path and module-name, after its ?");
    }
    if (uri.has("pin-source") && uri.has("pin-value")) {
      throw new IOException("The URI has both pin-source and pin-value; keep one");
    }
    if (!uri.text("x-max-sessions").orElse("1").matches("[1-9]\\d{0,3}")
        || !uri.text("slot-id").orElse("0").matches("\\d{1,18}")) {
      throw new IOException(
          "In the URI, x-max-sessions is a number from 1 to 9999, and slot-id a number");
    }
    if (!uri.text("library-version").orElse("0").matches("\\d{1,9}(\\.\\d{1,9})?")) {
      throw new IOException("In the URI, library-version is a number, or two with a dot between");
    }
    if (!uri.text("type").orElse("cert").matches("(?i)public|private|cert|secret-key|data")) {
      throw new IOException("In the URI, type is private, secret-key, cert, public or data");
    }
    if (!uri.text("x-trust").orElse("all").equals("all")) {
      throw new IOException("In the URI, x-trust has one value, which is all");
    }
    return uri;
  }

  private void add(String[] pairs, List<String> known, String side) throws IOException {
    for (String pair : pairs) {
      String[] parts = pair.split("=", 2);
      String name = parts[0].strip().toLowerCase(Locale.ROOT);
      if (pair.isBlank()) {
        continue;
      }
      if (parts.length < 2 || !known.contains(name)) {
        throw new IOException(
            "The URI has an unknown attribute"
                + (parts.length == 2 && name.matches("[a-z-]+") ? ", " + name : "")
                + "; "
                + side
                + " the ? it takes "
                + String.join(", ", known));
      }
      if (Pattern.compile("%(?!\\p{XDigit}{2})|" + SCHEME + "\\w+=|(?i)pin-value\\s*=")
              .matcher(parts[1])
              .find()
          || attributes.put(name, parts[1]) != null) {
        throw new IOException(
            "In the URI, "
                + name
                + " comes twice, runs into what follows it, or has a % without two hex digits");
      }
    }
  }

  public boolean has(String name) {
    return attributes.containsKey(name);
  }

  public Optional<byte[]> bytes(String name) {
    return Optional.ofNullable(attributes.get(name))
        .map(
            value -> {
              byte[] written = value.getBytes(UTF_8);
              ByteArrayOutputStream decoded = new ByteArrayOutputStream();
              for (int i = 0; i < written.length; i += written[i] == '%' ? 3 : 1) {
                decoded.write(
                    written[i] == '%'
                        ? HexFormat.fromHexDigits(new String(written, i + 1, 2, US_ASCII))
                        : written[i]);
              }
              return decoded.toByteArray();
            });
  }

  public Optional<String> text(String name) {
    return bytes(name).map(bytes -> new String(bytes, UTF_8));
  }

  /** Whether the attribute is absent, and so matches everything, or has this value (§2.5). */
  public boolean admits(String name, String value) {
    return text(name).map(value::equals).orElse(true);
  }

  /** Percent-encodes everything but the unreserved characters. */
  public static String escape(String value) {
    StringBuilder escaped = new StringBuilder();
    for (byte b : value.getBytes(UTF_8)) {
      escaped.append(
          b > 0 && (Character.isLetterOrDigit(b) || "-._~".indexOf(b) >= 0)
              ? Character.toString(b)
              : String.format("%%%02X", b));
    }
    return escaped.toString();
  }

  /** The URI without its pin-value. */
  @Override
  public String toString() {
    return SCHEME + join(PATH, ";") + "?" + join(QUERY, "&");
  }

  private String join(List<String> names, String separator) {
    return attributes.entrySet().stream()
        .filter(entry -> names.contains(entry.getKey()) && !entry.getKey().equals("pin-value"))
        .map(entry -> entry.getKey() + "=" + entry.getValue())
        .collect(Collectors.joining(separator));
  }
}
