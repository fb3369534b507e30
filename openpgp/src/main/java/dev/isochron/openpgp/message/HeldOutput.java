package dev.isochron.openpgp.message;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Holds back the start of the output, so that a short message gives nothing until it is checked.
 */
final class HeldOutput extends OutputStream {
  static final int LIMIT = 8 << 20;

  private final OutputStream out;
  private @Nullable ByteArrayOutputStream held = new ByteArrayOutputStream();

  HeldOutput(OutputStream out) {
    this.out = out;
  }

  @Override
  public void write(int octet) throws IOException {
    write(new byte[] {(byte) octet}, 0, 1);
  }

  @Override
  public void write(byte[] data, int offset, int length) throws IOException {
    if (held != null && length > LIMIT - held.size()) {
      release();
    }
    (held != null ? held : out).write(data, offset, length);
  }

  void release() throws IOException {
    if (held != null) {
      held.writeTo(out);
      held = null;
    }
    out.flush();
  }
}
