package dev.isochron.kernels;

import dev.isochron.engine.core.Public;
import dev.isochron.engine.kernel.KernelSet;
import dev.isochron.engine.kernel.KernelSource;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.ProviderException;
import java.util.Arrays;
import java.util.List;
import java.util.ServiceLoader;

/** Unpacks and loads the native library. */
public final class NativeSource implements KernelSource {
  private static final String LEVEL_PROPERTY = "isochron.kernels.level";
  private static final String LIBRARY = "linux-x86_64.so";

  /** For {@link ServiceLoader}. */
  public NativeSource() {}

  @Override
  public KernelSet load() throws IOException {
    CpuFeature.Level cap = cap();
    String platform = System.getProperty("os.name") + " on " + System.getProperty("os.arch");
    if (!platform.equals("Linux on amd64")) {
      throw new IOException("the kernels are for Linux on amd64, not " + platform);
    }
    try (InputStream library = NativeSource.class.getResourceAsStream(LIBRARY)) {
      if (library == null) {
        throw new IOException("the kernels jar was built without a C compiler");
      }
      unpackAndLoad(library);
      return new NativeKernelSet(new Cpu(CpuFeature.detect(cap)));
    } catch (IllegalCallerException | SecurityException e) {
      throw new IOException("native access is denied: " + e.getMessage(), e);
    } catch (UnsatisfiedLinkError e) {
      throw new IOException(
          "the library does not load (is java.io.tmpdir noexec?): " + e.getMessage(), e);
    }
  }

  @Override
  public List<String> algorithms() {
    return Arrays.stream(KernelGroup.values()).map(KernelGroup::algorithms).toList();
  }

  private static CpuFeature.Level cap() {
    String setting = System.getProperty(LEVEL_PROPERTY, "avx512");
    for (CpuFeature.Level level : CpuFeature.Level.values()) {
      if (level.name().equalsIgnoreCase(setting)) {
        return level;
      }
    }
    throw new ProviderException(
        LEVEL_PROPERTY + " is \"" + setting + "\"; use sse, avx2, vaes or avx512");
  }

  /** A new file each time lets every class loader have its own copy. */
  @SuppressWarnings("restricted")
  private static void unpackAndLoad(@Public InputStream library) throws IOException {
    Path folder = createPrivateFolder();
    Path file = folder.resolve(LIBRARY);
    try {
      Files.copy(library, file);
      System.load(file.toString());
    } finally {
      Files.deleteIfExists(file);
      Files.delete(folder);
    }
  }

  /**
   * Not {@link Files#createTempDirectory}: that starts a SecureRandom, which may ask this provider
   * for a digest. The name need not be unguessable, as mkdir refuses whatever is already there.
   */
  @Public
  private static Path createPrivateFolder() throws IOException {
    Path temp = Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath();
    FileAttribute<?> ownerOnly =
        PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------"));
    for (int attemptsLeft = 100; ; attemptsLeft--) {
      try {
        return Files.createDirectory(temp.resolve("isochron-" + System.nanoTime()), ownerOnly);
      } catch (IOException e) {
        if (attemptsLeft == 0 || !(e instanceof FileAlreadyExistsException)) {
          throw new IOException("the library cannot be unpacked in " + temp + ": " + e, e);
        }
      }
    }
  }
}
