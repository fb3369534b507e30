package dev.isochron.openpgp.message;

import java.io.IOException;
import java.io.OutputStream;

/** Turns the CRLF of a text packet into LF, as RFC 9580 §5.9 asks where lines end so. */
final class NativeLines extends OutputStream {
  private final OutputStream out;

  /** A CR that ended the last write, and whose fate the next byte decides. */
  private boolean heldReturn;

  NativeLines(OutputStream out) {
    this.out = out;
  }

  @Override
  public void write(int octet) throws IOException {
    write(new byte[] {(byte) octet}, 0, 1);
  }

  @Override
  public void write(byte[] data, int offset, int length) throws IOException {
    byte[] converted = new byte[length + 1];
    int count = 0;
    for (int i = offset; i < offset + length; i++) {
      if (heldReturn && data[i] != '\n') {
        converted[count++] = '\r';
      }
      heldReturn = data[i] == '\r';
      if (!heldReturn) {
        converted[count++] = data[i];
      }
    }
    out.write(converted, 0, count);
  }

  /** Leaves the stream below open. */
  @Override
  public void close() throws IOException {
    if (heldReturn) {
      out.write('\r');
      heldReturn = false;
    }
  }
}
