package dev.isochron.cli.demo;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The JDK's own account of which provider served each operation, which it prints to standard error
 * under {@link #OPTION}. Nothing in it is Isochron's word.
 */
public final class ProviderTrace {
  public static final String OPTION = "-Djava.security.debug=provider";

  /** JDK 17 prints "Cipher.X encryption algorithm from: P"; later ones add a prefix and commas. */
  private static final Pattern LINE =
      Pattern.compile("\\b([A-Z][A-Za-z]+)\\.([^ ,]+)[a-z ,:]* (?:algorithm|type) from: (\\S+)");

  private ProviderTrace() {}

  /** Maps each service used, as "Cipher AES/GCM/NoPadding", to its providers, in order of use. */
  public static Map<String, Set<String>> parse(String standardError) {
    Map<String, Set<String>> served = new LinkedHashMap<>();
    Matcher line = LINE.matcher(standardError);
    while (line.find()) {
      served
          .computeIfAbsent(line.group(1) + " " + line.group(2), service -> new TreeSet<>())
          .add(line.group(3));
    }
    return served;
  }
}
