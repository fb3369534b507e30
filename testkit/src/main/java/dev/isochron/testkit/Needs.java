package dev.isochron.testkit;

import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Assumptions;

/**
 * What a test needs from the machine. A lack skips it and is listed when the build ends, or in CI
 * fails it. So the words for a lack say how to mend it.
 */
public final class Needs {
  /** Debian's package of each command that is not named after it. */
  private static final Map<String, String> PACKAGES =
      Map.of(
          "certutil", "libnss3-tools",
          "gpg", "gnupg",
          "node", "nodejs",
          "pkcs1-conv", "nettle-bin",
          "pkcs11-tool", "opensc",
          "script", "bsdutils",
          "sexp-conv", "nettle-bin",
          "softhsm2-util", "softhsm2",
          "ssh-keygen", "openssh-client");

  private Needs() {}

  public static void that(boolean present, String lack) {
    assertFalse(!present && Boolean.getBoolean("isochron.test.strict"), lack);
    wherePossible(present, lack);
  }

  /** For what not even CI can count on. */
  public static void wherePossible(boolean present, String lack) {
    if (!present) {
      SkipList.note(lack);
      Assumptions.abort(lack);
    }
  }

  /** The folder of published vectors, with this set fetched into it if need be. */
  public static Path vectors(String set) {
    try {
      return VectorFolder.with(set);
    } catch (IOException e) {
      that(false, e.getMessage());
      throw new AssertionError(e);
    }
  }

  /** Takes a file that a Debian package installs. */
  public static void installed(Path file, String debianPackage) {
    that(Files.exists(file), missing(file.toString(), debianPackage));
  }

  public static void command(String name) {
    that(
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, name))),
        missing(name + " command", PACKAGES.getOrDefault(name, name)));
  }

  private static String missing(String what, String debianPackage) {
    return "There is no " + what + ". On Debian: apt install " + debianPackage;
  }
}
