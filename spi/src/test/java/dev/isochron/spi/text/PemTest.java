package dev.isochron.spi.text;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.isochron.testkit.Seeded;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PemTest {
  /** Against the JDK's base64, at every length modulo 3 and on both sides of a line's end. */
  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM"})
  void blocksAreWrittenAsTheJdkEncodesAndReadAsPeopleSaveThem(String charset) throws Exception {
    Seeded random = new Seeded("pem");
    for (int length = 1; length < 100; length++) {
      byte[] contents = random.bytes(length);
      String text =
          "-----BEGIN X-----\n"
              + Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(contents)
              + "\n-----END X-----\n";
      assertEquals(text, new String(new Pem("X", contents).encode(64), US_ASCII));
      byte[] saved =
          text.replace("\n", random.pick(List.of("\n", "\r\n", " \r", " "))).getBytes(charset);
      assertArrayEquals(contents, new Pem.Reader(TextFile.toUtf8(saved)).next().contents());
    }
  }
}
