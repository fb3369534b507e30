package dev.isochron.spi.password;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.isochron.engine.core.Secrets;
import dev.isochron.spi.text.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Passwords and PINs on their way into the JCA, which wants chars. */
public final class Passwords {
  private static final int FILE_LIMIT = 1 << 16;

  private Passwords() {}

  /** The first line of a file. */
  public static char[] read(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = TextFile.read(in, FILE_LIMIT, file.toString());
      try {
        return decode(TextFile.firstLine(bytes));
      } catch (CharacterCodingException e) {
        throw new IOException(file + " is in neither UTF-8 nor UTF-16; save it as UTF-8", e);
      } finally {
        Secrets.wipe(bytes);
      }
    }
  }

  /** Wipes the bytes. */
  public static char[] decode(byte[] utf8) throws CharacterCodingException {
    try {
      CharBuffer decoded = UTF_8.newDecoder().decode(ByteBuffer.wrap(utf8));
      char[] password = new char[decoded.remaining()];
      decoded.get(password).clear().put(new char[decoded.capacity()]);
      return password;
    } finally {
      Secrets.wipe(utf8);
    }
  }
}
