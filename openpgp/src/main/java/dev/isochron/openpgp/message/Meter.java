package dev.isochron.openpgp.message;

import dev.isochron.openpgp.base.RefusedException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;

/**
 * Counts the bytes that are read, and lets a rule stop the reading. It fills each request, since
 * bcpg takes a short read for the end.
 */
final class Meter extends FilterInputStream {
  interface Rule {
    void check(long total, int latest) throws RefusedException;
  }

  private final Rule rule;
  private long total;

  Meter(InputStream in, Rule rule) {
    super(in);
    this.rule = rule;
  }

  Meter(InputStream in) {
    this(in, (total, latest) -> {});
  }

  /** The stream below is the caller's. */
  @Override
  public void close() {}

  long total() {
    return total;
  }

  @Override
  public int read() throws IOException {
    int octet = in.read();
    count(octet < 0 ? 0 : 1);
    return octet;
  }

  @Override
  public int read(byte[] to, int offset, int length) throws IOException {
    int count = in.readNBytes(to, offset, length);
    count(count);
    return count == 0 && length > 0 ? -1 : count;
  }

  private void count(int latest) throws RefusedException {
    total += latest;
    rule.check(total, latest);
  }
}
