package dev.isochron.cli.io;

import dev.isochron.cli.terminal.Prompt;
import dev.isochron.cli.terminal.Terminal;
import dev.isochron.cli.terminal.TerminalText;
import dev.isochron.engine.core.Mask;
import dev.isochron.engine.core.Secrets;
import dev.isochron.spi.keyfile.SecretFile;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a command's result goes. */
public final class Output {
  @Option(
      names = {"-o", "--out"},
      paramLabel = "FILE",
      description = "Write to this file, with mode 600, and not to standard output.")
  @Nullable Path file;

  public boolean isFile() {
    return file != null;
  }

  @Option(
      names = {"-f", "--force"},
      description = "Replace that file without asking.")
  boolean force;

  /** Asks before the work is done, so that none is wasted. */
  public void confirm() throws IOException {
    if (file != null
        && !force
        && !isDevice(file)
        && Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      Prompt.confirm(file + " exists. Replace it?", "--force");
      force = true;
    }
  }

  /** Wipes the contents. */
  public void write(byte[] contents) throws IOException {
    try {
      if (file == null || file.toString().equals(Input.STANDARD)) {
        if (Terminal.isInteractive() && !isText(contents)) {
          throw new IOException("the result is binary; give --out, or redirect it");
        }
        System.out.write(contents, 0, contents.length);
      } else if (isDevice(file)) {
        Files.write(file, contents);
      } else {
        SecretFile.write(Files.exists(file) ? file.toRealPath() : file, contents, force);
      }
    } finally {
      Secrets.wipe(contents);
    }
  }

  /** For a result of any length. If making it fails or is interrupted, no file is left. */
  public void stream(SecretFile.Contents contents) throws IOException {
    confirm();
    if (file == null || file.toString().equals(Input.STANDARD)) {
      if (Terminal.isInteractive()) {
        TerminalText text = new TerminalText();
        contents.writeTo(text);
        text.show();
      } else {
        contents.writeTo(new FileOutputStream(FileDescriptor.out));
      }
    } else if (isDevice(file)) {
      try (OutputStream out = Files.newOutputStream(file)) {
        contents.writeTo(out);
      }
    } else {
      Path target = Files.exists(file) ? file.toRealPath() : file;
      Thread cleaner =
          new Thread(
              new FutureTask<>(
                  () -> {
                    SecretFile.removeDrafts(target);
                    return target;
                  }));
      Runtime.getRuntime().addShutdownHook(cleaner);
      SecretFile.write(target, contents, force);
      Runtime.getRuntime().removeShutdownHook(cleaner);
    }
  }

  /** Such as a pipe, which must be written to and not replaced. */
  private static boolean isDevice(Path file) {
    return Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file);
  }

  private static boolean isText(byte[] contents) {
    int text = -1;
    for (byte b : contents) {
      text &= Mask.between(b, ' ', '~') | Mask.between(b, '\t', '\n');
    }
    return text != 0;
  }
}
