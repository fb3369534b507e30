package dev.isochron.spi.keyfile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.isochron.engine.hash.HashAlgorithm;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HexFormat;

/** Writes a file that only its owner can read, and that appears whole or not at all. */
public final class SecretFile {
  private SecretFile() {}

  /** Makes a file's contents. If it throws, no file is left. */
  public interface Contents {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Checks or adjusts a whole draft, before it takes the file's name. It may refuse it. */
  public interface Finish {
    void apply(Path draft) throws IOException;
  }

  public static void replace(Path file, Contents contents, Finish finish) throws IOException {
    write(file, contents, finish, true);
  }

  public static void write(Path file, byte[] contents, boolean replace) throws IOException {
    write(file, out -> out.write(contents), replace);
  }

  /** Unless told to replace, throws {@code FileAlreadyExistsException} for a file that is there. */
  public static void write(Path file, Contents contents, boolean replace) throws IOException {
    write(file, contents, draft -> {}, replace);
  }

  private static void write(Path file, Contents contents, Finish finish, boolean replace)
      throws IOException {
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(file)) {
      throw new FileSystemException(file.toString(), null, "is a folder");
    }
    if (!Files.isDirectory(folder)) {
      throw new NoSuchFileException(folder.toString());
    }
    Path draft = Files.createTempFile(folder, draftPrefix(file), ""); // Mode 600 from the start.
    try {
      try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
        contents.writeTo(Channels.newOutputStream(channel));
        channel.force(true);
      }
      finish.apply(draft);
      if (replace) {
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
      } else {
        claim(file, draft);
      }
    } finally {
      Files.deleteIfExists(draft);
    }
    syncName(folder);
  }

  /** Removes what a killed writer of this file left. The caller knows that none is at work. */
  public static void removeDrafts(Path file) throws IOException {
    try (DirectoryStream<Path> drafts =
        Files.newDirectoryStream(
            requireNonNull(file.toAbsolutePath().getParent()), draftPrefix(file) + "*")) {
      for (Path draft : drafts) {
        Files.deleteIfExists(draft);
      }
    }
  }

  private static String draftPrefix(Path file) {
    return ".isochron-"
        + HexFormat.of()
            .formatHex(
                HashAlgorithm.SHA_256.hash(String.valueOf(file.getFileName()).getBytes(UTF_8)),
                0,
                8)
        + "-";
  }

  /** So that the new name outlasts a power cut. */
  private static void syncName(Path folder) {
    try (FileChannel channel = FileChannel.open(folder)) {
      channel.force(true);
    } catch (IOException notOnThisSystem) {
      // The file is in place, and is whole either way.
    }
  }

  /** A link fails if the name is taken, where a rename would replace it. */
  private static void claim(Path file, Path draft) throws IOException {
    try {
      Files.createLink(file, draft);
    } catch (FileAlreadyExistsException e) {
      throw new FileAlreadyExistsException(file.toString(), null, "already exists");
    } catch (FileSystemException | UnsupportedOperationException noLinksHere) {
      Files.move(draft, file);
    }
  }
}
