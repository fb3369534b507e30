package dev.isochron.cli.io;

import dev.isochron.cli.terminal.Progress;
import dev.isochron.spi.text.TextFile;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;

/** What a command reads: a file, or standard input under the name "-". */
public final class Input {
  public static final String STANDARD = "-";
  private static final long QUIET_NANOS = 500_000_000;

  public interface Sink {
    void accept(byte[] bytes, int offset, int length) throws GeneralSecurityException;
  }

  private static boolean standardIsSpent;

  private Input() {}

  public static InputStream open(String name) throws IOException {
    if (name.equals(STANDARD)) {
      if (standardIsSpent) { // Else a key read from it would leave an empty message.
        throw new IOException("standard input is needed twice; name a file for one of the two");
      }
      standardIsSpent = true;
      return System.in;
    }
    if (Files.isDirectory(Path.of(name))) {
      throw new IOException(name + ": is a folder");
    }
    return Files.newInputStream(Path.of(name));
  }

  public static byte[] read(String name, int limit) throws IOException {
    try (InputStream in = open(name)) {
      return TextFile.read(in, limit, name);
    }
  }

  /** As {@link #open}. On a terminal, long work shows its progress. */
  public static InputStream watched(String name) throws IOException {
    InputStream source = open(name);
    long size = name.equals(STANDARD) ? 0 : Files.size(Path.of(name));
    return new FilterInputStream(source) {
      private final Progress progress = new Progress();
      private long done;
      private long shown = System.nanoTime();

      @Override
      public int read(byte[] to, int offset, int length) throws IOException {
        int count = in.read(to, offset, length);
        done += Math.max(count, 0);
        if (size > 0 && System.nanoTime() - shown > QUIET_NANOS) {
          progress.show((done >> 20) + " of " + (size >> 20) + " MiB");
          shown = System.nanoTime();
        }
        return count;
      }

      /** A pipe's channel cannot say. */
      @Override
      public int available() {
        return 0;
      }

      @Override
      public void close() throws IOException {
        progress.close();
        in.close();
      }
    };
  }

  /** Passes on all of it, in pieces. */
  public static void pour(String name, Sink sink) throws IOException, GeneralSecurityException {
    byte[] piece = new byte[1 << 16];
    try (InputStream in = watched(name)) {
      for (int length = in.read(piece); length >= 0; length = in.read(piece)) {
        sink.accept(piece, 0, length);
      }
    }
  }
}
