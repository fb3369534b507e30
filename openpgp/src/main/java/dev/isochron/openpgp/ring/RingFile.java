package dev.isochron.openpgp.ring;

import dev.isochron.openpgp.OpenPgpException;
import dev.isochron.spi.keyfile.SecretFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Set;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/**
 * A keyring on disk. A change reads the file afresh under a lock, and renames a new file over it:
 * so a reader needs no lock, and neither a kill nor a second writer loses a key.
 */
public record RingFile(Path path) {
  /** Closing any channel to a file drops the whole process's lock on it, so threads queue here. */
  private static final Lock WRITERS = new ReentrantLock();

  /** Makes the new contents from the old. */
  public interface Change {
    Ring apply(Ring old) throws IOException;
  }

  /** A missing file is an empty keyring. */
  public Ring read() throws IOException {
    if (Files.isDirectory(path)) {
      throw new FileSystemException(path.toString(), null, "is a folder");
    }
    try (InputStream in = Files.newInputStream(path)) {
      if (Files.size(path) > Ring.LIMIT) {
        throw new OpenPgpException("The keyring is over the limit of " + Ring.LIMIT + " bytes");
      }
      return Ring.read(in);
    } catch (NoSuchFileException absent) {
      return Ring.EMPTY;
    } catch (OpenPgpException e) {
      throw new OpenPgpException(path + ": " + e.getMessage(), e);
    }
  }

  public Ring change(Change change) throws IOException {
    Path file = path.toAbsolutePath();
    for (int links = 0; links < 40 && Files.isSymbolicLink(file); links++) {
      file = file.resolveSibling(Files.readSymbolicLink(file));
    }
    // The lock's file stays: were it removed, two writers could each lock a different one.
    Path lock = file.resolveSibling(file.getFileName() + ".isochron-lock");
    WRITERS.lock();
    try (FileChannel channel =
        FileChannel.open(lock, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      channel.lock();
      Ring old = read();
      Ring changed =
          change.apply(old == Ring.EMPTY && path.toString().endsWith(".asc") ? old.inArmor() : old);
      replace(file, changed);
      return changed;
    } finally {
      WRITERS.unlock();
    }
  }

  private static void replace(Path file, Ring ring) throws IOException {
    ByteArrayOutputStream contents = new ByteArrayOutputStream();
    ring.write(contents);
    if (contents.size() > Ring.LIMIT) {
      throw new OpenPgpException(
          "Nothing was changed: the keyring would be over the limit of " + Ring.LIMIT + " bytes");
    }
    PosixFileAttributeView attributes =
        Files.getFileAttributeView(file, PosixFileAttributeView.class);
    boolean keepsMode =
        attributes != null && Files.exists(file) && ring.certs().stream().noneMatch(Cert::isSecret);
    Set<PosixFilePermission> mode = keepsMode ? Files.getPosixFilePermissions(file) : Set.of();
    SecretFile.removeDrafts(file);
    SecretFile.write(file, contents::writeTo, true);
    if (keepsMode) {
      Files.setPosixFilePermissions(file, mode);
    }
  }
}
