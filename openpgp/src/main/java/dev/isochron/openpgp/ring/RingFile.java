package dev.isochron.openpgp.ring;

import dev.isochron.openpgp.base.RefusedException;
import dev.isochron.spi.keyfile.SecretFile;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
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

  /** A missing file is an empty keyring. What is unchanged since {@code known} is shared. */
  public Ring read(Ring known) throws IOException {
    if (Files.isDirectory(path)) {
      throw new FileSystemException(path.toString(), null, "is a folder");
    }
    try (InputStream in = Files.newInputStream(path)) {
      if (Files.size(path) > Ring.LIMIT) {
        throw new RefusedException("The keyring is over the limit of " + Ring.LIMIT + " bytes");
      }
      return Ring.read(in, known);
    } catch (NoSuchFileException absent) {
      return Ring.EMPTY;
    } catch (RefusedException e) {
      throw new RefusedException(path + ": " + e.getMessage(), e);
    }
  }

  public Ring change(Ring known, Change change) throws IOException {
    Path file = path.toAbsolutePath();
    for (int links = 0; links < 40 && Files.isSymbolicLink(file); links++) {
      file = file.resolveSibling(Files.readSymbolicLink(file));
    }
    // The lock's file stays: were it removed, two writers could each lock a different one.
    Path lock = file.resolveSibling(file.getFileName() + ".isochron-lock");
    WRITERS.lock();
    try (FileChannel channel = openLock(lock, file)) {
      channel.lock();
      Ring old = read(known);
      Ring changed =
          change.apply(old == Ring.EMPTY && path.toString().endsWith(".asc") ? old.inArmor() : old);
      replace(file, old, changed);
      return changed;
    } finally {
      WRITERS.unlock();
    }
  }

  /** It goes to the keyring's owner, or a change by root would lock that owner out. */
  private static FileChannel openLock(Path lock, Path file) throws IOException {
    FileChannel channel =
        FileChannel.open(lock, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    try {
      Ownership ownership = Ownership.of(file);
      if (ownership != null && channel.size() == 0) { // Else it is a link to some other file.
        ownership.shareLock(lock);
      }
    } catch (IOException anothersLock) {
      // It is open, and serves as it is.
    }
    return channel;
  }

  private static void replace(Path file, Ring old, Ring ring) throws IOException {
    Ownership ownership = Ownership.of(file);
    // Whoever could read a file of certificates was not thereby meant to read secrets.
    boolean firstSecret =
        ring.certs().stream().anyMatch(Cert::hasSecrets)
            && old.certs().stream().noneMatch(Cert::hasSecrets);
    SecretFile.removeDrafts(file);
    SecretFile.replace(
        file,
        out -> ring.write(new BufferedOutputStream(out, 1 << 16)),
        draft -> {
          if (Files.size(draft) > Ring.LIMIT) {
            throw new RefusedException(
                "Nothing was changed: the keyring would be over the limit of "
                    + Ring.LIMIT
                    + " bytes");
          }
          if (ownership != null) {
            (firstSecret ? ownership.ownerOnly() : ownership).giveTo(draft);
          }
        });
  }
}
