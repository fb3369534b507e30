package dev.isochron.engine.core;

import static dev.isochron.testkit.Refusals.assertRefused;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.isochron.testkit.Seeded;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Hex, Base64 and UTF-8 without tables, against the JDK's. */
class TextTest {
  private final Seeded random = new Seeded("text");

  @Test
  void hexAndBase64() throws Exception {
    for (int length = 0; length < 100; length++) {
      byte[] data = random.bytes(length);
      byte[] hex = HexFormat.of().formatHex(data).getBytes(US_ASCII);
      assertArrayEquals(hex, SecretText.toHex(data));
      assertArrayEquals(data, SecretText.fromHex(hex));
      byte[] base64 = Base64.getEncoder().encode(data);
      assertArrayEquals(base64, SecretText.toBase64(data));
      assertArrayEquals(data, SecretText.fromBase64(base64));
      assertArrayEquals(
          data, SecretText.fromBase64(Base64.getEncoder().withoutPadding().encode(data)));
    }
  }

  @Test
  void onlyWholeTextInTheAlphabetIsTaken() throws Exception {
    for (int c = 0; c < 256; c++) {
      byte[] text = {'0', (byte) c, '0', '0'};
      String string = new String(text, ISO_8859_1);
      if (HexFormat.isHexDigit(c)) {
        assertArrayEquals(HexFormat.of().parseHex(string), SecretText.fromHex(text));
      } else {
        assertRefused(BadInputException.class, "digits", () -> SecretText.fromHex(text));
      }
      if (!string.matches("[A-Za-z0-9+/]*")) {
        assertRefused(BadInputException.class, "alphabet", () -> SecretText.fromBase64(text));
      }
    }
    byte[] cut = "00000".getBytes(US_ASCII);
    assertRefused(BadInputException.class, "even", () -> SecretText.fromHex(cut));
    assertRefused(BadInputException.class, "cut short", () -> SecretText.fromBase64(cut));
  }

  /** Mixes the ends of each width's range, and surrogates that may or may not pair up. */
  @Test
  void utf8() {
    List<Integer> edges =
        List.of(
            0, 0x7f, 0x80, 0x7ff, 0x800, 0xd7ff, 0xd800, 0xdbff, 0xdc00, 0xdfff, 0xe000, 0xffff);
    for (int i = 0; i < 1000; i++) {
      char[] text = new char[random.length(40)];
      for (int at = 0; at < text.length; at++) {
        text[at] = (char) (random.nextInt(4) == 0 ? random.nextInt() : random.pick(edges));
      }
      assertArrayEquals(new String(text).getBytes(UTF_8), Utf8.encode(text));
    }
  }
}
