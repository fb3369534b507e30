package dev.isochron.conformance.bench;

import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The rows that share a table and a mean. A row belongs to the first group that takes it. */
enum Group {
  SYMMETRIC("Symmetric", "SHA|HMAC|MD5|AES-256-(GCM[, ]|CTR|ECB|CBC)|ChaCha20-Poly1305|PBKDF2"),
  CURVES("Curves", "X25519|Ed25519|ECDH P-256|ECDSA"),
  RSA("RSA signatures", "RSA-[0-9]+ (sign|verify)"),
  LATTICES("Post-quantum", "ML-"),
  TLS("TLS in JSSE", "TLS"),
  TOKENS("Tokens", "Token"),
  OTHERS("Others", "");

  final String title;
  private final Pattern start;

  Group(String title, String start) {
    this.title = title;
    this.start = Pattern.compile(start);
  }

  static Group of(Row row) {
    return Stream.of(values())
        .filter(group -> group.start.matcher(row.name()).lookingAt())
        .findFirst()
        .orElseThrow();
  }
}
