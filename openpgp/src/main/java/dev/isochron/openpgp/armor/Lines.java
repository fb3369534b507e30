package dev.isochron.openpgp.armor;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.isochron.openpgp.base.RefusedException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Reads lines without their endings. Each char is one byte, so any encoding passes unchanged. */
public final class Lines {
  public static final int LIMIT = 1 << 20;

  private final InputStream in;
  private final byte[] buffer = new byte[1 << 14];
  private int position;
  private int end;

  public Lines(InputStream in) {
    this.in = in;
  }

  /** As the constructor, but it drops a byte-order mark, and turns UTF-16 into UTF-8. */
  static Lines ofSavedText(BufferedInputStream in) throws IOException {
    in.mark(3);
    String start = HexFormat.of().formatHex(in.readNBytes(3));
    in.reset();
    if (start.equals("efbbbf")) {
      in.skipNBytes(3);
    }
    if (!start.matches("(feff|00).*|(fffe|..00)..")) {
      return new Lines(in);
    }
    in.skipNBytes(start.matches("(feff|fffe).*") ? 2 : 0);
    Reader text =
        new InputStreamReader(
            in,
            start.matches("(feff|00).*") ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
    return new Lines(
        new ChunkedInput() {
          private final char[] chars = new char[1 << 12];

          @Override
          byte @Nullable [] nextChunk() throws IOException {
            int count = text.read(chars, 0, chars.length - 1);
            if (count > 0 && Character.isHighSurrogate(chars[count - 1])) {
              count += Math.max(0, text.read(chars, count, 1));
            }
            return count < 0 ? null : new String(chars, 0, count).getBytes(UTF_8);
          }
        });
  }

  /** Returns null at the end. A line ends at LF, and keeps any CR before that. */
  public @Nullable String next() throws IOException {
    StringBuilder line = new StringBuilder();
    while (true) {
      if (position == end) {
        position = 0;
        end = Math.max(0, in.read(buffer));
        if (end == 0) {
          return line.isEmpty() ? null : line.toString();
        }
      }
      int start = position;
      while (position < end && buffer[position] != '\n') {
        position++;
      }
      line.append(new String(buffer, start, position - start, ISO_8859_1));
      if (line.length() > LIMIT) {
        throw new RefusedException("A line of the text is over the limit of " + LIMIT + " bytes");
      }
      if (position < end) {
        position++;
        return line.toString();
      }
    }
  }
}
