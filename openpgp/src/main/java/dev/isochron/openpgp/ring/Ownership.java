package dev.isochron.openpgp.ring;

import dev.isochron.openpgp.base.RefusedException;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.GroupPrincipal;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Whose a file is, and who may use it: what a new file must take over from the one it replaces. */
record Ownership(UserPrincipal owner, GroupPrincipal group, Set<PosixFilePermission> mode) {
  /** Null if the file is missing, or its system has no such things. */
  static @Nullable Ownership of(Path file) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(file, PosixFileAttributeView.class);
    if (view == null || !Files.exists(file)) {
      return null;
    }
    PosixFileAttributes now = view.readAttributes();
    return new Ownership(now.owner(), now.group(), now.permissions());
  }

  Ownership ownerOnly() {
    Set<PosixFilePermission> narrowed = new HashSet<>(mode);
    narrowed.retainAll(PosixFilePermissions.fromString("rwx------"));
    return new Ownership(owner, group, narrowed);
  }

  /** Sees that the owner can open a lock's file for writing, as taking the lock needs. */
  void shareLock(Path lock) throws IOException {
    Set<PosixFilePermission> widened = new HashSet<>(mode);
    widened.add(PosixFilePermission.OWNER_WRITE);
    try {
      new Ownership(owner, group, widened).giveTo(lock);
    } catch (RefusedException cannotGive) {
      viewOf(lock).setPermissions(PosixFilePermissions.fromString("rw-rw-rw-"));
    }
  }

  /** Links are not followed: root may be at work in a folder that another user can write to. */
  private static PosixFileAttributeView viewOf(Path file) {
    return Files.getFileAttributeView(
        file, PosixFileAttributeView.class, LinkOption.NOFOLLOW_LINKS);
  }

  void giveTo(Path file) throws IOException {
    PosixFileAttributeView view = viewOf(file);
    PosixFileAttributes now = view.readAttributes();
    try {
      if (!now.group().equals(group)) {
        view.setGroup(group);
      }
      if (!now.owner().equals(owner)) {
        view.setOwner(owner);
      }
    } catch (FileSystemException e) {
      throw new RefusedException(
          "Nothing was changed: the keyring belongs to "
              + owner.getName()
              + ":"
              + group.getName()
              + ", and this user cannot keep it so",
          e);
    }
    if (!now.permissions().equals(mode)) {
      view.setPermissions(mode);
    }
  }
}
