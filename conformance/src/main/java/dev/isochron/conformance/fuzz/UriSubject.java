package dev.isochron.conformance.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.isochron.pkcs11.uri.Pkcs11Uri;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A file with a PKCS #11 URI. It is only read: no module is loaded, and no PIN's file opened. */
final class UriSubject implements Subject {
  private static final List<String> NAMES =
      List.of(
          "token",
          "object",
          "id",
          "type",
          "slot-id",
          "library-version",
          "module-path",
          "module-name",
          "pin-source",
          "pin-value",
          "x-max-sessions",
          "x-trust");

  @Override
  public boolean read(byte[] file) throws Exception {
    Optional<Pkcs11Uri> read = Rules.attempt(IOException.class, () -> parse(file));
    if (read.isEmpty()) {
      return false;
    }
    Pkcs11Uri uri = read.get();
    for (String name : NAMES) {
      Rules.require(uri.text(name).isPresent() == uri.has(name), name + " can be decoded");
    }
    Rules.require(!uri.toString().contains("pin-value="), "the PIN is never shown");
    Optional<String> label = uri.text("token").filter(text -> text.length() < 1000);
    if (label.isPresent()) {
      String written = "pkcs11:token=" + Pkcs11Uri.escape(label.get()) + "?module-name=any";
      Rules.require(
          parse(written.getBytes(UTF_8)).text("token").equals(label), "a label can be escaped");
    }
    return true;
  }

  private static Pkcs11Uri parse(byte[] file) throws IOException {
    return Pkcs11Uri.read(new ByteArrayInputStream(file));
  }

  @Override
  public List<String> words() {
    return Stream.concat(
            NAMES.stream().map(name -> name + "="),
            Stream.of("pkcs11:", "%3b", "%", "\n#", "\302\240", "\342\200\213", "\377\376"))
        .toList();
  }
}
