package dev.isochron.pkcs11.uri;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.isochron.pkcs11.rig.Scripted;
import dev.isochron.pkcs11.rig.SoftHsm;
import dev.isochron.pkcs11.store.Pkcs11Source;
import dev.isochron.testkit.Program;
import dev.isochron.testkit.Providers;
import dev.isochron.testkit.Refusals;
import iaik.pkcs.pkcs11.wrapper.CK_TOKEN_INFO;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Path;
import java.security.InvalidParameterException;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TokenUriTest {
  private static final String URI = "pkcs11:token=My%20cl%C3%A9?module-path=/a b.so";

  private static Pkcs11Uri read(byte[] file) throws IOException {
    return Pkcs11Uri.read(new ByteArrayInputStream(file));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM"})
  void filesAsPeopleSaveThem(String charset) throws IOException {
    for (String text :
        List.of(
            URI,
            "\r\n# The token\r\n\r\n  " + URI + " \u00a0\r\n\r\n",
            URI.replace("?", "\n  ?") + "\r")) {
      Pkcs11Uri uri = read(((charset.equals("UTF-8") ? "\ufeff" : "") + text).getBytes(charset));
      assertEquals(URI, uri.toString());
      assertEquals("My clé", uri.text("token").orElseThrow());
    }
  }

  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD) // Only against a hang.
  void blanksWithinAreKeptHoweverMany() throws IOException {
    String label = "a" + " ".repeat(1 << 20) + "b";
    assertEquals(
        label,
        Pkcs11Uri.ofSetting("pkcs11:token=" + label + "?module-name=x ")
            .text("token")
            .orElseThrow());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "pkcs11:token=a | module-path",
        "pkcs11:tokn=a?module-name=x | unknown attribute, tokn",
        "token=a | such as pkcs11:",
        "pkcs11:token=a%2?module-name=x | two hex digits",
        "pkcs11:type=key?module-name=x | type is private",
        "pkcs11:library-version=1.x?module-name=x | library-version",
        "pkcs11:?module-name=x&x-trust=yes | x-trust",
        "pkcs11:token=a;token=b?module-name=x | twice",
        "pkcs11:?module-name=x;pin-value=9876 | runs into",
        "pkcs11:?module-name=x&pin-value=98&9876 | unknown attribute"
      })
  void aFaultIsNamedAndNoPinIsQuoted(String text, String cause) {
    String message = assertThrows(IOException.class, () -> read(text.getBytes(UTF_8))).getMessage();
    assertTrue(message.contains(cause) && !message.contains("9876"), message);
  }

  @Test
  void anEndlessFileIsRefusedAtOnce() {
    Refusals.assertRefused(
        IOException.class,
        "over the limit",
        () ->
            Pkcs11Uri.read(
                new InputStream() {
                  @Override
                  public int read() {
                    return ' ';
                  }

                  @Override
                  public int read(byte[] into, int offset, int length) {
                    return length;
                  }
                }));
  }

  @Test
  void storingWritesTheUriWithoutItsPin() throws Exception {
    String uri = SoftHsm.uri(SoftHsm.fresh());
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    SoftHsm.open(uri + "&pin-value=" + SoftHsm.PIN, "changeit")
        .store(file, SoftHsm.PIN.toCharArray());
    assertEquals(uri + "\n", file.toString(UTF_8));
    Refusals.assertRefused(
        IOException.class,
        "Several tokens match",
        () -> SoftHsm.open("pkcs11:?module-name=softhsm2", SoftHsm.PIN));
  }

  @Test
  void everyAttributeOfTheLibraryTheSlotAndTheTokenNarrows() throws Exception {
    String label = SoftHsm.fresh();
    String shown =
        Program.shell(
                Path.of("."), "pkcs11-tool --show-info --list-slots --module " + SoftHsm.LIBRARY)
            .out();
    Matcher library =
        Pattern.compile("Manufacturer +(.*)\nLibrary +(.*) \\(ver (.*)\\)").matcher(shown);
    Matcher slot =
        Pattern.compile(
                "\\(0x(\\w+)\\): (.*)\n +token label +: "
                    + label
                    + "\n.*: (.*)\n.*: (.*)\n(?s:.*?)serial num +: (.*)")
            .matcher(shown);
    assertTrue(library.find() && slot.find(), shown);
    Map<String, String> attributes =
        Map.of(
            "library-manufacturer", library.group(1),
            "library-description", library.group(2),
            "library-version", library.group(3),
            "slot-id", "0" + Long.parseLong(slot.group(1), 16),
            "slot-description", slot.group(2),
            "slot-manufacturer", slot.group(3),
            "manufacturer", slot.group(3),
            "model", slot.group(4),
            "serial", slot.group(5));
    for (var attribute : attributes.entrySet()) {
      for (String more : List.of("", "1")) {
        String uri =
            SoftHsm.uri(label)
                .replace(
                    "?",
                    ";"
                        + attribute.getKey()
                        + "="
                        + Pkcs11Uri.escape(attribute.getValue() + more)
                        + "?");
        assertEquals(
            more.isEmpty() ? 1 : 0, Pkcs11Source.tokens(Pkcs11Uri.ofSetting(uri)).size(), uri);
      }
    }
    String major = ";library-version=" + library.group(3).split("\\.", 2)[0] + "?";
    Refusals.assertRefused(
        IOException.class,
        "No token matches",
        () -> SoftHsm.open(SoftHsm.uri(label).replace("?", major), SoftHsm.PIN));
  }

  @Test
  void theSlotTellsTokensOfOneNameApart(@TempDir Path folder) throws Exception {
    Scripted token = new Scripted(folder);
    List<String> labels = List.of(token.label, SoftHsm.fresh());
    Map<String, Long> slots = new HashMap<>();
    token.scripts.put(
        "C_GetTokenInfo",
        (arguments, real) -> {
          CK_TOKEN_INFO info = (CK_TOKEN_INFO) real.call();
          slots.put(new String(info.label).strip(), (long) arguments[0]);
          info.label = info.serialNumber = "same".toCharArray();
          return info;
        });
    Pkcs11Source.tokens(Pkcs11Uri.ofSetting(token.uri));
    for (String label : labels) {
      String uri = token.uri.replace("token=" + token.label, "slot-id=" + slots.get(label));
      SoftHsm.generate(SoftHsm.open(uri, SoftHsm.PIN), label, "P-256");
      assertEquals(
          List.of(label),
          Collections.list(SoftHsm.open(SoftHsm.uri(label), SoftHsm.PIN).aliases()));
    }
  }

  @Test
  void onlyAConfiguredProviderAnswersToPkcs11() {
    assertNull(Providers.ISOCHRON.getService("KeyStore", "PKCS11"));
    assertNotNull(Providers.ISOCHRON.configure(URI).getService("KeyStore", "PKCS11"));
    assertThrows(InvalidParameterException.class, () -> Providers.ISOCHRON.configure("nonsense"));
  }
}
